// A drawing: breakpoints, each with a value just left and just right of it, and a shape from each to the next.
// Numbers are kept as the text that the student gave, which is what the marker reads.

import { smoothOutline } from "./smooth.js";

const SHAPES = ["straight", "parabola cap", "parabola cup", "cubic cap", "cubic cup"];
// A deflected shape has no degree, and most often sags.
const BENDS = ["straight", "parabola cup", "parabola cap"];
const bendOf = (name) => ({ cup: 1, cap: -1 })[name.split(" ")[1]] ?? 0;

// A curve's ends are level within this share of the drawing's peak.
const LEVEL = 0.01;
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const PLAIN = new RegExp(`^([-+]?${DECIMAL})(?:/(${DECIMAL}))?$`);

export function written(number) {
  return String(Number(number.toPrecision(6)));
}

export function roundTo(number, step) {
  return Math.round(number / step) * step;
}

export class Drawing {
  constructor({ axes, mostSegments }) {
    this.axes = axes;
    this.mostSegments = mostSegments;
    this.choices = axes.bending ? BENDS : SHAPES;
    // What the server made of texts that are more than a plain number, such as "2*sqrt(3)" or "500 N".
    this.known = { x: new Map(), y: new Map() };
    this.load("");
    this.setTrueCurve([]);
  }

  load(text) {
    const segments = Drawing.segmentsIn(text);
    this.isBlank = !segments.length;
    if (this.isBlank) segments.push({ from: this.axes.start, to: this.axes.end, start: 0, end: 0 });
    const asText = (value) => (typeof value === "number" ? written(value) : String(value ?? ""));
    const point = (x, left, right) => ({ x: asText(x), left: asText(left), right: asText(right) });
    const last = segments.at(-1);
    this.points = segments.map((each, i) => point(each.from, i ? segments[i - 1].end : each.start, each.start));
    this.points.push(point(this.axes.end, last.end, last.end));
    // The ends cannot be edited, so a draft made for other numbers must not bring its own.
    this.points[0].x = written(this.axes.start);
    this.shapes = segments.map((each) => this.choices.find((name) => name === `${each.shape} ${each.bend}`) ?? "straight");
  }

  static segmentsIn(text) {
    try {
      return JSON.parse(text).segments.filter((segment) => segment instanceof Object);
    } catch {
      return [];
    }
  }

  toString() {
    if (this.isBlank) return "";
    const segments = this.shapes.map((name, i) => {
      const [shape, bend] = name.split(" ");
      const [from, to] = [this.points[i], this.points[i + 1]];
      return { from: from.x, to: to.x, start: from.right, end: to.left, shape, bend };
    });
    return JSON.stringify({ segments });
  }

  learn(text, strokes) {
    Drawing.segmentsIn(text).forEach((segment, i) => {
      const [low, high, first, last] = strokes[i];
      this.known.x.set(segment.from, low).set(segment.to, high);
      this.known.y.set(segment.start, first).set(segment.end, last);
    });
  }

  // NaN if it has not been read.
  number(text, axis) {
    const plain = PLAIN.exec(text.trim().replace("−", "-"));
    const number = plain ? plain[1] / (plain[2] ?? 1) : this.known[axis].get(text);
    return Number.isFinite(number) ? number : NaN;
  }

  // Numbers to draw with, even while a text is half typed or out of order.
  get places() {
    const { start, end } = this.axes;
    let reached = start;
    return this.points.map((point, i) => {
      const x = this.number(point.x, "x");
      const next = this.number(this.points[i + 1]?.x ?? "", "x");
      const isInOrder = this.isEnd(i) || (x > reached && x < end);
      if (this.isEnd(i)) reached = i ? end : start;
      else reached = isInOrder ? x : (reached + (next > reached && next < end ? next : end)) / 2;
      const [left, right] = [point.left, point.right].map((text) => this.number(text, "y") || 0);
      return { x: reached, left, right, isInOrder };
    });
  }

  get peak() {
    return Math.max(...this.places.flatMap(({ left, right }) => [Math.abs(left), Math.abs(right)]));
  }

  get isFull() {
    return this.shapes.length >= this.mostSegments;
  }

  isEnd(index) {
    return index === 0 || index === this.points.length - 1;
  }

  hasJump(index) {
    return this.points[index].left !== this.points[index].right;
  }

  // `side` is "left", "right" or "both". An end has only the value just inside it.
  setValue(index, side, text) {
    const sides = side === "both" || this.isEnd(index) ? ["left", "right"] : [side];
    for (const each of sides) this.points[index][each] = text;
  }

  // Returns the new breakpoint's index.
  insert(x, value) {
    const index = this.places.findIndex((place) => place.x > x);
    this.points.splice(index, 0, { x: written(x), left: written(value), right: written(value) });
    this.shapes.splice(index, 0, this.shapes[index - 1]);
    return index;
  }

  // At the first dimensioned place inside the segment, or else at its middle.
  split(segment) {
    const [from, to] = this.places.slice(segment, segment + 2);
    const gap = this.axes.x_step / 100;
    const x = this.axes.snaps.find((snap) => snap > from.x + gap && snap < to.x - gap) ?? (from.x + to.x) / 2;
    const value = from.right + ((to.left - from.right) * (x - from.x)) / (to.x - from.x);
    return this.insert(x, Number(value.toPrecision(4)));
  }

  remove(index) {
    this.points.splice(index, 1);
    this.shapes.splice(index, 1);
  }

  // A breakpoint never passes its neighbours.
  move(index, x) {
    const places = this.places;
    const gap = this.axes.x_step / 100;
    if (this.isEnd(index) || x <= places[index - 1].x + gap || x >= places[index + 1].x - gap) return;
    if (Math.abs(x - places[index].x) > gap) this.points[index].x = written(x);
  }

  // To the next grid line or dimensioned place in that direction.
  step(index, direction) {
    const { x_step: step, snaps } = this.axes;
    const { x } = this.places[index];
    const stops = [...snaps, roundTo(x, step), roundTo(x, step) + direction * step];
    const ahead = stops.map((stop) => (stop - x) * direction).filter((distance) => distance > step / 100);
    this.move(index, x + direction * Math.min(...ahead));
  }

  // The line's points.
  outline() {
    const places = this.places;
    if (this.axes.bending) {
      const strokes = this.shapes.map((name, i) => {
        const [from, to] = [places[i], places[i + 1]];
        return { low: from.x, high: to.x, first: from.right, last: to.left, bend: bendOf(name) };
      });
      return smoothOutline(strokes, this.axes.bending);
    }
    const known = String(this) === this.trueCurve.text ? this.trueCurve.bulges : [];
    return this.shapes.flatMap((name, i) => {
      const [from, to] = [places[i], places[i + 1]];
      const [near, far] = known[i] ?? this.impliedBulge(places, i);
      const steps = name === "straight" ? 1 : 48;
      return Array.from({ length: steps + 1 }, (_, step) => step / steps).map((t) => [
        from.x + t * (to.x - from.x),
        from.right + t * (to.left - from.right) + 4.5 * t * (1 - t) * (near * (2 - 3 * t) + far * (3 * t - 1)),
      ]);
    });
  }

  // How far a curve lies above its chord at its two third points, from the student's own values alone.
  // The server's picture, in grader/drawing/curves/drawn.py, follows the same rules.
  impliedBulge(places, i) {
    const length = this.axes.end - this.axes.start;
    const [shape, bend] = [this.shapes[i].split(" ")[0], bendOf(this.shapes[i])];
    const run = (k) => places[k + 1].x - places[k].x;
    const rise = (k) => places[k + 1].left - places[k].right;
    const peak = this.peak;
    // Level at one end, so that the curve never passes a peak that was given.
    let sag = Math.abs(rise(i)) / 4;
    if (Math.abs(rise(i)) <= LEVEL * peak) sag = (peak || this.axes.reach) * Math.max(0.05, (0.25 * run(i)) / length);
    for (const join of [i, i + 1].filter((index) => !this.isEnd(index))) {
      const { x, left, right } = places[join];
      const isCorner = this.axes.snaps.some((snap) => Math.abs(snap - x) < 1e-3 * length);
      const [before, after] = [join - 1, join].map((k) => rise(k) / run(k));
      const isCubicPeak = shape === "cubic" && before * after < 0;
      const isOneCurve = left === right && this.shapes[join - 1] === this.shapes[join];
      // Three points on one parabola fix it.
      const fitted = (bend * (after - before) * run(i) ** 2) / (4 * (run(join - 1) + run(join)));
      if (isOneCurve && !isCorner && !isCubicPeak && fitted > 0) sag = fitted;
    }
    return [(-bend * sag * 8) / 9, (-bend * sag * 8) / 9];
  }

  // The greatest size on the line, which may lie between two breakpoints.
  get height() {
    return Math.max(...this.outline().map(([, value]) => Math.abs(value)));
  }

  // The server gives the true depth of a drawing that it has marked right. It holds until that is changed.
  setTrueCurve(bulges) {
    this.trueCurve = { text: String(this), bulges };
  }
}
