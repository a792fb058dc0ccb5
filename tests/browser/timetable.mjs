/* The Gantt chart and the slider. */
import assert from 'node:assert/strict';
import {COMMENT, IMAGE, MILL, SCRIPT, playNightShift} from './night_shift.mjs';

/** @typedef {import('./chromium.mjs').Browser} Browser */
/** @typedef {(browser: Browser, program: import('./program.mjs').Program) => Promise<void>} Test */

/** @type {(browser: Browser) => Promise<string>} */
const picture = (browser) => browser.run(() => document.querySelectorAll('canvas')[0].toDataURL());

/** @type {(browser: Browser) => Promise<number>} */
const extentWidth = (browser) =>
  browser.run(() => document.querySelectorAll('#extent')[0].clientWidth);

/** @type {(browser: Browser, selector: string, ...parts: string[]) => Promise<void>} */
async function shows(browser, selector, ...parts) {
  const text = await browser.text(selector);
  for (const part of parts) assert.ok(text.includes(part), `no "${part}" in "${text}"`);
}

/** @type {Test} */
export async function worksByPointer(browser, program) {
  playNightShift(program);
  await browser.open(program.report());
  assert.equal(await browser.text('h1'), '</title>');
  await shows(browser, '#reasons', `planner${SCRIPT}`, 'Failure on Saw for 1 h 30 min', IMAGE,
    'foreman');
  await shows(browser, '#tiles', 'Sun 31 Oct 05:30', '1 h 30 min later than before');
  await shows(browser, '#legend', 'Late job', 'Where it was', 'Down', 'Past');
  assert.deepEqual(await browser.texts('#late td'),
    ['Größe', 'Shaft', 'Sun 31 Oct 04:30', 'Sun 31 Oct 05:30', '1 h']);
  assert.deepEqual(await browser.texts('#load tbody tr'), ['Saw 83 % 5 h', `${MILL} 40 % 3 h`]);

  /* The chart spans about 8.8 h at the right of 220 pixels of labels. The Saw is its first row. */
  const whole = await extentWidth(browser);
  /** @type {(hours: number) => Promise<unknown>} */
  const pointAt = (hours) => browser
    .point('#canvas', {x: 220 + (whole - 220) * hours / 8.8, y: 62}).then(() => browser.settle());
  await pointAt(1.8);
  await shows(browser, '#details', 'Failure on Saw', 'Until Sun 31 Oct 00:30', IMAGE);
  await pointAt(4.5);
  await shows(browser, '#details', COMMENT, 'Start Sun 31 Oct 01:30',
    'Finish Sun 31 Oct 02:30+01:00', '1 h 30 min later', 'Old start Sun 31 Oct 00:00');
  await pointAt(8.2);
  assert.equal(await browser.text('#details'), '');

  const first = await picture(browser);
  for (const [change, undo] of [['#show-moves', '#show-moves'], ['#by-job', '#by-machine'],
    ['#zoom-in', '#zoom-all'], ['#earlier', '#later']]) {
    await browser.click(change);
    assert.ok(await picture(browser) !== first, `${change} changed nothing`);
    await browser.click(undo);
    assert.ok(await picture(browser) === first, `${undo} did not bring the chart back`);
  }
  await browser.click('#late button');
  assert.equal(await browser.text('#found'), '1 job');
}

/** @type {Test} */
export async function worksByKeyboardOnNarrowScreen(browser, program) {
  playNightShift(program);
  await browser.resize(360, 700);
  await browser.open(program.report());
  await browser.press('Tab', 'Tab', 'Tab', 'ArrowLeft');
  await shows(browser, '#revision-title', 'Revision 1 of 2', 'superseded');
  await shows(browser, '#late-summary', 'Every job is on time');
  await browser.press('End', '/', ...'GRO');
  assert.equal(await browser.text('#found'), '1 job');
  await browser.press('Enter');
  await shows(browser, '#details', 'Größe', 'Machine Saw', 'Start Sun 31 Oct 02:30+01:00',
    'Old start Sun 31 Oct 02:00+02:00', 'Late by 1 h');
  await browser.press('Tab', 'Home');
  await shows(browser, '#details', SCRIPT, 'Start Sat 30 Oct 22:00', 'running');
  await browser.press('ArrowDown', 'ArrowRight');
  await shows(browser, '#details', COMMENT, MILL);
  const whole = await extentWidth(browser);
  await browser.press('+', '+', 'Escape');
  assert.ok(await extentWidth(browser) > 1.5 * whole);
  assert.equal(await browser.text('#details'), '');
  await browser.press('/', ...'nothing');
  assert.equal(await browser.text('#found'), 'No such job');

  await browser.click('#tab-timetable');
  for (const name of ['History', 'Dispatch lists', 'Timetable']) {
    await browser.press('ArrowRight');
    assert.equal(await browser.text('[aria-selected=true]:focus'), name);
    assert.equal(await browser.run(() =>
      document.documentElement.scrollWidth - document.documentElement.clientWidth), 0);
  }
}

/** @type {Test} */
export async function pausesWorkOverClosedHours(browser, program) {
  program.write('orders.csv', ['job,machine,duration [h]', 'A,Saw,16']);
  program.write('calendar.csv', ['days,from,to', 'Mon-Fri,06:00,14:00']);
  program.environment.JSRPDB_NOW = '2027-03-01 06:00';
  program.run('import orders.csv calendar.csv -i shop --zone Asia/Kolkata');
  program.run('solve --algorithm dispatch');
  await browser.open(program.report());
  await shows(browser, '#tiles', 'Tue 2 Mar 14:00');
  /* Near the top of the bar, in the middle of both shifts, of the night, and after the plan. */
  const [monday, night, tuesday, evening] = await browser.run(() => {
    const canvas = document.querySelectorAll('canvas')[0];
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    const {data} = pen.getImageData(112, 53, canvas.width - 112, 1);
    return [4.5, 16.5, 28.5, 32.7].map((hours) => 4 * Math.round(data.length / 4 * hours / 33.3))
      .map((at) => data.slice(at, at + 3).join());
  });
  assert.deepEqual([tuesday, evening], [monday, night]);
  assert.equal(new Set([monday, night, '255,255,255']).size, 3);
}
