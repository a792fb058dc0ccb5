/* Making elements. Strings become text nodes, and nothing is ever parsed as markup. */

/** @typedef {Node | string | null | false} Child null and false are left out */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {T} parent
 * @param {Child[]} children in place of those that it has
 * @returns {T}
 */
export function fill(parent, children) {
  parent.textContent = '';
  for (const child of children) {
    if (child) parent.append(child);
  }
  return parent;
}

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @returns {T}
 */
function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/** @type {(tag: string, attributes: Attributes, children?: Child[]) => HTMLElement} */
export const html = (tag, attributes, children = []) =>
  fill(withAttributes(document.createElement(tag), attributes), children);

/** @type {(tag: string, attributes: Attributes, children?: Child[]) => SVGElement} */
export const svg = (tag, attributes, children = []) =>
  fill(withAttributes(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes),
    children);

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLInputElement} a select has the same `value` */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {(text: string, action: () => void, attributes?: Attributes) => HTMLElement} */
export function button(text, action, attributes = {class: 'link'}) {
  const node = html('button', attributes, [text]);
  node.addEventListener('click', action);
  return node;
}

/** @type {(share: number) => HTMLElement} a bar that is filled to a share from 0 to 1 */
export function meter(share) {
  const width = `width: ${100 * Math.min(1, share)}%`;
  return html('span', {class: 'meter', 'aria-hidden': 'true'}, [html('span', {style: width})]);
}

/**
 * @template T
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: T) => Child} cell
 * @property {string} [kind] its cells' class
 */

/**
 * A table without the columns that are empty in every row.
 * @template T
 * @param {Column<T>[]} columns
 * @param {T[]} rows
 * @param {(row: T) => Attributes} [attributesOf]
 * @param {T[]} [allRows] of all the tables that are to have the same columns
 * @returns {HTMLElement}
 */
export function table(columns, rows, attributesOf = () => ({}), allRows = rows) {
  const filled = columns.filter(({cell}) => allRows.some(cell))
    .map((column) => ({kind: '', ...column}));
  const heads = filled.map(({title, kind}) => html('th', {scope: 'col', class: kind}, [title]));
  const lines = rows.map((row) => html('tr', attributesOf(row),
    filled.map(({kind, cell}) => html('td', {class: kind}, [cell(row)]))));
  return html('table', {}, [html('thead', {}, [html('tr', {}, heads)]), html('tbody', {}, lines)]);
}

/** @type {(label: string, content: HTMLElement) => HTMLElement} it scrolls by keyboard too */
export const scroller = (label, content) =>
  html('div', {class: 'scroller', tabindex: 0, role: 'group', 'aria-label': label}, [content]);
