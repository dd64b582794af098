// The folded cards under the answers.

// Fetches the list of submissions when it is first opened. Its link does the same by loading the page again.
async function fill({ target }) {
  const link = target.matches("#submissions[open]") && target.querySelector(":scope > p > a");
  if (!link) return;
  const place = link.parentElement;
  place.textContent = "Loading…";
  const page = await fetch(link.href).then((response) => response.text()).catch(() => "");
  const entries = new DOMParser().parseFromString(page, "text/html").querySelector("#submissions > ol");
  if (entries) place.replaceWith(entries);
  else place.replaceChildren("The list could not be loaded. ", link);
}

document.addEventListener("toggle", fill, { capture: true });

// Not every browser opens a folded card to reach a link's target inside it.
document.addEventListener("click", ({ target }) => {
  const id = target.closest("a[href^='#line-'], a[href^='#working-']")?.hash.slice(1);
  document.getElementById(id)?.closest("details")?.setAttribute("open", "");
});
