// Keeps the line at the caret and the keys in sight together, above a phone's keyboard.

const GAP = 4;

// A phone's keyboard covers the foot of the page without making the page any shorter.
export function followKeyboard(desk, signal) {
  const lift = () => (desk.style.bottom = `${Math.max(0, innerHeight - visualViewport.height - visualViewport.offsetTop)}px`);
  for (const type of ["resize", "scroll"]) visualViewport.addEventListener(type, lift, { signal });
}

// The browser scrolls to the caret, but does not know that the keys may be covering it.
export function uncover(row, desk) {
  const covered = row.getBoundingClientRect().bottom + GAP - desk.getBoundingClientRect().top;
  if (covered > GAP) scrollBy(0, covered);
}

// A message that arrives above the keys must not move them from under a finger.
export function keepStill(keys, change) {
  const before = keys.getBoundingClientRect().top;
  change();
  if (matchMedia("(pointer: coarse)").matches) scrollBy(0, keys.getBoundingClientRect().top - before);
}
