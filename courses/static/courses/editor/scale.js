// Between a drawing's numbers and the plot's pixels.

import { roundTo } from "./drawing.js";

const MARGINS = { left: 50, right: 18, top: 34, bottom: 76 };
const SNAP_PIXELS = 12;
const ZERO_PIXELS = 4;

// The least of 1, 2, 5, 10, 20… that is no smaller than the value.
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 5, 10].find((digit) => digit * power >= value * (1 - 1e-9));
}

export class Scale {
  constructor({ axes, reach, isFlipped }, width, height) {
    Object.assign(this, { axes, reach, width, height });
    this.left = axes.shape_only ? MARGINS.right + 8 : MARGINS.left;
    this.right = width - MARGINS.right;
    this.top = MARGINS.top;
    this.bottom = height - MARGINS.bottom;
    this.perX = (this.right - this.left) / (axes.end - axes.start);
    this.perY = ((isFlipped ? 1 : -1) * (this.bottom - this.top)) / (2 * reach);
  }

  across(x) {
    return this.left + (x - this.axes.start) * this.perX;
  }

  down(value) {
    return (this.top + this.bottom) / 2 + value * this.perY;
  }

  // Dimensioned places draw the pointer in; elsewhere it lands on the grid.
  xAt(pixel) {
    const { start, end, snaps, x_step: step } = this.axes;
    const x = Math.min(Math.max(start + (pixel - this.left) / this.perX, start), end);
    const nearest = snaps.reduce((best, snap) => (Math.abs(snap - x) < Math.abs(best - x) ? snap : best));
    return Math.abs(nearest - x) * this.perX <= SNAP_PIXELS ? nearest : roundTo(x, step);
  }

  valueAt(pixel) {
    const offset = Math.min(Math.max(pixel, this.top), this.bottom) - this.down(0);
    return Math.abs(offset) <= ZERO_PIXELS ? 0 : roundTo(offset / this.perY, roundUp(this.reach / 100));
  }
}
