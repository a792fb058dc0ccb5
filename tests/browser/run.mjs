/* Uses the pages of `report` in headless Chromium. A test also fails if its page writes to the
 * console, throws, or asks for another file. Usage: node run.mjs JSRPDB */
import assert from 'node:assert/strict';
import {argv} from 'node:process';
import {withBrowser} from './chromium.mjs';
import * as experimentTests from './experiment.mjs';
import {Program} from './program.mjs';
import * as shopTests from './shop.mjs';
import * as timetableTests from './timetable.mjs';

withBrowser(async (browser) => {
  const tests = {...timetableTests, ...shopTests, ...experimentTests};
  for (const [name, test] of Object.entries(tests)) {
    console.log(name);
    const program = new Program(argv[2]);
    try {
      await browser.resize(1360, 960);
      await test(browser, program);
    } finally {
      program.remove();
      assert.deepEqual(browser.complaints, []);
    }
  }
});
