/* The timetable's panel: the Gantt chart with its controls, and the figures round it. */
import {byId, inputById} from './dom.js';
import {Gantt} from './gantt.js';
import {ZOOM_STEP, listenToKeys, listenToPointer} from './gantt_input.js';
import {counted} from './numbers.js';
import {paintOverview} from './overview.js';
import {shown} from './state.js';

/** @type {(text: string) => string} without case, accents or spaces */
const searchKey = (text) => text.normalize('NFKD').replace(/[\p{M}\s]/gu, '').toLowerCase();

/** @type {(query: string) => import('./plan.js').Job[]} a whole name finds only its job */
function matchingJobs(query) {
  const {jobs} = shown.plan;
  const exact = jobs.filter((job) => job.name === query);
  const key = searchKey(query);
  return exact.length > 0 ? exact :
    jobs.filter((job) => searchKey(job.name).includes(key) || searchKey(job.product).includes(key));
}

/** @type {(gantt: Gantt) => void} */
function applySearch(gantt) {
  const query = inputById('search').value;
  const found = query.trim() ? new Set(matchingJobs(query)) : null;
  gantt.found = found;
  byId('found').textContent =
    found && (found.size > 0 ? counted(found.size, 'job') : 'No such job');
  gantt.arrange();
}

/** @type {(gantt: Gantt) => import('./plan.js').Attempt | null} open work comes first */
function nextFound({found, selected, plan}) {
  const attempts = plan.attempts.filter((attempt) => found && found.has(attempt.job));
  const place = selected ? attempts.indexOf(selected) : -1;
  if (place >= 0) return attempts[(place + 1) % attempts.length];
  return attempts.find(({finish}) => finish > plan.outcome.as_of) || attempts[0] || null;
}

/** @type {(gantt: Gantt) => (query: string) => void} */
function setUpSearch(gantt) {
  const search = inputById('search');
  const find = () => {
    gantt.select(null);
    applySearch(gantt);
    const first = nextFound(gantt);
    if (first) gantt.reveal(first);
  };
  search.addEventListener('input', find);
  search.addEventListener('keydown', (event) => {
    const next = event.key === 'Enter' && nextFound(gantt);
    if (!next) return;
    gantt.select(next);
    gantt.reveal(next);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === search || byId('timetable').hidden) return;
    event.preventDefault();
    search.focus();
    search.select();
  });
  return (query) => {
    search.value = query;
    find();
    gantt.viewport.focus();
  };
}

/** @returns {() => void} what paints the panel */
export function setUpTimetable() {
  const gantt = new Gantt();
  listenToKeys(gantt);
  listenToPointer(gantt);
  const findJob = setUpSearch(gantt);
  /** @type {(byJob: boolean) => void} */
  const group = (byJob) => {
    gantt.byJob = byJob;
    byId('by-job').setAttribute('aria-pressed', String(byJob));
    byId('by-machine').setAttribute('aria-pressed', String(!byJob));
    gantt.arrange();
    if (gantt.selected) gantt.reveal(gantt.selected);
  };
  const actions = {
    'by-machine': () => group(false),
    'by-job': () => group(true),
    'zoom-in': () => gantt.zoom(ZOOM_STEP),
    'zoom-out': () => gantt.zoom(1 / ZOOM_STEP),
    'zoom-all': () => gantt.zoom(0),
    'zoom-as-of': () => gantt.zoomToAsOf(),
    'show-moves': () => {
      gantt.showMoves = inputById('show-moves').checked;
      gantt.repaint();
    },
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener('click', action);
  return () => {
    paintOverview(shown.plan, findJob);
    applySearch(gantt);
  };
}
