// What is in the answer boxes and the working, by field name.

export const PREFIX = "answer-";
// The working's name among the parts, and its field.
const [WORKING_BOX, WORKING_FIELD] = ["=working", "working"];

export const fieldOf = (name) => (name === WORKING_BOX ? WORKING_FIELD : PREFIX + name);

export function answersIn(form) {
  return Object.fromEntries([...new FormData(form)].filter(([name]) => name.startsWith(PREFIX) || name === WORKING_FIELD));
}

export function holds(form, answers) {
  return JSON.stringify(answers) === JSON.stringify(answersIn(form));
}

// As if they had been typed, so that readings and drawings follow.
export function fillIn(form, answers) {
  for (const [name, text] of Object.entries(answers)) {
    const field = form.elements[name];
    if (!field || field.value === text) continue;
    field.value = text;
    (field instanceof RadioNodeList ? field[0] : field).dispatchEvent(new Event("input", { bubbles: true }));
  }
}
