// The editor for a working. The text area holds the only copy of the text: whoever changes it fires `input` on it.

import { ask, keepReading } from "./asking.js";
import { Carrier } from "./carrying.js";
import { followKeyboard, keepStill, uncover } from "./in_view.js";
import { offerKeys, showKeysForCaret } from "./keys.js";
import { describeLines, LineDisplay } from "./lines.js";
import { goToLine, lastWrittenLine, lineAtCaret, linesOf, replaceLine, sharedLines, type } from "./text.js";

// How long a submission waits for the last results to reach their boxes.
const LAST_READING_MS = 1500;
// The server reads these as line breaks, but a text area does not. Word's Shift+Enter is the first.
const OTHER_LINE_BREAKS = /[\v\f\x1c-\x1e\x85\u2028\u2029]/g;

const form = document.querySelector("#answers");
const carrier = new Carrier(form);
let listeners;

class WorkingEditor {
  constructor(element, signal) {
    this.element = element;
    this.url = element.dataset.url;
    this.field = element.querySelector("textarea");
    this.desk = element.querySelector(".working-desk");
    this.toolbar = element.querySelector(".working-keys");
    this.display = new LineDisplay(element, this.field);
    this.marked = JSON.parse(element.dataset.marked);
    this.reply = null;
    // The number of the line that is being typed, or 0 once the caret has left it.
    this.typing = 0;
    // Text that arrives from another tab or device fills no boxes here, since that page has done so.
    this.isTypedHere = false;
    this.read = keepReading(this.field, this.url, (reply) => this.takeReply(reply));

    element.classList.add("is-live");
    // So that a key pressed before the box is touched goes on from the end.
    if (!this.hasFocus) this.field.selectionStart = this.field.value.length;
    offerKeys(this.toolbar, this.field);
    followKeyboard(this.desk, signal);
    this.listenToText(signal);
    this.listenToButtons(signal);
    this.show();
    this.read({ atOnce: true });
  }

  get hasFocus() {
    return document.activeElement === this.field;
  }

  get isRead() {
    return this.reply?.text.trimEnd() === this.field.value.trimEnd();
  }

  listenToText(signal) {
    const { field } = this;
    field.addEventListener("input", (event) => this.noteChange(event));
    field.addEventListener("paste", (event) => {
      const pasted = event.clipboardData.getData("text/plain");
      if (!pasted.match(OTHER_LINE_BREAKS)) return;
      event.preventDefault();
      type(field, pasted.replace(OTHER_LINE_BREAKS, "\n"));
    });
    field.addEventListener("blur", () => this.finishLine());
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.workOut();
    });
    field.addEventListener("click", () => this.showCaret());
    field.addEventListener("keyup", ({ key }) => key.startsWith("Arrow") && this.showCaret());
    document.addEventListener("selectionchange", () => this.hasFocus && this.noteCaret(), { signal });
    visualViewport.addEventListener("resize", () => this.showCaret(), { signal });
    addEventListener("online", () => this.read({ atOnce: true }), { signal });
  }

  listenToButtons(signal) {
    // The focus stays in the text area, or a phone would put its keyboard away at each key.
    this.desk.addEventListener("mousedown", (event) => event.target.closest("button") && event.preventDefault());
    const goToItsLine = ({ target }) => target.dataset.line && this.goTo(Number(target.dataset.line));
    form.addEventListener("click", goToItsLine, { signal });
    this.element.addEventListener("click", (event) => {
      const button = event.target.closest("button");
      if (button?.name !== "working_button") return;
      event.preventDefault();
      if (button.value === "hint") this.askForHint();
      // The second click of a double one would work out the result of the first.
      else if (event.detail < 2) this.workOut();
    });
    // Nothing is shown during a click, since that could move the button away before the click ends.
    const first = { signal, capture: true };
    document.addEventListener("mousedown", ({ button }) => (this.isInClick = button === 0), first);
    for (const name of ["mouseup", "dragend", "keydown"]) document.addEventListener(name, () => this.endClick(), first);
    document.addEventListener("submit", (event) => event.target === form && this.carryBeforeSending(event), first);
  }

  endClick() {
    if (this.isInClick) setTimeout(() => this.field.isConnected && this.show());
    this.isInClick = false;
  }

  noteChange({ isTrusted }) {
    const caret = lineAtCaret(this.field);
    const isLineBegun = Boolean(linesOf(this.field.value)[caret - 1].trim());
    this.field.removeAttribute("aria-invalid");
    this.isTypedHere = isTrusted;
    this.typing = isTrusted && isLineBegun ? caret : 0;
    if (isTrusted && !this.typing) this.tell("aside", "");
    this.show();
    this.showCaret();
    this.read({ atOnce: !this.typing });
  }

  noteCaret() {
    if (this.typing !== lineAtCaret(this.field)) this.typing = 0;
    this.show();
  }

  finishLine() {
    if (!this.typing) return;
    this.typing = 0;
    this.read({ atOnce: true });
    this.show();
  }

  goTo(number) {
    goToLine(this.field, number);
    this.display.margin.children[number - 1]?.scrollIntoView({ block: "center" });
    this.noteCaret();
  }

  takeReply(reply) {
    if (reply.lines) this.reply = reply;
    this.tell("problem", reply.problem ?? "");
    if (this.hasFocus) keepStill(this.toolbar, () => this.show());
    else this.show();
    // A long message makes the panel under the box taller.
    this.showCaret();
  }

  tell(where, words) {
    const line = this.element.querySelector(`.working-${where}`);
    if (line.textContent !== words) line.textContent = words;
  }

  show() {
    if (this.isInClick) return;
    const { field, reply, marked, typing } = this;
    const lines = describeLines(field.value, { reply, marked, typing });
    showKeysForCaret(this.toolbar, field);
    this.display.show(lines);
    this.display.announce(lines.filter((line) => line.number !== typing), { silently: !this.isTypedHere });
    // Half a number is not a result.
    if (!this.isRead || typing) return;
    const filled = carrier.take(reply.answers, { mayFill: this.isTypedHere });
    if (filled.length) this.tell("aside", `Copied to your answer${filled.length > 1 ? "s" : ""}: ${filled.join("; ")}.`);
  }

  showCaret() {
    const row = this.display.margin.children[lineAtCaret(this.field) - 1];
    if (row && this.hasFocus) uncover(row, this.desk);
  }

  // Otherwise a result that was corrected a moment ago would be submitted with its old value.
  async carryBeforeSending(event) {
    this.finishLine();
    this.show();
    if (this.isRead || !this.isTypedHere || this.isResending || event.submitter?.hasAttribute("formaction") || !navigator.onLine) return;
    event.preventDefault();
    event.stopPropagation();
    if (this.isHoldingForm) return;
    this.isHoldingForm = true;
    const text = this.field.value;
    const reply = await ask(form, this.url, { working: text }, LAST_READING_MS);
    if (reply.lines) this.takeReply({ ...reply, text });
    [this.isHoldingForm, this.isResending] = [false, true];
    form.requestSubmit(event.submitter);
    this.isResending = false;
  }

  async workOut() {
    const { field } = this;
    const [text, number] = [field.value, lastWrittenLine(field)];
    if (this.isWorkingOut) return;
    this.isWorkingOut = true;
    const { replacement, problem, mayPass } = await ask(form, this.url, { working: text, work_out: number });
    this.isWorkingOut = false;
    if (!field.isConnected) return;
    if (!replacement?.length) return this.tell("aside", mayPass ? "The server did not answer, so nothing was worked out. Try again." : problem);
    if (sharedLines(text, field.value) < number) return this.tell("aside", "The line changed while it was worked out. Try again.");
    if (field.value !== text) return this.tell("aside", `Line ${number} gives ${replacement.at(-1)}`);
    replaceLine(field, number, replacement);
    this.finishLine();
    this.tell("aside", `Worked out: ${replacement.at(-1)}`);
  }

  // In practice only. A graded problem's hint may cost points, so its button sends the whole form.
  async askForHint() {
    const { hint, problem } = await ask(form, this.url, { working: this.field.value, hint: "" });
    this.tell("aside", hint ?? problem);
  }
}

function start() {
  listeners?.abort();
  listeners = new AbortController();
  const element = form.querySelector(".working");
  if (element) new WorkingEditor(element, listeners.signal);
}

form.addEventListener("input", ({ target }) => target.closest(".part") && carrier.showNotes());
form.addEventListener("reading", () => carrier.showNotes(), { capture: true });
form.addEventListener("marked", start);
start();
