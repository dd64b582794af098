// The keys under the working, for what is slow to type on a phone. Tab stops once in each row, and the arrows move along.

import { type } from "./text.js";

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function offerKeys(toolbar, field) {
  const keys = [...toolbar.querySelectorAll("button")];
  const stops = [keys[0], toolbar.querySelector(".working-words > :not(.begins-line)")];
  for (const key of keys) key.tabIndex = stops.includes(key) ? 0 : -1;

  toolbar.addEventListener("click", ({ target }) => {
    const key = target.closest("[data-types]");
    if (key) type(field, key.dataset.types);
  });
  toolbar.addEventListener("keydown", (event) => {
    const shown = keys.filter((key) => !key.hidden);
    if (!STEPS[event.key] || !shown.includes(event.target)) return;
    event.preventDefault();
    shown.at((shown.indexOf(event.target) + STEPS[event.key]) % shown.length).focus();
  });
}

// The words that begin a line make way for the names once it has begun.
export function showKeysForCaret(toolbar, field) {
  const isLineBegun = /\S/.test(field.value.slice(0, field.selectionStart).split("\n").at(-1));
  for (const key of toolbar.querySelectorAll(".begins-line")) {
    if (key.hidden === isLineBegun) continue;
    key.hidden = isLineBegun;
    key.parentElement.scrollLeft = 0;
  }
}
