// Unsaved text. Each tab keeps its own; the browser keeps the latest, for when the tab is closed.

const STORES = ["sessionStorage", "localStorage"];

function inEach(name, action) {
  return STORES.map((store) => {
    try {
      return action(window[store], `kingpost-problem:${name}`);
    } catch {
      return null; // storage is full, or switched off
    }
  });
}

/** Whether it could be kept. */
export function keepDraft(name, draft) {
  return inEach(name, (store, key) => (store.setItem(key, JSON.stringify(draft)), true)).some(Boolean);
}

export function readDraft(name) {
  return inEach(name, (store, key) => JSON.parse(store.getItem(key))).find(Boolean);
}

/** Leaves alone another text that some other tab is working on. */
export function forgetDraft(name) {
  const [ours] = inEach(name, (store, key) => store.getItem(key));
  inEach(name, (store, key) => store.getItem(key) === ours && store.removeItem(key));
}
