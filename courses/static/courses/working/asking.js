// Asks the server about a working. A whole class types at once, so requests are few and never overlap.

const PAUSE_MS = 300;
// Someone who never pauses still gets an echo this often.
const LONGEST_WAIT_MS = 2000;
// At most 100 requests a minute, which is a third of the server's limit.
const LEAST_GAP_MS = 600;
const RETRY_MS = 8000;
const TIMEOUT_MS = 10000;

const UNREACHABLE = "Your lines cannot be read just now. Carry on: they are read when the server answers again.";
const SIGNED_OUT = "You are signed out, so your lines cannot be read. Reload the page to sign in again.";
const CHANGED = "Your lines cannot be read, because your instructor has changed this problem. Reload the page.";
const TROUBLE_BY_STATUS = { 0: SIGNED_OUT, 403: SIGNED_OUT, 404: CHANGED, 409: CHANGED };

// The server's reply, or `{problem}`. With `mayPass`, asking again later may help.
export async function ask(form, url, fields, timeout = TIMEOUT_MS) {
  const { csrfmiddlewaretoken, copy } = form.elements;
  const body = new URLSearchParams({ ...fields, csrfmiddlewaretoken: csrfmiddlewaretoken.value, copy: copy?.value ?? "" });
  try {
    const response = await fetch(url, { method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(timeout) });
    if (response.ok) return await response.json();
    if (response.status in TROUBLE_BY_STATUS) return { problem: TROUBLE_BY_STATUS[response.status] };
  } catch {
    // The same to the student as a busy server.
  }
  return { problem: UNREACHABLE, mayPass: true };
}

// Returns a function to call at each change. `onReply` gets each reply, with the text that it is for.
export function keepReading(field, url, onReply) {
  let timer;
  let answered = "";
  let isAsking = false;
  let askedAt = -Infinity;
  let waitingSince = null;

  function readAfter(delay) {
    clearTimeout(timer);
    timer = setTimeout(read, Math.max(delay, askedAt + LEAST_GAP_MS - performance.now()));
  }

  async function read() {
    const text = field.value;
    if (isAsking || !field.isConnected || text.trimEnd() === answered) return;
    [isAsking, askedAt, waitingSince] = [true, performance.now(), null];
    const reply = text.trim() ? await ask(field.form, url, { working: text }) : { lines: [], answers: {} };
    isAsking = false;
    if (!field.isConnected) return;
    answered = reply.lines ? text.trimEnd() : null;
    onReply({ ...reply, text });
    if (reply.mayPass) readAfter(RETRY_MS);
    else if (field.value !== text) readAfter(PAUSE_MS);
  }

  return ({ atOnce = false } = {}) => {
    waitingSince ??= performance.now();
    readAfter(atOnce ? 0 : Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - performance.now()));
  };
}
