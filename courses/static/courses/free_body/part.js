// A part that asks for a free body. Its text box stays the answer, and the tool reads and writes it.

import { readDrawing } from "./text.js";
import { FreeBodyTool } from "./tool.js";

export function openFreeBody(part) {
  const field = part.querySelector("textarea");
  const root = part.querySelector(".fbd");
  const { outline, reading } = JSON.parse(part.dataset.start);
  let isWriting = false;
  root.hidden = false;
  const tool = new FreeBodyTool(root, outline, (text) => {
    if (text === field.value) return;
    isWriting = true;
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    isWriting = false;
  });

  // The server spells what was typed as the tool does. The box keeps the student's spelling until the drawing changes.
  function useSpelling(spelt) {
    const { body, arrows } = readDrawing(tool.text);
    if (spelt && (!body || arrows.some((arrow, index) => !arrow.kind || !tool.lines[index]))) tool.load(spelt);
  }

  let wasTyped = true;
  field.addEventListener("input", () => {
    wasTyped = !isWriting;
    if (wasTyped) tool.load(field.value);
  });
  part.addEventListener("reading", ({ detail }) => wasTyped && useSpelling(detail.value));
  tool.load(field.value);
  useSpelling(reading);
  field.closest("details").open = field.hasAttribute("aria-invalid") || document.activeElement === field;
}
