import { caller, gather, get, post } from '../api.js';
import { html } from '../dom.js';
import { count, counted, nameOf, percent, word } from '../format.js';
import { field, form, nameInput, select } from '../parts/controls.js';
import { card, page } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { bar, guide, label } from '../plots/marks.js';
import { plot } from '../plots/plot.js';
import { link, path } from '../routes.js';
import { bankHeader, itemLink, unpublished } from './banks.js';

const MOST_EXPOSURES = 1000;
const SELECTIONS = [
  ['ITEM_SELECTION_MAX_INFO', 'Maximum information'],
  ['ITEM_SELECTION_B_MATCH', 'Nearest difficulty'],
  ['ITEM_SELECTION_STRATIFIED', 'Stratified'],
  ['ITEM_SELECTION_STRATIFIED_ROUNDS', 'Stratified, in rounds'],
  ['ITEM_SELECTION_UP_DOWN', 'Up and down'],
  ['ITEM_SELECTION_STAIRCASE', 'Staircase'],
];

const EXPORTED = { item: exposure => exposure.item, sessions: exposure => Number(exposure.count), rate: exposure => exposure.rate };

export const listTests = bank => gather(path`banks/${bank}/tests`, 'tests', { pageSize: 200 });

/** The two choices of a design that matter most. */
export function designFields(bank) {
  const selection = select(SELECTIONS);
  const length = html('input', { type: 'number', required: true, min: 1, max: 500, value: Math.min(15, bank.itemCount) });
  return {
    fields: [field('Choose items by', selection, 'grow'), field('Questions', length)],
    design: () => ({ selection: selection.value, stop: { maxLength: Number(length.value) } }),
  };
}

async function exposure(bank, test) {
  const place = path`banks/${bank.name}/tests/${test.name}/exposures`;
  const exposures = await gather(place, 'exposures', { limit: MOST_EXPOSURES });
  const cap = test.design?.maxExposure;
  const columns = [['Item', row => itemLink(bank.name, row.item), 'name'], ['Sessions', row => count(row.count), 'number'],
    ['Share', row => percent(row.rate, 1), 'number']];
  return exposures.length > 0 && html('div.pair',
    plot({
      title: `Exposure in ${nameOf(test)}`,
      note: `${counted(exposures.length, 'item')} given in ${counted(test.sessionCount, 'session')}. An item that everyone sees is soon known.`,
      x: { domain: [0.5, exposures.length + 0.5], whole: true, label: 'Items, most given first' },
      y: { domain: [0, 1], format: percent, label: 'Share of sessions' },
      height: 260,
      draw: (x, y) => [
        exposures.map((row, index) => bar(x(index + 0.6), x(index + 1.4), y(row.rate), y(0), { title: `${row.item}: ${percent(row.rate)}` })),
        cap != null && [guide(x.from, y(cap), x.to, y(cap)), label([x.to, y(cap) - 6], 'Cap', 'end')],
      ],
    }),
    card({ title: 'Most given items', actions: exportButton(`${bank.name}-${test.name}-exposure`, EXPORTED, () => gather(place, 'exposures')) },
      pagedTable('Most given items', columns, exposures, 7)));
}

function newTest(bank) {
  const name = nameInput();
  const { fields, design } = designFields(bank);
  const create = async () => {
    await post(path`banks/${bank.name}/tests`, { name: name.value, design: design() });
    location.assign(link(path`banks/${bank.name}/tests`, { test: name.value }));
  };
  return card({ title: 'New test', note: 'The API also sets rules on precision, content and exposure.' },
    form(create, html('div.row.fields', field('Name', name), fields, html('button', 'Create the test'))));
}

export async function testsPage({ name, query }) {
  const [bank, tests] = await Promise.all([get(path`banks/${name}`), listTests(name)]);
  const chosen = tests.find(test => test.name === query.test) ?? tests[0];
  const columns = [
    ['Test', test => html('a', { href: link(path`banks/${name}/tests`, { test: test.name }) }, nameOf(test)), 'name'],
    ['Items by', test => (SELECTIONS.find(([value]) => value === test.design?.selection) ?? SELECTIONS[0])[1]],
    ['Estimator', test => word(test.design?.estimator ?? 'ESTIMATOR_EAP', 1).replace('unspecified', 'eap').toUpperCase(), 'wide-only'],
    ['Longest', test => test.design?.stop?.maxLength || '–', 'number wide-only'],
    ['Sessions', test => count(test.sessionCount), 'number'],
    [html('span.unseen', 'Action'), test => html('a.button.quiet', { href: link(path`banks/${name}/take`, { test: test.name }) }, 'Take'),
      'number'],
  ];
  return page(
    bankHeader(bank, 'Tests'),
    !bank.publishedVersion ? unpublished(bank) : [
      card({ title: 'Adaptive tests' }, tests.length ? pagedTable('Tests', columns, tests, 10) : html('p.soft', 'None so far.')),
      chosen && await exposure(bank, chosen),
      caller.may('admin') && newTest(bank),
    ]);
}
