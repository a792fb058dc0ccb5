/* The look of the Gantt chart. No meaning rests on hue alone: each has a shape or a texture too. */
import {html} from './dom.js';

export const AXIS_HEIGHT = 44;
export const ROW_HEIGHT = 40;
export const BAR_TOP = 6;
export const BAR_HEIGHT = 23;
export const GHOST_TOP = 32;
export const GHOST_HEIGHT = 4;
export const FONT = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

export const INK = {
  text: '#17212e', quiet: '#5a6675', rule: '#dfe3ea', strongRule: '#c3cad4', paper: '#ffffff',
  closed: '#e8ebf0', past: 'rgba(226, 219, 205, 0.4)', asOf: '#17212e', down: '#39424f',
  late: '#8a3b00', move: '#5b32b4', ghost: '#b39ce8', scrap: '#f4f4f4',
};

const COOL = ['#9cc5ee', '#a5dcd8', '#c2cdf5', '#7fb2dd', '#c5e3f6', '#86c7cf', '#b4c3d6'];
const WARM = ['#f7b267', '#f39c4a', '#facb8e'];
const RANKED = '#ffed8a';

/** @type {(attempt: import('./plan.js').Attempt, byJob: boolean) => string} */
export function barColor({job, machine, state}, byJob) {
  if (state === 'scrapped') return INK.scrap;
  if (job.rank > 0) return RANKED;
  const colors = job.late ? WARM : COOL;
  return colors[(byJob && machine ? machine.id : job.id) % colors.length];
}

/** @type {(context: CanvasRenderingContext2D, color: string, gap: number) => CanvasPattern} */
export function hatching(context, color, gap) {
  const tile = document.createElement('canvas');
  tile.width = tile.height = gap;
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext('2d'));
  pen.fillStyle = color;
  for (let i = 0; i < gap; i++) {
    pen.fillRect(i, gap - 1 - i, 1, 1);
    pen.fillRect((i + 1) % gap, gap - 1 - i, 1, 1);
  }
  return /** @type {CanvasPattern} */ (context.createPattern(tile, 'repeat'));
}

/** @type {(color: string, gap: number) => string} */
const hatchingStyle = (color, gap) =>
  `background: repeating-linear-gradient(135deg, ${color} 0 1.5px, #fff 0 ${gap}px)`;

/** @type {(plan: import('./plan.js').Plan, byJob: boolean) => import('./dom.js').Child[]} */
export function legendItems({attempts, machines, jobs}, byJob) {
  const outages = byJob ? [] : machines.flatMap((machine) => machine.outages);
  const moved = attempts.some((attempt) => attempt.from);
  /** @type {[boolean, string, string][]} */
  const items = [
    [true, 'Work', `background: ${COOL[0]}`],
    [jobs.some((job) => job.late), '▲ Late job',
      `background: ${WARM[0]}; border-bottom: 3px solid ${INK.late}`],
    [jobs.some((job) => job.rank > 0), '★ Priority job', `background: ${RANKED}`],
    [moved, 'Moved or new', `background: ${COOL[0]}; border: 1.5px solid ${INK.move}`],
    [moved, 'Where it was', `background: ${INK.ghost}; height: ${GHOST_HEIGHT}px`],
    [byJob && jobs.some((job) => job.due !== null), 'Due',
      `background: ${INK.text}; width: 8px; height: 8px; transform: rotate(45deg)`],
    [attempts.some(({state}) => state === 'scrapped'), '× Scrapped',
      `background: ${INK.scrap}; border: 1px solid ${INK.quiet}`],
    [outages.some(({stops}) => stops), 'Down', hatchingStyle(INK.down, 4)],
    [outages.some(({stops}) => !stops), 'Other pace', hatchingStyle(INK.strongRule, 7)],
    [machines.some(({closed}) => closed.length > 0), 'Closed',
      `background: ${INK.closed}; border: 1px solid ${INK.rule}`],
    [true, 'Past', `background: ${INK.past}; border-right: 2px solid ${INK.asOf}`],
  ];
  return items.map(([needed, name, style]) =>
    needed && html('li', {}, [html('span', {class: 'swatch', style}), name]));
}
