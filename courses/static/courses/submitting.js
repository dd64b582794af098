// Sends the answers without leaving the page, and shows their verdicts in place.
// Sending the same answers twice is safe: the server counts them once.

import { inTab } from "./storage.js";

const TIMEOUT_MS = 30000;
const DOUBLE_TAP_MS = 600;
const RELOADED_FOR_A_REPLY = `kingpost-replied:${location.pathname}`;
const SHEET = 200;
const LOAD_THE_PAGE = 205;
const FROM_A_PROXY = [502, 504];

// Null if no whole reply came from the site.
async function post(form, submitter) {
  const options = {
    method: "POST",
    body: new URLSearchParams(new FormData(form, submitter)),
    headers: { "Kingpost-Reply": "sheet" },
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  };
  try {
    const response = await fetch(form.action, options);
    if (FROM_A_PROXY.includes(response.status)) return null;
    return { status: response.status, page: new DOMParser().parseFromString(await response.text(), "text/html") };
  } catch {
    return null;
  }
}

function turnToReply(form) {
  const notice = form.querySelector(".notice");
  form.scrollIntoView();
  if (!notice) return;
  notice.tabIndex = -1;
  notice.focus({ preventScroll: true });
}

// The form itself stays, since the other scripts listen to it.
function show(form, fresh) {
  const opened = [...form.parentElement.querySelectorAll(":scope > details[open]")].map((card) => card.id);
  while (form.nextSibling) form.nextSibling.remove();
  form.after(...[...fresh.parentElement.children].filter((card) => card !== fresh));
  form.replaceChildren(...fresh.children);
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  const tally = document.querySelector("#tally");
  tally.firstElementChild.textContent = fresh.dataset.tally;
  tally.hidden = !fresh.dataset.tally;
  form.dispatchEvent(new Event("marked"));
  turnToReply(form);
}

// A quick reply scrolls the page, and the second tap of a double one would land on something else.
function ignoreSecondTap() {
  document.body.style.pointerEvents = "none";
  setTimeout(() => (document.body.style.pointerEvents = ""), DOUBLE_TAP_MS);
}

// False if there is no telling whether the answers arrived.
export async function submit(form, submitter) {
  const button = form.querySelector("#send");
  const label = button.textContent;
  button.textContent = "Submitting…";
  form.inert = true;
  ignoreSecondTap();
  const reply = await post(form, submitter);
  const fresh = reply?.status === SHEET && reply.page.querySelector("body > #answers");
  if (fresh || reply?.status === LOAD_THE_PAGE) form.dispatchEvent(new Event("received"));
  if (reply?.status === LOAD_THE_PAGE) {
    inTab.write(RELOADED_FOR_A_REPLY, true);
    history.replaceState(null, "", form.action);
    history.scrollRestoration = "manual";
    location.reload();
    return true;
  }
  form.inert = false;
  button.textContent = label;
  if (fresh) show(form, fresh);
  // Sent as an ordinary form, it gets the page that explains a refusal or asks for a sign-in.
  else if (reply) form.submit();
  else button.focus();
  return Boolean(reply);
}

// A browser does not go to the address's fragment on a reload.
export function showReplyAfterReload(form) {
  if (!inTab.read(RELOADED_FOR_A_REPLY)) return;
  inTab.forget(RELOADED_FOR_A_REPLY);
  ignoreSecondTap();
  turnToReply(form);
  addEventListener("load", () => setTimeout(() => (history.scrollRestoration = "auto")));
}
