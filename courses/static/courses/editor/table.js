// The drawing as a table: a row for each breakpoint, and between them a row for each segment.

import { html, keepChildren, setText, shapeAsSeen } from "./elements.js";

const TEXT_BOX = { type: "text", maxlength: 40, autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
const COLUMNS = ["x", "left", "right"];

export class Table {
  constructor(root, editor) {
    Object.assign(this, { editor, drawing: editor.drawing, body: root.tBodies[0] });
    if (editor.axes.y_unit && !editor.axes.shape_only) {
      for (const heading of [...root.tHead.rows[0].cells].slice(1, 3)) heading.append(` (${editor.axes.y_unit})`);
    }
  }

  draw() {
    const places = this.drawing.places;
    const make = (n) => (n % 2 ? this.makeSegmentRow((n - 1) / 2) : this.makePointRow(n / 2));
    keepChildren(this.body, 2 * places.length - 1, make).forEach((row, n) => {
      if (n % 2) this.drawSegmentRow(row, (n - 1) / 2);
      else this.drawPointRow(row, n / 2, places[n / 2]);
    });
  }

  drawPointRow(row, index, place) {
    const { drawing, editor } = this;
    const inputs = row.querySelectorAll("input");
    const [position, left, right] = inputs;
    COLUMNS.forEach((column, n) => setText(inputs[n], drawing.points[index][column]));
    position.readOnly = drawing.isEnd(index);
    position.tabIndex = position.readOnly ? -1 : 0;
    position.classList.toggle("out-of-order", !place.isInOrder);
    left.hidden = index === 0;
    right.hidden = index === drawing.points.length - 1;
    row.querySelector("button").hidden = drawing.isEnd(index);
    row.classList.toggle("selected", editor.selected.index === index);
    const name = index === 0 ? "the start" : drawing.isEnd(index) ? "the end" : `breakpoint ${index}`;
    position.setAttribute("aria-label", `Position of ${name}`);
    left.setAttribute("aria-label", `Value just left of ${name}`);
    right.setAttribute("aria-label", `Value just right of ${name}`);
  }

  drawSegmentRow(row, segment) {
    row.querySelector("select").value = this.drawing.shapes[segment];
    row.querySelector("button").disabled = this.drawing.isFull;
  }

  makePointRow(index) {
    const { drawing, editor } = this;
    const inputs = COLUMNS.map(() => html("input", TEXT_BOX));
    const remove = html("button", { type: "button", class: "button small quiet", "aria-label": `Remove breakpoint ${index}` }, "×");
    COLUMNS.forEach((column, n) => {
      // Where there is no jump the right value follows the left, until it is given one of its own.
      let side = column;
      inputs[n].addEventListener("focus", () => {
        side = column === "left" && !drawing.hasJump(index) ? "both" : column;
        editor.select(index, column === "right" ? "right" : "left");
        inputs[n].select();
      });
      inputs[n].addEventListener("input", () => {
        const text = inputs[n].value;
        editor.edit(() => (column === "x" ? (drawing.points[index].x = text) : drawing.setValue(index, side, text)), inputs[n]);
      });
    });
    remove.addEventListener("click", () => {
      editor.select(index, "left");
      editor.removeSelected();
      this.body.rows[2 * index - 1].querySelector("select").focus();
    });
    return html("tr", { class: "point" }, ...[...inputs, remove].map((control) => html("td", {}, control)));
  }

  makeSegmentRow(segment) {
    const { editor } = this;
    const options = this.drawing.choices.map((name) => html("option", { value: name }, shapeAsSeen(name, editor).words));
    const shape = html("select", { "aria-label": `Shape of segment ${segment + 1}` }, ...options);
    const split = html("button", { type: "button", class: "button small quiet", "aria-label": `Add a breakpoint in segment ${segment + 1}` }, "+ Breakpoint");
    shape.addEventListener("input", () => editor.edit((drawing) => (drawing.shapes[segment] = shape.value)));
    split.addEventListener("click", () => {
      const index = editor.edit((drawing) => drawing.split(segment));
      this.body.rows[2 * index].querySelector("input").focus();
    });
    return html("tr", { class: "segment" }, html("td", { colspan: 4 }, html("div", {}, html("span", { "aria-hidden": true }, segment + 1), shape, split)));
  }
}
