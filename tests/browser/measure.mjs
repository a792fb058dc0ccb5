/* The browser's part of bench/report. Usage: node measure.mjs PAGE */
import {argv} from 'node:process';
import {withBrowser} from './chromium.mjs';

const OPENINGS = 3;
const FRAMES = 120;

/**
 * In the page: takes a step in each frame, and gives the milliseconds between the frames.
 * @param {'scroll' | 'slide'} motion
 * @param {number} count
 */
async function frameTimes(motion, count) {
  const viewport = /** @type {HTMLElement} */ (document.getElementById('viewport'));
  const earlier = /** @type {HTMLElement} */ (document.getElementById('earlier'));
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < count; frame++) {
    const way = frame < count / 2 ? 1 : -1;
    if (motion === 'scroll') viewport.scrollBy(30 * way, 12 * way);
    else earlier.click();
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** @type {(title: string, times: number[]) => void} */
function printTimes(title, times) {
  times.sort((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1]
    .map((share) => times[Math.ceil(share * times.length) - 1].toFixed(0).padStart(5));
  console.log(`${title.padEnd(36)}${median}  ${high}  ${worst}`);
}

withBrowser(async (browser) => {
  console.log(`${'milliseconds'.padEnd(35)}median   95 %  worst`);
  const openings = [];
  for (let i = 0; i < OPENINGS; i++) {
    const begun = performance.now();
    await browser.open(argv[2]);
    openings.push(performance.now() - begun);
  }
  printTimes('opening, until the chart is painted', openings);
  await browser.point('#viewport', {x: 5, y: 5});
  printTimes('a frame, scrolling', await browser.run(frameTimes, 'scroll', FRAMES));
  await browser.click('#zoom-all');
  printTimes('a frame, scrolling the whole plan', await browser.run(frameTimes, 'scroll', FRAMES));
  await browser.click('#by-job');
  printTimes('a frame, scrolling by job', await browser.run(frameTimes, 'scroll', FRAMES));
  await browser.click('#by-machine');
  printTimes('a step of the slider', await browser.run(frameTimes, 'slide', 20));
  if (browser.complaints.length > 0) throw new Error(browser.complaints.join('\n'));
});
