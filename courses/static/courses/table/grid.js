// The cells of a table on the page, and the one line of text that stands for them. `grader/problem/tables.py` writes the same text.

const SPARE_STEPS = 2;

// A bar or a semicolon inside a cell is sent as a character that looks like it, so that the cell stays whole.
const asSent = (text) => text.trim().split(/\s+/).join(" ").replaceAll("|", "¦").replaceAll(";", "；");

export class Grid {
  constructor(root) {
    this.option = root.querySelector("select[data-row]");
    // A cell that is not to be filled in is null.
    this.rows = [...root.querySelectorAll("tbody tr")].map((element) => ({
      element,
      name: element.dataset.row,
      isStep: element.classList.contains("step"),
      cells: [...element.querySelectorAll("input")].map((input) => (input.type === "hidden" ? null : input)),
    }));
    this.steps = this.rows.filter((row) => row.isStep);
    this.columns = [...root.querySelectorAll("[data-column]")].map((heading) => heading.dataset.column);
    this.cells = this.rows.flatMap((row) => row.cells).filter(Boolean);
  }

  get shownRows() {
    return this.rows.filter((row) => !row.element.classList.contains("spare"));
  }

  get text() {
    const lines = this.rows.map((row) => [row.name, ...row.cells.map((cell) => asSent(cell?.value ?? ""))]);
    if (this.option) lines.unshift([this.option.dataset.row, this.option.value]);
    return lines.filter((line) => line.slice(1).some(Boolean)).map((line) => line.join(" | ")).join("; ");
  }

  // Each row's cells by its name, or null if the text was not written by a grid like this one.
  parse(text) {
    const lines = text.split(";").filter((line) => line.trim()).map((line) => line.split("|").map((cell) => cell.trim()));
    const fits = ([name, ...cells]) =>
      name === this.option?.dataset.row || (cells.length === this.columns.length && this.rows.some((row) => row.name === name));
    return lines.every(fits) ? new Map(lines.map(([name, ...cells]) => [name, cells])) : null;
  }

  // Returns whether the text could be shown.
  show(text) {
    const typed = this.parse(text);
    if (!typed) return false;
    for (const row of this.rows) this.fill(row, typed.get(row.name) ?? []);
    if (this.option) this.option.value = typed.get(this.option.dataset.row)?.[0] ?? "";
    return true;
  }

  fill(row, texts) {
    row.cells.forEach((cell, column) => cell && this.set(cell, texts[column] ?? ""));
  }

  set(cell, text) {
    if (asSent(cell.value) === asSent(text)) return;
    cell.value = text;
    this.unmark(cell);
  }

  // Its mark was for other text. The other cells keep theirs, so that they can be put right one by one.
  unmark(cell) {
    cell.removeAttribute("aria-describedby");
    cell.removeAttribute("aria-invalid");
    cell.parentElement.classList.remove("correct", "partial", "wrong", "blank");
    for (const note of cell.parentElement.querySelectorAll(".cell-verdict")) note.remove();
  }

  placeOf(cell) {
    const row = this.rows.find((each) => each.cells.includes(cell));
    return { row, column: row.cells.indexOf(cell) };
  }

  textsOf(row) {
    return row?.cells.map((cell) => cell?.value ?? "") ?? [];
  }

  keepSpareSteps() {
    const used = this.steps.findLastIndex((row) => this.textsOf(row).some(Boolean)) + 1;
    for (const row of this.steps.slice(0, used + SPARE_STEPS)) row.element.classList.remove("spare");
  }

  // Each returns false if the table has no room.
  addStep() {
    const row = this.steps.find((each) => each.element.classList.contains("spare"));
    row?.element.classList.remove("spare");
    return row ?? false;
  }

  insertStep(row) {
    if (this.textsOf(this.steps.at(-1)).some(Boolean)) return false;
    const moved = this.steps.slice(this.steps.indexOf(row));
    this.refill(moved, [[], ...moved.map((each) => this.textsOf(each))]);
    return row;
  }

  removeStep(row) {
    const moved = this.steps.slice(this.steps.indexOf(row));
    this.refill(moved, moved.slice(1).map((each) => this.textsOf(each)));
    return row;
  }

  refill(rows, texts) {
    rows.forEach((row, index) => this.fill(row, texts[index] ?? []));
  }
}
