import { caller, get, listAll } from '../api.js';
import { html, svg } from '../dom.js';
import { count, nameOf } from '../format.js';
import { jobsCard } from '../parts/jobs.js';
import { MOST_PICTURED, emptyState, figures, heading, page, tabs, tile } from '../parts/layout.js';
import { hill } from '../plots/marks.js';
import { uploadLink } from '../pools/pools.js';
import { link, path } from '../routes.js';

const counts = bank => [['Items', count(bank.itemCount)], ['Examinees', count(bank.examineeCount)], ['Responses', count(bank.responseCount)]];

export const itemLink = (bank, id, version) => html('a', { href: link(path`banks/${bank}/item`, { id, version }) }, html('bdi', id));

export const THETA = 'Ability θ';

async function informationGlyph(place, version) {
  const { information } = await get(`${place}/versions/${version}/curves`);
  const [width, height, peak] = [information.length - 1, 20, Math.max(...information) || 1];
  return html('figure',
    svg('svg.glyph.skyline', { viewBox: `0 -1 ${width} ${height + 2}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
      hill(information.map((value, at) => [at, height * (1 - value / peak)]), height)),
    html('figcaption', html('small', 'Test information, from low ability to high')));
}

async function bankTile(bank, index) {
  const place = path`banks/${bank.name}`;
  const state = bank.publishedVersion ? `Version ${bank.publishedVersion} is published`
    : bank.latestVersion ? `Version ${bank.latestVersion} is a draft` : 'Not calibrated yet';
  const version = bank.publishedVersion || bank.latestVersion;
  return tile(place, nameOf(bank), state,
    version > 0 && index < MOST_PICTURED && await informationGlyph(place, version), figures(...counts(bank)));
}

export async function banksPage() {
  const banks = await listAll('banks');
  const upload =
    [caller.may('admin') && uploadLink('Upload items', { kind: 'bank' }), uploadLink('Upload responses', { kind: 'responses' }, 'primary')];
  return page(
    heading({ title: 'Banks', note: 'Calibrated items, adaptive tests and unbiased group estimates.' },
      banks.length > 0 && html('div.row', upload)),
    banks.length === 0
      ? emptyState('No banks yet', 'A bank starts from a file of responses to calibrate, or of items calibrated elsewhere.', upload)
      : html('div.tiles', await Promise.all(banks.map(bankTile))));
}

export function bankHeader(bank, tab) {
  const place = path`banks/${bank.name}`;
  return [
    heading({ parent: ['banks', 'Banks'], title: nameOf(bank) }, figures(...counts(bank))),
    tabs([[place, 'Items'], ...['Versions', 'Groups', 'Tests'].map(view => [`${place}/${view.toLowerCase()}`, view]),
      [`${place}/take`, 'Take a test']], tab),
  ];
}

export const calibrationCard = (name, signal) => jobsCard({ bank: name }, signal,
  'Calibration estimates items from the stored responses, into a draft version.', ['Calibrate now', path`banks/${name}:recalibrate`, 'admin']);

export const unpublished = bank => emptyState('No version is published', 'Calibrate the responses or upload items, and publish the version.',
  html('a.button.primary', { href: link(path`banks/${bank.name}/versions`) }, 'Go to the versions'));
