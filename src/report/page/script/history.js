/* The history's panel: efficiency and deviation over time, the revisions and the events. */
import {DAY, HOUR, MINUTE, PLAIN_TICKS} from './clock.js';
import {button, byId, fill, html, scroller, svg, table} from './dom.js';
import {greatest, least, percent} from './numbers.js';
import {Plot, axisFor, seriesColor, seriesLegend, symbol} from './plot.js';
import {clock, shop, showPlan, shown} from './state.js';
import {openTab} from './tabs.js';
import {dotted, eventInWords} from './words.js';

/** @typedef {import('./data.js').Revision} Revision */
/** @typedef {{name: string, of: (revision: Revision) => number | null}} Trend */

const FLAG_PITCH = 36;

const standingEvents = () =>
  shop.events.filter(({state}) => state === 'handled' || state === 'pending');

/** @type {(width: number) => import('./plot.js').Axis} */
function timeAxis(width) {
  const times = [...shop.revisions.map((revision) => revision.as_of),
    ...standingEvents().map((event) => event.at)];
  const margin = (greatest(times) - least(times)) / 25 || (clock.plain ? PLAIN_TICKS : HOUR);
  const [low, high] = [least(times) - margin, greatest(times) + margin];
  const gap = (high - low) * 80 / Math.max(80, width);
  const days = clock.step(gap) < DAY ? clock.headings(low, high, gap) : [];
  const marks = clock.marks(low, high, gap)
    .map((mark) => days.find((day) => day.value === mark.value) || mark);
  return {low, high, marks};
}

/** @type {(plot: Plot) => void} each is a dot, with a number and a line if there is room */
function markEvents(plot) {
  let free = -Infinity;
  for (const event of standingEvents().sort((a, b) => a.at - b.at)) {
    const x = plot.x(event.at);
    const numbered = x >= free;
    if (numbered) {
      free = x + FLAG_PITCH;
      plot.line('event', x, plot.top - 6, x, plot.bottom);
    }
    plot.add(svg('g', {class: 'flag'}, [
      svg('title', {}, [dotted([`Event ${event.event}`, eventInWords(event), event.message])]),
      svg('circle', {cx: x, cy: plot.top - 6, r: 2.5}),
      numbered && svg('circle', {cx: x, cy: 10, r: 9}),
      numbered && svg('text', {x, y: 13.5, 'text-anchor': 'middle'}, [String(event.event)]),
    ]));
  }
}

/**
 * @param {HTMLElement} box
 * @param {Trend[]} trends
 * @param {(values: number[]) => import('./plot.js').Axis} axisOf
 * @param {(value: number) => string} inWords
 */
function paintTrends(box, trends, axisOf, inWords) {
  const lines = trends.map((trend) => shop.revisions.flatMap((revision) => {
    const value = trend.of(revision);
    return value === null ? [] : [{revision, value}];
  }));
  const width = box.clientWidth;
  const plot = new Plot(`${trends[0].name} over time; the table of revisions has the figures`, {
    width, height: 250, top: 32, x: timeAxis(width),
    y: axisOf(lines.flat().map(({value}) => value)),
  });
  markEvents(plot);
  lines.forEach((points, series) => {
    plot.add(svg('polyline', {
      class: series > 0 ? 'trend second' : 'trend', stroke: seriesColor(series),
      points: points.map(({revision, value}) => `${plot.x(revision.as_of)},${plot.y(value)}`)
        .join(' '),
    }));
    for (const {revision, value} of points) {
      const size = revision === shown.plan.outcome ? 1.5 : points.length > 30 ? 0.7 : 1;
      plot.add(symbol(series, plot.x(revision.as_of), plot.y(value),
        `Revision ${revision.revision}: ${inWords(value)}`, size));
    }
  });
  const legend = seriesLegend(trends.map((trend) => trend.name));
  legend.append(html('li', {}, [html('span', {class: 'badge'}, ['#']), 'Event']));
  fill(box, [plot.root, legend]);
}

function paintCharts() {
  byId('trends').hidden = shop.revisions.length < 2;
  if (byId('history').hidden || byId('trends').hidden) return;
  const unit = clock.plain ? PLAIN_TICKS : MINUTE;
  /** @type {(ticks: number) => string} */
  const length = (ticks) => clock.length(ticks);
  paintTrends(byId('efficiency'), [
    {name: 'Efficiency', of: (revision) => revision.efficiency},
    {name: 'Of the open work alone',
      of: ({revision}) => revision > 1 ? shop.stability[revision - 2].open_efficiency : null},
  ], (values) => axisFor([99, 101, ...values], percent), percent);
  paintTrends(byId('deviation'), [{name: 'Deviation', of: (revision) => revision.deviation}],
    (values) => axisFor([0, unit, ...values], length, (smallest) => clock.step(smallest)), length);
}

/** @type {(number: number) => import('./dom.js').Child} */
function revisionLink(number) {
  if (number < shop.heading.first_revision) return String(number);
  return button(String(number), () => {
    showPlan(shop.revisions[number - 1]);
    openTab('timetable');
    byId('viewport').focus();
  }, {class: 'link', title: `Show the timetable of revision ${number}`});
}

/** @returns {HTMLElement} */
function revisionTable() {
  const anyLate = shop.revisions.some((revision) => revision.late_jobs);
  return table([
    {title: 'Revision', cell: (row) => revisionLink(row.revision), kind: 'number'},
    {title: 'As of', cell: (row) => clock.instant(row.as_of, true), kind: 'time'},
    {title: 'Cause', cell: (row) => row.cause},
    {title: 'Makespan', cell: (row) => clock.length(row.makespan), kind: 'number'},
    {title: 'Late jobs', cell: (row) => anyLate && String(row.late_jobs), kind: 'number'},
    {title: 'Efficiency', cell: (row) => percent(row.efficiency), kind: 'number'},
    {title: 'Deviation', cell: (row) => clock.length(row.deviation), kind: 'number'},
    {title: 'Moved', cell: (row) => row.moved !== null && String(row.moved), kind: 'number'},
    {title: 'Reordered', cell: (row) => row.reordered !== null && String(row.reordered),
      kind: 'number'},
    {title: 'Author', cell: (row) => row.author},
    {title: 'Message', cell: (row) => row.message, kind: 'prose'},
    {title: 'Reasons', cell: (row) => row.reasons, kind: 'prose'},
  ], [...shop.revisions].reverse(), (row) => ({class: row === shown.plan.outcome ? 'shown' : ''}));
}

/** @returns {HTMLElement} */
function eventTable() {
  return table([
    {title: 'Event', cell: (row) => html('span', {class: 'badge'}, [String(row.event)])},
    {title: 'At', cell: (row) => clock.instant(row.at, true), kind: 'time'},
    {title: 'What happened', cell: eventInWords, kind: 'prose'},
    {title: 'Message', cell: (row) => row.message, kind: 'prose'},
    {title: 'Author', cell: (row) => row.author},
    {title: 'State', cell: (row) => row.state},
    {title: 'Revision', cell: (row) => row.revision !== null && revisionLink(row.revision),
      kind: 'number'},
  ], [...shop.events].reverse());
}

/** @returns {() => void} what paints the panel */
export function setUpHistory() {
  window.addEventListener('resize', paintCharts);
  return () => {
    paintCharts();
    fill(byId('revisions'), [scroller('Revisions', revisionTable())]);
    fill(byId('events'), [shop.events.length > 0 ? scroller('Events', eventTable()) :
      html('p', {class: 'quiet'}, ['No event has been recorded.'])]);
  };
}
