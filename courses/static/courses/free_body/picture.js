// The picture of an isolated body with its arrows. Places in it are in pixels, with y downward.

import { svg } from "../editor/elements.js";
import { atAngle, between, dot, least, minus, nearestOn, plus, quarterTurn, reversed, size, unit } from "./vectors.js";

const ARROW = 46;
const GAP = 8;
const COUPLE_RADIUS = 21;
const LOAD_DEPTH = 30;
// Room around the body for arrows and their labels, and the longest that a lone joint's members are drawn.
const MARGIN = [72, 82];
const STUB = 62;
const APART = 30;
const WIDE = 480;
const LETTER = 8.2;
const EDGE = 5;

const flipped = ([x, y]) => [x, -y];
const pointsText = (points) => points.map((point) => point.map((part) => part.toFixed(1)).join(",")).join(" ");
const line = (className, points) => svg("polyline", { class: className, points: pointsText(points) });
const isSize = (label) => /^[\d.(]/.test(label);

function head(tip, way, length = 11) {
  const [back, across] = [plus(tip, way, -length), quarterTurn(way)];
  return svg("polygon", { points: pointsText([tip, plus(back, across, length * 0.38), plus(back, across, -length * 0.38)]) });
}

// As in the books: Ax and F_AB have subscripts.
function lettering(label) {
  const [, name, subscript] = label.match(/^([^_]+)_\{?([^}]+)\}?$/) ?? label.match(/^([A-Z]\d*)([xy])$/) ?? label.match(/^([MRFNVT])([A-Z]\w*)$/) ?? [];
  return name ? [name, svg("tspan", { dy: 4, class: "subscript" }, subscript)] : [label || "?"];
}

export class Picture {
  constructor(isolated, room) {
    const { structure } = isolated;
    const points = [...isolated.strokes.flatMap((stroke) => structure.course(stroke)), ...isolated.joints.map((joint) => structure.joints[joint])];
    const [low, high] = [Math.min, Math.max].map((end) => [0, 1].map((axis) => end(...points.map((point) => point[axis]))));
    const extent = minus(high, low);
    const longest = Math.max(...isolated.strokes.map(({ from, to }) => to - from));
    const stub = isolated.strokes.every(({ member }) => member.isBar) ? STUB : 1.6 * STUB;
    const margin = room > WIDE ? MARGIN[0] + 20 : MARGIN[0];
    const fitting = Math.min((room - 2 * margin) / extent[0], 240 / extent[1], (isolated.isJoint ? stub : 340) / longest, 1e9);
    // Rather than crowd its points too close to tap, a large body scrolls sideways.
    const spots = isolated.places.map((place) => isolated.locate(place));
    const gaps = spots.flatMap((spot, index) => spots.slice(0, index).map((other) => size(minus(spot, other)))).filter((gap) => gap > 0);
    const scale = Math.max(fitting, Math.min(APART / Math.min(...gaps), WIDE / Math.max(...extent)) || 0);
    const width = Math.max(room, Math.floor(extent[0] * scale + 2 * margin));
    this.height = Math.max(Math.round(extent[1] * scale + 2 * MARGIN[1]), 220);
    const centre = between(low, high, 0.5);
    this.toScreen = (point) => plus([width / 2, this.height / 2], flipped(minus(point, centre)), scale);
    Object.assign(this, { isolated, structure, width });
    this.courses = isolated.strokes.map((stroke) => structure.course(stroke).map(this.toScreen));
  }

  // How far these points stay from everything that is drawn, up to a distance that is plenty.
  clearance(points, plenty = 14) {
    const isOff = ([x, y]) => x < 3 || x > this.width - 3 || y < 6 || y > this.height - 6;
    return Math.min(plenty, ...points.flatMap((point) => (isOff(point) ? [-1] : this.taken.map((course) => nearestOn(course, point).gap))));
  }

  // Returns the SVG, and for each arrow the line that a pointer can pick it by, or null if it has no place.
  draw(arrows, selected) {
    this.taken = [...this.courses];
    this.labels = [];
    const groups = arrows.map((arrow, index) => {
      const kind = arrow.kind === "load" || isSize(arrow.label ?? "") ? "given" : "unknown";
      return svg("g", { class: `fbd-arrow ${kind}${index === selected ? " selected" : ""}` });
    });
    const lines = arrows.map(() => null);
    // Loads cannot move aside, so they go first.
    for (const kind of ["load", "couple", "force"]) {
      arrows.forEach((arrow, index) => arrow.kind === kind && (lines[index] = this[kind](arrow, groups[index]) ?? null));
    }
    for (const label of this.labels) this.write(...label);
    const names = svg("g", { class: "fbd-names" });
    for (const joint of this.isolated.joints) this.write(names, [joint], joint.length, this.toScreen(this.structure.joints[joint]), atAngle(235), 15);
    return { nodes: [this.body(), ...groups, names], lines };
  }

  body() {
    const { isolated, structure } = this;
    const layer = (name) => this.courses.map((course, index) => line(`${name}${isolated.strokes[index].member.isBar ? " bar" : ""}`, course));
    const faces = isolated.cuts.map(({ member, distance }) => {
      const point = structure.point(member, distance);
      const across = quarterTurn(flipped(structure.tangent(member, point)));
      return line("face", [plus(this.toScreen(point), across, 8), plus(this.toScreen(point), across, -8)]);
    });
    const pins = isolated.joints.filter((joint) => structure.pins.includes(joint)).map((joint) => {
      const [cx, cy] = this.toScreen(structure.joints[joint]);
      return svg("circle", { class: "pin", cx, cy, r: 4.5 });
    });
    return svg("g", { class: "fbd-body" }, ...layer("outline"), ...layer("steel"), ...faces, ...pins);
  }

  // Beside `anchor`, as nearly toward `way` as is clear.
  write(group, content, letters, anchor, way, gap = 7) {
    const half = (Math.max(letters, 1) * LETTER) / 2;
    const spots = [0, 12].flatMap((more) => [0, 45, -45, 90, -90, 135, -135, 180].map((turn) => {
      const [cos, sin] = atAngle(turn);
      const out = plus(plus([0, 0], way, cos), quarterTurn(way), sin);
      const centre = plus(anchor, [out[0] * (half + gap + more), out[1] * (6 + gap + more)]);
      const row = [-1, -0.5, 0, 0.5, 1].map((by) => plus(centre, [by * (half - 4), 0]));
      const isCutOff = centre[0] - half < EDGE || centre[0] + half > this.width - EDGE;
      return { centre, row, room: isCutOff ? -1 : this.clearance(row, 10) };
    }));
    const { centre, row } = least(spots, ({ room }) => -room);
    this.taken.push(...[-5, 5].map((by) => [plus(row[0], [0, by]), plus(row.at(-1), [0, by])]));
    group.append(svg("text", { x: centre[0].toFixed(1), y: (centre[1] + 5).toFixed(1) }, ...content));
  }

  label(group, text, anchor, way) {
    this.labels.push([group, lettering(text), text.replace(/[_{}]/g, "").length * (isSize(text) ? 0.95 : 1), anchor, way]);
  }

  force(arrow, group) {
    const point = this.isolated.locate(arrow.place);
    const aim = point && this.isolated.aim(arrow.direction, point);
    if (!aim) return null;
    const [at, way] = [this.toScreen(point), flipped(aim)];
    // It touches its point with its head or its tail. Failing that, it goes beyond a cut member, or beside what is in its way.
    const beyond = this.isolated.cuts.map(({ member, distance }) => minus(this.toScreen(this.structure.point(member, distance)), at));
    const past = beyond.filter((run) => size(run) > 1 && size(run) < 2.5 * STUB && Math.abs(dot(unit(run), way)) > 0.999);
    const ends = arrow.place.cut ? [way, reversed(way)] : [reversed(way), way];
    const ahead = past.map((run) => [plus(at, run), unit(run)]);
    const options = [
      ...(arrow.direction.startsWith("along") ? ahead.filter(([, out]) => dot(out, way) > 0) : []),
      ...ends.map((out) => [at, out]),
      ...ahead,
      ...[14, -14, 28, -28].flatMap((by) => ends.map((out) => [plus(at, quarterTurn(way), by), out])),
    ].map(([start, out]) => ({ out, near: plus(start, out, GAP), far: plus(start, out, GAP + ARROW) }));
    const roomOf = ({ near, far }) => this.clearance([0.55, 0.75, 1].map((share) => between(near, far, share)), 9);
    const { out, near, far } = least(options, (option) => -roomOf(option));
    const [tail, tip] = dot(out, way) > 0 ? [near, far] : [far, near];
    group.append(line("halo", [tail, tip]), line("shaft", [tail, plus(tip, way, -8)]), head(tip, way));
    if (arrow.direction.startsWith("at ")) {
      const base = plus(near, [Math.sign(out[0]) * 34, 0]);
      group.append(line("guide", [near, base]));
      if (arrow.direction.startsWith("at angle")) this.label(group, arrow.direction.split(" ")[2], between(base, far, 0.3), [Math.sign(out[0]), 0]);
    }
    this.taken.push([near, far]);
    this.label(group, arrow.label, far, out);
    return [near, far];
  }

  couple(arrow, group) {
    const point = this.isolated.locate(arrow.place);
    if (!point) return null;
    const turn = arrow.direction === "clockwise" ? 1 : -1;
    const arcs = [COUPLE_RADIUS, COUPLE_RADIUS + 11].flatMap((radius) => [315, 225, 45, 135, 0, 180, 270, 90].map((middle) => ({
      out: atAngle(middle),
      points: Array.from({ length: 15 }, (_, step) => plus(this.toScreen(point), atAngle(middle + turn * (step - 7) * 11), radius)),
    })));
    const { out, points } = least(arcs, (arc) => -this.clearance(arc.points, 6));
    group.append(line("halo", points), line("shaft", points.slice(0, -1)), head(points.at(-1), unit(minus(points.at(-1), points.at(-3))), 10));
    this.label(group, arrow.label, points[7], out);
    this.taken.push(points.slice(5, 10));
    return points;
  }

  load(arrow, group) {
    const stretch = this.isolated.stretch(arrow.place);
    if (!stretch) return null;
    const { span, from, to } = stretch;
    const labels = [arrow.label, arrow.endLabel || arrow.label];
    const sizes = labels.map((label) => (isSize(label) && !Number.isNaN(parseFloat(label)) ? parseFloat(label.replace(",", ".")) : null));
    const peak = Math.max(...sizes) || 1;
    const [first, last] = sizes.map((each) => (each ?? peak) / peak);
    const drawnLength = size(minus(this.toScreen(this.structure.point(span, to)), this.toScreen(this.structure.point(span, from))));
    const steps = Math.max(Math.round(drawnLength / 20), 2);
    const tails = [];
    let way;
    for (let step = 0; step <= steps; step++) {
      const point = this.structure.point(span, from + ((to - from) * step) / steps);
      const aim = this.isolated.aim(arrow.direction, point);
      if (!aim) return null;
      way = flipped(aim);
      const [tip, depth] = [plus(this.toScreen(point), way, -5), LOAD_DEPTH * (first + ((last - first) * step) / steps)];
      tails.push(plus(tip, way, -depth));
      this.taken.push([tails.at(-1), tip]);
      if (depth > 8) group.append(line("thin", [tails.at(-1), plus(tip, way, -5)]), head(tip, way, 7));
    }
    group.prepend(line("halo", tails), line("thin", tails));
    this.taken.push(tails);
    if (labels[0] === labels[1]) this.label(group, labels[0], between(tails[0], tails.at(-1), 0.5), reversed(way));
    else labels.forEach((label, end) => sizes[end] !== 0 && this.label(group, label, tails.at(-end), reversed(way)));
    return tails;
  }
}
