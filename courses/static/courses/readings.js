// Asks the server how a part's text will be read, and shows that under it. The marker is the only reader.
// Each reply is also sent to the part as a "reading" event, with the text that it is for.

const PAUSE_MS = 350;
const TIMEOUT_MS = 10000;

export async function fetchReading(form, part, text) {
  const token = form.elements.csrfmiddlewaretoken.value;
  const body = new URLSearchParams({ part: part.dataset.part, text, csrfmiddlewaretoken: token });
  const options = { method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) };
  try {
    const response = await fetch(form.dataset.readingUrl, options);
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

function show(line, reading) {
  line.className = `reading ${reading.status}`;
  if (reading.mathml) {
    // The server built this from a parsed expression, and escaped every name in it.
    line.innerHTML = `Read as <span class="typeset">${reading.mathml}</span>`;
  } else {
    const text = reading.message || line.dataset.blank;
    if (line.textContent !== text) line.textContent = text;
  }
}

export function showReadings(form, part) {
  const field = part.querySelector("[name^=answer-]");
  const line = part.querySelector(".reading");
  let timer;

  async function read() {
    const text = field.value;
    const reading = text.trim() ? await fetchReading(form, part, text) : { status: "blank" };
    if (text !== field.value || !part.isConnected) return;
    show(line, reading ?? { status: "unknown", message: "This cannot be checked just now. It is read when you submit." });
    if (!reading) return;
    if (reading.status !== "unreadable") field.removeAttribute("aria-invalid");
    part.dispatchEvent(new CustomEvent("reading", { detail: { text, value: reading.value } }));
  }

  field.addEventListener("input", () => {
    line.classList.add("stale");
    clearTimeout(timer);
    timer = setTimeout(read, PAUSE_MS);
  });
  addEventListener("online", () => line.classList.contains("unknown") && read());
}
