// A part that is a table. One hidden field holds the answer, so drafts and other tabs treat it as any other box.

import { fetchReading } from "../readings.js";
import { Grid } from "./grid.js";
import { moveByKeys, offerSignButton } from "./moving.js";
import { isSeveralCells, paste } from "./pasting.js";

const FULL = "The table has no room for another step.";

export function openTable(form, part) {
  const field = part.querySelector("[name^=answer-]");
  const root = part.querySelector(".answer-table");
  const grid = new Grid(root);
  const news = part.querySelector(".table-news");
  const tools = Object.fromEntries([...part.querySelectorAll("[data-tool]")].map((button) => [button.dataset.tool, button]));
  let isWriting = false;
  let step = null;
  let before = "";

  function write() {
    grid.keepSpareSteps();
    part.querySelector(".misfit")?.remove();
    if (field.value === grid.text) return;
    isWriting = true;
    field.value = grid.text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    isWriting = false;
  }

  function tell(words, { mayUndo = false, isTrouble = false } = {}) {
    news.textContent = words;
    news.classList.toggle("trouble", isTrouble);
    tools.undo.hidden = !mayUndo;
  }

  // A change to many cells, which can be undone. It returns why it was not made, or "".
  async function change(words, act) {
    const text = grid.text;
    const trouble = await act();
    if (trouble) return tell(trouble, { isTrouble: true });
    before = text;
    write();
    tell(words, { mayUndo: text !== grid.text });
  }

  function goTo(row) {
    if (row) row.cells[0].focus();
    return row ? "" : FULL;
  }

  function pickStep(row) {
    step = row.isStep ? row : null;
    if (!tools.insert) return;
    const name = step?.name.toLowerCase();
    Object.assign(tools.insert, { disabled: !step, textContent: step ? `Insert above ${name}` : "Insert a step" });
    Object.assign(tools.remove, { disabled: !step, textContent: step ? `Remove ${name}` : "Remove a step" });
  }

  const actions = {
    add: () => change("", () => goTo(grid.addStep())),
    insert: () => change("A step was inserted.", () => goTo(grid.insertStep(step))),
    remove: () => change("A step was removed.", () => goTo(grid.removeStep(step))),
    undo() {
      grid.show(before);
      write();
      tell("Undone.");
      (step ?? grid.rows[0]).cells.find(Boolean).focus();
    },
  };
  for (const [name, button] of Object.entries(tools)) button.addEventListener("click", actions[name]);

  root.addEventListener("input", ({ target }) => {
    if (target !== grid.option) grid.unmark(target);
    tell("");
    write();
  });
  root.addEventListener("focusin", ({ target }) => {
    if (!grid.cells.includes(target)) return;
    const { row, column } = grid.placeOf(target);
    // In a long table the headings scroll out of view.
    target.placeholder = grid.columns[column];
    pickStep(row);
  });
  root.addEventListener("focusout", ({ target }) => target.removeAttribute("placeholder"));
  root.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!grid.cells.includes(event.target) || !isSeveralCells(text)) return;
    event.preventDefault();
    change("Pasted.", () => paste(grid, event.target, text, (each) => fetchReading(form, part, each)));
  });
  // A draft has arrived from another tab or device.
  field.addEventListener("input", () => {
    if (isWriting || !grid.show(field.value)) return;
    grid.keepSpareSteps();
    tell("");
  });
  part.addEventListener("reading", ({ detail: { text, value } }) => {
    if (value && !grid.parse(text)) grid.show(value.text);
    grid.keepSpareSteps();
    for (const cell of grid.cells) cell.removeAttribute("aria-invalid");
    for (const [name, column] of value?.unreadable ?? []) {
      grid.rows.find((row) => row.name === name).cells[column].setAttribute("aria-invalid", "true");
    }
  });

  moveByKeys(root, grid);
  offerSignButton(root, grid);
  for (const each of root.querySelectorAll("[name]")) each.removeAttribute("name");
  field.disabled = false;
  for (const each of part.querySelectorAll(".table-tools, .table-keys")) each.hidden = false;
  part.querySelector(".more-steps")?.remove();
  // Typing can begin before this script has loaded, and a draft that this browser kept can arrive before it too.
  const isChosen = grid.option && !grid.option.selectedOptions[0].defaultSelected;
  if (isChosen || grid.cells.some((cell) => cell.value !== cell.defaultValue)) write();
  else if (grid.show(field.value)) grid.keepSpareSteps();
}
