import { gather, get } from '../api.js';
import { html, show } from '../dom.js';
import { count, estimate, fixed, word } from '../format.js';
import { afterTyping, badge, check, field, select } from '../parts/controls.js';
import { card, emptyState, page } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { band, line } from '../plots/marks.js';
import { extent, fromZero, plot } from '../plots/plot.js';
import { link, path } from '../routes.js';
import { THETA, bankHeader, itemLink, unpublished } from './banks.js';

const MOST_CURVES = 40;
const MOST_LISTED = 20_000;
const MODELS = {
  'two parameter': '2pl', 'three parameter': '3pl', 'generalized partial credit': 'gpcm', 'partial credit': 'pcm', 'rating scale': 'rsm',
};

/** Flags that tell how an item was estimated, and find no fault with it. */
const HARMLESS = ['anchor', 'recoded'];

export const modelOf = item => MODELS[word(item.model)] ?? word(item.model);

export const flagsOf = item => item.flags.map(flag => badge(flag.replaceAll('-', ' '), HARMLESS.includes(flag) ? undefined : 'warn'));

const difficultyOf = item => (item.difficulties.length ? item.difficulties.reduce((sum, one) => sum + one) / item.difficulties.length : null);

export const informationPlot = (title, note, thetas, information) => plot({
  title,
  note,
  x: { domain: extent(thetas, 0), label: THETA },
  y: { domain: fromZero(information), label: 'Information' },
  draw(x, y) {
    const points = thetas.map((theta, index) => [x(theta), y(information[index])]);
    return [band(points, [[x.from, y(0)], [x.to, y(0)]]), line(points)];
  },
});

function curvesPlot({ thetas, items }, total) {
  const share = ({ categories }, at) =>
    categories.reduce((sum, curve, category) => sum + category * curve.probabilities[at], 0) / (categories.length - 1);
  return plot({
    title: 'Item curves',
    note: 'The share of each item’s top score to expect.'
      + (items.length < total ? ` Shown: ${items.length} of ${count(total)}, from easy to hard.` : ''),
    x: { domain: extent(thetas, 0), label: THETA },
    y: { domain: [0, 1], label: 'Expected share' },
    draw: (x, y) => items.map(item => line(thetas.map((theta, at) => [x(theta), y(share(item, at))]), 0, items.length > 8 ? 'faint' : '')),
  });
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
  };
}

function itemsCard(bank, { version, items, latent }) {
  const has = part => items.some(item => item[part]);
  const columns = [
    ['Item', item => itemLink(bank.name, item.id, version), 'name'],
    has('group') && ['Group', item => item.group, 'name wide-only'],
    ['Model', modelOf, 'wide-only'],
    ['Slope', item => fixed(item.slope), 'number'],
    ['Difficulty', item => fixed(difficultyOf(item)), 'number'],
    has('guessing') && ['Guessing', item => fixed(item.guessing), 'number wide-only'],
    has('infit') && ['Infit', item => fixed(item.infit), 'number wide-only'],
    has('outfit') && ['Outfit', item => fixed(item.outfit), 'number wide-only'],
    items.some(item => item.flags.length > 0) && ['Flags', flagsOf],
  ];
  const list = html('div');
  const filter = { text: '', flagged: false };
  const choose = change => {
    const { text, flagged } = Object.assign(filter, change);
    const kept = items.filter(
      item => item.id.toLowerCase().includes(text.toLowerCase()) && (!flagged || item.flags.some(flag => !HARMLESS.includes(flag))));
    show(list, kept.length ? pagedTable('Items', columns, kept) : html('p.soft', { role: 'status' }, 'No item matches.'));
  };
  choose({});
  const versions = Array.from({ length: bank.latestVersion }, (_, index) => bank.latestVersion - index)
    .map(number => [number, number === bank.publishedVersion ? `${number} (published)` : number]);
  return card(
    { title: `Items of version ${version}`, note: has('infit') && 'Infit and outfit are near 1 where the model fits.',
      actions: exportButton(`${bank.name}-v${version}`, exported(items, latent), () => items) },
    html('div.row.fields',
      field('Search', html('input', { type: 'search', placeholder: 'Item id', oninput: afterTyping(text => choose({ text })) }), 'grow'),
      field('Version', select(versions, version, chosen => location.assign(link(path`banks/${bank.name}`, { version: chosen })))),
      check('Flagged only', false, flagged => choose({ flagged }))),
    list);
}

const ONLINE_COLUMNS = [
  ['Item', item => html('bdi', item.id), 'name'],
  ['Responses', item => count(item.responseCount), 'number'],
  ['Slope', item => estimate(item.slope), 'number'],
  ['Difficulty', item => estimate(item.difficulty), 'number'],
];

async function calibrated(bank, number) {
  const place = path`banks/${bank.name}/versions/${number}`;
  const version = await get(place);
  const ordered = version.items.toSorted((one, other) => difficultyOf(one) - difficultyOf(other)).map(item => item.id);

  // Ids travel in the address, which a server caps at 8 KB.
  const room = Math.min(MOST_CURVES, Math.floor(6000 / Math.max(...ordered.map(id => encodeURIComponent(id).length + 7))));
  const curves = await get(`${place}/curves`, { items: ordered.filter((_, index) => index % Math.ceil(ordered.length / room) === 0) });
  return [
    html('div.pair',
      informationPlot('Test information', `Where all the items together measure best. Reliability ${fixed(version.reliability)}.`,
        curves.thetas, curves.information),
      curvesPlot(curves, ordered.length)),
    itemsCard(bank, version),
  ];
}

export async function itemsPage({ name, query }) {
  const bank = await get(path`banks/${name}`);
  const number = query.version ?? (bank.publishedVersion || bank.latestVersion);
  const [shown, listed] = await Promise.all(
    [number && calibrated(bank, number), gather(path`banks/${name}/items`, 'items', { limit: MOST_LISTED })]);
  const online = listed.filter(item => !item.calibrated);
  return page(
    bankHeader(bank, 'Items'),
    shown || (online.length ? unpublished(bank) : emptyState('No items yet', 'Upload responses to calibrate, or items calibrated elsewhere.')),
    online.length > 0
      && card({ title: 'Outside the published version', note: 'Right-or-wrong items learn from each answer until they are calibrated.' },
      pagedTable('Items outside the published version', ONLINE_COLUMNS, online, 10)));
}
