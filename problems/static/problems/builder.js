// The form that writes a problem. The server renders the whole page; this swaps in the parts that changed.

import { post, refresher } from "./refreshing.js";

const PAUSE = 400;

const form = document.getElementById("builder");
const drawing = document.getElementById("drawing");

/** The tick boxes of a member or joint in the figure, those that a click ticks, and whether it is chosen. */
function asksOf(shape) {
  const [kind, name] = shape.dataset.member ? ["member", shape.dataset.member] : ["joint", shape.dataset.joint];
  const own = [...form.querySelectorAll(`.target[data-for-${kind}="${name}"] input`)];
  if (own.length) return { boxes: own, usual: own.slice(0, 1), isChosen: own.some((box) => box.checked) };
  const meeting = [...form.querySelectorAll(`[data-meets~="${name}"]`)];
  return { boxes: meeting, usual: meeting, isChosen: meeting.length > 0 && meeting.every((box) => box.checked) };
}

function markFigure() {
  for (const shape of drawing.querySelectorAll("[data-member], [data-joint]")) {
    const { boxes, isChosen } = asksOf(shape);
    shape.classList.toggle("is-clickable", boxes.length > 0);
    shape.classList.toggle("is-chosen", isChosen);
  }
}

function optionsOf(select) {
  return [...select.options].map((option) => `${option.value}=${option.text}`).join();
}

/** Everything about a field but its value, which may be in the middle of being typed. */
function updateField(field, fresh) {
  field.hidden = fresh.hidden;
  field.querySelector(".field-error")?.remove();
  const error = fresh.querySelector(".field-error");
  if (error) field.firstElementChild.append(error);
  const freshControls = fresh.querySelectorAll("fieldset, input, select, textarea");
  field.querySelectorAll("fieldset, input, select, textarea").forEach((control, index) => {
    for (const name of ["aria-invalid", "aria-describedby"]) {
      const value = freshControls[index].getAttribute(name);
      if (value) control.setAttribute(name, value);
      else control.removeAttribute(name);
    }
    if (control.options && optionsOf(control) !== optionsOf(freshControls[index])) {
      control.innerHTML = freshControls[index].innerHTML;
    }
  });
}

function show(page) {
  const focused = document.activeElement.id;
  const opened = [...form.querySelectorAll("details[id][open]:is(#written, [data-is-opened])")].map((each) => each.id);
  for (const part of form.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    // The same list of asks stays in place, so that a click that is under way still lands on it.
    if (kept || part.id === "drawing" || part.textContent !== fresh.textContent) part.innerHTML = fresh.innerHTML;
  }
  for (const field of form.querySelectorAll("[data-field]")) updateField(field, page.getElementById(field.id));
  form.elements.variant.value = page.querySelector("[name=variant]").value;
  for (const id of opened) {
    for (const name of ["open", "data-is-opened"]) document.getElementById(id)?.setAttribute(name, "");
  }
  // An arch's title follows its type, until the author writes their own.
  const title = page.getElementById("id_title");
  if (focused !== title.id) document.getElementById(title.id).value = title.value;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  markFigure();
}

function keepInAddress() {
  const values = new URLSearchParams(new FormData(form));
  values.delete("csrfmiddlewaretoken");
  values.delete("send_once");
  history.replaceState(null, "", `#${values}`);
}

async function draw(values, isOutdated) {
  const text = await (await post(form.dataset.preview, values)).text();
  return isOutdated() ? null : new DOMParser().parseFromString(text, "text/html");
}

/** After a reload. The fragment is used, since it has no limit of length and is in no server's log. */
let kept = location.hash.includes("=") ? new URLSearchParams(location.hash.slice(1)) : null;

const refresh = refresher(async (isOutdated) => {
  try {
    kept?.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
    const page = await draw(kept ?? new FormData(form), kept ? () => false : isOutdated);
    if (!page) return;
    show(page);
    for (const control of kept ? form.querySelectorAll("[data-field] [name]") : []) {
      const value = kept.get(control.name);
      // Where the address has no choice, the server has made the usual one.
      const isOffered = !control.options || [...control.options].some((option) => option.value === value);
      if (value !== null && isOffered) control.value = value;
    }
    kept = null;
  } catch (error) {
    const notice = Object.assign(document.createElement("p"), { className: "notice error", textContent: error.message });
    document.getElementById("faults").replaceChildren(notice);
  }
});

function changed(delay) {
  markFigure();
  refresh(delay);
  if (!kept) keepInAddress();
}

form.addEventListener("input", (event) => changed(event.target.matches("[type=text], textarea") ? PAUSE : 0));

form.addEventListener("submit", (event) => {
  if (!["next", "update"].includes(event.submitter?.name)) return;
  event.preventDefault();
  if (event.submitter.name === "next") form.elements.variant.value = Number(form.elements.variant.value) + 1;
  changed(0);
});

// A list that the author opened stays open when the lists are replaced.
form.addEventListener("click", (event) => {
  const group = event.target.closest(".ask-group > summary")?.parentElement;
  group?.toggleAttribute("data-is-opened", !group.open);
});

drawing.addEventListener("click", (event) => {
  const shape = event.target.closest(".is-clickable");
  if (!shape) return;
  const { boxes, usual, isChosen } = asksOf(shape);
  for (const box of boxes) box.checked = !isChosen && usual.includes(box);
  changed(0);
});

markFigure();
if (kept) refresh();
