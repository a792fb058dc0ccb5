/* The tabs. Only the open one's panel is drawn, as the others may be long. */
import {byId} from './dom.js';
import {watchPlan} from './state.js';

/** @type {Record<string, () => void>} by the id of a panel */
let panelPainters = {};
let openPanel = '';

/** @type {(panel: string) => void} */
export function openTab(panel) {
  openPanel = panel;
  document.body.dataset.panel = panel;
  for (const id of Object.keys(panelPainters)) {
    byId(id).hidden = id !== panel;
    byId(`tab-${id}`).setAttribute('aria-selected', String(id === panel));
    byId(`tab-${id}`).tabIndex = id === panel ? 0 : -1;
  }
  panelPainters[panel]();
}

/** @type {(painters: Record<string, () => void>) => void} opens the first */
export function setUpTabs(painters) {
  panelPainters = painters;
  const panels = Object.keys(painters).filter((id) => !byId(`tab-${id}`).hidden);
  for (const id of panels) byId(`tab-${id}`).addEventListener('click', () => openTab(id));
  byId('tabs').addEventListener('keydown', (event) => {
    const at = panels.indexOf(openPanel);
    /** @type {Record<string, number>} */
    const places = {ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1};
    if (!(event.key in places)) return;
    event.preventDefault();
    openTab(panels[(places[event.key] + panels.length) % panels.length]);
    byId(`tab-${openPanel}`).focus();
  });
  watchPlan(() => openTab(openPanel || panels[0]));
}
