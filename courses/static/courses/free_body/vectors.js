// Points and directions in a plane, as [x, y].

export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
export const minus = (a, b) => plus(a, b, -1);
export const reversed = (a) => [-a[0], -a[1]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const size = (a) => Math.hypot(a[0], a[1]);
export const unit = (a) => plus([0, 0], a, 1 / (size(a) || 1));
export const between = (a, b, share) => plus(a, minus(b, a), share);
export const quarterTurn = (a) => [-a[1], a[0]];
export const atAngle = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const angleOf = (a) => ((Math.atan2(a[1], a[0]) * 180) / Math.PI + 360) % 360;

export function least(items, measure) {
  return items.reduce((best, item) => (best === undefined || measure(item) < measure(best) ? item : best), undefined);
}

// The nearest place on a line through these points: how far away it is, and its share of the way along.
export function nearestOn(points, point) {
  const tries = points.slice(1).map((end, index) => {
    const run = minus(end, points[index]);
    const along = Math.min(Math.max(dot(minus(point, points[index]), run) / (dot(run, run) || 1), 0), 1);
    return { gap: size(minus(point, between(points[index], end, along))), share: (index + along) / (points.length - 1) };
  });
  return least(tries, (each) => each.gap);
}

export function segmentsCross(a, b, c, d) {
  const side = (from, to, point) => Math.sign(dot(quarterTurn(minus(to, from)), minus(point, from)));
  return side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b);
}
