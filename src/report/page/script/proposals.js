/* The open proposals side by side: their measures, and a small chart of what each would move. */
import {button, byId, fill, html, meter} from './dom.js';
import {INK} from './gantt_style.js';
import {greatest, least, percent} from './numbers.js';
import {eventList, eventsPendingAt} from './revision_bar.js';
import {clock, inForce, plans, shop, showPlan} from './state.js';
import {openTab} from './tabs.js';
import {lateBy, planName} from './words.js';

/** @typedef {import('./data.js').Proposal} Proposal */
/** @typedef {import('./plan.js').Plan} Plan */

const SKETCH = {width: 720, height: 300, kept: '#cdd5df'};
const MOST_LATE_NAMED = 8;

/**
 * Less is better in each. One that is null or 0 in all proposals is left out.
 * @type {{title: string, of: (row: Proposal) => number | null, text: (value: number) => string}[]}
 */
const COSTS = [
  {title: 'Makespan', of: (row) => row.makespan, text: (ticks) => clock.length(ticks)},
  {title: 'Late jobs', of: (row) => row.late_jobs, text: String},
  {title: 'Weighted tardiness', of: (row) => row.tardiness, text: (ticks) => clock.work(ticks)},
  {title: 'Steps reordered today', of: (row) => row.reordered, text: String},
  {title: 'Deviation', of: (row) => row.deviation, text: (ticks) => clock.length(ticks)},
  {title: 'Operations moved', of: (row) => row.moved, text: String},
];

/** @type {(proposal: Proposal) => import('./dom.js').Child[]} */
function costItems(proposal) {
  return COSTS.map(({title, of, text}) => {
    const values = shop.proposals.map((other) => of(other) || 0);
    const [value, best, worst] = [of(proposal) || 0, least(values), greatest(values)];
    return worst > 0 && html('li', {}, [
      html('span', {class: 'quiet'}, [title]),
      html('strong', {}, [
        value === best && best < worst && html('span', {class: 'tag current'}, ['best']),
        text(value),
      ]),
      meter(value / worst),
    ]);
  });
}

/** @type {(plan: Plan) => HTMLElement} a row a machine; all proposals have one scale */
function sketch({machines, outcome}) {
  const {width, height} = SKETCH;
  const canvas = /** @type {HTMLCanvasElement} */ (html('canvas',
    {width, height, role: 'img', 'aria-label': 'The open work, with what moves in a dark colour'}));
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  const begin = least(shop.proposals.map((proposal) => proposal.as_of));
  const end = shop.heading.origin + greatest(shop.proposals.map((proposal) => proposal.makespan));
  const [scale, pitch] = [width / Math.max(1, end - begin), height / machines.length];
  machines.forEach((machine, row) => {
    for (const {start, finish, from, added} of machine.attempts) {
      if (finish <= outcome.as_of) continue;
      pen.fillStyle = from || added ? INK.move : SKETCH.kept;
      pen.fillRect((start - begin) * scale, row * pitch, Math.max(1, (finish - start) * scale - 2),
        0.75 * pitch);
    }
  });
  return canvas;
}

/** @type {(plan: Plan) => string} */
function lateInWords({jobs, outcome}) {
  const late = jobs.filter((job) => job.late && job.finish > outcome.as_of)
    .sort((a, b) => lateBy(b) - lateBy(a));
  const more = late.length - MOST_LATE_NAMED;
  const names = late.slice(0, MOST_LATE_NAMED).map((job) => job.name).join(', ');
  return names && `▲ Late: ${names}${more > 0 ? ` and ${more} more` : ''}`;
}

/** @type {(proposal: Proposal) => HTMLElement} */
function proposalCard(proposal) {
  const plan = plans.read(proposal);
  const show = () => {
    showPlan(proposal);
    openTab('timetable');
    byId('viewport').focus();
  };
  return html('section', {class: 'card proposal'}, [
    html('h2', {}, [planName(proposal)]),
    html('p', {class: 'quiet'}, [`Finish ${clock.instant(plan.finish)}`]),
    proposal.efficiency !== null &&
      html('p', {class: 'quiet'}, [`Efficiency ${percent(proposal.efficiency)}`]),
    sketch(plan),
    html('ul', {}, costItems(proposal)),
    html('p', {}, [lateInWords(plan)]),
    html('p', {class: 'controls'}, [
      button('Show the timetable', show, {}),
      html('code', {}, [`jsrpdb accept ${proposal.proposal}`]),
    ]),
  ]);
}

export function paintProposals() {
  const asOf = greatest(shop.proposals.map((proposal) => proposal.as_of));
  fill(byId('proposals'), [
    html('section', {class: 'card'}, [
      html('h2', {}, [`What could follow revision ${inForce.revision}`]),
      eventList(eventsPendingAt(asOf)),
      html('p', {class: 'quiet'}, [
        `As of ${clock.instant(asOf, true)}. Each small chart has a row for each machine, ` +
        'and work that moves or is new is dark.',
      ]),
    ]),
    html('div', {class: 'proposals'}, shop.proposals.map(proposalCard)),
  ]);
}
