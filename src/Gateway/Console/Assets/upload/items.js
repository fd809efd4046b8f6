import { html } from '../dom.js';
import { count } from '../format.js';
import { badge } from '../parts/controls.js';
import { card } from '../parts/layout.js';
import { VALUE } from './choices.js';
import { clipped, samplesOf } from './columns.js';
import { companionField } from './options.js';
import { typedBox } from './typing.js';

const NOTE = 'With a key, an answer is 1 if it is the key and otherwise 0. Part several right answers with |.';

const columnsOf = shown => shown.columns.filter(({ use }) => use === VALUE);

/** Of a file that was refused, the items are known at most by their columns, which is enough to type a key. */
function itemsOf({ items, reading }, shown) {
  if (items?.length > 0) return items;
  const codings = new Map(Object.entries(reading.codings ?? {}));
  const ids = codings.size > 0 ? [...codings.keys()] : columnsOf(shown).map(({ item }) => item);
  return ids.map(id => ({ id, key: codings.get(id)?.key }));
}

function keyBox({ id, key }, { choices, review }) {
  const keep = text => (text.trim() ? choices.keys.set(id, text) : choices.keys.delete(id));
  const attributes = { size: 10, placeholder: key, 'aria-label': `Key of ${id}` };
  return typedBox('input', attributes, choices.keys.get(id) ?? key, keep, review);
}

function reverseBox({ id, reversed }, { choices, review }) {
  const isChosen = choices.reversed.has(id);
  const onchange = ({ target }) => {
    choices.reversed[target.checked ? 'add' : 'delete'](id);
    review();
  };

  // One that the bank or a saved reading reverses stays so.
  const attributes = { checked: isChosen || reversed, disabled: reversed && !isChosen, 'aria-label': `Reverse ${id}` };
  return html('input', { type: 'checkbox', ...attributes, onchange });
}

const codingOf = ({ coding, inBank }) =>
  coding !== undefined && [clipped(coding || 'as written'), inBank && badge('known to the bank')];

const countsOf = ({ counts = [] }) =>
  html('span.samples', counts.map(([code, times]) => html('span', html('b', code), ` × ${count(times)}`)));

/** Each item's coding with the codes that it gave, and its key and direction, which can be changed. */
export function itemsCard(report, page) {
  const items = itemsOf(report, page.shown);
  const columns = new Map(columnsOf(page.shown).map(column => [column.item, column]));
  const isRead = !report.problem;
  return card({ title: 'Items', note: NOTE },
    items.length > 0 && page.lists.items.of(items, item => item.id, [
      ['Item', item => clipped(item.id), 'name'],
      ['Key', item => keyBox(item, page), 'control'],
      ['Reverse', item => reverseBox(item, page), 'control'],
      isRead && ['Coding', codingOf, 'why'],
      isRead ? ['Codes', countsOf, 'wide-only'] : ['First values', item => samplesOf(columns.get(item.id))],
    ]),
    html('div.row.fields', companionField('answer-key', page.choices, page.review),
      html('small', 'Or a file with a row to each item and its key.')));
}
