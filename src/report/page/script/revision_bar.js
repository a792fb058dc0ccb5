/* The slider through the revisions, and beside it who made the one that is shown and why. */
import {button, byId, fill, html, inputById} from './dom.js';
import {clamp} from './numbers.js';
import {clock, inForce, shop, showPlan, shown, watchPlan} from './state.js';
import {dotted, eventInWords, planName, standing} from './words.js';

const MOST_EVENTS_LISTED = 12;

/** @type {(event: import('./data.js').ShopEvent) => HTMLElement} */
function eventItem(event) {
  return html('li', {}, [
    html('span', {class: 'badge', title: `Event ${event.event}`}, [String(event.event)]),
    html('strong', {}, [eventInWords(event)]),
    event.message !== null && html('q', {}, [event.message]),
    html('span', {class: 'quiet'}, [`${event.author}, at ${clock.instant(event.at)}`]),
  ]);
}

/** @type {(events: import('./data.js').ShopEvent[]) => HTMLElement} */
export function eventList(events) {
  const more = events.length - MOST_EVENTS_LISTED;
  return html('ul', {class: 'events'}, [
    ...events.slice(0, MOST_EVENTS_LISTED).map(eventItem),
    more > 0 && html('li', {class: 'quiet'}, [`and ${more} more; the history has them all`]),
  ]);
}

/** @type {(asOf: number) => import('./data.js').ShopEvent[]} */
export const eventsPendingAt = (asOf) =>
  shop.events.filter(({state, at}) => state === 'pending' && at <= asOf);

function paintRevisionBar() {
  const {outcome} = shown.plan;
  const revision = shop.revisions.find((candidate) => candidate === outcome);
  const events = revision ? shop.events.filter((event) => event.revision === revision.revision) :
    eventsPendingAt(outcome.as_of);
  const name = planName(outcome) + (revision ? ` of ${inForce.revision}` : '');
  fill(byId('revision-title'), [
    name, html('span', {class: outcome === inForce ? 'tag current' : 'tag'}, [standing(outcome)]),
  ]);
  fill(byId('revision-time'), [
    `As of ${clock.instant(outcome.as_of, true)} `,
    !revision && button(`Back to revision ${inForce.revision}`, () => showPlan(inForce)),
  ]);
  fill(byId('reasons'), [
    html('p', {}, [
      html('strong', {}, [outcome.author]),
      outcome.message !== null && html('q', {}, [outcome.message]),
      html('span', {class: 'quiet'}, [dotted([
        revision ? revision.cause : null, `recorded ${clock.timestamp(outcome.recorded_at)}`,
      ])]),
    ]),
    events.length > 0 ? eventList(events) : html('p', {}, [revision ? revision.reasons : null]),
  ]);
  const slider = inputById('revision');
  slider.value = String((revision || inForce).revision);
  slider.setAttribute('aria-valuetext', name);
}

export function setUpRevisionBar() {
  const slider = inputById('revision');
  const first = shop.heading.first_revision;
  slider.min = String(first);
  slider.max = String(inForce.revision);
  byId('revision-controls').hidden = first === inForce.revision;
  /** @type {(step: number) => void} */
  const slide = (step) =>
    showPlan(shop.revisions[clamp(Number(slider.value) + step, first, inForce.revision) - 1]);
  slider.addEventListener('input', () => slide(0));
  byId('earlier').addEventListener('click', () => slide(-1));
  byId('later').addEventListener('click', () => slide(1));
  watchPlan(paintRevisionBar);
}
