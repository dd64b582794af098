// Moving from cell to cell by keyboard, and typing a minus sign on a phone.

function isAtEdge(cell, edge) {
  const isAllSelected = cell.selectionStart === 0 && cell.selectionEnd === cell.value.length;
  return isAllSelected || (cell.selectionStart === edge && cell.selectionEnd === edge);
}

function neighbour(grid, cell, event) {
  const { row, column } = grid.placeOf(cell);
  const rows = grid.shownRows;
  const columnOf = (index) => rows.map((each) => each.cells[index]).filter(Boolean);
  const beside = (cells, step) => cells[cells.indexOf(cell) + step];
  if (event.key === "Enter") return beside(grid.columns.flatMap((_, index) => columnOf(index)), event.shiftKey ? -1 : 1);
  if (event.shiftKey) return null;
  if (event.key === "ArrowDown") return beside(columnOf(column), 1);
  if (event.key === "ArrowUp") return beside(columnOf(column), -1);
  if (event.key === "ArrowRight" && isAtEdge(cell, cell.value.length)) return beside(row.cells.filter(Boolean), 1);
  if (event.key === "ArrowLeft" && isAtEdge(cell, 0)) return beside(row.cells.filter(Boolean), -1);
  return null;
}

export function moveByKeys(root, grid) {
  root.addEventListener("keydown", (event) => {
    if (!grid.cells.includes(event.target) || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = neighbour(grid, event.target, event);
    // Enter in a cell never submits, since that would spend an attempt on half a table.
    if (next || event.key === "Enter") event.preventDefault();
    next?.focus();
    next?.select();
  });
}

// A phone's keypad for numbers has no minus sign, so a button for it sits in the cell that is being typed in.
export function offerSignButton(root, grid) {
  if (!matchMedia("(pointer: coarse)").matches) return;
  const button = Object.assign(document.createElement("button"), { type: "button", className: "sign-button", textContent: "±", tabIndex: -1 });
  button.setAttribute("aria-label", "Change the sign");
  const numbers = grid.cells.filter((cell) => !cell.parentElement.classList.contains("function"));
  for (const cell of numbers) cell.inputMode = "decimal";
  for (const cell of grid.cells) cell.enterKeyHint = "next";
  root.addEventListener("focusin", ({ target }) => {
    if (numbers.includes(target)) target.after(button);
    else if (target !== button) button.remove();
  });
  // The cell keeps the focus, so that the keypad stays open.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => {
    const cell = button.previousElementSibling;
    cell.value = /^\s*[-−]/.test(cell.value) ? cell.value.replace(/^\s*[-−]/, "") : `-${cell.value.replace(/^\s*\+/, "")}`;
    cell.focus();
    cell.setSelectionRange(cell.value.length, cell.value.length);
    cell.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
