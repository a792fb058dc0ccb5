/* The pointer and the keys in the Gantt chart. */
import {showDetails} from './gantt_details.js';
import {nearestAttempt, thingAt, timeAt} from './gantt_scene.js';
import {ROW_HEIGHT} from './gantt_style.js';
import {clamp} from './numbers.js';

/** @typedef {import('./gantt.js').Gantt} Gantt */
/** @typedef {import('./plan.js').Attempt} Attempt */

export const ZOOM_STEP = 1.6;
const LEAST_DRAG = 4;

/** @type {(gantt: Gantt, row: number, step: number, time: number) => Attempt | null} */
function nearestFromRow({layout: {rows}}, row, step, time) {
  for (; row >= 0 && row < rows.length; row += step) {
    const attempt = nearestAttempt(rows[row].attempts, time);
    if (attempt) return attempt;
  }
  return null;
}

/** @type {(gantt: Gantt, across: number, down: number) => void} */
function stepSelection(gantt, across, down) {
  const {selected, layout} = gantt;
  let next;
  if (!selected) {
    const scene = gantt.scene();
    const time = clamp(scene.asOf, scene.begin, timeAt(scene, scene.width));
    next = nearestFromRow(gantt, Math.floor(scene.top / ROW_HEIGHT), 1, time);
  } else {
    const row = layout.rowOf.get(selected) || 0;
    const {attempts} = layout.rows[row];
    next = down ? nearestFromRow(gantt, row + down, down, selected.start) :
      attempts[clamp(attempts.indexOf(selected) + across, 0, attempts.length - 1)];
  }
  if (!next) return;
  gantt.select(next);
  gantt.reveal(next);
}

/** @type {(gantt: Gantt) => void} */
export function listenToKeys(gantt) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => stepSelection(gantt, -1, 0),
    ArrowRight: () => stepSelection(gantt, 1, 0),
    ArrowUp: () => stepSelection(gantt, 0, -1),
    ArrowDown: () => stepSelection(gantt, 0, 1),
    Home: () => stepSelection(gantt, -Infinity, 0),
    End: () => stepSelection(gantt, Infinity, 0),
    Escape: () => gantt.select(null),
    '+': () => gantt.zoom(ZOOM_STEP),
    '=': () => gantt.zoom(ZOOM_STEP),
    '-': () => gantt.zoom(1 / ZOOM_STEP),
    '0': () => gantt.zoom(0),
  };
  gantt.viewport.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/** @type {(gantt: Gantt) => void} */
export function listenToPointer(gantt) {
  const {canvas, viewport} = gantt;
  /** @type {{x: number, y: number, left: number, top: number} | null} */
  let grip = null;
  let dragged = false;

  /** @type {(event: MouseEvent) => Attempt | null} */
  const point = (event) => {
    const thing = thingAt(gantt.scene(), event.offsetX, event.offsetY);
    gantt.pointAt(thing);
    if (thing) showDetails(thing, event.clientX, event.clientY);
    return thing && 'job' in thing ? thing : null;
  };
  canvas.addEventListener('pointerdown', (event) => {
    dragged = false;
    if (event.pointerType !== 'mouse' || event.button !== 0) return;
    grip = {x: event.clientX, y: event.clientY, left: viewport.scrollLeft, top: viewport.scrollTop};
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', (event) => {
    if (!grip) {
      point(event);
      return;
    }
    const [right, down] = [event.clientX - grip.x, event.clientY - grip.y];
    dragged = dragged || Math.hypot(right, down) > LEAST_DRAG;
    if (dragged) viewport.scrollTo(grip.left - right, grip.top - down);
  });
  canvas.addEventListener('lostpointercapture', () => grip = null);
  canvas.addEventListener('pointerleave', () => gantt.pointAt(null));
  canvas.addEventListener('click', (event) => {
    if (!dragged) gantt.selected = point(event);
    gantt.repaint();
  });
  canvas.addEventListener('wheel', (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    gantt.zoom(ZOOM_STEP ** clamp(-event.deltaY / 60, -1, 1), event.offsetX);
  }, {passive: false});
}
