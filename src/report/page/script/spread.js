/* The charts of an experiment. Each variant has its own symbol and colour. */
import {svg} from './dom.js';
import {counted, decimal, quantile} from './numbers.js';
import {Plot, axisFor, seriesColor, symbol} from './plot.js';

/** @typedef {{x: number, y: number, title: string}} Point a run */

const BOX_PITCH = 52;
const BOX_HEIGHT = 16;

/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * A box from the lower to the upper quartile, whiskers to the extremes, and a symbol at the mean.
 * @param {string} title
 * @param {{name: string, values: number[]}[]} variants at least one has a value
 * @param {number} width
 * @returns {SVGElement}
 */
export function boxPlot(title, variants, width) {
  const plot = new Plot(title, {
    width, height: variants.length * BOX_PITCH + 44, top: 0,
    x: {...axisFor(variants.flatMap(({values}) => values)), title},
    y: {low: variants.length, high: 0, marks: []},
  });
  for (const {value} of plot.axes.x.marks) {
    plot.line('rule', plot.x(value), plot.top, plot.x(value), plot.bottom);
  }
  variants.forEach(({name, values}, series) => {
    if (values.length === 0) return;
    const sorted = [...values].sort((a, b) => a - b);
    const figures = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(sorted, share));
    const [low, lower, median, upper, high] = figures.map((value) => plot.x(value));
    const y = plot.y(series) + 32;
    const top = y - BOX_HEIGHT / 2;
    plot.text(name, plot.left + 4, y - 15, 'start').classList.add('name');
    plot.text(`mean ${decimal(mean(values), 2)}`, plot.right - 4, y - 15, 'end');
    plot.add(svg('g', {class: 'box', stroke: seriesColor(series), fill: seriesColor(series)}, [
      svg('title', {}, [`${name}, ${counted(values.length, 'run')}: least, quartiles and ` +
        `greatest ${figures.map((value) => decimal(value, 2)).join(', ')}`]),
      svg('path', {d: `M${low} ${y - 4}v8m0-4H${lower}M${upper} ${y}H${high}m0-4v8`}),
      svg('rect', {x: lower, y: top, width: upper - lower, height: BOX_HEIGHT}),
      svg('path', {d: `M${median} ${top}v${BOX_HEIGHT}`, 'stroke-width': 3}),
    ]));
    plot.add(symbol(series, plot.x(mean(values)), y));
  });
  return plot.root;
}

/**
 * Small symbols for the points, and a large one at each variant's mean.
 * @param {{x: string, y: string}} titles
 * @param {{name: string, points: Point[]}[]} variants at least one has a point
 * @param {number} width
 * @returns {SVGElement}
 */
export function scatterPlot(titles, variants, width) {
  const all = variants.flatMap(({points}) => points);
  const plot = new Plot(`${titles.y} against ${titles.x}`, {
    width, height: 380,
    x: {...axisFor([0, ...all.map(({x}) => x)]), title: titles.x},
    y: {...axisFor(all.map(({y}) => y)), title: titles.y},
  });
  const opacity = all.length > 500 ? 0.3 : 0.55;
  variants.forEach(({points}, series) => plot.add(svg('g', {'fill-opacity': opacity},
    points.map(({x, y, title}) => symbol(series, plot.x(x), plot.y(y), title, 0.75)))));
  variants.forEach(({name, points}, series) => {
    if (points.length === 0) return;
    const [x, y] = [mean(points.map((point) => point.x)), mean(points.map((point) => point.y))];
    plot.add(symbol(series, plot.x(x), plot.y(y),
      `${name}, mean: ${decimal(y, 2)} against ${decimal(x, 2)}`, 2));
  });
  return plot.root;
}
