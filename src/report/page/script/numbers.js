/* Numbers: in words, in order and on an axis. */

/** @type {(value: number, places?: number) => string} without zeros at the end */
export const decimal = (value, places = 3) =>
  String(Number(value.toFixed(places))).replace('-', '−');

/** @type {(value: number | null, places?: number) => string} */
export const percent = (value, places = 1) =>
  value === null ? '' : `${decimal(value, places)}\u00a0%`;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @type {(values: number[]) => number} */
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);

/** @type {(values: number[]) => number} */
export const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** @type {(sorted: number[], share: number) => number} between the two nearest values */
export function quantile(sorted, share) {
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

/** @type {(smallest: number) => number} 1, 2 or 5 times a power of ten */
export function roundStep(smallest) {
  const power = 10 ** Math.floor(Math.log10(smallest));
  return power * ([1, 2, 5].find((factor) => factor * power >= smallest) || 10);
}

/** @type {(begin: number, end: number, step: number) => number[]} those that cover the range */
export function multiples(begin, end, step) {
  const first = Math.floor(begin / step);
  return Array.from({length: Math.ceil(end / step) - first + 1}, (_, i) => (first + i) * step);
}

/**
 * The first place in a list from which a test holds, or the list's length.
 * @template T
 * @param {T[]} list
 * @param {(item: T) => boolean} holds
 * @returns {number}
 */
export function firstWhere(list, holds) {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
