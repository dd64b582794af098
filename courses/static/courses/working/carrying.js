// Carries the results of a working into the answer boxes. Text that the student put in a box is replaced only if they ask.

import { html } from "../editor/elements.js";
import { inTab } from "../storage.js";
import { fieldOf, fillIn } from "../typed.js";

// The server's reading ends with the value in the part's own unit: "Read as 500 N = 0.5 kN."
const valueRead = (reading) => reading.split(/Read as | = /).at(-1);
const bare = (text) => text.replace(/\s/g, "").replaceAll("−", "-");

export class Carrier {
  constructor(form) {
    this.form = form;
    // By part: {text, reading, line}.
    this.results = null;
    this.storageKey = `kingpost-carried:${location.pathname}:${form.elements.copy?.value ?? ""}`;
    // By part: the text that was last put in its box from the working. The tab remembers it over a reload.
    this.carried = new Map(inTab.read(this.storageKey));
  }

  boxOf(name) {
    const box = this.form.elements[fieldOf(name)];
    return box?.type === "text" ? box : null;
  }

  // Without `mayFill`, results are only offered. Returns the labels of the boxes that were filled.
  take(results, { mayFill }) {
    // The page may have been left just after a line was deleted.
    const mayEmpty = mayFill || !this.results;
    this.results = new Map(Object.entries(results));
    if (mayEmpty) this.withdrawDeleted();
    const filled = [];
    for (const [name, { text }] of this.results) {
      const box = this.boxOf(name);
      if (!mayFill || !box || box.value === text) continue;
      // A box that the student has emptied stays empty until the result changes.
      const isFree = box.value.trim() ? box.value === this.carried.get(name) : text !== this.carried.get(name);
      if (!isFree || box === document.activeElement) continue;
      this.carry(name);
      filled.push(box.labels[0].textContent);
    }
    this.showNotes();
    return filled;
  }

  // A copied value goes when its line does. One that the student has changed is theirs, and stays.
  withdrawDeleted() {
    for (const [name, text] of this.carried) {
      const box = this.boxOf(name);
      if (this.results.has(name) || !box || box === document.activeElement) continue;
      this.carried.delete(name);
      inTab.write(this.storageKey, [...this.carried]);
      if (box.value === text) fillIn(this.form, { [fieldOf(name)]: "" });
    }
  }

  carry(name) {
    const { text } = this.results.get(name);
    this.carried.set(name, text);
    inTab.write(this.storageKey, [...this.carried]);
    fillIn(this.form, { [fieldOf(name)]: text });
  }

  showNotes() {
    for (const part of this.results ? this.form.querySelectorAll(".part") : []) {
      const box = this.boxOf(part.dataset.part);
      if (!box) continue;
      const isCopied = Boolean(box.value) && box.value === this.carried.get(part.dataset.part);
      box.classList.toggle("is-copied", isCopied);
      const old = part.querySelector(".carried");
      const content = this.noteFor(part, box, isCopied);
      const note = content && html("p", { class: "carried", id: `${box.id}-carried` }, ...content);
      if (old?.textContent === note?.textContent) continue;
      old?.remove();
      if (note) part.querySelector(".answer").after(note);
    }
  }

  noteFor(part, box, isCopied) {
    const name = part.dataset.part;
    const result = this.results.get(name);
    if (!result) return isCopied ? ["Copied from your working, which no longer gives this value."] : null;
    const link = (words) => html("button", { type: "button", tabindex: -1, "data-line": result.line }, `${words} ${result.line}`);
    if (isCopied && box.value === result.text) return ["Copied from ", ...(result.line ? [link("line"), " of "] : []), "your working."];
    const reading = part.querySelector(".reading");
    // Until the box has been read again, there is no telling whether it says the same in other words.
    if (reading.classList.contains("stale")) return part.querySelector(".carried .button") ? this.offer(part, box, link) : null;
    const isSame = bare(box.value) === bare(result.text) || valueRead(reading.textContent) === valueRead(result.reading);
    return isSame ? null : this.offer(part, box, link);
  }

  offer(part, box, link) {
    const name = part.dataset.part;
    const { text, line } = this.results.get(name);
    const button = html("button", { type: "button", class: "button small", "aria-label": `Use it for ${box.labels[0].textContent}` }, "Use it");
    button.addEventListener("click", () => {
      this.carry(name);
      box.focus();
    });
    const value = `${text} ${part.querySelector(".unit").textContent}`.trim();
    return [...(line ? [link("Line"), " of your"] : ["Your"]), ` working gives ${value}. `, button];
  }
}
