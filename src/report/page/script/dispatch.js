/* The dispatch lists: each machine's open work in order. On paper each begins a page, and each of
 * its pages says which plan it is from. */
import {DAY} from './clock.js';
import {byId, fill, html, inputById, scroller, table} from './dom.js';
import {counted, decimal} from './numbers.js';
import {clock, inForce, shop, shown} from './state.js';
import {changeInWords, dotted, eventInWords, pendingInWords, planName, standing} from './words.js';

/** @typedef {import('./plan.js').Attempt} Attempt */

/** @type {(attempt: Attempt) => string} */
const remarks = (attempt) => dotted([
  attempt.state !== 'planned' && attempt.state,
  attempt.job.rank > 0 && `rank ${attempt.job.rank}`,
  attempt.job.late && '▲\u00a0late',
  attempt.number > 1 && `attempt ${attempt.number}`,
  attempt.pinned && 'pinned',
  changeInWords(attempt),
]);

/** @type {(attempt: Attempt) => string} */
function nextMachine(attempt) {
  const {attempts} = attempt.job;
  const next = attempts[attempts.indexOf(attempt) + 1];
  if (!next) return '';
  return next.machine ? next.machine.name : 'supplier';
}

/** @type {import('./dom.js').Column<Attempt>[]} */
const DISPATCH_COLUMNS = [
  {title: 'Start', cell: ({start}) => clock.instant(start), kind: 'time'},
  {title: 'Finish', cell: ({finish}) => clock.instant(finish), kind: 'time'},
  {title: 'Job', cell: ({job}) => job.name, kind: 'key'},
  {title: 'Product', cell: ({job}) => job.product},
  {title: 'Operation', cell: ({op, name}) => `${op} ${name}`},
  {title: 'Qty', cell: ({job}) => job.quantity > 0 && decimal(job.quantity), kind: 'number'},
  {title: 'Duration', cell: ({duration}) => clock.work(duration), kind: 'number'},
  {title: 'Next', cell: nextMachine},
  {title: 'Remarks', cell: remarks},
  {title: 'Done', cell: () => html('span', {class: 'tick'}), kind: 'paper-only'},
];

/** @type {(name: string, attempts: Attempt[], notes: string[]) => HTMLElement} */
function dispatchList(name, attempts, notes) {
  const {outcome} = shown.plan;
  const list = table(DISPATCH_COLUMNS, attempts, undefined, shown.plan.attempts);
  const source = dotted([
    name, shop.heading.instance, `${planName(outcome)} (${standing(outcome)})`,
    `as of ${clock.instant(outcome.as_of, true)}`, shop.heading.zone,
  ]);
  list.append(html('tfoot', {class: 'paper-only'}, [html('tr', {}, [
    html('td', {colspan: list.querySelectorAll('th').length},
      [source, html('br', {}), `Ledger head ${shop.heading.head}`]),
  ])]));
  return html('section', {class: 'card list'}, [
    html('h2', {}, [name]),
    html('p', {class: 'quiet'}, [dotted([
      counted(attempts.length, 'operation'), `${planName(outcome)}, ${standing(outcome)}`,
      `as of ${clock.instant(outcome.as_of, true)}`,
    ])]),
    outcome === inForce && shop.heading.pending &&
      html('div', {class: 'notice paper-only'}, [pendingInWords()]),
    ...notes.map((note) => html('p', {class: 'notice'}, [note])),
    scroller(`Dispatch list of ${name}`, list),
  ]);
}

function paintLists() {
  const {outcome, machines, attempts} = shown.plan;
  const chosen = inputById('dispatch-machine').value;
  const end = outcome.as_of + Number(inputById('dispatch-period').value) * DAY;
  const outsourced = {
    id: 0, name: 'Outsourced', outages: [], attempts: attempts.filter(({machine}) => !machine),
  };
  const lists = [...machines, outsourced].filter(({id}) => !chosen || chosen === String(id))
    .map((machine) => {
      const open = machine.attempts.filter(({start, finish}) =>
        (finish > outcome.as_of || start >= outcome.as_of) && start < end);
      const notes = machine.outages
        .filter((outage) => outage.end > outcome.as_of && outage.begin < end)
        .map(({event, end: until}) => dotted([eventInWords(event),
          event.duration !== null && `until ${clock.instant(until)}`, event.message]));
      return open.length > 0 && dispatchList(machine.name, open, notes);
    });
  fill(byId('lists'), lists.some(Boolean) ? lists :
    [html('p', {class: 'card quiet'}, ['There is no open work in this selection.'])]);
}

/** @returns {() => void} what paints the panel */
export function setUpDispatch() {
  const choice = inputById('dispatch-machine');
  byId('dispatch-period-label').hidden = clock.plain;
  choice.addEventListener('change', paintLists);
  byId('dispatch-period').addEventListener('change', paintLists);
  byId('print').addEventListener('click', () => window.print());
  return () => {
    const {machines} = shown.plan;
    const chosen = machines.some(({id}) => String(id) === choice.value) ? choice.value : '';
    fill(choice, [html('option', {value: ''}, ['All machines']),
      ...machines.map(({id, name}) => html('option', {value: id}, [name]))]);
    choice.value = chosen;
    paintLists();
  };
}
