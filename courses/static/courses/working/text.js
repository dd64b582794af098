// Reading and changing the working's text area by lines. Lines are counted from 1.

export const linesOf = (text) => text.split("\n");

export const lineAtCaret = (field) => linesOf(field.value.slice(0, field.selectionEnd)).length;

// The line at the caret or, if that is blank, the nearest one above that is not. 0 if there is none.
export function lastWrittenLine(field) {
  return linesOf(field.value).slice(0, lineAtCaret(field)).findLastIndex((line) => line.trim()) + 1;
}

// How many lines, from the top, are the same in both texts.
export function sharedLines(first, second) {
  const others = linesOf(second);
  const lines = linesOf(first);
  const differing = lines.findIndex((line, index) => line.trim() !== others[index]?.trim());
  return differing < 0 ? lines.length : differing;
}

const endOfLine = (field, number) => linesOf(field.value).slice(0, number).join("\n").length;

export function goToLine(field, number) {
  field.setSelectionRange(endOfLine(field, number), endOfLine(field, number));
  field.focus({ preventScroll: true });
}

// Through the browser's own editing where it can, so that Undo still works.
export function type(field, text) {
  field.focus({ preventScroll: true });
  if (document.execCommand("insertText", false, text)) return;
  field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// Puts `lines` in the place of one line. At the foot of the working, the caret goes on to a fresh line.
export function replaceLine(field, number, lines) {
  const end = endOfLine(field, number);
  const isLast = !field.value.slice(end).trim();
  field.setSelectionRange(end - linesOf(field.value)[number - 1].length, isLast ? field.value.length : end);
  type(field, lines.join("\n") + (isLast ? "\n" : ""));
}
