// The plot's picture: grid, axes, the student's line, and the marks of the last attempt.

import { written } from "./drawing.js";
import { fill, svg } from "./elements.js";
import { roundUp } from "./scale.js";

export const LETTER_PIXELS = 7;

const shown = (number) => String(Number(number.toPrecision(4))).replace("-", "−");
const line = (x1, y1, x2, y2, name) => svg("line", { x1, y1, x2, y2, class: name });
const text = (x, y, anchor, name, words) => svg("text", { x, y, "text-anchor": anchor, class: name }, words);

// Of labels that would run into each other, the first given is kept.
function uncrowded(labels) {
  const kept = [];
  const clash = (a, b) =>
    Math.abs(a.y - b.y) < 13 && Math.abs(a.x - b.x) < ((a.words.length + b.words.length + 1) * LETTER_PIXELS) / 2;
  for (const label of labels) if (!kept.some((other) => clash(label, other))) kept.push(label);
  return kept.map(({ x, y, words, name }) => text(x, y, "middle", name, words));
}

function valueAxis(scale) {
  const { axes, reach, left, right } = scale;
  const beside = (value, words) => text(left - 14, scale.down(value) + 4, "end", "tick", words);
  if (axes.shape_only) return [text(2, 14, "start", "title", "Shape only: any scale"), beside(0.9 * reach, "+"), beside(-0.9 * reach, "−")];
  const step = roundUp(reach / 5);
  const count = Math.floor(reach / step + 1e-9);
  const values = Array.from({ length: 2 * count + 1 }, (_, i) => (i - count) * step);
  return [
    text(2, 14, "start", "title", axes.y_unit ? `${axes.y_label} (${axes.y_unit})` : axes.y_label),
    ...values.map((value) => line(left, scale.down(value), right, scale.down(value), "grid")),
    ...values.map((value) => beside(value, Math.abs(value) >= 1e4 ? value.toExponential(0).replace("+", "").replace("-", "−") : shown(value))),
  ];
}

function lengthAxis(scale, places) {
  const { axes, top, bottom } = scale;
  const xs = [axes.start, axes.end, ...places.map(({ x }) => x), ...axes.snaps];
  return [
    ...axes.snaps.map((x) => line(scale.across(x), top, scale.across(x), bottom, "station")),
    ...uncrowded(axes.stations.map(({ x, label }) => ({ x: scale.across(x), y: top - 5, words: label, name: "joint" }))),
    ...uncrowded(xs.map((x) => ({ x: scale.across(x), y: bottom + 20, words: shown(x), name: "tick" }))),
    text((scale.left + scale.right) / 2, scale.height - 4, "middle", "tick", `${axes.x_label} (${axes.x_unit})`),
  ];
}

function valueLabels(scale, places) {
  const labels = places.flatMap(({ x, left, right }, i) => {
    const inward = i === 0 ? 1 : i === places.length - 1 ? -1 : 0;
    const sides = left === right ? [[left, inward]] : [[left, -1], [right, 1]];
    return sides.filter(([value]) => value).map(([value, lean]) => {
      const words = written(value).replace("-", "−");
      const y = scale.down(value);
      const isAbove = y < scale.down(0) ? y > scale.top + 26 : y > scale.bottom - 26;
      return { x: scale.across(x) + lean * (words.length * 3.5 + 4), y: y + (isAbove ? -13 : 22), words, name: "value" };
    });
  });
  return uncrowded(labels);
}

function markBands(scale, marks) {
  return marks.map(({ start, end, credit }) => {
    const [x, name] = [scale.across(start), credit === 1 ? "right" : credit ? "half" : "faulty"];
    const width = scale.across(end) - x;
    const band = svg("rect", { x, y: scale.top, width, height: scale.bottom - scale.top });
    const sign = text(x + width / 2, scale.bottom - 6, "middle", "", { right: "✓", half: "½", faulty: "✗" }[name]);
    return svg("g", { class: `band ${name}` }, band, sign);
  });
}

// Where the figure has a support or a hinge, so that a deflected shape can be drawn against them.
function supportMarks(scale) {
  const { supports, level, hinges } = scale.axes.bending;
  const y = scale.down(0);
  const support = (x, isFixed) =>
    isFixed ? line(x, y - 22, x, y + 22, "wall") : svg("polygon", { points: [x, y, x - 11, y + 22, x + 11, y + 22].join(" "), class: "support" });
  return [
    ...supports.map((x) => support(scale.across(x), level.includes(x))),
    ...hinges.map((x) => svg("circle", { cx: scale.across(x), cy: y, r: 5, class: "support" })),
  ];
}

export function paint(root, scale, drawing, marks) {
  const { left, right, top, bottom, axes } = scale;
  const places = drawing.places;
  const points = axes.bending ? drawing.outline() : [[axes.start, 0], ...drawing.outline(), [axes.end, 0]];
  const pixels = points.map(([x, value]) => [scale.across(x), Math.min(Math.max(scale.down(value), top), bottom)]);
  root.setAttribute("viewBox", `0 0 ${scale.width} ${scale.height}`);
  // The paper is never replaced: a click that straddled a redraw would be lost.
  const [paper, ink] = root.children;
  fill(paper, { x: left, y: top, width: right - left, height: bottom - top });
  ink.replaceChildren(
    ...markBands(scale, marks),
    ...valueAxis(scale),
    ...lengthAxis(scale, places),
    line(left, scale.down(0), right, scale.down(0), "axis"),
    ...(axes.bending ? supportMarks(scale) : []),
    drawing.isBlank
      ? text((left + right) / 2, top + (bottom - top) / 4, "middle", "prompt", "Click or tap to place a point")
      : svg("polyline", { points: pixels.join(" "), class: axes.bending ? "curve bent" : "curve" }),
    ...(axes.shape_only ? [] : valueLabels(scale, places)),
  );
}
