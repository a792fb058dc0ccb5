/* The rows of the Gantt chart. */
import {spansWithin} from './gantt_scene.js';

/** @typedef {import('./plan.js').Attempt} Attempt */
/** @typedef {import('./plan.js').Span} Span */

/**
 * @typedef {object} Row
 * @property {string} label empty in a row that continues the one above
 * @property {string} remark
 * @property {import('./plan.js').Machine | null} machine
 * @property {import('./plan.js').Job | null} job
 * @property {Span[]} closed its machine's closed hours, or those of the whole shop
 * @property {Attempt[]} attempts by start; none overlaps another
 */

/**
 * @typedef {object} Layout
 * @property {Row[]} rows
 * @property {boolean} byJob
 * @property {Map<Attempt, number>} rowOf
 * @property {{attempt: Attempt, from: import('./plan.js').Place, row: number}[]} moves with the
 *   row that each came from
 */

/** @type {(row: Row) => Row[]} as many as its attempts need so as not to overlap */
function tracks(row) {
  /** @type {Row[]} */
  const rows = [{...row, attempts: []}];
  for (const attempt of row.attempts) {
    const free = rows.find(({attempts}) =>
      attempts.length === 0 || attempts[attempts.length - 1].finish <= attempt.start);
    if (free) free.attempts.push(attempt);
    else rows.push({...row, label: '', remark: '', attempts: [attempt]});
  }
  return rows;
}

/** @type {(plan: import('./plan.js').Plan) => Row[]} */
function machineRows(plan) {
  /** @type {Row[]} */
  const rows = plan.machines.map((machine) => ({
    label: machine.name, remark: machine.workCenter === machine.name ? '' : machine.workCenter,
    machine, job: null, closed: machine.closed, attempts: machine.attempts,
  }));
  const attempts = plan.attempts.filter((attempt) => !attempt.machine);
  if (attempts.length > 0) {
    rows.push({label: 'Outsourced', remark: '', machine: null, job: null, closed: [], attempts});
  }
  return rows;
}

/** @type {(some: Span[], others: Span[]) => Span[]} */
const commonSpans = (some, others) => some.flatMap(({begin, end}) => spansWithin(others, begin, end)
  .map((other) => ({begin: Math.max(begin, other.begin), end: Math.min(end, other.end)})));

/** @type {(plan: import('./plan.js').Plan, jobs: import('./plan.js').Job[]) => Row[]} */
function jobRows({machines}, jobs) {
  const closed = machines.length > 0 ?
    machines.map((machine) => machine.closed).reduce(commonSpans) : [];
  return jobs.map((job) => ({
    label: job.late ? `▲ ${job.name}` : job.name, remark: job.product, machine: null, job, closed,
    attempts: job.attempts,
  }));
}

/**
 * @param {import('./plan.js').Plan} plan
 * @param {import('./plan.js').Job[] | null} jobs those that get a row; null for a row a machine
 * @returns {Layout}
 */
export function layOut(plan, jobs) {
  const rows = (jobs ? jobRows(plan, jobs) : machineRows(plan)).flatMap(tracks);
  /** @type {Layout} */
  const layout = {rows, byJob: jobs !== null, rowOf: new Map(), moves: []};
  rows.forEach(({attempts}, row) => {
    for (const attempt of attempts) layout.rowOf.set(attempt, row);
  });
  /** @type {Map<number, number>} */
  const rowOfMachine = new Map();
  rows.forEach(({machine, label}, row) => machine && label && rowOfMachine.set(machine.id, row));
  for (const [attempt, ownRow] of layout.rowOf) {
    const {from} = attempt;
    if (!from) continue;
    const row = rowOfMachine.get(from.machineId);
    layout.moves.push({attempt, from, row: row === undefined ? ownRow : row});
  }
  return layout;
}
