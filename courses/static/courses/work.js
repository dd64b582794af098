// Staff's page for a student's work. An override reloads it, which must not lose a reply that is half written.

const reply = document.querySelector("textarea[name=reply]");

if (reply) {
  const storageKey = `kingpost-reply:${reply.form.elements.review.value}`;
  try {
    reply.value ||= sessionStorage.getItem(storageKey) ?? "";
    sessionStorage.removeItem(storageKey);
    document.querySelector("#points").addEventListener("submit", () => sessionStorage.setItem(storageKey, reply.value));
  } catch {
    // Storage is switched off.
  }
}

// The override is at the foot of a long page.
document.querySelector("[aria-invalid=true]")?.focus();
