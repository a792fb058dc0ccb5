/* Paints a scene: what lies behind the work, what lies over it, and the labels and the axis. */
import {paintWork} from './gantt_bars.js';
import {eachRow, edgeOf, spansWithin, timeAt, xOf} from './gantt_scene.js';
import {AXIS_HEIGHT, BAR_HEIGHT, BAR_TOP, FONT, INK, ROW_HEIGHT, hatching} from './gantt_style.js';
import {clock} from './state.js';

/** @typedef {import('./gantt_scene.js').Scene} Scene */
/** @typedef {import('./clock.js').Mark} Mark */
/** @typedef {CanvasRenderingContext2D} Pen */

const MARK_GAP = 54;

/** @type {(pen: Pen, text: string, room: number) => string} */
function shortened(pen, text, room) {
  if (pen.measureText(text).width <= room) return text;
  const characters = [...text].slice(0, 48);
  while (characters.length > 0 && pen.measureText(`${characters.join('')}…`).width > room) {
    characters.pop();
  }
  return `${characters.join('')}…`;
}

/** @type {(pen: Pen, scene: Scene, span: import('./plan.js').Span, y: number) => void} */
function fillSpan(pen, scene, {begin, end}, y) {
  const left = edgeOf(scene, begin);
  pen.fillRect(left, y, Math.max(1, edgeOf(scene, end) - left), ROW_HEIGHT - 1);
}

/** @type {(pen: Pen, scene: Scene, marks: Mark[], color: string, top: number) => void} */
function paintRules(pen, scene, marks, color, top) {
  pen.fillStyle = color;
  for (const {value} of marks) pen.fillRect(edgeOf(scene, value), top, 1, scene.height);
}

/** @type {(pen: Pen, scene: Scene) => void} */
function paintStops(pen, scene) {
  const end = timeAt(scene, scene.width);
  const [down, slow] = [hatching(pen, INK.down, 6), hatching(pen, INK.strongRule, 10)];
  eachRow(scene, ({machine, closed}, y) => {
    pen.fillStyle = INK.closed;
    for (const span of spansWithin(closed, scene.begin, end)) fillSpan(pen, scene, span, y);
    for (const outage of machine ? machine.outages : []) {
      pen.fillStyle = outage.stops ? down : slow;
      fillSpan(pen, scene, outage, y);
    }
  });
}

/** @type {(pen: Pen, scene: Scene) => void} */
function paintDueDates(pen, scene) {
  pen.fillStyle = INK.text;
  eachRow(scene, ({job, label}, y) => {
    if (!job || job.due === null || !label) return;
    const x = edgeOf(scene, job.due);
    pen.fillRect(x - 0.5, y + BAR_TOP, 1, BAR_HEIGHT);
    pen.beginPath();
    for (const [right, down] of [[0, 0], [5, 5], [0, 10], [-5, 5]]) pen.lineTo(x + right, y + down);
    pen.fill();
  });
}

/** @type {(pen: Pen, scene: Scene) => void} */
function paintLabels(pen, scene) {
  const room = scene.labelWidth - 14;
  pen.fillStyle = INK.paper;
  pen.fillRect(0, 0, scene.labelWidth, scene.height);
  eachRow(scene, ({label, remark, job}, y) => {
    pen.fillStyle = INK.rule;
    pen.fillRect(0, y + ROW_HEIGHT - 1, scene.labelWidth, 1);
    pen.font = `600 13px ${FONT}`;
    pen.fillStyle = job && job.late ? INK.late : INK.text;
    pen.fillText(shortened(pen, label, room), 8, y + (remark ? 14 : ROW_HEIGHT / 2));
    pen.font = `11px ${FONT}`;
    pen.fillStyle = INK.quiet;
    pen.fillText(shortened(pen, remark, room), 8, y + 29);
  });
}

/** @type {(pen: Pen, scene: Scene, marks: Mark[], headings: Mark[]) => void} */
function paintAxis(pen, scene, marks, headings) {
  pen.fillStyle = INK.paper;
  pen.fillRect(0, 0, scene.width, AXIS_HEIGHT);
  pen.font = `11px ${FONT}`;
  pen.fillStyle = INK.quiet;
  for (const {value, label} of marks) {
    const x = edgeOf(scene, value);
    if (x < scene.labelWidth) continue;
    pen.fillRect(x, AXIS_HEIGHT - 6, 1, 6);
    const fits = x + 4 + pen.measureText(label).width < scene.width;
    if (fits) pen.fillText(label, x + 4, AXIS_HEIGHT - 12);
  }
  pen.font = `600 12px ${FONT}`;
  pen.fillStyle = INK.text;
  headings.forEach(({value, label}, i) => {
    const x = Math.max(edgeOf(scene, value), scene.labelWidth) + 4;
    const end = i + 1 < headings.length ? xOf(scene, headings[i + 1].value) : Infinity;
    if (x + pen.measureText(label).width < end - 4) pen.fillText(label, x, 13);
  });
  pen.fillStyle = INK.strongRule;
  pen.fillRect(0, AXIS_HEIGHT - 1, scene.width, 1);
  pen.fillRect(scene.labelWidth - 1, 0, 1, scene.height);
  const x = edgeOf(scene, scene.asOf);
  if (x < scene.labelWidth) return;
  pen.fillStyle = INK.asOf;
  pen.fillRect(x - 1, AXIS_HEIGHT, 2, scene.height);
  pen.beginPath();
  for (const [right, up] of [[-6, 6], [6, 6], [0, -2]]) pen.lineTo(x + right, AXIS_HEIGHT - up);
  pen.fill();
}

/** @type {(canvas: HTMLCanvasElement, scene: Scene, density: number) => void} */
export function paintScene(canvas, scene, density) {
  const [width, height] = [scene.width, scene.height].map((size) => Math.round(size * density));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
  const pen = /** @type {Pen} */ (canvas.getContext('2d', {alpha: false}));
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.textBaseline = 'middle';
  pen.fillStyle = INK.paper;
  pen.fillRect(0, 0, scene.width, scene.height);

  const end = timeAt(scene, scene.width);
  const gap = Math.max(MARK_GAP, clock.plain ? 8 * clock.instant(end).length : 0) / scene.scale;
  const marks = clock.marks(scene.begin, end, gap);
  const headings = clock.headings(scene.begin, end, gap);
  paintStops(pen, scene);
  paintRules(pen, scene, marks, INK.rule, AXIS_HEIGHT);
  paintRules(pen, scene, headings, INK.strongRule, AXIS_HEIGHT);
  eachRow(scene, (_, y) => {
    pen.fillStyle = INK.rule;
    pen.fillRect(0, y + ROW_HEIGHT - 1, scene.width, 1);
  });
  paintWork(pen, scene);
  paintDueDates(pen, scene);
  pen.fillStyle = INK.past;
  pen.fillRect(0, 0, edgeOf(scene, scene.asOf), scene.height);
  pen.textAlign = 'left';
  paintLabels(pen, scene);
  paintAxis(pen, scene, marks, headings);
}
