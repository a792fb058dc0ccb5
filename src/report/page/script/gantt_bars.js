/* Paints the work in a Gantt chart: bars, where they came from, and the current job's outline. */
import {attemptsWithin, eachRow, edgeOf, spansWithin, timeAt, xOf, yOf} from './gantt_scene.js';
import {BAR_HEIGHT, BAR_TOP, FONT, GHOST_HEIGHT, GHOST_TOP, INK, barColor} from './gantt_style.js';

/** @typedef {import('./plan.js').Attempt} Attempt */
/** @typedef {import('./plan.js').Machine} Machine */
/** @typedef {{start: number, finish: number}} Work */
/** @typedef {import('./gantt_scene.js').Scene} Scene */
/** @typedef {CanvasRenderingContext2D} Pen */

/* More lines than this from old places to new ones would hide the chart. */
const MOST_MOVE_LINES = 40;
const DIMMED = 0.18;

/** @type {Map<string, number>} */
const labelWidths = new Map();

/** @type {(pen: Pen, label: string) => number} in the font of the bars */
function labelWidth(pen, label) {
  const width = labelWidths.get(label) || pen.measureText(label).width;
  labelWidths.set(label, width);
  return width;
}

/** @type {(scene: Scene, attempt: Attempt) => boolean} */
const isDimmed = ({found}, {job}) => found !== null && !found.has(job);

/** @type {(scene: Scene, work: Work, machine: Machine | null) => [number, number][]} */
function edgesBetweenPauses(scene, {start, finish}, machine) {
  /** @type {[number, number][]} */
  const pieces = [];
  let begin = start;
  for (const stop of machine ? spansWithin(machine.stopped, start, finish) : []) {
    if (stop.begin > begin) pieces.push([edgeOf(scene, begin), edgeOf(scene, stop.begin)]);
    begin = stop.end;
  }
  if (begin < finish || pieces.length === 0) {
    pieces.push([edgeOf(scene, begin < finish ? begin : start), edgeOf(scene, finish)]);
  }
  return pieces;
}

/** @type {(scene: Scene, attempt: Attempt) => string[]} the fullest first */
function barLabels({layout}, {job, op, name, machine, state}) {
  const subject = layout.byJob ? (machine ? machine.name : 'Outsourced') : job.name;
  const jobSign = layout.byJob ? '' : (job.rank > 0 ? '★' : '') + (job.late ? '▲' : '');
  const sign = state === 'scrapped' ? '×' : jobSign;
  const signed = sign ? `${sign} ${subject}` : subject;
  /* Order numbers differ at their ends. */
  const keepsEnd = !layout.byJob && /\d$/.test(subject);
  const letters = [...(keepsEnd ? subject.slice(-40) : subject.slice(0, 40))];
  const cut = [18, 12, 8, 5, 3].filter((size) => size + 1 < letters.length).map((size) =>
    sign + (keepsEnd ? ['…', ...letters.slice(-size)] : [...letters.slice(0, size), '…']).join(''));
  return [`${signed} · ${name || op}`, signed, subject, ...cut, sign];
}

/** @type {(pen: Pen, scene: Scene, attempt: Attempt, y: number) => void} */
function paintBar(pen, scene, attempt, y) {
  const top = y + BAR_TOP;
  const pieces = edgesBetweenPauses(scene, attempt, attempt.machine);
  const changed = scene.showMoves && (attempt.from !== null || attempt.added);
  pen.globalAlpha = isDimmed(scene, attempt) ? DIMMED : 1;
  const color = barColor(attempt, scene.layout.byJob);
  const [left, right] = [edgeOf(scene, attempt.start), edgeOf(scene, attempt.finish)];
  if (pieces[0][1] - pieces[0][0] < right - left) {
    pen.fillStyle = color;
    pen.fillRect(left, top + (BAR_HEIGHT - 1) / 2, right - left - 1, 2);
  }
  let [roomLeft, room] = [0, 0];
  for (const [begin, end] of pieces) {
    const width = Math.max(1, end - begin - 1);
    pen.fillStyle = color;
    pen.fillRect(begin, top, width, BAR_HEIGHT);
    if ((changed || attempt.state === 'scrapped') && width > 4) {
      pen.strokeStyle = changed ? INK.move : INK.quiet;
      pen.strokeRect(begin + 0.5, top + 0.5, width - 1, BAR_HEIGHT - 1);
    }
    if (attempt.job.late) {
      pen.fillStyle = INK.late;
      pen.fillRect(begin, top + BAR_HEIGHT - 3, width, 3);
    }
    const from = Math.max(begin, scene.labelWidth);
    const visible = Math.min(end, scene.width) - from;
    if (visible > room) [roomLeft, room] = [from, visible];
  }
  const label = room > 10 &&
    barLabels(scene, attempt).find((text) => labelWidth(pen, text) <= room - 3);
  if (label) {
    pen.fillStyle = INK.text;
    pen.fillText(label, roomLeft + (room - 1) / 2, top + BAR_HEIGHT / 2);
  }
}

/** @type {(pen: Pen, from: [number, number], to: [number, number]) => void} */
function paintLink(pen, [x, y], [toX, toY]) {
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(toX, toY);
  pen.stroke();
  pen.beginPath();
  pen.arc(toX, toY, 2.5, 0, 2 * Math.PI);
  pen.fill();
}

/** @type {(pen: Pen, scene: Scene) => void} */
function paintMoves(pen, scene) {
  const {layout, current} = scene;
  const end = timeAt(scene, scene.width);
  const inView = layout.moves.filter(({from, row}) => from.finish >= scene.begin &&
    from.start <= end && yOf(scene, row + 1) > 0 && yOf(scene, row) < scene.height);
  for (const {attempt, from, row} of inView) {
    pen.fillStyle = current && current.job === attempt.job ? INK.move : INK.ghost;
    pen.globalAlpha = isDimmed(scene, attempt) ? DIMMED : 1;
    for (const [left, right] of edgesBetweenPauses(scene, from, layout.rows[row].machine)) {
      pen.fillRect(left, yOf(scene, row) + GHOST_TOP, Math.max(1, right - left - 2), GHOST_HEIGHT);
    }
  }
  const linked = current ? layout.moves.filter(({attempt}) => attempt.job === current.job) :
    inView.filter(({attempt}) => !isDimmed(scene, attempt));
  if (linked.length > MOST_MOVE_LINES) return;
  pen.globalAlpha = current ? 1 : 0.55;
  pen.fillStyle = pen.strokeStyle = INK.move;
  for (const {attempt, from, row} of linked) {
    const ownRow = layout.rowOf.get(attempt) || 0;
    paintLink(pen, [xOf(scene, from.start), yOf(scene, row) + GHOST_TOP + GHOST_HEIGHT / 2],
      [xOf(scene, attempt.start), yOf(scene, ownRow) + BAR_TOP + (ownRow > row ? 0 : BAR_HEIGHT)]);
  }
}

/** @type {(pen: Pen, scene: Scene, current: Attempt) => void} */
function paintRoute(pen, scene, current) {
  pen.strokeStyle = INK.text;
  for (const attempt of current.job.attempts) {
    const left = edgeOf(scene, attempt.start);
    pen.lineWidth = attempt === current ? 3 : 1.5;
    pen.strokeRect(left, yOf(scene, scene.layout.rowOf.get(attempt) || 0) + BAR_TOP,
      Math.max(1, edgeOf(scene, attempt.finish) - left - 1), BAR_HEIGHT);
  }
  pen.lineWidth = 1;
}

/** @type {(pen: Pen, scene: Scene) => void} */
export function paintWork(pen, scene) {
  const end = timeAt(scene, scene.width);
  pen.font = `11px ${FONT}`;
  pen.textAlign = 'center';
  eachRow(scene, (row, y) => {
    for (const attempt of attemptsWithin(row.attempts, scene.begin, end)) {
      paintBar(pen, scene, attempt, y);
    }
  });
  if (scene.showMoves) paintMoves(pen, scene);
  pen.globalAlpha = 1;
  if (scene.current) paintRoute(pen, scene, scene.current);
}
