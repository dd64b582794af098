// The drawing tool in a dialog over a working. Each change goes straight into the text area, so it is kept as typing is.

import { goToLine, lineAtCaret, linesOf } from "../working/text.js";
import { isArrowLine, readHeading } from "./text.js";

const form = document.querySelector("#answers");
let listeners;

// The heading and arrows that the caret's line belongs to, as {first, count}, with lines counted from 0. Or else null.
function drawingAtCaret(field) {
  const lines = linesOf(field.value);
  const isStep = (line) => !readHeading(line) && !isArrowLine(line) && (/=|^\s*#/.test(line) || !line.trim());
  let first = lineAtCaret(field) - 1;
  while (first >= 0 && isStep(lines[first])) first--;
  if (first < 0 || !(readHeading(lines[first]) || isArrowLine(lines[first]))) return null;
  while (first > 0 && isArrowLine(lines[first]) && (isArrowLine(lines[first - 1]) || readHeading(lines[first - 1]))) first--;
  let count = 1;
  while (isArrowLine(lines[first + count] ?? "")) count++;
  return { first, count };
}

class DrawingDialog {
  constructor(element, signal) {
    this.field = element.querySelector("#working");
    this.dialog = element.querySelector(".fbd-dialog");
    this.editButton = element.querySelector("[data-draws=edit]");
    const addButton = element.querySelector("[data-draws=new]");
    addButton.addEventListener("click", () => this.open(this.placeForNew()));
    this.editButton.addEventListener("click", () => this.open(drawingAtCaret(this.field) ?? this.placeForNew()));
    this.dialog.querySelector("[value=done]").addEventListener("click", () => this.close());
    this.dialog.querySelector("[value=discard]").addEventListener("click", () => this.discard());
    this.dialog.addEventListener("cancel", () => this.close());
    this.dialog.addEventListener("close", () => this.dialog.open || this.close());
    this.field.addEventListener("input", () => this.offerToEdit());
    document.addEventListener("selectionchange", () => document.activeElement === this.field && this.offerToEdit(), { signal });
  }

  offerToEdit() {
    const place = drawingAtCaret(this.field);
    this.editButton.hidden = !place;
    if (place) this.editButton.textContent = place.count > 1 ? "Edit this drawing" : "Draw this body";
  }

  // A heading that was just typed, or a blank line at the caret, or else the end of the working.
  placeForNew() {
    const lines = linesOf(this.field.value);
    const [caret, place] = [lineAtCaret(this.field) - 1, drawingAtCaret(this.field)];
    const isLast = (index) => lines.slice(index + 1).every((line) => !line.trim());
    if (place?.count === 1 && isLast(place.first) && readHeading(lines[place.first])) return place;
    return { first: lines[caret].trim() || caret === 0 ? lines.findLastIndex((line) => line.trim()) + 1 : caret, count: 0 };
  }

  async open({ first, count }) {
    try {
      const { FreeBodyTool } = await import("./tool.js");
      const root = this.dialog.querySelector(".fbd");
      root.hidden = false;
      this.tool ??= new FreeBodyTool(root, JSON.parse(this.dialog.dataset.outline), (text) => this.write(text));
    } catch {
      this.dialog.closest(".working").querySelector(".working-aside").textContent = "The drawing tool did not load. Check your connection, and reload the page.";
      return;
    }
    if (this.dialog.open) return;
    this.first = first;
    this.before = this.written = linesOf(this.field.value).slice(first, first + count);
    this.isDrawing = true;
    this.dialog.showModal();
    this.tool.load(this.before.join("\n"));
    this.dialog.querySelector(".fbd button:not([hidden] *)").focus();
  }

  write(text) {
    const [lines, drawing] = [linesOf(this.field.value), text ? linesOf(text) : []];
    const standsAt = (first) => this.written.every((line, index) => lines[first + index] === line);
    // Another tab or device may have changed the working meanwhile. Nothing of that is written over.
    if (!standsAt(this.first)) this.first = lines.findIndex((_, first) => standsAt(first));
    if (this.first < 0) Object.assign(this, { first: lines.length, written: [] });
    lines.splice(this.first, this.written.length, ...drawing);
    this.written = drawing;
    this.setText(lines.join("\n"));
  }

  setText(text) {
    if (text === this.field.value) return;
    this.field.value = text;
    this.field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  discard() {
    this.write(this.before.join("\n"));
    this.close();
  }

  // The caret goes under the drawing, where its equations belong. It goes at once: a busy browser handles
  // the next keys before the dialog's close event, and they would be lost on the button that opened it.
  close() {
    if (!this.isDrawing) return;
    this.isDrawing = false;
    this.dialog.close();
    const [lines, next] = [linesOf(this.field.value), this.first + this.written.length];
    if (this.written.length && next >= lines.length) this.setText(`${this.field.value}\n`);
    goToLine(this.field, next + 1);
    this.offerToEdit();
  }
}

function start() {
  listeners?.abort();
  listeners = new AbortController();
  const element = form.querySelector(".working:has(.fbd-dialog)");
  if (element) new DrawingDialog(element, listeners.signal);
}

form.addEventListener("marked", start);
start();
