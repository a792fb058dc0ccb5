/* A window on the Gantt chart: where things are in it. Lengths are CSS pixels. */
import {AXIS_HEIGHT, ROW_HEIGHT} from './gantt_style.js';
import {clamp, firstWhere} from './numbers.js';

/** @typedef {import('./plan.js').Attempt} Attempt */
/** @typedef {import('./gantt_rows.js').Row} Row */

/**
 * @typedef {object} Scene
 * @property {import('./gantt_rows.js').Layout} layout
 * @property {number} asOf
 * @property {number} width
 * @property {number} height
 * @property {number} labelWidth
 * @property {number} begin the time at the right of the labels
 * @property {number} scale pixels a tick
 * @property {number} top how far the rows are scrolled
 * @property {boolean} showMoves
 * @property {Set<import('./plan.js').Job> | null} found the others are dimmed
 * @property {Attempt | null} current pointed at or selected
 */

/** @type {(scene: Scene, x: number) => number} */
export const timeAt = (scene, x) => scene.begin + (x - scene.labelWidth) / scene.scale;

/** @type {(scene: Scene, time: number) => number} */
export const xOf = (scene, time) => scene.labelWidth + (time - scene.begin) * scene.scale;

/** @type {(scene: Scene, time: number) => number} a whole pixel in the window or just outside */
export const edgeOf = (scene, time) =>
  Math.round(clamp(xOf(scene, time), scene.labelWidth - 8, scene.width + 8));

/** @type {(scene: Scene, row: number) => number} */
export const yOf = (scene, row) => AXIS_HEIGHT + row * ROW_HEIGHT - Math.round(scene.top);

/** @type {(scene: Scene, visit: (row: Row, y: number) => void) => void} those in view */
export function eachRow(scene, visit) {
  const {rows} = scene.layout;
  const first = Math.max(0, Math.floor(scene.top / ROW_HEIGHT));
  for (let i = first; i < rows.length && yOf(scene, i) < scene.height; i++) {
    visit(rows[i], yOf(scene, i));
  }
}

/** @type {(attempts: Attempt[], begin: number, end: number) => Attempt[]} of one row */
export const attemptsWithin = (attempts, begin, end) => attempts.slice(
  firstWhere(attempts, ({finish}) => finish >= begin),
  firstWhere(attempts, ({start}) => start > end));

/** @type {(spans: import('./plan.js').Span[], begin: number, end: number) => typeof spans} */
export const spansWithin = (spans, begin, end) => spans.slice(
  firstWhere(spans, (span) => span.end > begin), firstWhere(spans, (span) => span.begin >= end));

/** @type {(attempts: Attempt[], time: number) => Attempt | null} */
export function nearestAttempt(attempts, time) {
  const next = firstWhere(attempts, ({finish}) => finish > time);
  const [before, after] = [attempts[next - 1], attempts[next]];
  if (!before || !after) return before || after || null;
  return time - before.finish < after.start - time ? before : after;
}

/** @type {(scene: Scene, x: number, y: number) => Attempt | import('./plan.js').Outage | null} */
export function thingAt(scene, x, y) {
  const row = scene.layout.rows[Math.floor((y - AXIS_HEIGHT + scene.top) / ROW_HEIGHT)];
  if (!row || x < scene.labelWidth || y < AXIS_HEIGHT) return null;
  const time = timeAt(scene, x);
  const reach = 2 / scene.scale;
  const outages = row.machine ? row.machine.outages : [];
  const outage = outages.find(({begin, end}) => begin <= time && time < end) || null;
  const attempt = nearestAttempt(row.attempts, time);
  const hit = attempt && attempt.start - reach <= time && time <= attempt.finish + reach;
  return hit && !(outage && outage.stops) ? attempt : outage;
}
