import { html, show } from '../dom.js';
import { count } from '../format.js';
import { field } from '../parts/controls.js';
import { pagedTable } from '../parts/table.js';
import { typedBox } from './typing.js';

const PAGE_ROWS = 25;

/** A table that may be long, and that keeps its page and its search while the file is read again. */
export class List {
  place = { first: 0 };
  search = '';

  constructor(label) {
    this.label = label;
  }

  of(rows, nameOf, columns) {
    const area = html('div');
    const isLong = rows.length > PAGE_ROWS;
    const draw = () => {
      const found = rows.filter(row => !isLong || nameOf(row).toLowerCase().includes(this.search.toLowerCase()));
      show(area, found.length > 0
        ? pagedTable(this.label, columns, found, PAGE_ROWS, this.place)
        : html('p.soft', { role: 'status' }, 'Nothing matches.'));
    };
    const find = text => {
      Object.assign(this, { search: text, place: { first: 0 } });
      draw();
    };
    draw();
    const box = typedBox('input', { type: 'search', 'data-key': `Search ${this.label}` }, this.search, find, () => {});
    const label = `Search ${count(rows.length)} ${this.label.toLowerCase()}`;
    return [isLong && html('div.row.fields', field(label, box)), area];
  }
}
