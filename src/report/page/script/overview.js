/* The figures round the Gantt chart: the measures, the machines' load and the late jobs. */
import {button, byId, fill, html, meter, scroller, table} from './dom.js';
import {counted, percent} from './numbers.js';
import {clock} from './state.js';
import {lateBy, shiftInWords} from './words.js';

/** @typedef {import('./plan.js').Plan} Plan */

const MOST_LATE_ROWS = 200;

/** @type {(title: string, value: string, remark: string) => HTMLElement} */
const tile = (title, value, remark) => html('div', {class: 'card'}, [
  html('dt', {}, [title]), html('dd', {}, [value]), html('dd', {class: 'quiet'}, [remark]),
]);

/** @type {(plan: Plan) => boolean} */
const hasDueDates = (plan) => plan.jobs.some((job) => job.due !== null);

/** @type {(plan: Plan) => import('./dom.js').Child[]} */
function tiles(plan) {
  const {outcome, parent, jobs} = plan;
  const open = plan.attempts.filter((attempt) => attempt.finish > outcome.as_of).length;
  const openJobs = jobs.filter((job) => job.finish > outcome.as_of).length;
  let slip = clock.plain ? 'the first plan' : `makespan ${clock.length(outcome.makespan)}`;
  if (parent) {
    const growth = outcome.makespan - parent.makespan;
    slip = growth === 0 ? 'as before' : `${shiftInWords(growth)} than before`;
    if (clock.plain) slip = `before: ${clock.length(parent.makespan)}`;
  }
  const lateRemark = `of ${jobs.length}${parent ? `; before: ${parent.late_jobs}` : ''}`;
  return [
    tile(clock.plain ? 'Makespan' : 'Finish', clock.instant(plan.finish), slip),
    hasDueDates(plan) && tile('Late jobs', String(outcome.late_jobs || 0), lateRemark),
    tile('Open work', counted(open, 'operation'), `of ${counted(openJobs, 'job')}`),
    parent && tile('Moved', counted(outcome.moved || 0, 'operation'),
      `deviation ${clock.length(outcome.deviation)}`),
    outcome.efficiency !== null && tile('Efficiency', percent(outcome.efficiency),
      clock.plain ? 'against the plan before' : `makespan ${clock.length(outcome.makespan)}`),
  ];
}

/** @type {(plan: Plan) => HTMLElement} */
function loadTable(plan) {
  const rows = plan.machines
    .map((machine) => ({machine, load: machine.work && Math.min(1, machine.work / machine.open)}))
    .sort((a, b) => b.load - a.load);
  return table([
    {title: 'Machine', cell: ({machine}) => machine.name},
    {title: 'Load', cell: ({load}) => meter(load), kind: 'wide'},
    {title: 'Share', cell: ({load}) => percent(100 * load, 0), kind: 'number'},
    {title: 'Work left', cell: ({machine}) => clock.work(machine.work), kind: 'number'},
  ], rows);
}

/** @type {(plan: Plan, findJob: (name: string) => void) => void} */
function paintLateJobs(plan, findJob) {
  const asOf = plan.outcome.as_of;
  const late = plan.jobs.filter((job) => job.late)
    .sort((a, b) => Number(b.finish > asOf) - Number(a.finish > asOf) || lateBy(b) - lateBy(a));
  const ended = late.filter((job) => job.finish <= asOf).length;
  byId('late-card').hidden = !hasDueDates(plan);
  byId('late-summary').textContent = late.length === 0 ? 'Every job is on time.' :
    `${counted(late.length, 'job')}${ended > 0 ? `, ${ended} of them finished` : ''}; ` +
    `weighted tardiness ${clock.work(plan.outcome.tardiness)}.` +
    (late.length > MOST_LATE_ROWS ? ` The first ${MOST_LATE_ROWS} are listed.` : '');
  fill(byId('late'), [late.length > 0 && scroller('Late jobs', table([
    {title: 'Job', cell: (job) => button(job.name, () => findJob(job.name))},
    {title: 'Product', cell: (job) => job.product},
    {title: 'Due', cell: (job) => clock.due(job.finish - lateBy(job)), kind: 'time'},
    {title: 'Finish', cell: (job) => clock.instant(job.finish), kind: 'time'},
    {title: 'Late by', cell: (job) => clock.length(lateBy(job)), kind: 'number'},
  ], late.slice(0, MOST_LATE_ROWS), (job) => ({class: job.finish > asOf ? '' : 'quiet'})))]);
}

/** @type {(plan: Plan, findJob: (name: string) => void) => void} */
export function paintOverview(plan, findJob) {
  fill(byId('tiles'), tiles(plan));
  fill(byId('load'), [scroller('Machine load', loadTable(plan))]);
  paintLateJobs(plan, findJob);
}
