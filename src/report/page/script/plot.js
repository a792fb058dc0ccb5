/* The frame, the axes and the symbols of the small SVG charts. */
import {html, svg} from './dom.js';
import {decimal, greatest, least, multiples, roundStep} from './numbers.js';

/** @typedef {import('./clock.js').Mark} Mark */
/** @typedef {{low: number, high: number, marks: Mark[], title?: string}} Axis */

const NARROWEST_PLOT = 240;

/* Told apart with any colour vision, and each has its own shape. */
const SERIES_COLORS = ['#0b62a8', '#d55e00', '#3b3b3b', '#b5569a', '#2b9fd6', '#a67c00'];
const SERIES_SHAPES = [
  'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0', 'M-4-4h8v8h-8z', 'M0-5.5l5.5 9.5h-11z',
  'M0-6l5 6-5 6-5-6z', 'M0 5.5l5.5-9.5h-11z', 'M-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z',
  'M-6-2.5h12v5h-12z',
];

/** @type {(series: number) => string} */
export const seriesColor = (series) => SERIES_COLORS[series % SERIES_COLORS.length];

/** @type {(series: number, x: number, y: number, title?: string, size?: number) => SVGElement} */
export const symbol = (series, x, y, title, size = 1) => svg('path', {
  class: 'symbol', d: SERIES_SHAPES[series % SERIES_SHAPES.length], fill: seriesColor(series),
  transform: `translate(${x} ${y}) scale(${size})`,
}, [title ? svg('title', {}, [title]) : null]);

/** @type {(names: string[]) => HTMLElement} */
export const seriesLegend = (names) => html('ul', {class: 'legend'}, names.map((name, series) =>
  html('li', {}, [svg('svg', {width: 14, height: 14}, [symbol(series, 7, 7)]), name])));

/**
 * An axis that covers the values with some room to spare, but none below 0 if that is the least.
 * @param {number[]} values at least one
 * @param {(value: number) => string} [label]
 * @param {(smallest: number) => number} [stepFor]
 * @returns {Axis}
 */
export function axisFor(values, label = (value) => decimal(value, 6), stepFor = roundStep) {
  const [lowest, highest] = [least(values), greatest(values)];
  const room = highest - lowest > 1e-9 ? (highest - lowest) / 20 : 1;
  const [low, high] = [lowest === 0 ? 0 : lowest - room, highest + room];
  const marks = multiples(low, high, stepFor((high - low) / 7))
    .filter((value) => value >= low && value <= high)
    .map((value) => ({value, label: label(value)}));
  return {low, high, marks};
}

export class Plot {
  /**
   * @param {string} label for those who can't see it
   * @param {{width: number, height: number, x: Axis, y: Axis, top?: number}} frame
   */
  constructor(label, {width: offered, height, x, y, top = 12}) {
    const width = Math.max(NARROWEST_PLOT, offered);
    const longest = greatest([0, ...y.marks.map((mark) => mark.label.length)]);
    this.axes = {x, y};
    this.left = Math.min(width / 2, 14 + 6.5 * longest + (y.title ? 18 : 0));
    this.right = width - 22;
    this.top = top;
    this.bottom = height - (x.title ? 44 : 26);
    this.root = svg('svg',
      {class: 'plot', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label});
    for (const mark of y.marks) {
      this.line('rule', this.left, this.y(mark.value), this.right, this.y(mark.value));
      this.text(mark.label, this.left - 8, this.y(mark.value) + 4, 'end');
    }
    for (const mark of x.marks.filter(({value}) => value >= x.low && value <= x.high)) {
      this.line('axis', this.x(mark.value), this.bottom, this.x(mark.value), this.bottom + 5);
      this.text(mark.label, this.x(mark.value), this.bottom + 18);
    }
    this.line('axis', this.left, this.bottom, this.right, this.bottom);
    this.text(x.title || '', (this.left + this.right) / 2, height - 6);
    this.text(y.title || '', -(this.top + this.bottom) / 2, 12)
      .setAttribute('transform', 'rotate(-90)');
  }

  /** @param {number} value */
  x(value) {
    const {low, high} = this.axes.x;
    return this.left + (this.right - this.left) * (value - low) / (high - low);
  }

  /** @param {number} value */
  y(value) {
    const {low, high} = this.axes.y;
    return this.bottom - (this.bottom - this.top) * (value - low) / (high - low);
  }

  /** @param {SVGElement} shape */
  add(shape) {
    return this.root.appendChild(shape);
  }

  /** @type {(kind: string, x1: number, y1: number, x2: number, y2: number) => SVGElement} */
  line(kind, x1, y1, x2, y2) {
    return this.add(svg('line', {class: kind, x1, y1, x2, y2}));
  }

  /** @type {(text: string, x: number, y: number, anchor?: string) => SVGElement} */
  text(text, x, y, anchor = 'middle') {
    return this.add(svg('text', {x, y, 'text-anchor': anchor}, [text]));
  }
}
