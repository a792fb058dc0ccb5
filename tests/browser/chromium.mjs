/* Headless Chromium, driven over a pipe by the DevTools protocol. It opens local files only. */
import {spawn} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {pathToFileURL} from 'node:url';

const FLAGS = [
  '--headless', '--remote-debugging-pipe', '--no-first-run', '--disable-gpu',
  '--disable-background-networking', '--disable-component-update', '--disable-extensions',
  '--disable-sync', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND',
  '--disable-dev-shm-usage', '--disable-smooth-scrolling',
  /* The sandbox does not start as root, as in a container. */
  '--no-sandbox',
];

const COMPLAINTS = ['Runtime.exceptionThrown', 'Runtime.consoleAPICalled', 'Log.entryAdded'];

/** @type {Record<string, number>} */
const KEY_CODES = {
  Tab: 9, Enter: 13, Escape: 27, End: 35, Home: 36,
  ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40,
};

export class Browser {
  constructor() {
    this.profile = mkdtempSync(`${tmpdir()}/jsrpdb-chromium-`);
    this.child = spawn('chromium', [...FLAGS, `--user-data-dir=${this.profile}`, 'about:blank'],
      {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});
    /* Without a listener, Node would take a browser that died for the end of its work. */
    this.child.on('exit', () => {
      throw new Error('Chromium ended before it was closed');
    });
    this.calls = 0;
    /** @type {Map<number | string, (message: any) => void>} by a call's id or an event's name */
    this.waiting = new Map();
    /** @type {string[]} what was written to the console, thrown or requested */
    this.complaints = [];
    /** @type {string | undefined} */
    this.sessionId = undefined;
    let unread = '';
    this.child.stdio[4].setEncoding('utf8').on('data', (/** @type {string} */ text) => {
      const messages = (unread + text).split('\0');
      unread = messages.pop() || '';
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  /** @param {any} message */
  receive(message) {
    const {id, method, params} = message;
    const waiter = this.waiting.get(id || method);
    this.waiting.delete(id || method);
    if (waiter) waiter(message);
    if (COMPLAINTS.includes(method) ||
        method === 'Network.requestWillBeSent' && params.type !== 'Document') {
      this.complaints.push(JSON.stringify(params).slice(0, 1000));
    }
  }

  /** @type {(method: string, params?: object) => Promise<any>} */
  async send(method, params = {}) {
    const id = ++this.calls;
    const {sessionId} = this;
    this.child.stdio[3].write(`${JSON.stringify({id, method, params, sessionId})}\0`);
    const {result, error} = await new Promise((resolve) => this.waiting.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Opens a tab, in a zone that no test's shop has. */
  async start() {
    const {targetId} = await this.send('Target.createTarget', {url: 'about:blank'});
    const {sessionId} = await this.send('Target.attachToTarget', {targetId, flatten: true});
    this.sessionId = sessionId;
    for (const domain of ['Page', 'Runtime', 'Log', 'Network']) await this.send(`${domain}.enable`);
    await this.send('Emulation.setTimezoneOverride', {timezoneId: 'Pacific/Auckland'});
    await this.resize(1360, 960);
  }

  async close() {
    await new Promise((resolve) => {
      this.child.removeAllListeners('exit').on('exit', resolve);
      this.child.stdio[3].end();
    });
    rmSync(this.profile, {recursive: true, force: true, maxRetries: 5});
  }

  /** @type {(width: number, height: number) => Promise<void>} */
  async resize(width, height) {
    await this.send('Emulation.setDeviceMetricsOverride',
      {width, height, deviceScaleFactor: 1, mobile: false});
    await this.settle();
  }

  /** @param {string} path */
  async open(path) {
    const loaded = new Promise((resolve) => this.waiting.set('Page.loadEventFired', resolve));
    await this.send('Page.navigate', {url: pathToFileURL(path).href});
    await loaded;
    await this.settle();
  }

  /**
   * Runs a function in the page, where it sees none of this program's variables.
   * @template T
   * @param {(...values: any[]) => T} action
   * @param {unknown[]} values
   * @returns {Promise<Awaited<T>>}
   */
  async run(action, ...values) {
    const {result, exceptionDetails} = await this.send('Runtime.evaluate', {
      expression: `(${action})(...${JSON.stringify(values)})`, returnByValue: true,
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(`${result.description} with ${values}`);
    return result.value;
  }

  /** Waits until what was changed has been painted. */
  settle() {
    return this.run(() =>
      new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  }

  /** @param {string} selector the text of each element that is shown, on one line */
  texts(selector) {
    return this.run((wanted) => [...document.querySelectorAll(wanted)]
      .filter((node) => node.checkVisibility())
      .map((node) => (node.innerText || node.textContent).replace(/\s+/g, ' ').trim()), selector);
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.texts(selector)).join('|');
  }

  /**
   * Moves the pointer to an element's middle, or to so far from its top left corner.
   * @param {string} selector
   * @param {{x: number, y: number}} [offset]
   */
  async point(selector, offset) {
    const box = await this.run((wanted) => {
      const node = document.querySelector(wanted);
      node.scrollIntoView({block: 'nearest', inline: 'nearest'});
      return node.getBoundingClientRect().toJSON();
    }, selector);
    const {x, y} = offset || {x: box.width / 2, y: box.height / 2};
    const place = {x: box.x + x, y: box.y + y};
    await this.send('Input.dispatchMouseEvent', {type: 'mouseMoved', ...place});
    return place;
  }

  /** @param {string} selector */
  async click(selector) {
    const place = await this.point(selector);
    for (const type of ['mousePressed', 'mouseReleased']) {
      await this.send('Input.dispatchMouseEvent', {type, ...place, button: 'left', clickCount: 1});
    }
    await this.settle();
  }

  /** @param {string[]} keys each a character or one of KEY_CODES */
  async press(...keys) {
    for (const key of keys) {
      const text = key === 'Enter' ? '\r' : key in KEY_CODES ? undefined : key;
      const event = {key, windowsVirtualKeyCode: KEY_CODES[key]};
      await this.send('Input.dispatchKeyEvent', {type: 'keyDown', ...event, text});
      await this.send('Input.dispatchKeyEvent', {type: 'keyUp', ...event});
    }
    await this.settle();
  }

  /** @param {string} path of a PDF file */
  async print(path) {
    writeFileSync(path, (await this.send('Page.printToPDF')).data, 'base64');
  }
}

/** @type {(use: (browser: Browser) => Promise<void>) => Promise<void>} */
export async function withBrowser(use) {
  const browser = new Browser();
  try {
    await browser.start();
    await use(browser);
  } finally {
    await browser.close();
  }
}
