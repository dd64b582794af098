// The problem editor: colours, errors at their lines, the live preview, and unsaved text.

import { forgetDraft, keepDraft, readDraft } from "./draft_store.js";
import { highlight } from "./highlighting.js";
import { post, refresher } from "./refreshing.js";
import { saveOnCtrlS } from "./saving_in_place.js";

const PAUSE = 400;

const form = document.getElementById("editor");
const { source, revision, kept_picture: keptPicture, remove_picture: removePicture, file, picture } = form.elements;
const lines = form.querySelector(".code-lines");
const [verdict, live, restored] = ["verdict", "live", "restored"].map((id) => document.getElementById(id));
const triedWorking = document.getElementById("try-working");
const wasRefused = "unsaved" in form.dataset;
let draftName = form.dataset.draft;
let variant = 1;
let isKept = true;

function keep() {
  const pictures = { picture: keptPicture.value, removesPicture: removePicture.checked };
  isKept = keepDraft(draftName, { text: source.value, revision: revision.value, ...pictures });
}

function offerRemoval() {
  removePicture.closest("label").hidden = !(keptPicture.value || "hasPicture" in form.dataset);
}

function restore() {
  const draft = readDraft(draftName);
  if (!draft || (draft.text === source.value && !draft.picture && !draft.removesPicture)) return;
  // A refused save is sent again on reloading it, and what was typed since is newer.
  if (wasRefused && performance.getEntriesByType("navigation")[0]?.type === "navigate") return;
  source.value = draft.text;
  // With the old revision, saving notices whatever a colleague has changed meanwhile.
  revision.value = draft.revision;
  keptPicture.value = draft.picture;
  removePicture.checked = Boolean(draft.removesPicture);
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

function reportFailure(error) {
  report(`${error.message} ${isKept ? "Your text is kept in this browser." : "Copy your text first."}`);
}

/** After Ctrl+S. Whatever was changed while the save was under way is still unsaved. */
function carryOnFrom(sent, fresh) {
  const sentText = sent.get("source").replaceAll("\r\n", "\n");
  forgetDraft(draftName);
  form.action = fresh.action;
  delete form.dataset.hasPicture;
  Object.assign(form.dataset, fresh.dataset);
  draftName = form.dataset.draft;
  form.elements.draft_of.value = "";
  // Another text means that a colleague has saved since, which the old revision will bring to light.
  if (fresh.elements.source.value === sentText) revision.value = fresh.elements.revision.value;
  if (keptPicture.value === sent.get("kept_picture")) keptPicture.value = "";
  if (sent.has("remove_picture")) removePicture.checked = false;
  restored.hidden = isKept = true;
  offerRemoval();
  if (source.value === sentText && !keptPicture.value && !removePicture.checked) return;
  keep();
  document.getElementById("save-status").textContent = "";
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
    removePicture.checked = false;
    offerRemoval();
    keep();
  }
  if (typeof answer.source === "string") {
    source.select();
    type(answer.source);
  }
}

const refreshWorking = refresher(async (isOutdated) => {
  try {
    const answer = await ask({ try_working: triedWorking.value });
    takeUploads(answer);
    if (!isOutdated()) document.getElementById("live-working").innerHTML = answer.html ?? "";
  } catch (error) {
    reportFailure(error);
  }
});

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
    refreshWorking();
    const solution = document.getElementById("live-solution");
    solution.textContent = "Working it out…";
    const worked = await ask({ solution: 1 });
    takeUploads(worked);
    if (!isOutdated()) solution.innerHTML = worked.html ?? "";
  } catch (error) {
    reportFailure(error);
  }
});

source.addEventListener("input", () => {
  highlight(lines, source.value);
  source.scrollTop = 0;
  keep();
  refresh(PAUSE);
});

source.addEventListener("keydown", (event) => {
  if (event.isComposing || event.key !== "Enter") return;
  const line = source.value.slice(0, source.selectionStart).split("\n").at(-1);
  const indent = line.match(/^ */)[0] + (/:\s*$/.test(line) ? "  " : "");
  if (!indent) return;
  event.preventDefault();
  type(`\n${indent}`);
});

triedWorking.addEventListener("input", () => refreshWorking(PAUSE));

saveOnCtrlS(form, { saved: carryOnFrom, failed: reportFailure });

removePicture.addEventListener("change", () => {
  keep();
  refresh();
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
offerRemoval();
if (wasRefused) keep();
highlight(lines, source.value);
form.querySelector(".code").classList.add("is-coloured");
refresh();
