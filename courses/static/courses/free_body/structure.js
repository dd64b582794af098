// The structure's bare outline, and what is left of it when a body is isolated. It knows no loads and no supports.

import { degreesOf, readSlope } from "./slopes.js";
import { distanceIn } from "./text.js";
import { atAngle, between, dot, least, minus, nearestOn, quarterTurn, reversed, size, unit } from "./vectors.js";

export const WAYS = { up: [0, 1], down: [0, -1], left: [-1, 0], right: [1, 0] };
// How much of a cut bar is drawn, and where a cut at x is drawn, as shares of the member.
const STUB = 0.45;
const AT_X = 0.6;
const UNKNOWN_ANGLE = 50;
const CLOSE = 1e-6;

export const wayOf = (vector) => least(Object.keys(WAYS), (way) => -dot(WAYS[way], vector));

export class Structure {
  // `outline` is made by grader/kinds/structure/working/drawn/outline.py.
  constructor(outline) {
    Object.assign(this, outline);
    this.jointNames = Object.keys(this.joints);
  }

  member(name) {
    const span = this.span(name);
    return span && this.members.find(({ start, end }) => [start, end].includes(span.start) && [start, end].includes(span.end));
  }

  spanName(start, end) {
    return start.length === 1 && end.length === 1 ? start + end : `${start}-${end}`;
  }

  span(name) {
    for (const start of this.jointNames.filter((joint) => name.startsWith(joint))) {
      const end = name.slice(start.length).replace(/^-/, "");
      if (end !== start && Object.hasOwn(this.joints, end)) return { name, start, end };
    }
    return null;
  }

  // On a cable or an arch, distances are horizontal.
  length({ start, end }) {
    const run = minus(this.joints[end], this.joints[start]);
    return this.isCurved ? Math.abs(run[0]) : size(run);
  }

  point(span, distance) {
    const [x, y] = between(this.joints[span.start], this.joints[span.end], distance / this.length(span));
    if (!this.isCurved || span.isBar) return [x, y];
    const after = this.curve.findIndex((point) => point[0] >= x);
    const index = after < 0 ? this.curve.length - 1 : Math.max(after, 1);
    const [a, b] = this.curve.slice(index - 1, index + 1);
    return between(a, b, (x - a[0]) / (b[0] - a[0]));
  }

  course({ member, from, to }) {
    const steps = this.isCurved ? 16 : 1;
    return Array.from({ length: steps + 1 }, (_, step) => this.point(member, from + ((to - from) * step) / steps));
  }

  // How far along the span this point is, or NaN if it is off it.
  distanceTo(span, point) {
    const [start, end] = [this.joints[span.start], this.joints[span.end]];
    const distance = this.isCurved ? (point[0] - start[0]) * Math.sign(end[0] - start[0]) : dot(minus(point, start), unit(minus(end, start)));
    const length = this.length(span);
    const isOn = distance > -CLOSE && distance < length + CLOSE && size(minus(this.point(span, distance), point)) < 1e-4 * length;
    return isOn ? distance : NaN;
  }

  // The tie of an arch is straight, and so is not on its curve.
  isOnChord({ start, end }, point) {
    return nearestOn([this.joints[start], this.joints[end]], point).gap < CLOSE;
  }

  tangent(span, point) {
    // At a joint of an arch it is the chord.
    const isOnCurve = this.isCurved && !span.isBar && !Object.values(this.joints).includes(point);
    const [length, distance] = [this.length(span), isOnCurve ? this.distanceTo(span, point) : NaN];
    if (Number.isNaN(distance)) return unit(minus(this.joints[span.end], this.joints[span.start]));
    return unit(minus(this.point(span, Math.min(distance + length / 50, length)), this.point(span, Math.max(distance - length / 50, 0))));
  }

  // The round distance that is nearest to this share of the way along.
  roundDistance(span, share) {
    const length = this.length(span);
    const step = [5, 2.5, 1].map((each) => each * 10 ** Math.floor(Math.log10(length / 8))).find((each) => each <= length / 8);
    return Number(Math.min(Math.max(Math.round((share * length) / step), 1) * step, length - step / 2).toPrecision(4));
  }

  // A section does not say where it cuts, so it can cut only a bar, or a member at an assumed hinge.
  canSection(member) {
    return member.isBar || member.hinges.length > 0;
  }

  // The joints that stay joined to this one when these members are cut.
  sideOf(joint, cutMembers) {
    const found = new Set([joint]);
    for (const each of found) {
      for (const member of this.members) {
        if (!cutMembers.includes(member) && [member.start, member.end].includes(each)) found.add(member.start).add(member.end);
      }
    }
    return found;
  }

  // One joint to name each piece that these cuts leave.
  sides(cutMembers) {
    const pieces = [];
    for (const joint of this.jointNames) if (!pieces.some((piece) => piece.has(joint))) pieces.push(this.sideOf(joint, cutMembers));
    return pieces;
  }

  // The member that a cut passes through, and how far along that member it is.
  locateCut(body) {
    const span = this.span(body.span ?? "");
    if (!span) return null;
    const x = AT_X * this.length(span);
    const point = Object.hasOwn(this.joints, body.at) ? this.joints[body.at] : this.point(span, distanceIn(body.at, x));
    const lying = this.members.filter((member) => [member.start, member.end].every((joint) => this.distanceTo(span, this.joints[joint]) >= 0));
    const member = lying.find((each) => this.distanceTo(each, point) > -1);
    return member ? { member, distance: this.distanceTo(member, point), x } : null;
  }

  // Null if the body isolates nothing.
  isolate(body) {
    const members = (body.members ?? []).map((name) => this.member(name));
    if (members.some((member) => !member)) return null;
    if (body.kind === "whole") return this.bodyOf(new Set(this.jointNames), this.members, []);
    if (body.kind === "members") return members.length ? this.bodyOf(new Set(members.flatMap(({ start, end }) => [start, end])), members, []) : null;
    const anchor = body.joint ?? body.side;
    const place = body.kind === "cut" ? this.locateCut(body) : {};
    if (!place || !Object.hasOwn(this.joints, anchor ?? "")) return null;
    const cutMembers = { joint: this.meeting(anchor), section: members, cut: [place.member] }[body.kind];
    const kept = this.sideOf(anchor, cutMembers);
    if (!cutMembers.length) return null;
    if (cutMembers.some(({ start, end }) => kept.has(start) === kept.has(end))) return place.member && !place.member.isBar ? this.besideCut(place, anchor) : null;
    const reach = body.kind === "joint" ? STUB * Math.min(...cutMembers.map((member) => this.length(member))) : undefined;
    const cuts = cutMembers.map((member) => this.cutOf(member, kept, { ...place, reach }));
    const inside = this.members.filter((member) => !cutMembers.includes(member) && kept.has(member.start));
    return Object.assign(this.bodyOf(kept, inside, cuts, place.x), { isJoint: body.kind === "joint" });
  }

  // One cut does not part a closed ring, so the body reaches from the cut only as far as the next hinges.
  besideCut(place, side) {
    const { member } = place;
    const isNearer = (joint, other) => size(minus(this.joints[joint], this.joints[side])) <= size(minus(this.joints[other], this.joints[side]));
    const [near, far] = isNearer(member.start, member.end) ? [member.start, member.end] : [member.end, member.start];
    const [kept, inside, cutMembers] = [new Set([near]), new Set(), new Set()];
    for (const joint of kept) {
      for (const other of this.meeting(joint).filter((each) => each !== member)) {
        if (this.canSection(other)) cutMembers.add(other);
        else if (!this.pins.includes(joint) && inside.add(other)) kept.add(other.start).add(other.end);
      }
    }
    const cut = this.cutOf(member, new Set([near]), place);
    if (kept.has(far)) return this.bodyOf(new Set([near]), [], [cut], place.x);
    const crossing = [...cutMembers].filter(({ start, end }) => kept.has(start) !== kept.has(end));
    const within = [...inside, ...[...cutMembers].filter((each) => !crossing.includes(each))];
    return this.bodyOf(kept, within, [cut, ...crossing.map((each) => this.cutOf(each, kept, {}))], place.x);
  }

  meeting(joint) {
    return this.members.filter(({ start, end }) => [start, end].includes(joint));
  }

  // Unless a distance is given, a member is cut at its nearest assumed hinge, or `reach` from the joint that is kept.
  cutOf(member, kept, { distance, reach = STUB * this.length(member) }) {
    const keepsStart = kept.has(member.start);
    return { member, keepsStart, distance: distance ?? member.hinges.at(keepsStart ? 0 : -1) ?? (keepsStart ? reach : this.length(member) - reach) };
  }

  bodyOf(kept, members, cuts, x) {
    const entire = (member) => ({ member, from: 0, to: this.length(member) });
    const stubs = cuts.map(({ member, distance, keepsStart }) => ({ ...entire(member), [keepsStart ? "to" : "from"]: distance }));
    return new Isolated(this, this.jointNames.filter((joint) => kept.has(joint)), [...members.map(entire), ...stubs], cuts, x);
  }
}

// A free body with nothing on it. Each stroke is a length of a member, and each cut is the end of a stroke.
class Isolated {
  constructor(structure, joints, strokes, cuts, x = NaN) {
    Object.assign(this, { structure, joints, strokes, cuts, x });
  }

  get places() {
    return [...this.joints.map((joint) => ({ joint })), ...this.cuts.map(({ member }) => ({ cut: member.name }))];
  }

  // The members that can carry a load along them, and the straight runs that they make.
  get spans() {
    const { structure } = this;
    const members = this.strokes.map(({ member }) => member).filter((member) => !member.isBar);
    const ends = structure.jointNames.filter((joint) => members.some(({ start, end }) => [start, end].includes(joint)));
    const pairs = ends.length > 12 ? [] : ends.flatMap((start, index) => ends.slice(index + 1).map((end) => ({ start, end })));
    const isRun = (span) => {
      const lying = members.filter(({ start, end }) => [start, end].every((joint) => structure.distanceTo(span, structure.joints[joint]) > -1));
      return lying.length > 1 && lying.reduce((sum, member) => sum + structure.length(member), 0) > structure.length(span) - CLOSE;
    };
    return [...members.map(({ name }) => name), ...pairs.filter(isRun).map(({ start, end }) => structure.spanName(start, end))];
  }

  cutOf(name) {
    return this.cuts.find(({ member }) => member === this.structure.member(name));
  }

  // Null for a place that is not on this body.
  locate(place) {
    const { structure } = this;
    if (place.joint === "cut" && this.cuts.length === 1) return this.locate({ cut: this.cuts[0].member.name });
    if (place.joint) return this.joints.includes(place.joint) ? structure.joints[place.joint] : null;
    if (place.cut) return this.cutOf(place.cut) ? structure.point(this.cutOf(place.cut).member, this.cutOf(place.cut).distance) : null;
    const span = structure.span(place.span);
    const distance = distanceIn(place.at, this.x);
    return span && distance >= 0 && distance <= structure.length(span) * 1.005 ? structure.point(span, distance) : null;
  }

  // The two distances between which a distributed load lies. Unless it says, it covers all that is on the body.
  stretch(place) {
    const { structure } = this;
    const span = structure.span(place.span);
    if (!span) return null;
    const ends = this.strokes.map((stroke) => [stroke.from, stroke.to].map((at) => structure.distanceTo(span, structure.point(stroke.member, at))));
    const covered = ends.filter((pair) => pair.every((at) => at > -1)).flat();
    const read = (text, otherwise) => (!text ? otherwise : Object.hasOwn(structure.joints, text) ? structure.distanceTo(span, structure.joints[text]) : distanceIn(text, this.x));
    const [from, to] = [read(place.from, Math.min(...covered)), read(place.to, Math.max(...covered))];
    return covered.length && from >= -CLOSE && to > from && to <= structure.length(span) * 1.005 ? { span, from, to } : null;
  }

  // The unit vector that a direction's words mean at this point, or null.
  aim(direction, point) {
    if (Object.hasOwn(WAYS, direction)) return WAYS[direction];
    const [word, name, way] = direction.split(" ");
    if (word === "at") return atAngle(name === "angle" ? UNKNOWN_ANGLE : degreesOf(readSlope(direction)));
    const span = this.structure.span(name ?? "");
    if (!span) return null;
    const tangent = this.structure.tangent(span, point);
    if (word === "along") return tangent;
    return dot(quarterTurn(tangent), WAYS[way] ?? WAYS.up) > 0 ? quarterTurn(tangent) : reversed(quarterTurn(tangent));
  }

  // The directions that have a name at this point: the four ways, and along and across each member there.
  directionsAt(point) {
    const { structure } = this;
    const meeting = structure.members.filter((member) => structure.distanceTo(member, point) > -1 || (member.isBar && structure.isOnChord(member, point)));
    const along = meeting.flatMap(({ start, end }) => [`along ${structure.spanName(start, end)}`, `along ${structure.spanName(end, start)}`]);
    const across = meeting.flatMap((member) => {
      const normal = quarterTurn(structure.tangent(member, point));
      const isSloping = normal.every((part) => Math.abs(part) > 1e-3);
      return isSloping && !member.isBar ? [normal, reversed(normal)].map((way) => `across ${member.name} ${wayOf(way)}`) : [];
    });
    // The line to another joint may be that of a bent two-force member.
    const here = structure.jointNames.find((joint) => structure.joints[joint] === point);
    const isOffAxis = (joint) => minus(structure.joints[joint], point).every((part) => Math.abs(part) > CLOSE);
    const isFrame = structure.pins.length > 0 && structure.members.some((member) => !member.isBar);
    const others = here && isFrame && structure.jointNames.length <= 8 ? structure.jointNames.filter(isOffAxis) : [];
    return [...new Set([...Object.keys(WAYS), ...along, ...across, ...others.map((joint) => `along ${structure.spanName(here, joint)}`)])];
  }
}
