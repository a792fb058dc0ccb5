/* The slider through the revisions, and beside it who made the one that is shown and why. */
import {button, byId, fill, html, inputById} from './dom.js';
import {clamp} from './numbers.js';
import {clock, inForce, shop, showPlan, shown, watchPlan} from './state.js';
import {dotted, eventInWords, planName, standing} from './words.js';

/** @type {(event: import('./data.js').ShopEvent) => HTMLElement} */
function eventItem(event) {
  return html('li', {}, [
    html('span', {class: 'badge', title: `Event ${event.event}`}, [String(event.event)]),
    html('strong', {}, [eventInWords(event)]),
    event.message !== null && html('q', {}, [event.message]),
    html('span', {class: 'quiet'}, [dotted([event.author, clock.instant(event.at)])]),
  ]);
}

function paintRevisionBar() {
  const {outcome} = shown.plan;
  const revision = shop.revisions.find((candidate) => candidate === outcome);
  const events = shop.events.filter((event) =>
    revision ? event.revision === revision.revision :
      event.state === 'pending' && event.at <= outcome.as_of);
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
    events.length > 0 ? html('ul', {}, events.map(eventItem)) :
      html('p', {}, [revision ? revision.reasons : null]),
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
