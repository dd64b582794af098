// A sketched deflected shape, as the curve that it stands for: as smooth as its points and bends allow.
// The marker, in grader/drawing/curves/smooth.py, follows the same rules and explains them.

const STEPS = 24;
const NEAR = 0.02;
const LEAST_TURN = 0.1;
const USUAL_TURN = 3;

const chordOf = ({ low, high, first, last }) => (last - first) / (high - low);

// The slopes that one end of a segment can have. `side` is -1 at its start and 1 at its end.
function endOf(stroke, side, height, length) {
  const run = stroke.high - stroke.low;
  const [unit, chord, way] = [(height * run) / length ** 2, chordOf(stroke), side * stroke.bend];
  const flatness = 1 - Math.abs(stroke.last - stroke.first) / height;
  const [least, usual] = [LEAST_TURN * unit, Math.max(USUAL_TURN * unit * flatness, 0.6 * Math.abs(chord))];
  const edge = chord + way * least;
  const nearest = stroke.first || stroke.last ? edge : chord + way * usual;
  return { chord, way, usual, run, nearest, low: way < 0 ? -Infinity : edge, high: way > 0 ? Infinity : edge };
}

function joined(before, after) {
  const [low, high] = [Math.max(before.low, after.low), Math.min(before.high, after.high)];
  if (low > high) return [before.nearest, after.nearest];
  const wanted =
    before.way && before.way === after.way
      ? (before.way > 0 ? low : high) + before.way * Math.min(before.usual, after.usual)
      : (before.chord * after.run + after.chord * before.run) / (before.run + after.run);
  const slope = Math.min(Math.max(wanted, low), high);
  return [slope, slope];
}

function settled(ends, slopes) {
  const held = slopes.findIndex((slope) => slope !== null);
  const turn = held < 0 ? ends[0].usual : Math.abs(slopes[held] - ends[held].chord);
  return slopes.map((slope, i) => slope ?? ends[i].chord + ends[i].way * turn);
}

function pointsOf(stroke, [firstSlope, lastSlope]) {
  const { low, high, first, last, bend } = stroke;
  if (!bend || firstSlope === lastSlope) return [[low, first], [high, last]];
  const reach = ((high - low) * (lastSlope - chordOf(stroke))) / (lastSlope - firstSlope);
  const along = (t, start, corner, end) => (1 - t) ** 2 * start + 2 * t * (1 - t) * corner + t ** 2 * end;
  return Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS).map((t) => [
    along(t, low, low + reach, high),
    along(t, first, first + firstSlope * reach, last),
  ]);
}

export function smoothOutline(strokes, { level, hinges }) {
  const length = strokes.at(-1).high - strokes[0].low;
  const height = Math.max(...strokes.flatMap(({ first, last }) => [Math.abs(first), Math.abs(last)])) || 1;
  const isAt = (x, places) => places.some((place) => Math.abs(x - place) <= NEAR * length);
  const ends = strokes.flatMap((stroke) => [-1, 1].map((side) => endOf(stroke, side, height, length)));
  const slopes = ends.map((end, i) => {
    if (!isAt(strokes[i >> 1][i % 2 ? "high" : "low"], level)) return null;
    return end.low <= 0 && end.high >= 0 ? 0 : end.chord + end.way * end.usual;
  });
  strokes.slice(1).forEach((after, i) => {
    if (isAt(after.low, [...level, ...hinges]) || strokes[i].last !== after.first) return;
    slopes.splice(2 * i + 1, 2, ...joined(ends[2 * i + 1], ends[2 * i + 2]));
  });
  return strokes.flatMap((stroke, i) => pointsOf(stroke, settled(ends.slice(2 * i, 2 * i + 2), slopes.slice(2 * i, 2 * i + 2))));
}
