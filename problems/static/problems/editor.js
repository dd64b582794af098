// The problem editor: colours, errors at their lines, the live preview, and unsaved text.

import { forgetDraft, keepDraft, readDraft } from "./draft_store.js";
import { highlight } from "./highlighting.js";
import { post, refresher } from "./refreshing.js";

const PAUSE = 400;

const form = document.getElementById("editor");
const { source, revision, kept_picture: keptPicture, file, picture } = form.elements;
const lines = form.querySelector(".code-lines");
const [verdict, live, restored] = ["verdict", "live", "restored"].map((id) => document.getElementById(id));
const draftName = form.dataset.draft;
const wasRefused = "unsaved" in form.dataset;
let variant = 1;
let isKept = true;

function keep() {
  isKept = keepDraft(draftName, { text: source.value, revision: revision.value, picture: keptPicture.value });
}

function restore() {
  const draft = readDraft(draftName);
  if (!draft || (draft.text === source.value && !draft.picture)) return;
  // A refused save is sent again on reloading it, and what was typed since is newer.
  if (wasRefused && performance.getEntriesByType("navigation")[0]?.type === "navigate") return;
  source.value = draft.text;
  // With the old revision, saving notices whatever a colleague has changed meanwhile.
  revision.value = draft.revision;
  keptPicture.value = draft.picture;
  restored.hidden = false;
  keep();
}

/** Through the browser's own editing where it can, so that Undo still works. */
function type(text) {
  source.focus();
  if (document.execCommand("insertText", false, text)) return;
  source.setRangeText(text, source.selectionStart, source.selectionEnd, "end");
  source.dispatchEvent(new Event("input"));
}

function goToLine(number) {
  const end = source.value.split("\n").slice(0, number).join("\n").length;
  source.focus();
  source.setSelectionRange(end, end);
  lines.children[number - 1]?.scrollIntoView({ block: "nearest" });
}

function report(message, { isError = true, line = null } = {}) {
  lines.querySelector(".faulty")?.classList.remove("faulty");
  if (line) lines.children[line - 1]?.classList.add("faulty");
  source.setAttribute("aria-invalid", Boolean(line));
  verdict.classList.toggle("error", isError);
  live.classList.toggle("is-stale", isError);
  // Left alone when it says the same, or a screen reader would repeat it at every pause.
  if (verdict.textContent === (line ? `Line ${line}${message}` : message)) return;
  verdict.replaceChildren(message);
  if (!line) return;
  const jump = Object.assign(document.createElement("button"), { type: "button", className: "button small" });
  jump.append(`Line ${line}`);
  jump.addEventListener("click", () => goToLine(line));
  verdict.prepend(jump);
}

async function ask(extra = {}) {
  const body = new FormData(form);
  for (const [name, value] of Object.entries({ variant, ...extra })) body.set(name, value);
  file.value = picture.value = "";
  return (await post(form.dataset.preview, body)).json();
}

function takeUploads(answer) {
  if (answer.picture && answer.picture !== keptPicture.value) {
    keptPicture.value = answer.picture;
    keep();
  }
  if (typeof answer.source === "string") {
    source.select();
    type(answer.source);
  }
}

const refresh = refresher(async (isOutdated) => {
  try {
    const answer = await ask();
    takeUploads(answer);
    if (answer.refusal) return report(answer.refusal);
    if (isOutdated()) return;
    if (answer.error) return report(answer.error.cause, { line: answer.error.line });
    variant = answer.variant;
    document.getElementById("live-variant").innerHTML = answer.html;
    report("No errors.", { isError: false });
    const solution = document.getElementById("live-solution");
    solution.textContent = "Working it out…";
    const worked = await ask({ solution: 1 });
    takeUploads(worked);
    if (!isOutdated()) solution.innerHTML = worked.html ?? "";
  } catch (error) {
    report(`${error.message} ${isKept ? "Your text is kept in this browser." : "Copy your text first."}`);
  }
});

source.addEventListener("input", () => {
  highlight(lines, source.value);
  source.scrollTop = 0;
  keep();
  refresh(PAUSE);
});

source.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit(form.elements.save);
  } else if (event.key === "Enter") {
    const line = source.value.slice(0, source.selectionStart).split("\n").at(-1);
    const indent = line.match(/^ */)[0] + (/:\s*$/.test(line) ? "  " : "");
    if (!indent) return;
    event.preventDefault();
    type(`\n${indent}`);
  }
});

for (const upload of [file, picture]) upload.addEventListener("change", () => refresh());

document.getElementById("next-variant").addEventListener("click", () => {
  variant += 1;
  refresh();
});

restored.querySelector("button").addEventListener("click", () => {
  if (!confirm("Discard the unsaved text?")) return;
  forgetDraft(draftName);
  location.assign(location.pathname);
});

form.addEventListener("submit", () => (isKept = true));
addEventListener("beforeunload", (event) => isKept || event.preventDefault());
addEventListener("online", () => refresh());

restore();
if (wasRefused) keep();
highlight(lines, source.value);
form.querySelector(".code").classList.add("is-coloured");
refresh();
