/* The box that tells about a bar or a downtime. */
import {byId, fill, html} from './dom.js';
import {clamp, decimal} from './numbers.js';
import {clock} from './state.js';
import {changeInWords, dotted, eventInWords, lateBy} from './words.js';

/** @typedef {[string, string | null | false][]} Facts those without a value are left out */

/** @type {(attempt: import('./plan.js').Attempt) => [string, Facts]} */
function aboutAttempt(attempt) {
  const {job, from} = attempt;
  return [dotted([job.name, job.product]), [
    ['Operation', dotted([attempt.op, attempt.name,
      attempt.number > 1 && `attempt ${attempt.number}`])],
    ['Machine', attempt.machine && attempt.machine.name],
    ['Start', clock.instant(attempt.start)],
    ['Finish', clock.instant(attempt.finish)],
    ['Duration', clock.work(attempt.duration)],
    ['State', dotted([attempt.state, attempt.reported && 'reported', attempt.pinned && 'pinned'])],
    ['Change', changeInWords(attempt)],
    ['Old start', from && clock.instant(from.start)],
    ['Quantity', job.quantity > 0 && decimal(job.quantity)],
    ['Job', dotted([job.rank > 0 && `rank ${job.rank}`, job.cancelled && 'cancelled',
      job.weight !== '1' && `weight ${job.weight}`])],
    ['Due', job.due !== null && clock.due(job.due)],
    ['▲ Late by', job.late && clock.length(lateBy(job))],
  ]];
}

/** @type {(outage: import('./plan.js').Outage) => [string, Facts]} */
function aboutOutage({event, begin, end}) {
  return [eventInWords(event), [
    ['Event', String(event.event)],
    ['From', clock.instant(begin)],
    ['Until', event.duration !== null && clock.instant(end)],
    ['Author', event.author],
    ['Message', event.message],
  ]];
}

/** @type {object | null} a screen reader would read the box again if it were filled again */
let described = null;

export function hideDetails() {
  described = null;
  byId('details').hidden = true;
}

/**
 * @param {import('./plan.js').Attempt | import('./plan.js').Outage} thing
 * @param {number} x in the browser's window
 * @param {number} y the box is below this, or above if there is no room
 */
export function showDetails(thing, x, y) {
  const box = byId('details');
  box.hidden = false;
  if (thing !== described) {
    described = thing;
    const [title, facts] = 'job' in thing ? aboutAttempt(thing) : aboutOutage(thing);
    fill(box, [
      html('strong', {}, [title]),
      html('dl', {}, facts.flatMap(([name, value]) =>
        value ? [html('dt', {}, [name]), html('dd', {}, [value])] : [])),
    ]);
  }
  const gap = 22;
  const {clientWidth, clientHeight} = document.documentElement;
  const fitsBelow = y + gap + box.offsetHeight < clientHeight;
  const top = fitsBelow ? y + gap : Math.max(0, y - gap - box.offsetHeight);
  box.style.left = `${clamp(x + 8, 4, clientWidth - box.offsetWidth - 4) + window.scrollX}px`;
  box.style.top = `${top + window.scrollY}px`;
}
