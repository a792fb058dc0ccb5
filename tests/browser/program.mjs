/* The real binary, run in a folder of its own. */
import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {resolve} from 'node:path';

export class Program {
  /** @param {string} binary */
  constructor(binary) {
    this.binary = resolve(binary);
    this.folder = mkdtempSync(`${tmpdir()}/jsrpdb-browser-`);
    /** @type {Record<string, string>} */
    this.environment = {JSRPDB_AUTHOR: 'tester'};
  }

  remove() {
    rmSync(this.folder, {recursive: true});
  }

  /** @type {(name: string, lines: string[]) => void} */
  write(name, lines) {
    writeFileSync(`${this.folder}/${name}`, `${lines.join('\n')}\n`);
  }

  /** @type {(line: string, ...more: string[]) => string} the line is split at its spaces */
  run(line, ...more) {
    return execFileSync(this.binary, [...line.split(' '), ...more],
      {cwd: this.folder, env: this.environment, encoding: 'utf8', stdio: 'pipe'});
  }

  /** @type {(line: string, ...more: string[]) => any} */
  json(line, ...more) {
    return JSON.parse(this.run(line, ...more, '--format', 'json'));
  }

  /** @param {string[]} flags gives the page's path */
  report(...flags) {
    this.run('report -o page.html', ...flags);
    return `${this.folder}/page.html`;
  }
}
