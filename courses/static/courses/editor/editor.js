// The editor for one drawn answer. The part's hidden field holds the drawing, as JSON, at every moment.

import { Drawing, roundTo, written } from "./drawing.js";
import { setText } from "./elements.js";
import { Plot } from "./plot.js";
import { roundUp } from "./scale.js";
import { Table } from "./table.js";

const ZOOM_LIMIT = 1000;

class Editor {
  constructor(part) {
    const start = JSON.parse(part.dataset.start);
    this.root = part.querySelector(".editor");
    this.field = part.querySelector("[name^=answer-]");
    this.valueBox = this.root.querySelector(".editor-value input");
    this.axes = start.axes;
    this.marks = start.marks;
    this.isFlipped = "flipped" in this.root.dataset;
    this.drawing = new Drawing(start);
    this.text = this.field.value;
    this.drawing.load(this.text);
    if (start.reading) this.drawing.learn(this.text, start.reading);
    this.drawing.setTrueCurve(start.bulges);
    this.earlier = [];
    this.selected = { index: 0, side: "left" };
    const hasScale = this.drawing.peak || start.bulges.some(Boolean);
    this.zoom = hasScale && !this.axes.bending ? roundUp(1.1 * this.drawing.height) : this.axes.reach;

    this.root.hidden = false;
    this.plot = new Plot(this.root.querySelector(".plot"), this);
    this.table = new Table(this.root.querySelector("table"), this);
    this.listen(part);
    this.draw();
  }

  // The axis runs from -reach to +reach. It comes from the loads and the student's own values, never the key.
  get reach() {
    const peak = this.drawing.peak;
    return peak > this.zoom ? roundUp(peak) : this.zoom;
  }

  get step() {
    return roundUp(this.reach / 100);
  }

  get fineStep() {
    return 10 ** (Math.floor(Math.log10(this.step) + 1e-9) - 1);
  }

  listen(part) {
    const tools = {
      undo: () => this.undo(),
      clear: () => this.store("", null),
      zero: () => this.edit(() => {}),
      "zoom-in": () => this.zoomTo(roundUp(this.reach / 2.6)),
      "zoom-out": () => this.zoomTo(roundUp(this.reach * 1.5)),
      less: () => this.nudge(-this.fineStep),
      more: () => this.nudge(this.fineStep),
      jump: () => this.toggleJump(),
      remove: () => this.removeSelected(),
    };
    for (const [name, use] of Object.entries(tools)) {
      this.tool(name).addEventListener("click", () => {
        use();
        if (this.tool(name).disabled || this.tool(name).hidden) this.plot.focusSelected();
      });
    }
    this.valueBox.addEventListener("focus", () => {
      this.typedSide = this.side;
      this.valueBox.select();
    });
    this.valueBox.addEventListener("input", () => {
      this.edit(() => this.drawing.setValue(this.selected.index, this.typedSide, this.valueBox.value), this.valueBox);
    });
    // Enter in a text box would submit the form, and spend an attempt on half a drawing.
    this.root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target.matches("input, select")) event.preventDefault();
    });
    // A draft that was kept in this browser is put straight into the field.
    this.field.addEventListener("input", () => {
      if (this.field.value !== this.text) this.store(this.field.value, null);
    });
    part.addEventListener("reading", ({ detail }) => {
      if (!detail.value) return;
      this.drawing.learn(detail.text, detail.value);
      this.draw();
    });
  }

  tool(name) {
    return this.root.querySelector(`[data-do=${name}]`);
  }

  // Changes in a row with the same `gesture`, such as one drag or typing in one box, are undone together.
  edit(change, gesture = null) {
    const result = change(this.drawing);
    this.drawing.isBlank = false;
    this.store(String(this.drawing), gesture);
    return result;
  }

  store(text, gesture) {
    if (text !== this.text && (gesture === null || gesture !== this.gesture)) this.earlier.push(this.text);
    if (text !== this.text) this.gesture = gesture;
    this.show(text);
  }

  undo() {
    this.gesture = null;
    this.show(this.earlier.pop());
  }

  show(text) {
    const isChanged = text !== this.text;
    this.text = this.field.value = text;
    this.drawing.load(text);
    this.selected.index = Math.min(this.selected.index, this.drawing.points.length - 1);
    if (isChanged) {
      this.marks = [];
      this.field.dispatchEvent(new Event("input", { bubbles: true }));
    }
    this.draw();
  }

  zoomTo(reach) {
    this.zoom = reach;
    this.draw();
  }

  select(index, side) {
    this.selected = { index, side: side === "right" ? "right" : "left" };
    this.draw();
  }

  get side() {
    return this.drawing.hasJump(this.selected.index) ? this.selected.side : "both";
  }

  isSelected(index, side) {
    return index === this.selected.index && side === this.side;
  }

  nameOf(index, side) {
    const place = `${written(this.drawing.places[index].x)} ${this.axes.x_unit}`;
    return `${this.axes.shape_only ? "Height" : "Value"} ${side === "both" ? "at" : `just ${side} of`} ${place}`;
  }

  nudge(by) {
    const { index, side } = this.selected;
    const value = this.drawing.places[index][side] + by;
    const text = written(Math.abs(value) < 1e-6 * Math.abs(by) ? 0 : value);
    this.edit((drawing) => drawing.setValue(index, this.side, text), `value ${index} ${side}`);
  }

  shift(direction) {
    const { index } = this.selected;
    if (!this.drawing.isEnd(index)) this.edit((drawing) => drawing.step(index, direction), `position ${index}`);
  }

  // A new jump is toward the axis and large enough to see; the student then sets its size.
  toggleJump() {
    const { index } = this.selected;
    if (this.drawing.isEnd(index)) return;
    const { left } = this.drawing.places[index];
    const apart = written(roundTo(left + (left > 0 ? -0.3 : 0.3) * this.reach, this.step));
    this.edit((drawing) => drawing.setValue(index, "right", drawing.hasJump(index) ? drawing.points[index].left : apart));
    this.select(index, "right");
  }

  removeSelected() {
    const { index } = this.selected;
    if (this.drawing.isEnd(index)) return;
    this.selected = { index: index - 1, side: "right" };
    this.edit((drawing) => drawing.remove(index));
  }

  draw() {
    const { drawing, reach } = this;
    const { index, side } = this.selected;
    this.plot.draw();
    this.table.draw();
    this.valueBox.labels[0].textContent = this.nameOf(index, this.side);
    setText(this.valueBox, drawing.points[index][side]);
    this.tool("jump").textContent = drawing.hasJump(index) ? "Remove the jump" : "Add a jump";
    this.tool("jump").disabled = this.tool("remove").disabled = drawing.isEnd(index);
    this.tool("undo").disabled = !this.earlier.length;
    this.tool("clear").hidden = drawing.isBlank;
    this.tool("zero").hidden = !drawing.isBlank || Boolean(this.axes.bending);
    this.tool("zoom-in").disabled = roundUp(reach / 2.6) < Math.max(drawing.peak, this.axes.reach / ZOOM_LIMIT);
    this.tool("zoom-out").disabled = reach > this.axes.reach * ZOOM_LIMIT;
  }
}

export function openEditor(part) {
  return new Editor(part);
}
