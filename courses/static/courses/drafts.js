// Keeps the answer boxes, this browser's storage and the server's draft in step. `draft_boxes.js` has the rule.

import { DraftBoxes } from "./draft_boxes.js";
import { LASTING_TROUBLE, statusOf } from "./draft_status.js";
import { takeEarlierDraft } from "./earlier_drafts.js";
import { inBrowser, inTab } from "./storage.js";
import { showReplyAfterReload, submit } from "./submitting.js";
import { fieldOf, fillIn } from "./typed.js";

const PAUSE_MS = 1000;
const RETRY_MS = 5000;
// With nothing to save, how often a page in trouble or out of time asks whether that has changed.
const ASK_AGAIN_MS = 30000;
const FOR_ANOTHER_COPY = 409;
const TROUBLE_BY_STATUS = { 0: "signedOut", 403: "signedOut", 404: "gone" };

const form = document.querySelector("#answers");
const sheet = document.querySelector("#sheet");
const isEditable = "readingUrl" in form.dataset;
const BOXES_PREFIX = `kingpost-boxes:${location.pathname}:`;
const boxesKey = BOXES_PREFIX + form.elements.copy.value;
const submittingKey = `kingpost-submitting:${location.pathname}:${form.elements.copy.value}`;
const seen = () => Number(form.elements.seen.value);
const heldByPage = () => JSON.parse(form.querySelector("#draft").dataset.boxes);
const sincePageArrived = performance.now() - (performance.getEntriesByType("navigation")[0]?.responseStart ?? performance.now());

const boxes = new DraftBoxes({
  held: heldByPage(),
  serverTime: Number(sheet.dataset.now) + sincePageArrived,
  storage: inBrowser,
  key: boxesKey,
});
const facts = { failure: null, trouble: null, whyClosed: "", seemsOver: false, isSaved: false, news: "" };
// By part: what its field held when it was last looked at, and the version of that text.
let inFields = {};
let isFilling = false;
let isSaving = false;
let timer;
// On this device's clock, so that the page knows of the end while it is offline.
let endsAt = onDeviceClock(sheet.dataset.ends);

function onDeviceClock(serverTime) {
  return serverTime ? Number(serverTime) + boxes.clockError : Infinity;
}

// Only while the server cannot be asked, since it may have granted more time.
const seemsOver = () => isEditable && Date.now() > endsAt && (!navigator.onLine || ["connection", "busy"].includes(facts.trouble));

const valueOf = (name) => form.elements[fieldOf(name)]?.value ?? "";
const versionsOf = (some) => JSON.stringify(Object.fromEntries(Object.entries(some).map(([name, box]) => [name, box.version])));

function noteFieldsAsSent() {
  // A text box drops line breaks, which is not typing.
  const asShown = (name, text) => (form.elements[fieldOf(name)]?.type === "text" ? text.replace(/[\r\n]/g, "") : text);
  inFields = Object.fromEntries(Object.entries(heldByPage()).map(([name, box]) => [name, { ...box, text: asShown(name, box.text) }]));
}

function noteTyping() {
  if (!isEditable || isFilling) return;
  for (const name of Object.keys(inFields)) {
    const text = valueOf(name);
    const isNoLongerAChoice = !text && form.elements[fieldOf(name)] instanceof RadioNodeList;
    if (text === inFields[name].text || isNoLongerAChoice || !form.elements[fieldOf(name)]) continue;
    boxes.type(name, text);
    inFields[name] = boxes.newest[name];
    facts.news = "";
    saveAfter(PAUSE_MS);
  }
}

// Returns whether any field changed.
function fillFields() {
  if (!isEditable) return false;
  const behind = Object.entries(boxes.newest).filter(([name, box]) => box.version !== inFields[name]?.version);
  const isChanging = behind.some(([name, box]) => box.text !== valueOf(name));
  isFilling = true;
  fillIn(form, Object.fromEntries(behind.map(([name, box]) => [fieldOf(name), box.text])));
  isFilling = false;
  for (const [name, { version }] of behind) inFields[name] = { text: valueOf(name), version };
  return isChanging;
}

function report(changes = {}) {
  Object.assign(facts, changes);
  facts.seemsOver = seemsOver();
  const isClosed = Boolean(facts.whyClosed) || facts.seemsOver;
  form.querySelector("#attempts")?.toggleAttribute("hidden", isClosed);
  // It stays usable: only the server can refuse an attempt.
  form.querySelector("#send")?.classList.toggle("primary", !isClosed);
  const { text, isWarning } = statusOf({ ...facts, hasUnsaved: boxes.hasUnsaved, isStored: boxes.isStored });
  const line = form.querySelector("#draft-status");
  if (line.textContent !== text) line.textContent = text;
  line.classList.toggle("unsaved", isWarning);
}

// Signing in again, in another tab, replaces the token that this page was sent with.
function refreshToken() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (token) form.elements.csrfmiddlewaretoken.value = token;
}

function saveAfter(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

// The server's reply, or the kind of trouble.
async function exchange(sent, copy = form.elements.copy.value) {
  refreshToken();
  const body = new URLSearchParams({ csrfmiddlewaretoken: form.elements.csrfmiddlewaretoken.value, copy, versions: versionsOf(sent) });
  for (const [name, { text }] of Object.entries(sent)) body.set(fieldOf(name), text);
  try {
    const options = { method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(3 * RETRY_MS) };
    const response = await fetch(form.dataset.draftUrl, options);
    if (response.status === FOR_ANOTHER_COPY) {
      const { isKept, hasNews } = await response.json();
      return { trouble: isKept ? "changed" : "dealtAgain", hasNews };
    }
    return response.ok ? { reply: await response.json() } : { trouble: TROUBLE_BY_STATUS[response.status] ?? "busy" };
  } catch {
    return { trouble: "connection" };
  }
}

// Sends only what the server lacks. With nothing to send, it still brings what other devices have typed.
async function save() {
  if (isSaving) return saveAfter(PAUSE_MS);
  isSaving = true;
  boxes.share();
  const sent = { ...boxes.unsaved };
  const seenBefore = seen();
  const { reply, trouble } = await exchange(sent);
  isSaving = false;
  if (trouble) {
    // A finished page that has nothing to save need not alarm anyone.
    if (isEditable || boxes.hasUnsaved) report({ trouble, isSaved: false });
    return boxes.hasUnsaved && !LASTING_TROUBLE.includes(trouble) ? saveAfter(RETRY_MS) : askAgainLater();
  }
  noteTyping();
  boxes.setClock(reply.now);
  endsAt = onDeviceClock(reply.endsAt);
  boxes.hear(reply.boxes, sent);
  // A reload that is already on its way may have been given the draft before this one, so the tab remembers it.
  inTab.write(boxesKey, { held: boxes.held, at: Date.now() });
  const hasSent = Object.keys(sent).length > 0;
  if (!isEditable && (hasSent || !reply.whyClosed)) return location.reload();
  if (fillFields()) facts.news = "The boxes were updated with what you typed in another tab or on another device.";
  if (isEditable && seen() === seenBefore) reportReply(reply, hasSent);
  else report({ trouble: null });
  if (boxes.hasUnsaved) saveAfter(PAUSE_MS);
  else if (facts.whyClosed || "timeIsUp" in sheet.dataset) askAgainLater();
}

function reportReply({ whyClosed, lastSubmission, isSubmitted }, hasSent) {
  if (facts.whyClosed && !whyClosed) document.dispatchEvent(new Event("reopened"));
  const hasArrived = lastSubmission > seen() && isSubmitted;
  if (hasArrived && facts.failure) facts.failure = "arrived";
  else if (facts.failure === "arrived") facts.failure = null;
  else if (hasArrived && !form.inert) facts.news = "These answers were submitted from another tab or device. Reload the page to see the result.";
  const hasText = Object.values(boxes.newest).some((box) => box.text);
  report({ trouble: null, whyClosed, isSaved: (hasSent || facts.isSaved || Boolean(facts.failure)) && hasText && !isSubmitted });
}

// A copy's name is the id of the student's work and a round. Text for other rounds is for copies since replaced.
async function sendTextForReplacedCopies() {
  const ofThisStudent = boxesKey.slice(0, boxesKey.lastIndexOf(".") + 1);
  let isPageBehind = false;
  for (const key of inBrowser.keys().filter((each) => each.startsWith(ofThisStudent) && each !== boxesKey)) {
    const { trouble, hasNews } = await exchange(inBrowser.read(key) ?? {}, key.slice(BOXES_PREFIX.length));
    if (trouble === "changed") inBrowser.forget(key);
    isPageBehind ||= hasNews;
  }
  if (isPageBehind && !form.inert) location.reload();
}

function catchUp() {
  if (!document.hidden) saveAfter(0);
}

function askAgainLater() {
  clearTimeout(timer);
  timer = setTimeout(catchUp, ASK_AGAIN_MS);
}

async function send(event) {
  const isForHint = Boolean(event.submitter?.hasAttribute("formaction"));
  noteTyping();
  refreshToken();
  if (isForHint && navigator.onLine) return;
  event.preventDefault();
  if (isForHint) return report({ trouble: "connection", news: "No hint was taken." });
  inBrowser.write(submittingKey, { seen: seen() });
  if (!navigator.onLine) return report({ failure: "offline" });
  if (await submit(form, event.submitter)) return;
  report({ failure: "unanswered" });
  saveAfter(PAUSE_MS);
}

function takeMarkedSheet() {
  noteFieldsAsSent();
  boxes.hear(heldByPage());
  fillFields();
  report({ failure: null, trouble: null, whyClosed: "", isSaved: false, news: "" });
  if (boxes.hasUnsaved) saveAfter(0);
  else clearTimeout(timer);
}

function warnIfNotReceived(wasSubmitted) {
  const isExplained = form.querySelector(".notice.error, .notice.info") || (form.querySelector("#receipt:not(.warning)") && !boxes.hasUnsaved);
  if (!wasSubmitted || isExplained) return inBrowser.forget(submittingKey);
  if (!isEditable) return;
  const notice = Object.assign(document.createElement("p"), { className: "notice warning", role: "alert" });
  notice.textContent = "Not submitted: your answers did not arrive, or could not be accepted at the time. They are kept below; submit them again.";
  form.querySelector("#receipt")?.remove();
  form.querySelector(".sheet-header").after(notice);
  notice.scrollIntoView({ block: "center" });
}

function start() {
  noteFieldsAsSent();
  // On a slow connection, typing can begin before this script has loaded.
  noteTyping();
  const remembered = inTab.read(boxesKey);
  inTab.forget(boxesKey);
  if (remembered?.at >= performance.timeOrigin) boxes.hear(remembered.held);
  const showAndSave = () => {
    fillFields();
    if (boxes.hasUnsaved) saveAfter(0);
  };
  const wasSubmittedEarlier = takeEarlierDraft(form, boxes, showAndSave);
  warnIfNotReceived(wasSubmittedEarlier || inBrowser.read(submittingKey)?.seen >= seen());
  if ("timeIsUp" in sheet.dataset) askAgainLater();
  showAndSave();
  sendTextForReplacedCopies();
}

form.addEventListener("input", noteTyping);
form.addEventListener("formdata", ({ formData }) => formData.set("versions", versionsOf(inFields)));
form.addEventListener("submit", send);
form.addEventListener("received", () => inBrowser.forget(submittingKey));
form.addEventListener("marked", takeMarkedSheet);
for (const type of ["online", "focus"]) addEventListener(type, catchUp);
for (const type of ["visibilitychange", "deadline"]) document.addEventListener(type, catchUp);
addEventListener("online", sendTextForReplacedCopies);
document.addEventListener("timeleft", ({ detail }) => (endsAt = Date.now() + detail));
setInterval(() => seemsOver() !== facts.seemsOver && report(), PAUSE_MS);
start();
showReplyAfterReload(form);
