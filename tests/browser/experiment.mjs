/* The page of an experiment, against what `experiment show` says. */
import assert from 'node:assert/strict';

/** @typedef {import('./timetable.mjs').Test} Test */

/** @type {Test} */
export async function chartsReactiveExperiment(browser, program) {
  program.run('experiment reactive --name </script> --class I,III --treatment 2 --scenarios 2 ' +
    '--runs 1 --algorithm affected,right-shift --plan-work 500');
  await browser.open(program.report('--experiment', '</script>'));
  assert.equal(await browser.text('h1'), '</script>');
  assert.equal((await browser.texts('#scatter .plot g .symbol')).length, 2 * 2 * 2);

  /** @type {Record<string, any>[]} */
  const rows = program.json('experiment show </script> --table treatments');
  assert.equal((await browser.texts('#tables > :first-child tbody tr')).length, rows.length);
  await browser.press('Tab', 'ArrowDown');
  const means = ['efficiency', 'deviation'].flatMap((measure) => rows
    .filter((row) => row.class === 'I').map((row) => `mean ${Number(row[measure].toFixed(2))}`));
  assert.deepEqual((await browser.texts('#spread text')).filter((text) => /^mean/.test(text)),
    means);
}

/** @type {Test} */
export async function chartsOtherExperiments(browser, program) {
  program.run('generate --jobs 5 --machines 3 -o shop.csv');
  program.run('import shop.csv');
  program.run('solve --algorithm dispatch');
  program.run('experiment predictive shop.csv --name p --algorithm dispatch,genetic --work 200');
  program.run('experiment simulate -i shop --name s --runs 2 --algorithm affected --period 40');
  await browser.resize(360, 700);
  for (const [name, title] of [['p', /^Makespan above/], ['s', /^Efficiency against deviation/]]) {
    await browser.open(program.report('--experiment', String(name)));
    assert.match((await browser.texts('#charts h2'))[1], title);
    assert.ok((await browser.texts('#tables td')).length > 0);
    assert.equal(await browser.run(() =>
      document.documentElement.scrollWidth - document.documentElement.clientWidth), 0);
  }
  await browser.resize(20, 700);
}
