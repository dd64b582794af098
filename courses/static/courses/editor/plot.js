// Drawing by mouse, touch and arrow keys: a handle on each value, and a button under each segment for its shape.

import { written } from "./drawing.js";
import { html, keepChildren, shapeAsSeen } from "./elements.js";
import { LETTER_PIXELS, paint } from "./picture.js";
import { Scale } from "./scale.js";

// A press that moves less than this selects a point, and leaves its value alone.
const DRAG_PIXELS = 4;
// A click this close to a breakpoint's position sets its value, and adds no other.
const SAME_PLACE_PIXELS = 8;
const HANDLE_PIXELS = 26;

export class Plot {
  constructor(root, editor) {
    Object.assign(this, { root, editor, drawing: editor.drawing });
    this.picture = root.querySelector("svg");
    this.handles = root.querySelector(".plot-handles");
    this.shapes = root.querySelector(".plot-shapes");
    // A click, and not a press, so that a finger can still scroll the page across the plot.
    this.picture.addEventListener("click", (event) => this.place(...this.pixelOf(event)));
    // It also reports the plot's removal, when a submission's verdicts take its place.
    new ResizeObserver(() => root.isConnected && this.draw()).observe(root);
  }

  pixelOf(event) {
    const box = this.root.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  draw() {
    this.scale = new Scale(this.editor, this.root.clientWidth, this.root.clientHeight);
    paint(this.picture, this.scale, this.drawing, this.editor.marks);
    this.drawHandles();
    this.drawShapeButtons();
  }

  drawHandles() {
    const { drawing, editor, scale } = this;
    const places = drawing.places;
    this.spots = places.flatMap((_, index) => (drawing.hasJump(index) ? ["left", "right"] : ["both"]).map((side) => ({ index, side })));
    keepChildren(this.handles, this.spots.length, (n) => this.makeHandle(n)).forEach((handle, n) => {
      const { index, side } = this.spots[n];
      const { x, left, right } = places[index];
      const value = side === "right" ? right : left;
      // The two sides of a small jump stand apart, so that either can be picked up.
      const isCramped = side !== "both" && Math.abs((left - right) * scale.perY) < HANDLE_PIXELS;
      const aside = isCramped ? (HANDLE_PIXELS / 2) * (side === "left" ? -1 : 1) : 0;
      handle.className = `handle ${side}${editor.isSelected(index, side) ? " selected" : ""}`;
      handle.style.translate = `${scale.across(x) + aside}px ${scale.down(value)}px`;
      handle.setAttribute("aria-label", editor.nameOf(index, side));
      handle.setAttribute("aria-valuemin", -editor.reach);
      handle.setAttribute("aria-valuemax", editor.reach);
      handle.setAttribute("aria-valuenow", value);
      handle.setAttribute("aria-valuetext", `${written(value)} ${editor.axes.y_unit} at ${written(x)} ${editor.axes.x_unit}`);
    });
  }

  drawShapeButtons() {
    const { drawing, scale } = this;
    const places = drawing.places;
    keepChildren(this.shapes, drawing.shapes.length, (i) => this.makeShapeButton(i)).forEach((button, i) => {
      const [from, to] = [scale.across(places[i].x), scale.across(places[i + 1].x)];
      const { sign, words } = shapeAsSeen(drawing.shapes[i], this.editor);
      button.hidden = to - from < HANDLE_PIXELS + 2;
      const label = to - from > LETTER_PIXELS * words.length + 6 ? words : sign;
      if (button.textContent !== label) button.textContent = label;
      button.title = `${words}. Click for the next shape.`;
      button.style.translate = `${from + 1}px ${scale.bottom + 28}px`;
      button.style.width = `${to - from - 2}px`;
    });
  }

  // The table's lists do the same for the keyboard and for screen readers.
  makeShapeButton(segment) {
    const button = html("button", { type: "button", tabindex: -1 });
    const { choices } = this.drawing;
    const next = (name) => choices[(choices.indexOf(name) + 1) % choices.length];
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => this.editor.edit((drawing) => (drawing.shapes[segment] = next(drawing.shapes[segment]))));
    return button;
  }

  makeHandle(n) {
    const handle = html("div", { role: "slider", tabindex: 0, "aria-orientation": "vertical" });
    handle.addEventListener("focus", () => this.editor.select(this.spots[n].index, this.spots[n].side));
    handle.addEventListener("pointerdown", (event) => this.drag(event, this.spots[n]));
    handle.addEventListener("keydown", (event) => this.press(event));
    return handle;
  }

  focusSelected() {
    const n = this.spots.findIndex(({ index, side }) => this.editor.isSelected(index, side));
    this.handles.children[n]?.focus({ preventScroll: true });
  }

  place(across, down) {
    const { drawing, editor, scale } = this;
    if (down < scale.top - 8 || down > scale.bottom + 8) return;
    const [x, value] = [scale.xAt(across), scale.valueAt(down)];
    const distances = drawing.places.map((place) => Math.abs(place.x - x) * scale.perX);
    const nearest = distances.indexOf(Math.min(...distances));
    const isInside = x > editor.axes.start && x < editor.axes.end;
    if (distances[nearest] <= SAME_PLACE_PIXELS || !isInside) {
      const side = this.sideTapped(nearest, across);
      editor.edit(() => drawing.setValue(nearest, side, written(value)));
      editor.select(nearest, side);
    } else if (!drawing.isFull) {
      editor.select(editor.edit(() => drawing.insert(x, value)), "both");
    }
    this.lastTap = { index: editor.selected.index, text: editor.text };
    this.focusSelected();
  }

  // Two taps in a row at one place draw a jump, from the first to the second. Moments and deflections seldom jump, so there it is a correction.
  sideTapped(index, across) {
    const { drawing, editor, lastTap, scale } = this;
    if (drawing.hasJump(index)) return across < scale.across(drawing.places[index].x) ? "left" : "right";
    const isSecond = lastTap?.index === index && lastTap.text === editor.text;
    return isSecond && !drawing.isEnd(index) && !("moment" in editor.root.dataset || editor.axes.bending) ? "right" : "both";
  }

  drag(pressed, { index, side }) {
    if (pressed.button !== 0) return;
    const { drawing, editor, root } = this;
    const [startAcross, startDown] = this.pixelOf(pressed);
    const place = drawing.places[index];
    const [fromAcross, fromDown] = [this.scale.across(place.x), this.scale.down(side === "right" ? place.right : place.left)];
    const dragging = new AbortController();
    const listen = (type, listener) => document.addEventListener(type, listener, { signal: dragging.signal });
    // Each direction wakes by itself, so that dragging a value up leaves its exact position alone.
    const awake = { across: false, down: false };
    editor.select(index, side);

    listen("pointermove", (event) => {
      if (event.pointerId !== pressed.pointerId) return;
      const [across, down] = this.pixelOf(event);
      awake.across ||= Math.abs(across - startAcross) > 3 * DRAG_PIXELS;
      awake.down ||= Math.abs(down - startDown) > DRAG_PIXELS;
      if (!awake.across && !awake.down) return;
      // The root outlives the handles, whose number changes when the two sides of a jump meet.
      root.setPointerCapture(event.pointerId);
      const change = () => {
        if (awake.across) drawing.move(index, this.scale.xAt(fromAcross + across - startAcross));
        if (awake.down) drawing.setValue(index, side, written(this.scale.valueAt(fromDown + down - startDown)));
      };
      editor.edit(change, dragging);
    });
    for (const type of ["pointerup", "pointercancel"]) listen(type, () => dragging.abort());
  }

  press(event) {
    const { editor } = this;
    const up = (editor.isFlipped ? -1 : 1) * (event.shiftKey ? editor.fineStep : editor.step);
    const actions = {
      ArrowUp: () => editor.nudge(up),
      ArrowDown: () => editor.nudge(-up),
      PageUp: () => editor.nudge(10 * up),
      PageDown: () => editor.nudge(-10 * up),
      ArrowLeft: () => editor.shift(-1),
      ArrowRight: () => editor.shift(1),
      Delete: () => editor.removeSelected(),
      Backspace: () => editor.removeSelected(),
      j: () => editor.toggleJump(),
      J: () => editor.toggleJump(),
    };
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // The first character of a number lands in the value's box.
    if (/^[\d.+-]$/.test(event.key)) editor.valueBox.focus();
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
    this.focusSelected();
  }
}
