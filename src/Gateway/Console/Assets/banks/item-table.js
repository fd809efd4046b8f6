import { gather } from '../api.js';
import { html, show, svg } from '../dom.js';
import { fixed, word } from '../format.js';
import { afterTyping, badge, check, field, select, toast } from '../parts/controls.js';
import { card } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { link, path } from '../routes.js';
import { itemLink } from './banks.js';

/** The difficulty glyph reaches this many latent standard deviations either way. */
const REACH = 3;

const MODELS = {
  'two parameter': '2pl', 'three parameter': '3pl', 'generalized partial credit': 'gpcm', 'partial credit': 'pcm', 'rating scale': 'rsm',
};

/** Flags that tell how an item was estimated, and find no fault with it. */
const HARMLESS = ['anchor', 'recoded'];

export const modelOf = item => MODELS[word(item.model)] ?? word(item.model);

export const flagsOf = item => item.flags.map(flag => badge(flag.replaceAll('-', ' '), HARMLESS.includes(flag) ? undefined : 'warn'));

export const isFlagged = item => item.flags.some(flag => !HARMLESS.includes(flag));

export const difficultyOf = item =>
  (item.difficulties.length ? item.difficulties.reduce((sum, one) => sum + one) / item.difficulties.length : null);

const ORDERS = {
  Id: () => 0,
  Difficulty: difficultyOf,
  Slope: item => -item.slope,
  Misfit: item => -Math.abs(Math.log(item.outfit || 1)),
};

/** An item's thresholds on a line whose middle is the average examinee. The numbers stand beside it. */
function thresholdGlyph({ difficulties }, { mean, sd }) {
  const along = value => `${50 + 50 * Math.min(Math.max((value - mean) / sd / REACH, -1), 1)}%`;
  return svg('svg.glyph', { height: 20, 'aria-hidden': 'true' },
    svg('line.grid-line', { x1: 0, x2: '100%', y1: 10, y2: 10 }),
    svg('line.grid-line', { x1: '50%', x2: '50%', y1: -9, y2: 29 }),
    difficulties.map(difficulty => svg('circle.solid.series-1', { cx: along(difficulty), cy: 10, r: 4 })));
}

/** In mirt's form, which the tool and this console read back as a bank. */
function exported(items, latent) {
  const thresholds = Math.max(...items.map(item => item.intercepts.length));
  return {
    id: item => item.id,
    a1: item => item.slope,
    ...Object.fromEntries(
      Array.from({ length: thresholds }, (_, place) => [thresholds > 1 ? `d${place + 1}` : 'd', item => item.intercepts[place]])),
    g: item => item.guessing,
    u: item => item.upperAsymptote ?? 1,
    group: item => item.group,
    model: modelOf,
    link: item => word(item.link).replace('unspecified', ''),
    codes: item => item.codes.join(' '),
    latent_mean: () => latent.mean,
    latent_covariance: () => latent.sd ** 2,
    infit: item => item.infit,
    outfit: item => item.outfit,
    flags: item => item.flags.join(' '),
    coding: item => item.coding,
  };
}

/** The items, each with its coding if that says anything and is shown in full. */
async function withCodings(bank, items) {
  const listed = await gather(path`banks/${bank.name}/codings`, 'codings');
  const shown = listed.filter(({ coding, keyWithheld }) => coding !== '{}' && !keyWithheld);
  const codings = new Map(shown.map(({ item, coding }) => [item, coding]));
  if (listed.some(({ keyWithheld }) => keyWithheld)) toast('The answer key is left out, as only an admin may read it.');
  return items.map(item => ({ ...item, coding: codings.get(item.id) }));
}

export function itemsCard(bank, { version, items, latent }) {
  const has = part => items.some(item => item[part]);
  const columns = [
    ['Item', item => itemLink(bank.name, item.id, version), 'name'],
    has('group') && ['Group', item => item.group, 'name wide-only'],
    ['Model', modelOf, 'wide-only'],
    ['Slope', item => fixed(item.slope), 'number'],
    ['Difficulty', item => fixed(difficultyOf(item)), 'number'],
    [html('span.row.spread', html('span', 'Easy'), html('span', 'Hard')), item => thresholdGlyph(item, latent), 'interval wide-only'],
    has('guessing') && ['Guessing', item => fixed(item.guessing), 'number wide-only'],
    has('infit') && ['Infit', item => fixed(item.infit), 'number wide-only'],
    has('outfit') && ['Outfit', item => fixed(item.outfit), 'number wide-only'],
    items.some(item => item.flags.length > 0) && ['Flags', flagsOf],
  ];
  const list = html('div');
  const filter = { text: '', flagged: false, order: 'Id' };
  const choose = change => {
    const { text, flagged, order } = Object.assign(filter, change);
    const kept = items.filter(item => item.id.toLowerCase().includes(text.toLowerCase()) && (!flagged || isFlagged(item)))
      .sort((one, other) => ORDERS[order](one) - ORDERS[order](other));
    show(list, kept.length ? pagedTable('Items', columns, kept) : html('p.soft', { role: 'status' }, 'No item matches.'));
  };
  choose({});
  const versions = Array.from({ length: bank.latestVersion }, (_, index) => bank.latestVersion - index)
    .map(number => [number, number === bank.publishedVersion ? `${number} (published)` : number]);
  const turnTo = chosen => location.assign(link(path`banks/${bank.name}`, { version: chosen }));
  return card(
    { title: `Items of version ${version}`, note: has('infit') && 'A steep slope tells abilities apart. Infit and outfit are near 1 where the model fits.',
      actions: exportButton(`${bank.name}-v${version}`, exported(items, latent), () => withCodings(bank, items)) },
    html('div.row.fields',
      field('Search', html('input', { type: 'search', placeholder: 'Item id', oninput: afterTyping(text => choose({ text })) }), 'grow'),
      field('Order by', select(Object.keys(ORDERS).map(name => [name, name]), filter.order, order => choose({ order }))),
      field('Version', select(versions, version, turnTo, { 'data-key': 'version' })),
      check('Flagged only', false, flagged => choose({ flagged }))),
    list);
}
