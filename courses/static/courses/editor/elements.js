// Building the editor's elements. Text only ever goes in as text.

const SVG = "http://www.w3.org/2000/svg";

export function fill(node, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(SVG, tag), attributes, children);
}

// Keeps the elements that are there, so that the focus and a drag survive a redraw.
export function keepChildren(parent, count, make) {
  while (parent.children.length > count) parent.lastElementChild.remove();
  while (parent.children.length < count) parent.append(make(parent.children.length));
  return [...parent.children];
}

// Leaves a box alone if it has this text, so that its caret stays put.
export function setText(input, text) {
  if (input.value !== text) input.value = text;
}

// Shapes are named as they look, which is upside down where positive values are drawn downward.
export function shapeAsSeen(name, { isFlipped, axes }) {
  const [shape, bend] = name.split(" ");
  if (!bend) return { sign: "—", words: "Straight" };
  const sags = (bend === "cup") !== isFlipped;
  const curve = sags ? "∪" : "∩";
  if (axes.bending) return { sign: curve, words: `${sags ? "Sagging" : "Hogging"} ${curve}` };
  return shape === "parabola"
    ? { sign: `${curve}²`, words: `Parabola, ${sags ? "valley" : "hill"} ${curve}` }
    : { sign: `${curve}³`, words: `Cubic, ${sags ? "valley" : "hill"} ${curve}` };
}
