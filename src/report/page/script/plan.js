/* One timetable with its shop, and how it differs from its parent's. An id is the same in every
 * plan of a page. */
import {Series} from './series.js';

/** @typedef {import('./data.js').Outcome} Outcome */
/** @typedef {{begin: number, end: number}} Span */
/** @typedef {Span & {stops: boolean, event: import('./data.js').ShopEvent}} Outage or a slowdown */

/**
 * @typedef {object} Machine
 * @property {number} id
 * @property {string} name
 * @property {string} workCenter
 * @property {number} position
 * @property {boolean} retired
 * @property {number} work from the as-of time on
 * @property {number} open its open time from then to the plan's finish
 * @property {Span[]} closed
 * @property {Outage[]} outages
 * @property {Span[]} stopped closed or down; in order and merged
 * @property {Attempt[]} attempts by start
 */

/**
 * @typedef {object} Job
 * @property {number} id
 * @property {string} name
 * @property {string} product
 * @property {number} quantity
 * @property {number | null} due
 * @property {string} weight
 * @property {number} rank 0 unless it is marked
 * @property {boolean} late
 * @property {boolean} cancelled
 * @property {number} finish
 * @property {Attempt[]} attempts by start
 */

/**
 * @typedef {object} Attempt
 * @property {number} id
 * @property {Job} job
 * @property {string} op
 * @property {string} name
 * @property {number} number
 * @property {Machine | null} machine null if it is outsourced
 * @property {number} start
 * @property {number} finish
 * @property {number} duration
 * @property {string} state
 * @property {boolean} reported
 * @property {boolean} pinned
 * @property {boolean} added it is not in the parent
 * @property {Place | null} from where the parent had it, if its start or machine differs
 */

/** @typedef {{start: number, finish: number, machineId: number, machineName: string}} Place */

/**
 * @typedef {object} Plan
 * @property {Outcome} outcome
 * @property {Outcome | null} parent
 * @property {number} finish
 * @property {Machine[]} machines in the shop's order
 * @property {Job[]} jobs those with work
 * @property {Attempt[]} attempts by start
 */

/** @type {(spans: Span[]) => Span[]} */
function merged(spans) {
  /** @type {Span[]} */
  const result = [];
  for (const {begin, end} of [...spans].sort((a, b) => a.begin - b.begin)) {
    const last = result[result.length - 1];
    if (last && begin <= last.end) last.end = Math.max(last.end, end);
    else result.push({begin, end});
  }
  return result;
}

/** @type {(list: number[]) => Span[]} from pairs of a distance and a length */
function closedHours(list) {
  const closed = [];
  for (let i = 0, end = 0; i < list.length; i += 2) {
    const begin = end + list[i];
    end = begin + list[i + 1];
    closed.push({begin, end});
  }
  return closed;
}

export class PlanReader {
  /** @param {import('./data.js').ShopData} data */
  constructor(data) {
    this.data = data;
    this.machines = new Series(data.machines);
    this.jobs = new Series(data.jobs);
    this.attempts = new Series(data.attempts);
    /** @type {Outcome[]} one for each version of the series */
    this.outcomes = [...data.revisions.slice(Math.max(0, data.heading.first_revision - 2)),
      ...data.proposals];
  }

  /**
   * @param {number} version
   * @returns {Map<number, Machine>}
   */
  readMachines(version) {
    const {texts, lists, events} = this.data;
    return this.machines.read(version, (row, id) => {
      const closed = closedHours(lists[row.closed]);
      const outages = [];
      for (let i = 0; i < lists[row.events].length; i += 4) {
        const [number, stops, begin, end] = lists[row.events].slice(i, i + 4);
        outages.push({event: events[number - 1], stops: stops === 1, begin, end});
      }
      return {
        id, name: texts[row.name], workCenter: texts[row.work_center], position: row.position,
        retired: row.retired === 1, work: row.work, open: row.open, closed, outages,
        stopped: merged([...closed, ...outages.filter((outage) => outage.stops)]), attempts: [],
      };
    });
  }

  /**
   * @param {number} version
   * @returns {Map<number, Job>}
   */
  readJobs(version) {
    const {texts} = this.data;
    return this.jobs.read(version, (row, id) => ({
      id, name: texts[row.name], product: texts[row.product], quantity: row.quantity / 1000,
      due: row.has_due ? row.due : null, weight: texts[row.weight], rank: row.rank,
      late: row.late === 1, cancelled: row.cancelled === 1, finish: -Infinity, attempts: [],
    }));
  }

  /**
   * @param {number} version
   * @returns {Map<number, Place>}
   */
  readPlaces(version) {
    const names = this.machines.read(version, (row) => this.data.texts[row.name]);
    return this.attempts.read(version, (row) => ({
      start: row.start, finish: row.start + row.length, machineId: row.machine,
      machineName: names.get(row.machine) || '',
    }));
  }

  /**
   * @param {Outcome} outcome one of the page's revisions or proposals
   * @returns {Plan}
   */
  read(outcome) {
    const {texts, states, heading, proposals} = this.data;
    const version = this.outcomes.indexOf(outcome);
    const parentVersion = Math.min(version, this.outcomes.length - proposals.length) - 1;
    const places = parentVersion >= 0 ? this.readPlaces(parentVersion) : null;
    const machines = this.readMachines(version);
    const jobs = this.readJobs(version);
    /** @type {Attempt[]} */
    const attempts = [...this.attempts.read(version, (row, id) => {
      const place = places && places.get(id);
      const moved = place && (place.start !== row.start || place.machineId !== row.machine);
      return {
        id, job: /** @type {Job} */ (jobs.get(row.job)), op: texts[row.op], name: texts[row.name],
        number: row.number, machine: machines.get(row.machine) || null, start: row.start,
        finish: row.start + row.length, duration: row.duration, state: states[row.state],
        reported: row.reported === 1, pinned: row.pinned === 1, added: places !== null && !place,
        from: moved ? place : null,
      };
    }).values()].sort((a, b) => a.start - b.start || a.finish - b.finish);
    for (const attempt of attempts) {
      attempt.job.attempts.push(attempt);
      attempt.job.finish = Math.max(attempt.job.finish, attempt.finish);
      if (attempt.machine) attempt.machine.attempts.push(attempt);
    }
    return {
      outcome, parent: this.outcomes[parentVersion] || null, attempts,
      finish: heading.origin + outcome.makespan,
      machines: [...machines.values()].sort((a, b) => a.position - b.position)
        .filter((machine) => !machine.retired || machine.attempts.length > 0),
      jobs: [...jobs.values()].filter((job) => job.attempts.length > 0),
    };
  }
}
