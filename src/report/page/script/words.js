/* Phrases about a shop. */
import {decimal} from './numbers.js';
import {clock, inForce, shop} from './state.js';

/** @typedef {import('./data.js').Outcome} Outcome */
/** @typedef {import('./data.js').Revision | import('./data.js').Proposal} Named */

const MOST_PENDING_NAMED = 3;

/** @type {(parts: (string | false | null)[]) => string} leaves out the empty ones */
export const dotted = (parts) => parts.filter(Boolean).join(' · ');

/** @type {(outcome: Outcome) => string} */
export function planName(outcome) {
  const named = /** @type {Named} */ (outcome);
  return 'cause' in named ? `Revision ${named.revision}` : `Proposal ${named.proposal}`;
}

/** @type {(outcome: Outcome) => string} */
export function standing(outcome) {
  if (outcome === inForce) return 'in force';
  return 'cause' in outcome ? 'superseded' : 'not in force';
}

/** @type {(event: import('./data.js').ShopEvent) => string} as "Failure on Mill for 7 h" */
export function eventInWords(event) {
  return [
    event.kind[0].toUpperCase() + event.kind.slice(1).replace(/-/g, ' '),
    event.machine !== null && ` on ${event.machine}`,
    event.job !== null && `: ${event.job}${event.op === null ? '' : `/${event.op}`}`,
    event.from > event.at && ` from ${clock.instant(event.from)}`,
    event.factor !== null && `, ×${decimal(event.factor)}`,
    event.by !== null && `, by ${clock.length(event.by)}`,
    event.duration !== null && ` for ${clock.length(event.duration)}`,
    event.amends !== null && ` (amends event ${event.amends})`,
  ].filter(Boolean).join('');
}

/** @returns {string} empty if nothing is pending */
export function pendingInWords() {
  const events = shop.events.filter(({state}) => state === 'pending').slice(-MOST_PENDING_NAMED);
  return shop.heading.pending && 'The plan in force does not yet allow for ' +
    `${shop.heading.pending}. ${dotted(events.map(eventInWords))}`;
}

/** @type {(ticks: number) => string} */
export const shiftInWords = (ticks) =>
  `${clock.length(Math.abs(ticks))} ${ticks < 0 ? 'earlier' : 'later'}`;

/** @type {(attempt: import('./plan.js').Attempt) => string} how it differs from the parent's */
export function changeInWords({added, from, start, machine}) {
  if (!from) return added ? 'new' : '';
  const transferred = from.machineId !== (machine ? machine.id : 0);
  return [
    start !== from.start && shiftInWords(start - from.start),
    transferred && (from.machineName ? `was on ${from.machineName}` : 'was outsourced'),
  ].filter(Boolean).join(', ');
}

/** @type {(job: import('./plan.js').Job) => number} */
export const lateBy = (job) => job.late && job.due !== null ? job.finish - job.due : 0;
