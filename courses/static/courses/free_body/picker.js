// Picking a body: on a copy of the problem's figure, or with the buttons under it.

import { fill, html, setText, svg } from "../editor/elements.js";
import { between, least, minus, nearestOn, plus, quarterTurn, segmentsCross, size, unit } from "./vectors.js";

// In pixels on the screen: how far from its target a tap may be, and how far a pointer moves before it is a sweep.
const REACH = 24;
const SWEEP = 12;
const PROMPTS = {
  none: "Choose what to isolate.",
  whole: "The whole structure, taken off its supports.",
  joint: "Tap a joint.",
  section: "Sweep a line across the members to cut, or tap each one.",
  members: "Tap each member that belongs to the body.",
  cut: "Tap a member where you want to cut it.",
};

const pointsText = (points) => points.map((point) => point.join(",")).join(" ");

function copyOfFigure() {
  const copy = document.querySelector(".statement .figure [data-member]").ownerSVGElement.cloneNode(true);
  for (const node of [copy, ...copy.querySelectorAll("[id]")]) node.removeAttribute("id");
  for (const name of ["class", "role", "aria-label", "aria-labelledby", "aria-describedby"]) copy.removeAttribute(name);
  for (const node of copy.querySelectorAll("title, desc")) node.remove();
  for (const node of copy.querySelectorAll("[data-member]")) node.removeAttribute("class");
  return fill(copy, { "aria-hidden": "true" });
}

export class Picker {
  // `onPick` is given each new body, whether or not it is complete yet.
  constructor(root, structure, onPick) {
    Object.assign(this, { root, structure, onPick, body: null, isLocked: false });
    this.figure = copyOfFigure();
    this.overlay = svg("g");
    this.sweepLine = svg("polyline", { class: "fbd-section" });
    this.figure.append(this.overlay, this.sweepLine);
    root.querySelector(".fbd-figure").replaceChildren(this.figure);
    this.distance = root.querySelector("[data-box=cut]");
    this.distance.addEventListener("input", () => onPick({ ...this.body, at: this.distance.value.replace(/;/g, "").trim() }));
    for (const button of root.querySelectorAll("[data-body]")) button.addEventListener("click", () => this.begin(button.dataset.body));
    this.figure.addEventListener("pointerdown", (event) => this.press(event));
    this.figure.addEventListener("pointermove", (event) => this.move(event));
    this.figure.addEventListener("pointerup", (event) => this.release(event));
    this.figure.addEventListener("pointercancel", () => this.endSweep());
  }

  begin(kind) {
    if (kind !== this.body?.kind) this.onPick({ kind, ...(["section", "members"].includes(kind) && { members: [] }) });
  }

  // Places in the figure's own coordinates.
  jointPoint(joint) {
    const target = [...this.figure.querySelectorAll("[data-joint]")].find((node) => node.dataset.joint === joint).querySelector(".kp-hit");
    return [target.cx.baseVal.value, target.cy.baseVal.value];
  }

  course({ member, from = 0, to = this.structure.length(member) }) {
    const path = [...this.figure.querySelectorAll("[data-member]")].find((node) => node.dataset.member === member.name).querySelector(".kp-body");
    const steps = this.structure.isCurved ? 12 : 1;
    return Array.from({ length: steps + 1 }, (_, step) => {
      const { x, y } = path.getPointAtLength(((from + ((to - from) * step) / steps) / this.structure.length(member)) * path.getTotalLength());
      return [x, y];
    });
  }

  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.figure.getScreenCTM().inverse());
    return [x, y];
  }

  press(event) {
    if (this.isLocked || event.button) return;
    this.sweep = [this.pointOf(event)];
    this.figure.setPointerCapture(event.pointerId);
  }

  move(event) {
    if (!this.sweep) return;
    this.sweep.push(this.pointOf(event));
    if (this.maySweep) this.sweepLine.setAttribute("points", pointsText(this.sweep));
  }

  get maySweep() {
    return !this.body || this.body.kind === "section";
  }

  endSweep() {
    this.sweep = null;
    this.sweepLine.removeAttribute("points");
  }

  release(event) {
    if (!this.sweep) return;
    const sweep = [...this.sweep, this.pointOf(event)];
    const pixel = 1 / this.figure.getScreenCTM().a;
    this.endSweep();
    if (sweep.every((point) => size(minus(point, sweep[0])) < SWEEP * pixel)) this.tap(sweep[0], REACH * pixel);
    else if (this.maySweep) this.cutAlong(sweep);
  }

  cutAlong(sweep) {
    const legs = (points) => points.slice(1).map((end, index) => [points[index], end]);
    const crosses = (member) => legs(this.course({ member })).some((leg) => legs(sweep).some((step) => segmentsCross(...leg, ...step)));
    const crossed = this.structure.members.filter(crosses);
    if (crossed.length === 1 && !this.structure.canSection(crossed[0])) {
      const place = least(sweep.map((point) => nearestOn(this.course({ member: crossed[0] }), point)), ({ gap }) => gap);
      this.cutAt(crossed[0], place.share);
    } else if (crossed.length) {
      this.onPick(this.withSide({ kind: "section", members: crossed.map(({ name }) => name) }));
    }
  }

  tap(point, reach) {
    const { structure, body } = this;
    const joint = least(structure.jointNames.map((name) => ({ name, gap: size(minus(this.jointPoint(name), point)) })), ({ gap }) => gap);
    const near = least(structure.members.map((member) => ({ member, ...nearestOn(this.course({ member }), point) })), ({ gap }) => gap);
    const kind = body?.kind ?? "joint";
    if (kind === "joint" && joint.gap < 1.5 * reach) this.onPick({ kind, joint: joint.name });
    else if (body?.side && joint.gap < reach / 2) this.onPick({ ...body, side: joint.name });
    else if (near.gap > reach) return;
    else if (kind === "cut") this.cutAt(near.member, near.share);
    else if (body?.members) this.toggle(near.member.name);
  }

  cutAt(member, share) {
    const at = String(this.structure.roundDistance(member, Math.min(Math.max(share, 0.05), 0.95)));
    this.onPick({ kind: "cut", span: member.name, at, side: this.body?.side ?? member.start });
  }

  toggle(name) {
    const chosen = this.body.members.map((each) => this.structure.member(each));
    const members = this.structure.members.filter((member) => chosen.includes(member) !== (member.name === name)).map((member) => member.name);
    this.onPick(this.body.kind === "section" ? this.withSide({ ...this.body, members }) : { ...this.body, members });
  }

  // The pieces that the body's cuts leave, each as a set of joints.
  pieces(body) {
    const { structure } = this;
    const cut = body.kind === "cut" ? [structure.locateCut(body)?.member] : body.members.map((name) => structure.member(name));
    const pieces = structure.sides(cut);
    const isInRing = body.kind === "cut" && pieces.length === 1 && cut[0] && !cut[0].isBar;
    return isInRing ? [new Set([cut[0].start]), new Set([cut[0].end])] : pieces;
  }

  withSide(body) {
    return { ...body, side: body.side ?? [...this.pieces(body)[0]][0] };
  }

  prompt(isolated) {
    const { body } = this;
    if (body?.kind === "section" && body.members.length && !isolated) {
      return this.pieces(body).length < 2 ? "The structure is still in one piece. Cut every member that crosses the section." : "One of these members does not cross the section.";
    }
    if (body?.kind === "cut" && body.span && !isolated) {
      return this.structure.locateCut(body) ? "One cut leaves this structure in one piece. Use a section, or take members apart." : `Give a distance that is on ${body.span}, or x.`;
    }
    return PROMPTS[body?.kind ?? "none"];
  }

  // [the words, whether it is chosen, what choosing it does] for each button of the two rows.
  choices() {
    const { structure, body } = this;
    const isChosen = (member) => (body.members ?? [body.span ?? ""]).some((name) => structure.member(name) === member);
    const choose = (member) => (body.kind === "cut" ? this.cutAt(member, 0.5) : this.toggle(member.name));
    let parts = [];
    if (body?.kind === "joint") parts = structure.jointNames.map((joint) => [joint, joint === body.joint, () => this.onPick({ kind: "joint", joint })]);
    else if (body && body.kind !== "whole") parts = structure.members.map((member) => [member.name, isChosen(member), () => choose(member)]);
    const pieces = body?.side ? this.pieces(body) : [];
    const sides = pieces.map((piece) => {
      const joints = structure.jointNames.filter((joint) => piece.has(joint));
      const words = joints.length > 4 ? `${joints.slice(0, 3).join(", ")}, …` : joints.join(", ");
      return [words, piece.has(body.side), () => this.onPick({ ...body, side: joints[0] })];
    });
    return { parts, sides: sides.length > 1 ? sides : [] };
  }

  // The buttons are kept while their words are, so that the focus stays on them.
  showChoices(row, choices) {
    const holder = row.querySelector(".fbd-chips");
    if ([...holder.children].map((button) => button.textContent).join("|") !== choices.map(([words]) => words).join("|")) {
      holder.replaceChildren(...choices.map(([words]) => html("button", { type: "button", class: "fbd-chip" }, words)));
    }
    choices.forEach(([, isChosen, choose], index) => (fill(holder.children[index], { "aria-pressed": isChosen }).onclick = choose));
    row.hidden = !choices.length;
  }

  show(body, isolated, isLocked) {
    const { root, structure } = this;
    Object.assign(this, { body, isLocked });
    for (const button of root.querySelectorAll("[data-body]")) button.setAttribute("aria-pressed", button.dataset.body === body?.kind);
    for (const node of root.querySelectorAll("[data-while-picking]")) node.hidden = isLocked;
    root.querySelector(".fbd-figure").classList.toggle("sweepable", !isLocked && body?.kind === "section");
    root.querySelector(".fbd-figure").classList.toggle("pickable", !isLocked && body?.kind !== "whole");
    const prompt = root.querySelector(".fbd-prompt");
    if (prompt.textContent !== this.prompt(isolated)) prompt.textContent = this.prompt(isolated);
    const { parts, sides } = this.choices();
    this.showChoices(root.querySelector("[data-choices=parts]"), parts);
    this.showChoices(root.querySelector("[data-choices=sides]"), sides);
    const span = body?.kind === "cut" && structure.span(body.span ?? "");
    this.distance.closest("label").hidden = !span;
    if (span) {
      this.distance.previousElementSibling.textContent = `Distance from ${span.start} (${structure.lengthUnit}), or x`;
      if (document.activeElement !== this.distance) setText(this.distance, body.at);
    }
    this.overlay.replaceChildren(...this.highlights(isolated));
  }

  highlights(isolated) {
    const { structure, body } = this;
    const kept = (isolated?.strokes ?? []).map((stroke) => svg("polyline", { points: pointsText(this.course(stroke)) }));
    const pending = (body?.kind === "section" ? body.members : []).map((name) => structure.member(name)).filter(Boolean);
    const cuts = isolated?.cuts ?? pending.map((member) => ({ member, distance: structure.length(member) / 2 }));
    const slashes = cuts.map(({ member, distance }) => {
      const nudge = structure.length(member) / 100;
      const course = this.course({ member, from: Math.max(distance - nudge, 0), to: distance + nudge });
      const [centre, across] = [between(course[0], course.at(-1), 0.5), quarterTurn(unit(minus(course.at(-1), course[0])))];
      return svg("polyline", { class: "fbd-slash", points: pointsText([plus(centre, across, 14), plus(centre, across, -14)]) });
    });
    return [svg("g", { class: "fbd-kept" }, ...kept), ...slashes];
  }
}
