import { gather, get } from '../api.js';
import { html } from '../dom.js';
import { count, fixed, word } from '../format.js';
import { notice } from '../parts/controls.js';
import { card, emptyState, page, withError } from '../parts/layout.js';
import { pagedTable } from '../parts/table.js';
import { link, path } from '../routes.js';
import { bankHeader, calibrationCard } from './banks.js';
import { curvesPlot, informationPlot, onlineDifficultyPlot } from './curves.js';
import { difficultyOf, isFlagged, itemsCard } from './item-table.js';

const MOST_CURVES = 40;
const MOST_LISTED = 20_000;

const ONLINE_COLUMNS = [
  ['Item', item => html('bdi', item.id), 'name'],
  ['Responses', item => count(item.responseCount), 'number'],
  ['Slope', item => withError(item.slope?.mean, item.slope?.sd), 'number'],
  ['Difficulty', item => withError(item.difficulty?.mean, item.difficulty?.sd), 'number'],
];

async function calibrated(bank, version) {
  const place = path`banks/${bank.name}/versions/${version.version}`;
  const ordered = version.items.toSorted((one, other) => difficultyOf(one) - difficultyOf(other)).map(item => item.id);

  // Ids travel in the address, which a server caps at 8 KB.
  const room = Math.min(MOST_CURVES, Math.floor(6000 / Math.max(...ordered.map(id => encodeURIComponent(id).length + 7))));
  const curves = await get(`${place}/curves`, { items: ordered.filter((_, index) => index % Math.ceil(ordered.length / room) === 0) });
  return [
    word(version.state) === 'draft' && notice('plain', `Version ${version.version} is a draft, which scores nobody until it is `,
      html('a', { href: link(path`banks/${bank.name}/versions`) }, 'published'), '.'),
    html('div.pair',
      informationPlot('Test information', `Where all the items together measure best. Reliability ${fixed(version.reliability)}.`,
        curves.thetas, curves.information),
      curvesPlot(curves, ordered.length, new Set(version.items.filter(isFlagged).map(item => item.id)))),
    itemsCard(bank, version),
  ];
}

export async function itemsPage({ name, query, signal }) {
  const readBank = () => get(path`banks/${name}`);

  // The jobs are read before the bank that is shown, so that a first calibration cannot end unseen between the two.
  let bank = await readBank();
  const jobs = !bank.latestVersion && Number(bank.responseCount) > 0 && await calibrationCard(name, signal);
  if (jobs) bank = await readBank();

  const number = query.version ?? (bank.publishedVersion || bank.latestVersion);
  const [version, listed] = await Promise.all(
    [number ? get(path`banks/${name}/versions/${number}`) : null, gather(path`banks/${name}/items`, 'items', { limit: MOST_LISTED })]);
  const inVersion = new Set(version?.items.map(item => item.id));
  const online = listed.filter(item => !item.calibrated && !inVersion.has(item.id));
  return page(
    bankHeader(bank, 'Items'),
    version ? await calibrated(bank, version)
      : [jobs || emptyState('No items yet', 'Upload responses to calibrate, or items calibrated elsewhere.'), onlineDifficultyPlot(online)],
    online.length > 0
      && card({ title: 'Items not yet calibrated', note: 'Right-or-wrong items learn from each answer until they are calibrated.' },
        pagedTable('Items not yet calibrated', ONLINE_COLUMNS, online, 10)));
}
