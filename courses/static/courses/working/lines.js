// Shows what is known of each line: a sign in the margin, the typeset line at the caret, and a list under the keys.

import { moveByArrows } from "./keys.js";
import { lastWrittenLine, linesOf, sharedLines } from "./text.js";

const FAULTS = ["wrong", "unsupported", "unreadable"];
// The rest are under "All lines", so that the answers stay within reach.
const LISTED_AT_MOST = 3;
const ANNOUNCED_AT_MOST = 3;

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// A verdict rests on the lines above it, so it is dropped when its own line or any of those changes.
function verdictsStillTrue(reply, text) {
  const shared = reply ? sharedLines(reply.text, text) : 0;
  return (reply?.lines ?? []).filter((line) => line.number <= shared && line.verdict).map((line) => [line.number, line]);
}

// `marked` is the last submission's working, if the student may see its verdicts. `typing` is an unfinished line's number.
export function describeLines(text, { reply, marked, typing }) {
  const verdicts = new Map([...verdictsStillTrue(reply, text), ...verdictsStillTrue(marked, text)]);
  const asSent = linesOf(reply?.text ?? "");
  const echoes = new Map((reply?.lines ?? []).map((line) => [asSent[line.number - 1]?.trim(), line.mathml]));
  return linesOf(text).map((typed, index) => {
    const number = index + 1;
    const judged = verdicts.get(number);
    // Half a line is usually wrong, and so is whatever rests on it.
    const isTooSoon = typing && number >= typing && !["correct", "follows"].includes(judged?.verdict);
    // Until the next reply, the line being typed keeps its last echo, which is calmer than changing at each key.
    const lastEcho = number === typing && !echoes.has(typed.trim()) && echoes.get(asSent[index]?.trim());
    const isBehind = Boolean(lastEcho) && typed.startsWith(asSent[index]);
    return { ...(isTooSoon ? {} : judged), number, text: typed, mathml: isBehind ? lastEcho : echoes.get(typed.trim()) };
  });
}

function fillRow(row, line) {
  const shown = JSON.stringify(line);
  if (row.shown === shown) return;
  row.shown = shown;
  row.dataset.verdict = line.verdict ?? "";
  const echo = make("span", { className: "typeset working-echo", textContent: line.text });
  // The server built this from a parsed line, and escaped every name in it.
  if (line.mathml) echo.innerHTML = line.mathml;
  const jump = make("button", { type: "button", className: "working-number", textContent: line.number, ariaLabel: `Go to line ${line.number}` });
  jump.dataset.line = line.number;
  jump.tabIndex = row.previousElementSibling || row.closest(".working-current") ? -1 : 0;
  row.replaceChildren(jump, echo);
  if (line.verdict) row.append(make("span", { className: `badge ${line.verdict}`, textContent: line.label }));
  if (line.message) row.append(make("span", { className: "working-message", textContent: line.message }));
}

function fillMargin(row, line) {
  row.dataset.verdict = line.verdict ?? "";
  if (row.textContent !== line.text) row.textContent = line.text;
}

// Rows are kept and refilled, so that a button under a finger or the focus is not replaced.
function fillRows(list, lines, tag, fill) {
  while (list.children.length > lines.length) list.lastElementChild.remove();
  lines.forEach((line, index) => fill(list.children[index] ?? list.appendChild(make(tag)), line));
}

export class LineDisplay {
  constructor(editor, field) {
    this.field = field;
    for (const name of ["margin", "current", "faults", "all", "more", "spoken"]) this[name] = editor.querySelector(`.working-${name}`);
    this.said = new Map();
    for (const list of [this.faults, this.all]) moveByArrows(list);
  }

  show(lines) {
    const written = lines.filter((line) => line.text.trim());
    const current = lines[lastWrittenLine(this.field) - 1];
    fillRows(this.margin, lines, "div", fillMargin);
    fillRows(this.current, current ? [current] : [], "li", fillRow);
    const faults = written.filter((line) => FAULTS.includes(line.verdict) && line !== current);
    fillRows(this.faults, faults.slice(0, LISTED_AT_MOST), "li", fillRow);
    this.more.textContent = faults.length > LISTED_AT_MOST ? `, with ${faults.length - LISTED_AT_MOST} more to look at again` : "";
    fillRows(this.all, written, "li", fillRow);
    this.all.closest("details").hidden = !written.length;
  }

  // Tells a screen reader of each finished line whose verdict is new.
  announce(lines, { silently }) {
    const words = (line) => `${line.label}. ${line.message}`.trim();
    const news = lines.filter((line) => line.verdict && this.said.get(line.text.trim()) !== words(line));
    for (const line of news) this.said.set(line.text.trim(), words(line));
    if (silently || !news.length) return;
    const faultsFirst = [...news.filter((line) => FAULTS.includes(line.verdict)), ...news.filter((line) => !FAULTS.includes(line.verdict))];
    this.spoken.textContent = faultsFirst.slice(0, ANNOUNCED_AT_MOST).map((line) => `Line ${line.number}: ${words(line)}`).join(" ");
  }
}
