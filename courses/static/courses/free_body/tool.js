// The tool that draws a free body. It holds the drawing, and gives it out as text whenever it changes.

import { fill, html, keepChildren, svg } from "../editor/elements.js";
import { ArrowForm, turnedRound, usualName } from "./arrow_form.js";
import { Picker } from "./picker.js";
import { Picture } from "./picture.js";
import { slopeAt, writeSlope } from "./slopes.js";
import { Structure } from "./structure.js";
import { readDrawing, writeArrow, writeDrawing, writeHeading, writePlace } from "./text.js";
import { angleOf, dot, least, minus, nearestOn, size, unit } from "./vectors.js";

// In pixels: how far from its target a tap may be, and how far a pointer moves before it is a drag.
const REACH = 16;
const DRAG = 14;
// A drag takes a named direction that is within about 20°.
const SNAP = 0.94;
const KEYS = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right" };

export class FreeBodyTool {
  constructor(root, outline, onChange = () => {}) {
    Object.assign(this, { root, onChange, structure: new Structure(outline), stage: root.querySelector(".fbd-stage") });
    this.picker = new Picker(root, this.structure, (body) => this.change({ body }, { isPicking: true }));
    this.form = new ArrowForm(root, {
      onChange: (changes, box) => this.changeArrow(changes, `${this.selected} ${box}`),
      onSelect: (index) => this.select(index, { focus: true }),
      onRemove: (index) => this.remove(index),
    });
    const actions = {
      force: () => this.add({ kind: "force", place: this.lastPlace, direction: "up" }, { focus: true }),
      couple: () => this.add({ kind: "couple", place: this.lastPlace, direction: "anticlockwise" }, { focus: true }),
      load: () => this.addDistributed(),
      reverse: () => this.changeArrow({ direction: turnedRound(this.isolated, this.arrows[this.selected]) }),
      undo: () => this.undo(),
      repick: () => this.repick(),
    };
    for (const button of root.querySelectorAll("[data-do]")) button.addEventListener("click", actions[button.dataset.do]);
    root.addEventListener("keydown", (event) => this.keyInBox(event));
    this.stage.addEventListener("pointerdown", (event) => this.press(event));
    this.stage.addEventListener("pointermove", (event) => this.move(event));
    this.stage.addEventListener("pointerup", () => this.release());
    this.stage.addEventListener("pointercancel", () => (this.pressed = null));
    // Later, since drawing changes the height that is being observed.
    new ResizeObserver(() => requestAnimationFrame(() => this.stage.clientWidth !== this.drawnWidth && this.show())).observe(this.stage);
    this.load("");
  }

  // A body that isolates nothing yet is left out.
  get text() {
    return writeDrawing({ body: this.isolated && this.body, arrows: this.arrows });
  }

  load(text) {
    Object.assign(this, readDrawing(text), { selected: -1, history: [], lastEdit: null });
    this.isPicking = !this.arrows.length;
    this.show();
  }

  // Changes that share an `edit`, such as the letters typed into one box, are undone together.
  change(drawing, { edit = null, ...view } = {}) {
    if (!edit || edit !== this.lastEdit) this.history.push({ body: this.body, arrows: this.arrows });
    Object.assign(this, drawing, view, { lastEdit: edit });
    this.show();
    this.onChange(this.text);
  }

  undo() {
    if (!this.history.length) return;
    Object.assign(this, this.history.pop(), { lastEdit: null });
    this.isPicking = !this.arrows.length;
    this.show();
    this.onChange(this.text);
    this.say("Undone.");
  }

  repick() {
    this.isPicking = true;
    this.show();
    this.root.querySelector("[data-body][aria-pressed=true]").focus();
  }

  get lastPlace() {
    const place = this.arrows[this.selected]?.place;
    return place && !("from" in place) ? place : this.isolated.places[0];
  }

  // A second arrow with the same name would be a second name for one force, so it is left to be named.
  freeName(arrow, others) {
    const name = usualName(this.isolated, arrow);
    return others.some((other) => other.label === name) ? "" : name;
  }

  add(arrow, { focus = false, edit = null } = {}) {
    const named = { ...arrow, label: this.freeName(arrow, this.arrows) };
    const { top } = this.stage.getBoundingClientRect();
    this.change({ arrows: [...this.arrows, named] }, { selected: this.arrows.length, isPicking: false, edit });
    // The first arrow folds the picker away. The body must not move from under the finger that is drawing on it.
    (this.root.closest("[data-scrolls]") ?? window).scrollBy({ top: this.stage.getBoundingClientRect().top - top, behavior: "instant" });
    this.say(`Added ${writeArrow(named)}.`);
    if (focus) this.focusName();
  }

  // It starts on the member that is most nearly level, and across that member.
  addDistributed() {
    const { joints } = this.structure;
    const rise = ({ start, end }) => Math.abs(unit(minus(joints[end], joints[start]))[1]);
    const slope = (name) => rise(this.structure.span(name));
    const span = least(this.isolated.spans, slope);
    this.add({ kind: "load", endLabel: "", place: { span, from: "", to: "" }, direction: slope(span) > 0.9 ? "right" : "down" }, { focus: true });
  }

  // A name that the student has not changed follows its arrow.
  changeArrow(changes, edit = null) {
    const before = this.arrows[this.selected];
    const after = { ...before, ...changes };
    const others = this.arrows.filter((arrow) => arrow !== before);
    if (!("label" in changes) && before.label === this.freeName(before, others)) after.label = this.freeName(after, others);
    this.change({ arrows: this.arrows.with(this.selected, after) }, { edit });
  }

  remove(index) {
    this.say(`Removed ${writeArrow(this.arrows[index])}.`);
    this.change({ arrows: this.arrows.toSpliced(index, 1) }, { selected: -1 });
    if (!this.root.contains(document.activeElement)) this.root.querySelector("[data-do=undo]").focus();
  }

  select(index, { focus = false } = {}) {
    this.selected = index;
    this.show();
    if (focus) this.focusName();
  }

  focusName() {
    this.form.boxes.label.focus();
    this.form.boxes.label.select();
  }

  say(words) {
    this.root.querySelector(".fbd-status").textContent = words;
  }

  // Enter in a box would send the answers. It goes back to the arrow's point instead.
  keyInBox(event) {
    if (event.key !== "Enter" || !event.target.matches("input, select")) return;
    event.preventDefault();
    if (!this.form.form.contains(event.target)) return;
    const index = this.isolated.places.map(writePlace).indexOf(writePlace(this.arrows[this.selected].place));
    (this.stage.querySelectorAll(".fbd-point")[index] ?? this.root.querySelector("[data-do=force]")).focus();
  }

  keyOnPoint(event, place) {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    if (!event.repeat) this.add({ kind: "force", place, direction: KEYS[event.key] });
  }

  pointOf({ clientX, clientY }) {
    const { left, top } = this.stage.querySelector("svg").getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  // What a pointer here is on: a point of the body, then an arrow, then a place along a member.
  targetAt(point) {
    const { isolated, picture, structure } = this;
    const nearest = (items) => least(items, ({ gap }) => gap) ?? { gap: Infinity };
    const spot = nearest(isolated.places.map((place) => ({ place, gap: size(minus(picture.toScreen(isolated.locate(place)), point)) })));
    const arrow = nearest(this.lines.flatMap((line, index) => (line ? [{ index, gap: nearestOn(line, point).gap }] : [])));
    const along = nearest(isolated.strokes.flatMap((stroke, index) => (stroke.member.isBar ? [] : [{ ...stroke, ...nearestOn(picture.courses[index], point) }])));
    if (spot.gap < REACH || (spot.gap < 1.4 * REACH && arrow.gap > REACH / 2)) return spot;
    if (arrow.gap < Math.min(REACH, along.gap)) return arrow;
    if (along.gap > REACH) return null;
    const share = (along.from + along.share * (along.to - along.from)) / structure.length(along.member);
    return { place: { span: along.member.name, at: String(structure.roundDistance(along.member, share)) } };
  }

  press(event) {
    if (!this.isolated || event.button || event.target === this.stage) return;
    const start = [event.clientX, event.clientY];
    this.pressed = { start, target: this.targetAt(this.pointOf(event)), edit: `drag ${event.timeStamp}`, isMouse: event.pointerType === "mouse" };
    this.stage.setPointerCapture(event.pointerId);
  }

  // The named direction that is nearest to a drag. Along a cut member, it takes that member's name.
  directionOf(place, drag) {
    const point = this.isolated.locate(place);
    const way = unit([drag[0], -drag[1]]);
    const miss = (direction) => -dot(this.isolated.aim(direction, point), way) - 1e-6 * Boolean(place.cut && direction.startsWith("along"));
    const nearest = least(this.isolated.directionsAt(point), miss);
    return miss(nearest) < -SNAP ? nearest : writeSlope(slopeAt(5 * Math.round(angleOf(way) / 5)));
  }

  move(event) {
    const { pressed } = this;
    if (!pressed?.target?.place) return;
    const drag = minus([event.clientX, event.clientY], pressed.start);
    if (size(drag) < DRAG) return;
    const { place } = pressed.target;
    const direction = this.directionOf(place, drag);
    if (!pressed.hasDrawn) this.add({ kind: "force", place, direction }, { edit: pressed.edit });
    else if (direction !== this.arrows[this.selected].direction) this.changeArrow({ direction }, pressed.edit);
    pressed.hasDrawn = true;
  }

  release() {
    const { pressed } = this;
    this.pressed = null;
    if (!pressed) return;
    if (!pressed.target?.place) this.select(pressed.target?.index ?? -1);
    else if (!pressed.hasDrawn) this.addAt(pressed.target.place);
    // A phone's keyboard would cover the picture.
    if (pressed.target && pressed.isMouse) this.focusName();
  }

  // With no direction given: out along a cut member, or else the first way that is free.
  addAt(place, options) {
    const cut = place.cut && this.isolated.cutOf(place.cut);
    const ends = cut && [cut.member.start, cut.member.end];
    const outward = cut ? [`along ${this.structure.spanName(...(cut.keepsStart ? ends : ends.reverse()))}`] : [];
    const used = this.arrows.filter((arrow) => arrow.place && writePlace(arrow.place) === writePlace(place)).map((arrow) => arrow.direction);
    const direction = [...outward, ...(place.span ? ["down"] : []), "up", "right"].find((each) => !used.includes(each)) ?? "down";
    this.add({ kind: "force", place, direction }, options);
  }

  describe() {
    const { joints, strokes, cuts } = this.isolated;
    const entire = strokes.filter(({ member }) => !cuts.some((cut) => cut.member === member));
    const listed = (noun, names) => (names.length ? [`${noun}${names.length > 1 ? "s" : ""} ${names.join(", ")}`] : []);
    const names = (items) => items.map(({ member }) => member.name);
    const parts = [...listed("joint", joints), ...listed("member", names(entire)), ...listed("the cut member", names(cuts))];
    return `The isolated body has ${parts.join("; ")}. Its arrows are listed after it.`;
  }

  show() {
    const { root, stage } = this;
    const isolated = (this.isolated = this.body && this.structure.isolate(this.body));
    if (this.selected >= this.arrows.length) this.selected = -1;
    const isLocked = Boolean(isolated) && !this.isPicking;
    this.drawnWidth = stage.clientWidth;
    root.querySelector(".fbd-chosen").hidden = !isLocked;
    root.querySelector(".fbd-chosen code").textContent = isolated ? writeHeading(this.body) : "";
    if (this.drawnWidth) this.picker.show(this.body, isolated, isLocked);
    for (const kind of ["force", "couple", "load"]) root.querySelector(`[data-do=${kind}]`).disabled = !isolated;
    root.querySelector("[data-do=load]").hidden = isolated ? !isolated.spans.length : this.structure.members.every((member) => member.isBar);
    root.querySelector("[data-do=undo]").setAttribute("aria-disabled", !this.history.length);
    root.querySelector(".fbd-empty").hidden = Boolean(isolated);
    root.querySelector(".fbd-tip").hidden = !isolated || this.arrows.length > 0;
    this.showPicture();
    this.form.showList(this.arrows, this.selected, this.lines);
    this.form.show(isolated, this.arrows[this.selected]);
  }

  showPicture() {
    const { isolated, stage } = this;
    const isShown = Boolean(isolated && this.drawnWidth);
    this.picture = isShown ? new Picture(isolated, this.drawnWidth) : null;
    const { nodes, lines } = this.picture?.draw(this.arrows, this.selected) ?? { nodes: [], lines: [] };
    this.lines = lines;
    const frame = isShown && { width: this.picture.width, height: this.picture.height, role: "img", "aria-label": this.describe() };
    stage.querySelector(".fbd-picture").replaceChildren(...(isShown ? [svg("svg", frame, ...nodes)] : []));
    const places = isShown ? isolated.places : [];
    const points = keepChildren(stage.querySelector(".fbd-points"), places.length, (index) => {
      const button = html("button", { type: "button", class: "fbd-point" });
      button.addEventListener("keydown", (event) => this.keyOnPoint(event, this.isolated.places[index]));
      // A pointer's tap is dealt with when it is released.
      button.addEventListener("click", (event) => event.detail === 0 && this.addAt(this.isolated.places[index], { focus: true }));
      return button;
    });
    points.forEach((button, index) => {
      const [x, y] = this.picture.toScreen(isolated.locate(places[index]));
      const where = places[index].joint ?? `the cut in ${places[index].cut}`;
      fill(button, { "aria-label": `Add a force at ${where}` }).style.translate = `${x}px ${y}px`;
    });
  }
}
