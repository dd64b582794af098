// The editor for a working. The text area holds the only copy of the text: whoever changes it fires `input` on it.

import { ask, keepReading } from "./asking.js";
import { Carrier } from "./carrying.js";
import { offerKeys, showKeysForCaret } from "./keys.js";
import { describeLines, LineDisplay } from "./lines.js";
import { goToLine, lastWrittenLine, lineAtCaret, linesOf, replaceLine, sharedLines } from "./text.js";

const form = document.querySelector("#answers");
const carrier = new Carrier(form);
let listeners;

class WorkingEditor {
  constructor(element, signal) {
    this.element = element;
    this.field = element.querySelector("textarea");
    this.toolbar = element.querySelector(".working-keys");
    this.display = new LineDisplay(element, this.field);
    this.marked = JSON.parse(element.dataset.marked || "null");
    this.reply = null;
    // The number of the line that is being typed, or 0 once the caret has left it.
    this.typing = 0;
    // Text that arrives from another tab or device fills no boxes here, since that page has done so.
    this.isTypedHere = false;
    this.read = keepReading(this.field, element.dataset.url, (reply) => this.takeReply(reply));

    element.classList.add("is-live");
    offerKeys(this.toolbar, this.field);
    this.listen(signal);
    this.show();
    this.read({ atOnce: true });
  }

  listen(signal) {
    const { element, field } = this;
    field.addEventListener("input", (event) => this.noteChange(event));
    field.addEventListener("blur", () => this.finishLine());
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.workOut();
    });
    document.addEventListener("selectionchange", () => document.activeElement === field && this.noteCaret(), { signal });
    addEventListener("online", () => this.read({ atOnce: true }), { signal });
    // The focus stays in the text area, or a phone would put its keyboard away at each key.
    element.addEventListener("mousedown", (event) => event.target.closest("[data-types], [data-line], [value=work-out]") && event.preventDefault());
    element.addEventListener("click", (event) => {
      const button = event.target.closest("button");
      if (button?.dataset.line) this.goTo(Number(button.dataset.line));
      if (button?.value !== "work-out") return;
      event.preventDefault();
      if (event.detail < 2) this.workOut();
    });
  }

  noteChange({ isTrusted }) {
    const caret = lineAtCaret(this.field);
    const isLineBegun = Boolean(linesOf(this.field.value)[caret - 1].trim());
    this.isTypedHere = isTrusted;
    this.typing = isTrusted && isLineBegun ? caret : 0;
    this.tell("aside", "");
    this.show();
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
    this.show({ mayMoveThings: false });
  }

  goTo(number) {
    goToLine(this.field, number);
    this.display.margin.children[number - 1].scrollIntoView({ block: "center" });
    this.noteCaret();
  }

  takeReply(reply) {
    if (reply.lines) this.reply = reply;
    this.tell("problem", reply.problem ?? "");
    this.show();
  }

  tell(where, words) {
    const line = this.element.querySelector(`.working-${where}`);
    if (line.textContent !== words) line.textContent = words;
  }

  show() {
    const { field, reply, marked, typing } = this;
    const lines = describeLines(field.value, { reply, marked, typing });
    showKeysForCaret(this.toolbar, field);
    this.display.show(lines);
    this.display.announce(lines.filter((line) => line.number !== typing), { silently: !this.isTypedHere });
    if (reply?.text.trimEnd() !== field.value.trimEnd()) return;
    const filled = carrier.take(reply.answers, { mayFill: this.isTypedHere });
    if (filled.length) this.tell("aside", `Copied to your answer${filled.length > 1 ? "s" : ""}: ${filled.join("; ")}.`);
  }

  async workOut() {
    const { field } = this;
    const [text, number] = [field.value, lastWrittenLine(field)];
    if (this.isWorkingOut) return;
    if (!number) return this.tell("aside", "Write an equation first, and this works it out.");
    this.isWorkingOut = true;
    const { replacement, problem, mayPass } = await ask(form, this.element.dataset.url, { working: text, work_out: number });
    this.isWorkingOut = false;
    if (!field.isConnected) return;
    if (!replacement) return this.tell("aside", mayPass ? "The server did not answer, so nothing was worked out. Try again." : problem);
    if (sharedLines(text, field.value) < number) return this.tell("aside", "The line changed while it was worked out. Try again.");
    replaceLine(field, number, replacement);
    this.typing = 0;
    this.tell("aside", `Worked out: ${replacement.at(-1)}`);
  }
}

function start() {
  listeners?.abort();
  listeners = new AbortController();
  const element = form.querySelector(".working[data-url]");
  if (element) new WorkingEditor(element, listeners.signal);
}

form.addEventListener("input", ({ target }) => target.closest(".part") && carrier.showNotes());
form.addEventListener("marked", start);
start();
