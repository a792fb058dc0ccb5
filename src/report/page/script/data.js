/* What the program puts into a page. Times and lengths are ticks: seconds in clock time, and
 * thousandths in plain time. The rows have the columns of the commands that list them. */

/**
 * @typedef {object} Heading
 * @property {string} instance
 * @property {string | null} zone null in plain time
 * @property {number} origin
 * @property {number} first_revision the earliest whose timetable can be shown
 * @property {string} pending in words
 * @property {number} entries
 * @property {string} head
 */

/**
 * What a revision and a proposal both have.
 * @typedef {object} Outcome
 * @property {number} as_of
 * @property {number} makespan
 * @property {number | null} tardiness
 * @property {number | null} late_jobs
 * @property {number | null} efficiency
 * @property {number | null} deviation
 * @property {number | null} moved
 * @property {number | null} reordered
 * @property {number} recorded_at
 * @property {string} author
 * @property {string | null} message
 */

/** @typedef {Outcome & {revision: number, cause: string, reasons: string | null}} Revision */
/** @typedef {Outcome & {proposal: number}} Proposal one that is open */

/**
 * @typedef {object} ShopEvent
 * @property {number} event
 * @property {string} kind
 * @property {number} at
 * @property {number} from
 * @property {string | null} machine
 * @property {string | null} job
 * @property {string | null} op
 * @property {number | null} duration
 * @property {number | null} by
 * @property {number | null} factor
 * @property {number | null} amends
 * @property {string} state
 * @property {number | null} revision
 * @property {string} author
 * @property {string | null} message
 */

/** @typedef {{columns: string[], rows: number, changes: number[][]}} SeriesData see series.h */

/**
 * Each series has a version for each revision from the parent of the first, and then one for each
 * proposal. Its columns name texts, lists and states by their places.
 * @typedef {object} ShopData
 * @property {string} version
 * @property {Heading} heading
 * @property {{begin: number, offset: number}[]} periods of the zone
 * @property {Revision[]} revisions all, from 1
 * @property {{revision: number, open_efficiency: number | null}[]} stability from revision 2
 * @property {ShopEvent[]} events all, from 1
 * @property {Proposal[]} proposals
 * @property {string[]} states
 * @property {string[]} texts
 * @property {number[][]} lists
 * @property {SeriesData} machines
 * @property {SeriesData} jobs
 * @property {SeriesData} attempts
 */

/**
 * @typedef {object} RunResult
 * @property {number} scenario
 * @property {number} variant
 * @property {number} makespan
 * @property {number | null} tardiness
 * @property {number | null} efficiency
 * @property {number | null} deviation
 * @property {number | null} total_deviation
 * @property {number} seconds
 */

/** @typedef {Record<string, string | number | boolean | null>} SummaryRow */

/**
 * @typedef {object} ExperimentData its lengths are not ticks, but as in the program's other JSON
 * @property {string} version
 * @property {Record<string, SummaryRow[]>} tables by title
 * @property {object} experiment
 * @property {string} experiment.name
 * @property {string} experiment.kind
 * @property {string} experiment.design
 * @property {string | null} experiment.missing
 * @property {boolean} experiment.in_minutes
 * @property {{label: string}[]} experiment.variants
 * @property {{instance: string, group: string, best_known: number | null}[]} experiment.scenarios
 * @property {RunResult[]} experiment.results
 */

import {byId} from './dom.js';

/** @returns {unknown} */
export function readData() {
  return JSON.parse(byId('data').textContent || '');
}
