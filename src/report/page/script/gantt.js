/* The Gantt chart: a canvas that stays put in a scrolling box and shows what the box is scrolled
 * to, so that a frame costs only as much as is in view. */
import {byId, fill} from './dom.js';
import {hideDetails, showDetails} from './gantt_details.js';
import {paintScene} from './gantt_paint.js';
import {layOut} from './gantt_rows.js';
import {timeAt, xOf, yOf} from './gantt_scene.js';
import {AXIS_HEIGHT, ROW_HEIGHT, legendItems} from './gantt_style.js';
import {clamp, greatest, quantile} from './numbers.js';
import {plans, shop, shown} from './state.js';

/** @typedef {import('./plan.js').Attempt} Attempt */

/* Browsers limit the width of an element. */
const WIDEST_EXTENT = 8e6;
const MOST_PIXELS_A_TICK = 10;
/* The width of a middling bar below which the chart does not open on the whole plan. */
const LEGIBLE_BAR = 12;
const COMFORTABLE_BAR = 40;
const LABEL_WIDTH = {least: 112, most: 230};
const SHEET = {width: 1000, rows: 12, density: 2};

export class Gantt {
  constructor() {
    this.viewport = byId('viewport');
    this.canvas = /** @type {HTMLCanvasElement} */ (byId('canvas'));
    this.plan = shown.plan;
    const {origin} = shop.heading;
    const length = Math.max(1, greatest(plans.outcomes.map((outcome) => outcome.makespan)));
    const first = this.plan.attempts.length > 0 ? this.plan.attempts[0].start : origin;
    this.span = {begin: Math.min(origin, first) - length / 100, end: origin + length * 1.03};
    /** @type {Attempt | null} */
    this.selected = null;
    /** @type {Attempt | import('./plan.js').Outage | null} */
    this.pointed = null;
    /** @type {Set<import('./plan.js').Job> | null} */
    this.found = null;
    this.byJob = false;
    this.showMoves = true;
    const names = [...this.plan.machines, ...this.plan.jobs].map(({name}) => name.length);
    this.wantedLabelWidth = clamp(32 + 8.5 * greatest(names), LABEL_WIDTH.least, LABEL_WIDTH.most);
    this.scale = 0;
    this.showsWhole = false;
    /* They come last in every revision, so that the rows hold still while the slider moves. */
    this.endedJobs = new Set(this.plan.jobs.filter((job) => job.finish <= this.plan.outcome.as_of)
      .map((job) => job.id));
    this.frameRequested = false;
    this.layout = layOut(this.plan, null);
    this.viewport.addEventListener('scroll', () => {
      this.pointed = null;
      this.repaint();
    });
    window.addEventListener('resize', () => this.viewport.clientWidth > 0 && this.refit());
    window.addEventListener('beforeprint', () => this.paintSheets());
  }

  /** @returns {import('./gantt_scene.js').Scene} */
  scene() {
    const {clientWidth: width, clientHeight: height, scrollLeft, scrollTop: top} = this.viewport;
    const {layout, scale, showMoves, found, pointed} = this;
    return {
      layout, scale, showMoves, found, width, height, top, asOf: this.plan.outcome.as_of,
      labelWidth: Math.round(Math.min(this.wantedLabelWidth, width / 4)),
      begin: this.span.begin + (scale && scrollLeft / scale),
      current: pointed && 'job' in pointed ? pointed : this.selected,
    };
  }

  repaint() {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      const scene = this.scene();
      if (scene.width === 0) return;
      this.canvas.style.width = `${scene.width}px`;
      this.canvas.style.height = `${scene.height}px`;
      paintScene(this.canvas, scene, window.devicePixelRatio);
      if (!this.pointed) this.describeSelected();
    });
  }

  /** Follows a change of the plan, of `byJob` or of `found`. */
  arrange() {
    const {selected, found} = this;
    const asOfChanged = this.plan.outcome.as_of !== shown.plan.outcome.as_of;
    const plan = this.plan = shown.plan;
    const jobs = plan.jobs.filter((job) => !found || found.size === 0 || found.has(job))
      .sort((a, b) => Number(this.endedJobs.has(a.id)) - Number(this.endedJobs.has(b.id)));
    this.layout = layOut(plan, this.byJob ? jobs : null);
    this.pointed = null;
    this.selected = selected && [...this.layout.rowOf.keys()].find(({id}) => id === selected.id) ||
      null;
    byId('extent').style.height = `${AXIS_HEIGHT + this.layout.rows.length * ROW_HEIGHT}px`;
    fill(byId('legend'), legendItems(plan, this.byJob));
    if (this.scale === 0) this.zoomToAsOf(LEGIBLE_BAR);
    else this.refit();
    if (asOfChanged && !this.selected) this.bringIntoView(plan.outcome.as_of);
  }

  refit() {
    this.zoom(this.showsWhole ? 0 : 1);
  }

  /**
   * @param {number} factor 0 for the whole plan
   * @param {number} [x] the place whose time stays; by default the selection's or the middle
   */
  zoom(factor, x) {
    const scene = this.scene();
    const {labelWidth, width} = scene;
    const focus = this.selected ? xOf(scene, this.selected.start) : (labelWidth + width) / 2;
    const fixed = clamp(x === undefined ? focus : x, labelWidth, width);
    const time = this.scale ? timeAt(scene, fixed) : this.span.begin;
    const length = this.span.end - this.span.begin;
    const whole = Math.max(1, width - labelWidth) / length;
    this.scale =
      clamp(this.scale * factor, whole, Math.min(MOST_PIXELS_A_TICK, WIDEST_EXTENT / length));
    this.showsWhole = this.scale === whole;
    byId('extent').style.width = `${Math.floor(labelWidth + length * this.scale + 0.01)}px`;
    this.viewport.scrollLeft = (time - this.span.begin) * this.scale - (fixed - labelWidth);
    this.repaint();
  }

  /** @param {number} [enough] the whole plan is shown if a middling bar is so wide in it */
  zoomToAsOf(enough = COMFORTABLE_BAR) {
    const lengths = this.plan.attempts.map(({duration}) => duration).filter(Boolean);
    const middling = lengths.length > 0 ? quantile(lengths.sort((a, b) => a - b), 0.5) : Infinity;
    this.zoom(0);
    if (middling * this.scale < enough) this.zoom(COMFORTABLE_BAR / middling / this.scale);
    this.scrollTo(this.plan.outcome.as_of);
  }

  /** @param {number} time it comes near the left edge */
  scrollTo(time) {
    const {width, labelWidth} = this.scene();
    this.viewport.scrollLeft = (time - this.span.begin) * this.scale - (width - labelWidth) / 8;
  }

  /** @param {number} time */
  bringIntoView(time) {
    const scene = this.scene();
    const x = xOf(scene, time);
    if (x < scene.labelWidth || x > scene.width - 40) this.scrollTo(time);
  }

  /** @param {Attempt} attempt */
  reveal(attempt) {
    const {viewport} = this;
    const top = (this.layout.rowOf.get(attempt) || 0) * ROW_HEIGHT;
    const lowest = top + ROW_HEIGHT + AXIS_HEIGHT - viewport.clientHeight;
    viewport.scrollTop = clamp(viewport.scrollTop, lowest, top);
    this.bringIntoView(attempt.start);
  }

  /** @param {Attempt | null} attempt */
  select(attempt) {
    this.selected = attempt;
    this.pointed = null;
    this.repaint();
  }

  /** @param {Attempt | import('./plan.js').Outage | null} thing */
  pointAt(thing) {
    if (thing !== this.pointed) this.repaint();
    this.pointed = thing;
  }

  describeSelected() {
    const {selected} = this;
    const scene = this.scene();
    const y = selected ? yOf(scene, (this.layout.rowOf.get(selected) || 0) + 0.5) : 0;
    if (!selected || y < AXIS_HEIGHT || y > scene.height || selected.finish < scene.begin ||
        selected.start > timeAt(scene, scene.width)) {
      hideDetails();
      return;
    }
    const {left, top} = this.viewport.getBoundingClientRect();
    showDetails(selected, left + Math.max(scene.labelWidth, xOf(scene, selected.start)), top + y);
  }

  /** Paints all rows over the time that is in view, in pieces that fit on a page. */
  paintSheets() {
    const scene = this.scene();
    const {rows} = this.layout;
    const labelWidth = Math.round(this.wantedLabelWidth);
    const scale = scene.scale * (SHEET.width - labelWidth) / (scene.width - scene.labelWidth);
    const sheets = [];
    for (let row = 0; scene.width > 0 && row < rows.length; row += SHEET.rows) {
      const sheet = document.createElement('canvas');
      paintScene(sheet, {
        ...scene, labelWidth, scale, width: SHEET.width, top: row * ROW_HEIGHT, current: null,
        height: AXIS_HEIGHT + Math.min(SHEET.rows, rows.length - row) * ROW_HEIGHT,
      }, SHEET.density);
      sheets.push(sheet);
    }
    fill(byId('sheets'), sheets);
  }
}
