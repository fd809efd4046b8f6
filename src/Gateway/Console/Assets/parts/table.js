import { download, html, show } from '../dom.js';
import { count } from '../format.js';
import { action } from './controls.js';

const PAGE_ROWS = 25;

/** A column is [heading, row => content, classes]. */
export function table(label, columns, rows) {
  const shown = columns.filter(Boolean);
  return html('div.scroll', { role: 'group', 'aria-label': label, tabindex: 0 }, html('table', { 'aria-label': label },
    html('thead', html('tr', shown.map(([title, , style]) => html('th', { scope: 'col', class: style }, title)))),
    html('tbody', rows.map((row, index) => html('tr', shown.map(([, cell, style]) => html('td', { class: style }, cell(row, index))))))));
}

/** `previous` and `next` are functions, or false at an end. */
export const pager = (position, previous, next) => (previous || next) && html('div.row.spread',
  html('small', position),
  html('div.row', [['Previous', previous], ['Next', next]]
    .map(([label, turn]) => action(label, turn || (() => {}), '', { 'aria-disabled': !turn && 'true' }))));

/** A table of rows that are all at hand, a page at a time. `place` keeps the page for a later table. */
export function pagedTable(label, columns, rows, pageRows = PAGE_ROWS, place = { first: 0 }) {
  const area = html('div.stack.tight');
  const turnTo = first => {
    place.first = first;
    const end = Math.min(first + pageRows, rows.length);
    show(area, table(label, columns, rows.slice(first, end)), pager(
      `${count(first + 1)} to ${count(end)} of ${count(rows.length)}`,
      first > 0 && (() => turnTo(first - pageRows)),
      end < rows.length && (() => turnTo(end))));
  };
  turnTo(place.first < rows.length ? place.first : 0);
  return area;
}

// The apostrophe keeps a spreadsheet from running text as a formula. The tool's readers take it off again.
function csvCell(value) {
  if (typeof value !== 'string') return value ?? '';
  const guarded = /^'*[=+@\s-]/.test(value) && !/^'*-(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? `'${value}` : value;
  return /[,;|:\t"\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** `columns` maps each header to its row => value. The byte-order mark tells Excel that the text is UTF-8. */
export const exportButton = (name, columns, rows) => action('Export CSV', async () => {
  const lines = [Object.keys(columns), ...(await rows()).map(row => Object.values(columns).map(cell => cell(row)))];
  download(`${name}.csv`, 'text/csv', ['\ufeff', ...lines.map(cells => `${cells.map(csvCell).join(',')}\n`)]);
}, 'quiet');
