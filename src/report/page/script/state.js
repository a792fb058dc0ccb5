/* What all views of a shop's page share: its data, and the plan that is shown. */
import {Clock} from './clock.js';
import {readData} from './data.js';
import {PlanReader} from './plan.js';

export const shop = /** @type {import('./data.js').ShopData} */ (readData());
export const clock = new Clock(shop.periods);
export const inForce = shop.revisions[shop.revisions.length - 1];
export const plans = new PlanReader(shop);
export const shown = {plan: plans.read(inForce)};

/** @type {(() => void)[]} */
const planListeners = [];

/** @type {(listener: () => void) => void} it is called now, and whenever the plan changes */
export function watchPlan(listener) {
  planListeners.push(listener);
  listener();
}

/** @type {(outcome: import('./data.js').Outcome) => void} */
export function showPlan(outcome) {
  shown.plan = plans.read(outcome);
  for (const listener of planListeners) listener();
}
