// The answers' form: how each text is read as it is typed, the member picker, the drawing editor, the tables and the pinned figure.

import { openEditor } from "./editor/editor.js";
import { offerMembers } from "./members.js";
import { showReadings } from "./readings.js";
import { inTab } from "./storage.js";
import { openTable } from "./table/part.js";

const form = document.querySelector("#answers[data-reading-url]");
const pin = document.querySelector(".pin-figure input");

// Enter after the first of several answers would spend an attempt on it alone.
function goToNextEmptyPart(event) {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input[name^=answer-]")) return;
  const parts = [...form.querySelectorAll(".part")];
  const later = parts.slice(parts.indexOf(event.target.closest(".part")) + 1);
  const empty = later.find((part) => !form.elements[`answer-${part.dataset.part}`].value.trim());
  if (!empty) return;
  event.preventDefault();
  empty.querySelector("[data-body], input:not([type=hidden])").focus();
}

function setUpParts() {
  for (const part of form.querySelectorAll(".part:not([data-kind=choice])")) showReadings(form, part);
  for (const part of form.querySelectorAll(".part[data-kind=diagram]")) openEditor(part);
  for (const part of form.querySelectorAll(".part[data-kind='free body']")) {
    import("./free_body/part.js").then(({ openFreeBody }) => openFreeBody(part));
  }
  for (const part of form.querySelectorAll(".part[data-kind=table]")) openTable(form, part);
  offerMembers([...form.querySelectorAll(".part[data-kind=members]")]);
}

// Refused and practice answers come back as the reply to a POST, to which Back could not return.
history.replaceState(history.state, "");

if (pin) {
  const key = `kingpost-pinned:${location.pathname}`;
  pin.checked = Boolean(inTab.read(key));
  pin.addEventListener("change", () => inTab.write(key, pin.checked));
}

if (form) {
  form.addEventListener("keydown", goToNextEmptyPart);
  form.addEventListener("input", (event) => {
    if (event.target.name) event.target.closest(".part")?.classList.add("edited");
  });
  form.addEventListener("marked", setUpParts);
  setUpParts();
}

// A page that answers a form starts at what was refused, or else at what it has to say.
const refused = form?.querySelector("[data-focus], [aria-invalid=true], [data-refused] .editor-table input:not([readonly], [hidden])");
const reply = refused ?? (location.hash === "#answers" ? document.querySelector("#checked") : null);
reply?.focus();
// The browser takes the focus away again when it goes to the address's fragment, as late as the page's load.
addEventListener("load", () => requestAnimationFrame(() => document.activeElement === document.body && reply?.focus()));
