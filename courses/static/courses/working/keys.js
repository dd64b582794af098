// The keys under the working, for what is slow to type on a phone.

import { type } from "./text.js";

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

// For a group in which Tab stops only once.
export function moveByArrows(group) {
  group.addEventListener("keydown", (event) => {
    const shown = [...group.querySelectorAll("button:not([hidden])")];
    if (!STEPS[event.key] || !shown.includes(event.target)) return;
    event.preventDefault();
    shown.at((shown.indexOf(event.target) + STEPS[event.key]) % shown.length).focus();
  });
}

export function offerKeys(toolbar, field) {
  toolbar.querySelectorAll("button").forEach((key, index) => (key.tabIndex = index ? -1 : 0));
  moveByArrows(toolbar);
  toolbar.addEventListener("click", ({ target }) => {
    const key = target.closest("[data-types]");
    if (key) type(field, key.dataset.types);
  });
}

// Once a line has begun, the words that begin one make way for those that continue it.
export function showKeysForCaret(toolbar, field) {
  const isLineBegun = /\S/.test(field.value.slice(0, field.selectionStart).split("\n").at(-1));
  for (const key of toolbar.querySelectorAll(".begins-line")) key.hidden = isLineBegun;
  for (const key of toolbar.querySelectorAll(".continues-line")) key.hidden = !isLineBegun;
}
