/* A shop's time in words. Local times come from the zone's stored periods, never from the
 * browser's zone or its tz database. */
import {decimal, firstWhere, multiples, roundStep} from './numbers.js';

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;
export const PLAIN_TICKS = 1000;
const FIRST_MONDAY = 4 * DAY;
const MONTH = 30 * DAY;
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const STEPS = [1, 5, 15, 30, MINUTE, 2 * MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,
  2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY];

/** @typedef {{value: number, label: string}} Mark a place on an axis */

/** @type {(local: number) => Date} whose UTC fields are the wall clock's reading */
const reading = (local) => new Date(local * 1000);

/** @type {(date: Date) => string} */
const hourOf = (date) => date.toISOString().slice(11, 16);

/** @type {(date: Date) => string} */
const dateOf = (date) => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

/** @type {(date: Date) => string} */
const dayOf = (date) => `${WEEKDAYS[date.getUTCDay()]} ${dateOf(date)}`;

export class Clock {
  /** @param {{begin: number, offset: number}[]} periods none in plain time */
  constructor(periods) {
    this.periods = periods;
    this.plain = periods.length === 0;
  }

  /** @param {number} time */
  offset(time) {
    if (this.plain) return 0;
    const next = firstWhere(this.periods, (period) => period.begin > time);
    return this.periods[Math.max(0, next - 1)].offset;
  }

  /**
   * The instants at which the wall clock shows a reading: none, one or two.
   * @param {number} local
   */
  instantsOf(local) {
    const offsets = new Set([this.offset(local - DAY), this.offset(local + DAY)]);
    return [...offsets].map((offset) => local - offset)
      .filter((time) => time + this.offset(time) === local);
  }

  /**
   * As "Tue 2 Mar 09:30", with the offset in the hour that the clocks repeat.
   * @param {number} time
   * @param {boolean} [withYear]
   */
  instant(time, withYear = false) {
    if (this.plain) return decimal(time / PLAIN_TICKS);
    const offset = this.offset(time);
    const date = reading(time + offset);
    const repeated = this.instantsOf(time + offset).length > 1;
    const suffix = repeated ? (offset < 0 ? '−' : '+') + hourOf(reading(Math.abs(offset))) : '';
    return `${dayOf(date)}${withYear ? ` ${date.getUTCFullYear()}` : ''} ${hourOf(date)}${suffix}`;
  }

  /** @param {number} time one at midnight is shown as the day that ends then */
  due(time) {
    const [before, at] = [time - 1, time].map((instant) => reading(instant + this.offset(instant)));
    const isWithinDay = before.getUTCDate() === at.getUTCDate();
    return this.plain || isWithinDay ? this.instant(time) : dayOf(before);
  }

  /** @param {number} seconds a true time of recording */
  timestamp(seconds) {
    if (!this.plain) return this.instant(seconds, true);
    const date = reading(seconds);
    return `${dayOf(date)} ${date.getUTCFullYear()} ${hourOf(date)} UTC`;
  }

  /**
   * As "2 d 3 h 5 min"; from ten minutes on it is rounded to the minute.
   * @param {number | null} ticks
   * @param {number} [greatest] of the units to use
   */
  length(ticks, greatest = DAY) {
    if (ticks === null) return '';
    if (this.plain) return decimal(ticks / PLAIN_TICKS);
    const grain = Math.abs(ticks) < 10 * MINUTE ? 1 : MINUTE;
    let left = Math.round(Math.abs(ticks) / grain) * grain;
    const parts = [];
    for (const [name, size] of Object.entries({d: DAY, h: HOUR, min: MINUTE, s: 1})) {
      if (size > greatest) continue;
      if (left >= size) parts.push(`${Math.floor(left / size)}\u00a0${name}`);
      left %= size;
    }
    return parts.length > 0 ? (ticks < 0 ? '−' : '') + parts.join(' ') : '0\u00a0min';
  }

  /** @param {number | null} ticks in hours, as a day of work would be 24 of them */
  work(ticks) {
    return this.length(ticks, HOUR);
  }

  /** @param {number} smallest the round length that is at least this */
  step(smallest) {
    if (this.plain) return roundStep(Math.max(1, smallest));
    return STEPS.find((step) => step >= smallest) || DAY * roundStep(smallest / DAY);
  }

  /**
   * Round instants that cover a span, at least `gap` apart.
   * @param {number} begin
   * @param {number} end
   * @param {number} gap
   * @returns {Mark[]}
   */
  marks(begin, end, gap) {
    const step = this.step(gap);
    if (this.plain) {
      return multiples(begin, end, step).map((value) => ({value, label: this.instant(value)}));
    }
    if (step > 7 * DAY) return this.monthMarks(begin, end, gap);
    const shift = this.offset(begin) - FIRST_MONDAY;
    /** @type {(date: Date) => string} */
    const labelOf = (date) => {
      if (step < MINUTE) return date.toISOString().slice(11, 19);
      return step < DAY ? hourOf(date) : dateOf(date);
    };
    const slack = this.offset(begin) === this.offset(end) ? 0 : HOUR;
    return multiples(begin + shift - slack, end + shift + slack, step)
      .map((sinceMonday) => sinceMonday + FIRST_MONDAY)
      .flatMap((local) => {
        const instants = step <= HOUR ? this.instantsOf(local) : [this.firstInstant(local)];
        return instants
          .map((value) => ({value, label: labelOf(reading(value + this.offset(value)))}));
      });
  }

  /** @param {number} local of a reading that the clocks skip, the instant as far past the jump */
  firstInstant(local) {
    const instants = this.instantsOf(local);
    return instants.length > 0 ? instants[0] : local - this.offset(local - DAY);
  }

  /**
   * @param {number} begin
   * @param {number} end
   * @param {number} gap
   * @returns {Mark[]}
   */
  monthMarks(begin, end, gap) {
    const step = [1, 3, 6].find((months) => months * MONTH >= gap) ||
      12 * Math.ceil(roundStep(gap / (12 * MONTH)));
    const [first, last] = [begin, end].map((time) => reading(time + this.offset(time)))
      .map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
    return multiples(first, last + 1, step).map((month) => {
      const year = Math.floor(month / 12);
      return {
        value: this.firstInstant(Date.UTC(year, month % 12) / 1000),
        label: `${MONTHS[month % 12]} ${year}`,
      };
    });
  }

  /**
   * The days or months that stand above `marks` with the same arguments, if they need any.
   * @param {number} begin
   * @param {number} end
   * @param {number} gap
   * @returns {Mark[]}
   */
  headings(begin, end, gap) {
    if (this.plain || gap > 7 * DAY) return [];
    if (this.step(gap) >= DAY) return this.monthMarks(begin, end, MONTH);
    return this.marks(begin, end, DAY)
      .map(({value}) => ({value, label: dayOf(reading(value + this.offset(value)))}));
  }
}
