// Carries the results of a working into the answer boxes. Text that the student put in a box is replaced only if they ask.

import { inTab } from "../storage.js";
import { fieldOf, fillIn } from "../typed.js";

export class Carrier {
  constructor(form) {
    this.form = form;
    this.results = {};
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
    this.results = results;
    const filled = [];
    for (const [name, text] of Object.entries(results)) {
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

  carry(name) {
    this.carried.set(name, this.results[name]);
    inTab.write(this.storageKey, [...this.carried]);
    fillIn(this.form, { [fieldOf(name)]: this.results[name] });
  }

  showNotes() {
    for (const part of this.form.querySelectorAll(".part")) {
      const name = part.dataset.part;
      const box = this.boxOf(name);
      const result = Object.hasOwn(this.results, name) ? this.results[name] : "";
      const bare = (text) => text.replace(part.querySelector(".unit").textContent, "").replace(/[\s()]/g, "").replace("−", "-");
      let words = "";
      if (box && result && bare(box.value) !== bare(result)) words = `Your working gives ${result}. `;
      else if (box && result && box.value === this.carried.get(name)) words = "From your working.";
      const old = part.querySelector(".carried");
      if ((old?.firstChild.data ?? "") === words) continue;
      old?.remove();
      if (words) part.querySelector(".reading").after(this.note(name, words, { isOffer: bare(box.value) !== bare(result) }));
    }
  }

  note(name, words, { isOffer }) {
    const note = Object.assign(document.createElement("p"), { className: "carried", textContent: words });
    const onclick = () => {
      this.carry(name);
      this.boxOf(name).focus();
    };
    const properties = { type: "button", className: "button small", textContent: "Use it", onclick };
    const ariaLabel = `Use it for ${this.boxOf(name).labels[0].textContent}`;
    if (isOffer) note.append(Object.assign(document.createElement("button"), properties, { ariaLabel }));
    return note;
  }
}
