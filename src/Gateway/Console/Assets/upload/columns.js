import { html } from '../dom.js';
import { count, counted, sentence } from '../format.js';
import { select } from '../parts/controls.js';
import { card } from '../parts/layout.js';
import { table } from '../parts/table.js';
import { UNUSED, VALUE } from './choices.js';
import { KINDS } from './kinds.js';
import { titleOf } from './options.js';
import { inPageWords } from './remedies.js';

const MOST_SAMPLES = 4;
const USES = { values: VALUE, none: UNUSED };

/** How a report says that its file is read. Only the first columns have cells. */
export const shownBy = ({ reading, preview }) => ({
  layout: reading?.layout,
  headerLine: reading?.headerLine,
  columns: (reading?.columns ?? []).map(({ name, role, item, evidence }, index) => ({
    number: index + 1,
    name,
    item: item ?? name,
    use: USES[role] ?? role,
    evidence,
    samples: [...new Set(preview.rows.map(row => row[index]).filter(Boolean))].slice(0, MOST_SAMPLES),
  })),
});

/** Users' text of any length, cut to a few lines. */
export const clipped = text => html('bdi.clipped', { title: text }, text);

export const samplesOf = column => html('span.samples', column?.samples.map(cell => html('bdi', cell)));

const nameOf = ({ name, use }) => html('span', { class: use === UNUSED && 'soft' }, clipped(name || '(no name)'));

function usesFor(kind, column) {
  const roles = kind.roles.map(role => [role, role === 'item' ? 'Item id' : titleOf(role)]);
  const consulted = column.use === 'consulted' && ['consulted', 'Consulted'];
  return [[UNUSED, 'Left out'], kind.value && [VALUE, kind.value], ...roles, consulted].filter(Boolean);
}

function rowsLeftOut({ reason, count: rows, firstLine }) {
  const line = count(firstLine);
  const place = rows === 1 ? `Line ${line} is` : `${counted(rows, 'row')}, from line ${line}, are`;
  return html('p.soft', `${place} left out: ${reason}.`);
}

/** Each column with its role, which can be changed, and the evidence for that. */
export function columnsCard({ reading, problem }, { choices, shown, review, lists }) {
  const menu = column => select(
    usesFor(KINDS[choices.kindName], column),
    choices.uses.get(column.number) ?? column.use,
    use => {
      if (use === 'consulted') choices.uses.delete(column.number);
      else choices.use(column.number, use, shown);
      review();
    },
    { 'aria-label': `Use of column ${column.number}` });
  const evidence = ({ number, evidence: found, use }) => (choices.uses.has(number) ? 'Your choice'
    : sentence(inPageWords(found ?? (problem && use === UNUSED ? 'not settled yet' : ''))));
  return card({ title: 'Columns' },
    lists.columns.of(shown.columns, column => column.name, [
      ['No.', column => column.number, 'number rank wide-only'],
      ['Column', nameOf, 'name'],
      ['Role', menu, 'control'],
      ['Why', column => clipped(evidence(column)), 'soft why'],
      ['First values', samplesOf, 'wide-only'],
    ]),
    reading.rowsLeftOut?.map(rowsLeftOut));
}

/** The file's first rows, as they are written. */
export const rowsCard = ({ columns, rows }) => card({ title: 'First rows' }, html('div.preview', table(
  'Preview',
  columns.map((column, index) => [
    html('bdi', column.name || '(no name)'), row => html('bdi', row[index]), column.use ? '' : 'unused',
  ]),
  rows)));
