/* The history, the proposals and the dispatch lists, against what the commands say. */
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {IMAGE, MILL, playNightShift} from './night_shift.mjs';

/** @typedef {import('./timetable.mjs').Test} Test */
/** @typedef {Record<string, any>} Row */

/** @type {(browser: import('./chromium.mjs').Browser) => Promise<string[]>} */
const listedWork = (browser) => browser.run(() => [...document.querySelectorAll('.list')]
  .flatMap((list) => [...list.querySelectorAll('tbody tr')].map((row) =>
    [list.children[0], ...row.children].slice(0, 5).map((cell) => cell.textContent).join(' ')))
  .map((line) => line.trim()).sort());

/** @type {(rows: Row[], asOf: number) => string[]} as listedWork */
const openWork = (rows, asOf) => rows.filter((row) => row.finish > asOf)
  .map((row) => [row.machine || 'Outsourced', row.start, row.finish, row.job, row.op].join(' '))
  .sort();

/** @type {Test} */
export async function showsEachRevisionAsExported(browser, program) {
  program.run('generate --jobs 6 --machines 4 -o shop.csv');
  program.run('import shop.csv');
  program.run('solve --algorithm dispatch');
  await browser.open(program.report());
  assert.equal(await browser.text('#revision, #late-card, #tab-proposals'), '');
  await browser.click('#tab-history');

  const early = program.json('export')
    .find((/** @type {Row} */ row) => row.start === 0 && row.job !== 'J2');
  const events = ['failure --machine M1 --duration 30.5 --restart', 'cancellation --job J2',
    'new-job --job N --route M2:20,M1:40.25', 'outsourcing --job N --duration 90',
    `rejection --job ${early.job}`, 'machine-performance --machine M2 --factor 1.5'];
  events.forEach((event, i) => {
    program.run(`disrupt ${event} --at ${15 * (i + 1)}`);
    program.run('reschedule --work 2000 --threads 1');
  });
  program.run('retract 2');
  program.run('reschedule --at 100 --work 2000 --threads 1');
  /** @type {Row[]} */
  const history = program.json('history');
  for (const count of [history.length, 2]) {
    await browser.open(program.report('--revisions', String(count)));
    await browser.click('#tab-dispatch');
    for (const {revision, as_of: asOf} of history.slice(-count).reverse()) {
      assert.deepEqual(await listedWork(browser),
        openWork(program.json(`export -r ${revision}`), asOf));
      await browser.click('#earlier');
    }
  }
  await browser.click('#tab-history');
  assert.equal((await browser.texts('#revisions tbody tr')).length, history.length);
  assert.deepEqual(await browser.texts('#revisions button'), ['8', '7']);
  assert.equal((await browser.texts('#deviation .flag')).length, events.length - 1);
  await browser.click('#revisions button');
  assert.match(await browser.text('#revision-bar'), /Revision 8 of 8.*retraction of event 2/);
}

/** @type {Test} */
export async function comparesProposals(browser, program) {
  program.run('generate --jobs 8 --machines 5 -o shop.csv');
  program.run('import shop.csv');
  program.run('solve --algorithm dispatch');
  program.run('disrupt failure --machine M1 --at 50 --duration 120');
  program.run('reschedule --options --work 20000 --threads 1');
  /** @type {Row[]} */
  const proposals = program.json('proposals');
  assert.ok(proposals.length > 1);
  await browser.open(program.report());
  assert.match(await browser.text('#pending'), /1 event\. Failure on M1 for 120/);
  for (const {proposal, makespan, moved} of proposals) {
    const card = `.proposal:nth-child(${proposal})`;
    await browser.click('#tab-proposals');
    assert.match(await browser.text(card),
      new RegExp(`Makespan (best)?${makespan} .*moved (best)?${moved} .*accept ${proposal}`));
    await browser.click(`${card} button`);
    assert.match(await browser.text('#revision-title'), /Proposal \d+not in force/);
    await browser.click('#tab-dispatch');
    const query = `select * from proposed_timetables where proposal = ${proposal}`;
    assert.deepEqual(await listedWork(browser), openWork(program.json('query', query), 50));
    assert.equal(await browser.run(() => [...document.querySelectorAll('.list td')]
      .filter((cell) => /later|earlier/.test(cell.textContent || '')).length), moved);
  }
}

/** @type {Test} */
export async function printsPageForEachMachine(browser, program) {
  playNightShift(program);
  await browser.open(program.report());
  const {head} = program.json('verify');
  assert.equal(await browser.text('#head'), head);
  const printedPages = async () => {
    await browser.print(`${program.folder}/lists.pdf`);
    return readFileSync(`${program.folder}/lists.pdf`, 'latin1').match(/\/Type \/Page\b/g).length;
  };
  await printedPages();
  assert.equal(await browser.run(() => document.querySelectorAll('#sheets canvas').length), 1);

  await browser.click('#tab-dispatch');
  assert.deepEqual(await browser.texts('.list h2'), ['Saw', MILL]);
  assert.ok((await browser.text('.list .notice')).includes(IMAGE));
  assert.equal(await printedPages(), 2);
  await browser.press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'ArrowDown');
  assert.deepEqual(await browser.texts('.list h2'), ['Saw']);
  await browser.send('Emulation.setEmulatedMedia', {media: 'print'});
  assert.ok((await browser.text('.list tfoot')).includes(head));
  assert.equal(await browser.text('button, select'), '');
  await browser.send('Emulation.setEmulatedMedia', {media: ''});
}
