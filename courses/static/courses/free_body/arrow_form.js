// The list of arrows, and the boxes that change the selected one. All that a pointer can draw can be set here.

import { fill, html, keepChildren, setText } from "../editor/elements.js";
import { CORNERS, oppositeCorner, readSlope, writeSlope } from "./slopes.js";
import { WAYS, wayOf } from "./structure.js";
import { writeArrow, writePlace } from "./text.js";
import { dot, reversed } from "./vectors.js";

const FIRST_ANGLE = "45";
const UNKNOWN_ANGLE = "at angle θ";
const SIGNS = { up: "↑ Up", down: "↓ Down", left: "← Left", right: "→ Right", anticlockwise: "↺ Anticlockwise", clockwise: "↻ Clockwise" };
const TITLES = { force: "Force", couple: "Couple", load: "Distributed load" };

export function pointOf(isolated, { kind, place }) {
  if (kind !== "load") return isolated.locate(place);
  const stretch = isolated.stretch(place);
  return stretch && isolated.structure.point(stretch.span, (stretch.from + stretch.to) / 2);
}

// The name that a book would give an unknown there. It comes from the arrow alone, and so says nothing of the answer.
export function usualName(isolated, arrow) {
  const { place, direction } = arrow;
  if (arrow.kind === "load" || place.span) return "";
  const member = isolated.structure.member(place.cut ?? (direction.startsWith("along") ? direction.split(" ")[1] : ""));
  const ending = member ? `_${member.start}${member.end}` : "";
  const ofCut = isolated.cuts.length > 1 ? ending : "";
  if (arrow.kind === "couple") return place.joint ? `M${place.joint}` : `M${ofCut}`;
  if (place.cut) {
    const point = isolated.locate(place);
    const aim = point && isolated.aim(direction, point);
    const isAlong = aim && Math.abs(dot(aim, isolated.structure.tangent(member, point))) > 0.99;
    return isAlong ? (member.isBar ? `F${ending}` : `N${ofCut}`) : `V${ofCut}`;
  }
  if (member) return `F${ending}`;
  return Object.hasOwn(WAYS, direction) ? place.joint + (WAYS[direction][0] ? "x" : "y") : `R${place.joint}`;
}

export function turnedRound(isolated, arrow) {
  const { direction } = arrow;
  if (arrow.kind === "couple") return direction === "clockwise" ? "anticlockwise" : "clockwise";
  const [word, name, way] = direction.split(" ");
  if (Object.hasOwn(WAYS, word)) return wayOf(reversed(WAYS[word]));
  const slope = readSlope(direction);
  if (slope) return writeSlope({ ...slope, corner: oppositeCorner(slope.corner) });
  const span = isolated.structure.span(name);
  if (!span) return direction;
  return word === "along" ? `along ${isolated.structure.spanName(span.end, span.start)}` : `across ${name} ${wayOf(reversed(WAYS[way] ?? WAYS.up))}`;
}

function directionWords(structure, direction) {
  const [word, name, way] = direction.split(" ");
  const span = structure.span(name ?? "");
  if (word === "along" && span) return `Along ${structure.member(name)?.name ?? name}, from ${span.start} toward ${span.end}`;
  if (word === "across") return `Perpendicular to ${name}, ${way}`;
  return SIGNS[direction] ?? CORNERS[direction] ?? `At an unknown angle, ${way}`;
}

function setOptions(select, options, value) {
  if ([...select.options].map((option) => option.value).join("|") !== options.map(([each]) => each).join("|")) {
    select.replaceChildren(...options.map(([each, words]) => html("option", { value: each }, words)));
  }
  select.value = value;
}

export class ArrowForm {
  // `onChange` is given the changes to the selected arrow, and the name of the box that made them.
  constructor(root, { onChange, onSelect, onRemove }) {
    Object.assign(this, { root, onSelect, onRemove, list: root.querySelector(".fbd-arrows"), form: root.querySelector(".fbd-form") });
    this.boxes = Object.fromEntries([...this.form.querySelectorAll("[data-box]")].map((box) => [box.dataset.box, box]));
    for (const [name, box] of Object.entries(this.boxes)) box.addEventListener("input", () => onChange(this.changeFrom(name, box.value), name));
  }

  changeFrom(name, value) {
    const { arrow } = this;
    if (["label", "endLabel"].includes(name)) return { [name]: value };
    if (["at", "from", "to"].includes(name)) return { place: { ...arrow.place, [name]: value } };
    if (name === "place") return { place: this.places.get(value) };
    const slope = readSlope(arrow.direction) ?? { angle: FIRST_ANGLE };
    if (name === "angle") return { direction: writeSlope({ ...slope, angle: value.replace(/[\s°]/g, "") }) };
    return { direction: Object.hasOwn(CORNERS, value) ? writeSlope({ ...slope, corner: value }) : value };
  }

  showList(arrows, selected, isDrawn) {
    const rows = keepChildren(this.list, arrows.length, (index) => {
      const [choose, remove] = [html("button", { type: "button", class: "fbd-row" }), html("button", { type: "button", class: "fbd-remove" }, "×")];
      choose.addEventListener("click", () => this.onSelect(index));
      remove.addEventListener("click", () => this.onRemove(index));
      return html("li", {}, choose, remove);
    });
    rows.forEach(({ children: [choose, remove] }, index) => {
      const words = writeArrow(arrows[index]);
      const note = isDrawn[index] ? [] : [html("small", {}, arrows[index].typed === undefined ? " (not in the picture)" : " (as typed)")];
      fill(choose, { "aria-pressed": index === selected }).replaceChildren(words, ...note);
      remove.setAttribute("aria-label", `Remove ${words}`);
    });
  }

  show(isolated, arrow) {
    Object.assign(this, { isolated, arrow });
    this.form.hidden = !isolated || !arrow?.kind;
    if (this.form.hidden) return;
    const { boxes, form } = this;
    const { structure } = isolated;
    const isLoad = arrow.kind === "load";
    const start = structure.span(arrow.place.span ?? "")?.start;
    form.querySelector("legend").textContent = TITLES[arrow.kind];
    const slope = readSlope(arrow.direction);
    const texts = {
      label: [arrow.label, isLoad ? `Intensity (${structure.forceUnit}/${structure.lengthUnit})` : "Name or size"],
      endLabel: isLoad && [arrow.endLabel, "At its far end, if different"],
      at: "at" in arrow.place && [arrow.place.at, `Distance from ${start} (${structure.lengthUnit})`],
      from: isLoad && [arrow.place.from, `Starts, ${structure.lengthUnit} from ${start}`],
      to: isLoad && [arrow.place.to, `Ends, ${structure.lengthUnit} from ${start}`],
      angle: slope && [slope.angle, "Degrees from the horizontal"],
    };
    for (const [name, shown] of Object.entries(texts)) {
      boxes[name].closest("label").hidden = !shown;
      if (!shown) continue;
      boxes[name].previousElementSibling.textContent = shown[1];
      setText(boxes[name], shown[0] ?? "");
    }
    boxes.label.placeholder = isLoad ? "6" : arrow.kind === "couple" ? `M or 30 ${structure.forceUnit}·${structure.lengthUnit}` : `P or 24 ${structure.forceUnit}`;
    this.showPlaces(isLoad);
    const point = pointOf(isolated, arrow);
    const current = slope?.corner ?? arrow.direction;
    const named = [...(point ? isolated.directionsAt(point) : Object.keys(WAYS)), ...(isLoad ? [] : [...Object.keys(CORNERS), UNKNOWN_ANGLE])];
    const directions = new Set([...(arrow.kind === "couple" ? ["anticlockwise", "clockwise"] : named), current]);
    setOptions(boxes.direction, [...directions].map((each) => [each, directionWords(structure, each)]), current);
  }

  showPlaces(isLoad) {
    const { isolated, arrow } = this;
    const { structure } = isolated;
    const onSpan = (span) => (isLoad ? { span, from: "", to: "" } : { span, at: String(structure.roundDistance(structure.span(span), 0.5)) });
    const keyOf = (place) => (place.span ? `on ${place.span}` : writePlace(place));
    this.places = new Map([...(isLoad ? [] : isolated.places), ...isolated.spans.map(onSpan), arrow.place].map((place) => [keyOf(place), place]));
    const words = (place) => (place.joint ? `At ${place.joint}` : place.cut ? `At the cut in ${place.cut}` : `On ${place.span}`);
    setOptions(this.boxes.place, [...this.places].map(([key, place]) => [key, words(place)]), keyOf(arrow.place));
  }
}
