// A drawing as text: a heading, and then a line for each arrow. This writes one spelling, and reads that spelling back.
// The server reads every other one. A line that is not understood here is kept as it was typed.
//
// A body is {kind, joint, members, span, at, side}. An arrow is {kind, label, place, direction}, or else {typed}.
// A place is {joint}, {cut} or {span, at}; a distributed load's is {span, from, to}. Distances and directions are text.

const HEADINGS = [
  [/^whole$/i, () => ({ kind: "whole" })],
  [/^joint (\S+)$/i, (joint) => ({ kind: "joint", joint })],
  [/^section ([^;]+); side (\S+)$/i, (names, side) => ({ kind: "section", members: names.split(/, ?/), side })],
  [/^members? (\S+(?:, ?\S+)*)$/i, (names) => ({ kind: "members", members: names.split(/, ?/) })],
  [/^cut (\S+) at ([^;]+); side (\S+)$/i, (span, at, side) => ({ kind: "cut", span, at, side })],
];
const DIRECTION = String.raw`(up|down|left|right|along \S+|across \S+ \w+|at angle \S+|at \S*°(?: (?:above|below) (?:left|right))?)`;
const PLACE = String.raw`(?:at cut (\S+)|at (\S+)|on (\S+) at (.+?))`;
const FORCE = new RegExp(`^(force) (.+?) ${PLACE} ${DIRECTION}$`);
const COUPLE = new RegExp(`^(couple) (.+?) ${PLACE} (clockwise|anticlockwise)$`);
const LOAD = new RegExp(String.raw`^load (.+?)(?: to (.+?))? on (\S+)(?: from (.+?) to (.+?))? ${DIRECTION}$`);
// Stands for a box that is still empty, so that the line keeps its shape.
const BLANK = "?";

const tidy = (line) => line.trim().replace(/\s+/g, " ");
const filled = (text) => tidy(text ?? "") || BLANK;
const unfilled = (text) => (text === BLANK ? "" : (text ?? ""));

export const isArrowLine = (line) => /^\s*(force|couple|load)\s[^=]*$/i.test(line);

export function readHeading(line) {
  for (const [pattern, make] of HEADINGS) {
    const found = tidy(line).match(pattern);
    if (found) return make(...found.slice(1));
  }
  return null;
}

export function writeHeading(body) {
  if (body.kind === "joint") return `joint ${body.joint}`;
  if (body.kind === "section") return `section ${body.members.join(", ")}; side ${body.side}`;
  if (body.kind === "members") return `member${body.members.length > 1 ? "s" : ""} ${body.members.join(", ")}`;
  if (body.kind === "cut") return `cut ${body.span} at ${body.at}; side ${body.side}`;
  return "whole";
}

export function readArrow(line) {
  const single = tidy(line).match(FORCE) ?? tidy(line).match(COUPLE);
  if (single) {
    const [, kind, label, cut, joint, span, at, direction] = single;
    return { kind, label: unfilled(label), place: cut ? { cut } : joint ? { joint } : { span, at: unfilled(at) }, direction };
  }
  const spread = tidy(line).match(LOAD);
  if (!spread) return { typed: line };
  const [label, endLabel, span, from, to, direction] = spread.slice(1).map(unfilled);
  return { kind: "load", label, endLabel, place: { span, from, to }, direction };
}

export function writePlace(place) {
  if (place.joint) return `at ${place.joint}`;
  if (place.cut) return `at cut ${place.cut}`;
  if ("at" in place) return `on ${place.span} at ${filled(place.at)}`;
  return `on ${place.span}${place.from || place.to ? ` from ${place.from ? filled(place.from) : 0} to ${filled(place.to)}` : ""}`;
}

export function writeArrow(arrow) {
  if (arrow.typed !== undefined) return arrow.typed;
  const sizes = filled(arrow.label) + (arrow.kind === "load" && arrow.endLabel?.trim() ? ` to ${filled(arrow.endLabel)}` : "");
  return `${arrow.kind} ${sizes} ${writePlace(arrow.place)} ${arrow.direction}`;
}

export function readDrawing(text) {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const body = lines.length ? readHeading(lines[0]) : null;
  return { body, arrows: lines.slice(body ? 1 : 0).map(readArrow) };
}

export function writeDrawing({ body, arrows }) {
  return [...(body ? [writeHeading(body)] : []), ...arrows.map(writeArrow)].join("\n");
}

// Only to place an arrow in the picture: sums of terms such as 4, 2.5 m, x/2 and 2x/3. NaN for anything else.
export function distanceIn(text, x) {
  const terms = text.replace(/,/g, ".").replace(/(?<=[\d\s])[a-wyz]+\s*$/i, "").replace(/[\s*]/g, "").match(/[+-]?[^+-]+/g) ?? [""];
  return terms.reduce((sum, term) => {
    const [, sign, factor, variable, divisor] = term.match(/^([+-]?)([\d.]*)(x?)(?:\/([\d.]+))?$/) ?? [];
    if (!factor && !variable) return NaN;
    return sum + ((sign === "-" ? -1 : 1) * Number(factor || 1) * (variable ? x : 1)) / Number(divisor ?? 1);
  }, 0);
}
