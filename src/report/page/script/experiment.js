/* The page of an experiment. Lengths are in the shops' own unit, or in minutes. */
import {readData} from './data.js';
import {byId, fill, html, inputById, scroller, table} from './dom.js';
import {counted, decimal} from './numbers.js';
import {seriesLegend} from './plot.js';
import {boxPlot, scatterPlot} from './spread.js';

/** @typedef {import('./data.js').RunResult} RunResult */
/** @typedef {{name: string, unit: string, of: (result: RunResult) => number | null}} Measure */
/** @typedef {import('./data.js').SummaryRow} SummaryRow */

const {experiment, tables, version} =
  /** @type {import('./data.js').ExperimentData} */ (readData());
const variantNames = experiment.variants.map((variant) => variant.label);

/** @returns {number[]} for each scenario, the best known makespan or else the best of any run */
function bestMakespans() {
  const found = experiment.scenarios.map(() => Infinity);
  for (const {scenario, makespan} of experiment.results) {
    found[scenario] = Math.min(found[scenario], makespan);
  }
  return experiment.scenarios.map((scenario, i) => scenario.best_known || found[i]);
}

/** @returns {Measure[]} the first is plotted against the second */
function chartedMeasures() {
  const unit = experiment.in_minutes ? 'min' : '';
  /** @type {Measure[]} */
  const tardiness = experiment.results.some((result) => result.tardiness) ?
    [{name: 'Weighted tardiness', unit, of: (result) => result.tardiness}] : [];
  if (experiment.results.some((result) => result.efficiency !== null)) {
    return [{name: 'Efficiency', unit: '%', of: (result) => result.efficiency},
      {name: 'Deviation', unit, of: (result) => result.deviation},
      {name: 'Total deviation', unit, of: (result) => result.total_deviation}, ...tardiness];
  }
  const best = bestMakespans();
  const known = experiment.scenarios.every((scenario) => scenario.best_known);
  return [
    {name: `Makespan above the best ${known ? 'known' : 'known or found'}`, unit: '%',
      of: ({scenario, makespan}) => best[scenario] && 100 * (makespan / best[scenario] - 1)},
    {name: 'Time of a run', unit: 's', of: (result) => result.seconds}, ...tardiness,
  ];
}

/** @type {(measure: Measure) => string} */
const axisTitle = ({name, unit}) => unit ? `${name} (${unit})` : name;

/** @type {(results: RunResult[], measure: Measure) => number[]} */
const valuesOf = (results, measure) =>
  /** @type {number[]} */ (results.map(measure.of).filter((value) => value !== null));

/** @type {(results: RunResult[], x: Measure, y: Measure) => import('./spread.js').Point[]} */
function runPoints(results, x, y) {
  return results.flatMap((result) => {
    const [across, up] = [x.of(result), y.of(result)];
    if (across === null || up === null) return [];
    const {instance, group} = experiment.scenarios[result.scenario];
    const title = `${instance}, ${group}: ${decimal(up, 2)} against ${decimal(across, 2)}`;
    return [{x: across, y: up, title}];
  });
}

function paintCharts() {
  const group = inputById('group').value;
  const results = experiment.results
    .filter(({scenario}) => !group || experiment.scenarios[scenario].group === group);
  const variants = variantNames
    .map((name, i) => ({name, runs: results.filter(({variant}) => variant === i)}));
  const measures = chartedMeasures().filter((measure) => valuesOf(results, measure).length > 0);
  byId('charts').hidden = measures.length < 2;
  if (byId('charts').hidden) return;
  const [y, x] = measures;
  const [spread, scatter] = [html('div', {id: 'spread'}), html('div', {id: 'scatter'})];
  /** @type {(title: string, remark: string, chart: HTMLElement) => HTMLElement} */
  const card = (title, remark, chart) => html('section', {class: 'card'},
    [html('h2', {}, [title]), html('p', {class: 'quiet'}, [remark]), chart]);
  fill(byId('charts'), [
    card('Spread of the runs', 'A box holds the middle half, with a line at the median. ' +
      'Whiskers reach the extremes, and the symbol is the mean.', spread),
    card(`${y.name} against ${x.name.toLowerCase()}`,
      'A small symbol is one run, and a large one is the mean.', scatter),
  ]);
  const width = spread.clientWidth;
  fill(spread, measures.map((measure) => boxPlot(axisTitle(measure),
    variants.map(({name, runs}) => ({name, values: valuesOf(runs, measure)})), width)));
  fill(scatter, [
    scatterPlot({x: axisTitle(x), y: axisTitle(y)},
      variants.map(({name, runs}) => ({name, points: runPoints(runs, x, y)})),
      scatter.clientWidth),
    seriesLegend(variantNames),
  ]);
}

/** @type {(key: string, rows: SummaryRow[]) => import('./dom.js').Column<SummaryRow>} */
function summaryColumn(key, rows) {
  const numbers = rows.map((row) => row[key]).filter((value) => typeof value === 'number');
  const places = numbers.every(Number.isInteger) ? 0 : 2;
  return {
    title: key.replace(/_/g, ' '),
    kind: numbers.length > 0 ? 'number' : 'time',
    cell: ({[key]: value}) => {
      if (typeof value === 'boolean') return value ? 'yes' : 'no';
      if (typeof value !== 'number') return value;
      const tiny = value !== 0 && Math.abs(value) < 0.1;
      return (tiny ? value.toPrecision(2) : value.toFixed(places)).replace(/^-/, '−');
    },
  };
}

function showExperiment() {
  const {name, kind, design, missing, scenarios, results} = experiment;
  document.title = `${name}: experiment`;
  byId('kind').textContent = `Experiment: ${kind}`;
  byId('title').textContent = name;
  byId('design').textContent = design;
  byId('missing').hidden = missing === null;
  byId('missing').textContent = missing;
  byId('extent-of-runs').textContent = `${counted(results.length, 'run')} of ` +
    `${counted(variantNames.length, 'variant')} on ${counted(scenarios.length, 'scenario')}` +
    (experiment.in_minutes ? '; lengths are in minutes' : '');
  byId('colophon').textContent = `jsrpdb ${version}`;
  const groups = [...new Set(scenarios.map((scenario) => scenario.group))];
  byId('group-label').hidden = groups.length < 2;
  fill(byId('group'), [html('option', {value: ''}, ['all scenarios']),
    ...groups.map((group) => html('option', {}, [group]))]);
  fill(byId('tables'), Object.entries(tables).map(([title, rows]) =>
    rows.length > 0 && html('section', {class: 'card'}, [
      html('h2', {}, [title]),
      scroller(title, table(Object.keys(rows[0]).map((key) => summaryColumn(key, rows)), rows)),
    ])));
  paintCharts();
  byId('group').addEventListener('change', paintCharts);
  window.addEventListener('resize', paintCharts);
}

showExperiment();
