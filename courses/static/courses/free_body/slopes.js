// A direction at a known angle, as figures give it: an angle from the horizontal, and the corner that it points to.

export const CORNERS = {
  "below right": "↘ Down and right, at an angle",
  "below left": "↙ Down and left, at an angle",
  "above right": "↗ Up and right, at an angle",
  "above left": "↖ Up and left, at an angle",
};

const OPPOSITES = { above: "below", below: "above", left: "right", right: "left" };
const numberIn = (text) => parseFloat(text.replace(",", ".").replace("−", "-")) || 0;

export const writeSlope = ({ angle, corner }) => `at ${angle}° ${corner}`;

export const oppositeCorner = (corner) => corner.replace(/\w+/g, (word) => OPPOSITES[word]);

// `degrees` are anticlockwise from the right.
export function slopeAt(degrees) {
  const turn = ((degrees % 360) + 360) % 360;
  const angle = Math.min(turn % 180, 180 - (turn % 180));
  return { angle: String(Number(angle.toFixed(2))), corner: `${turn > 180 ? "below" : "above"} ${turn > 90 && turn < 270 ? "left" : "right"}` };
}

// Null if the direction has no known angle. `angle` is text, since it may be half typed.
export function readSlope(direction) {
  const [, angle, corner] = direction.match(/^at (\S*)°(?: (.+))?$/) ?? [];
  if (angle === undefined) return null;
  return corner ? { angle, corner } : slopeAt(numberIn(angle));
}

export function degreesOf({ angle, corner }) {
  const rising = (corner.startsWith("below") ? -1 : 1) * numberIn(angle);
  return corner.endsWith("left") ? 180 - rising : rising;
}
