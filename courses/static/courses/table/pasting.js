// Pasting several cells at once. A paste that does not fit changes nothing, and says why.

const linesOf = (text) => text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t"));

export const isSeveralCells = (text) => /[\t\r\n|]/.test(text.replace(/[\r\n]+$/, ""));

// A whole table, or one with its headings, is placed by the server, which knows the names that people use.
function isForTheServer(grid, cell, text) {
  const lines = linesOf(text);
  const hasNames = lines.some(([first]) => /^\s*(\p{L}{2}|[Σ∑])/u.test(first) || grid.rows.some((row) => row.name === first.trim()));
  const isWhole = cell === grid.cells[0] && grid.steps.length > 0 && lines.length > 3 && lines[0].length >= grid.columns.length;
  return text.includes("|") || hasNames || isWhole || lines[0].some((heading) => grid.columns.includes(heading.trim()) && /\D/.test(heading));
}

function pasteBlock(grid, cell, text) {
  const { row, column } = grid.placeOf(cell);
  const rows = grid.rows.slice(grid.rows.indexOf(row));
  const pairs = linesOf(text).flatMap((line, down) => line.map((each, across) => [rows[down]?.cells[column + across], each.trim()]));
  if (pairs.some(([target, each]) => each && !target)) return "Nothing was pasted, because those cells do not fit from here. Start from their top left cell.";
  for (const [target, each] of pairs) if (target) grid.set(target, each);
  return "";
}

async function pasteTable(grid, text, read) {
  const reading = await read(text);
  if (!reading) return "Nothing was pasted, because the site could not be reached. Paste the cells without their headings.";
  const typed = reading.value && grid.parse(reading.value.text);
  if (!typed?.size) return `Nothing was pasted. ${reading.message}`;
  const hasSteps = grid.steps.some((row) => typed.has(row.name));
  for (const row of grid.rows) {
    const texts = typed.get(row.name);
    if (row.isStep && hasSteps) grid.fill(row, texts ?? []);
    else if (texts) grid.fill(row, grid.textsOf(row).map((old, column) => texts[column] || (grid.steps.length ? "" : old)));
  }
  const [choice] = typed.get(grid.option?.dataset.row) ?? [];
  if (choice) grid.option.value = choice;
  return "";
}

// Returns why nothing was pasted, or "". `read` asks the server how it reads a text.
export async function paste(grid, cell, text, read) {
  return isForTheServer(grid, cell, text) ? pasteTable(grid, text, read) : pasteBlock(grid, cell, text);
}
