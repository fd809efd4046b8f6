import { listAll } from '../api.js';
import { html } from '../dom.js';
import { count, nameOf } from '../format.js';
import { emptyState, figures, heading, page, tabs, tile } from '../parts/layout.js';
import { uploadLink } from '../pools/pools.js';
import { link, path } from '../routes.js';

const counts = bank => [['Items', count(bank.itemCount)], ['Examinees', count(bank.examineeCount)], ['Responses', count(bank.responseCount)]];

export const itemLink = (bank, id, version) => html('a', { href: link(path`banks/${bank}/item`, { id, version }) }, html('bdi', id));

export const THETA = 'Ability θ';

export async function banksPage() {
  const banks = await listAll('banks');
  const upload = [uploadLink('Upload items', { kind: 'bank' }), uploadLink('Upload responses', { kind: 'responses' }, 'primary')];
  return page(
    heading({ title: 'Banks', note: 'Calibrated items, adaptive tests and unbiased group estimates.' },
      banks.length > 0 && html('div.row', upload)),
    banks.length === 0
      ? emptyState('No banks yet', 'A bank starts from a file of responses to calibrate, or of items calibrated elsewhere.', upload)
      : html('div.tiles', banks.map(bank => tile(path`banks/${bank.name}`, nameOf(bank),
        bank.publishedVersion ? `Version ${bank.publishedVersion} is published` : 'No version is published', figures(...counts(bank))))));
}

export function bankHeader(bank, tab) {
  const place = path`banks/${bank.name}`;
  return [
    heading({ parent: ['banks', 'Banks'], title: nameOf(bank) }, figures(...counts(bank))),
    tabs([[place, 'Items'], ...['Versions', 'Groups', 'Tests'].map(view => [`${place}/${view.toLowerCase()}`, view]),
      [`${place}/take`, 'Take a test']], tab),
  ];
}

export const unpublished = bank => emptyState('No version is published', 'Calibrate the responses or upload items, and publish the version.',
  html('a.button.primary', { href: link(path`banks/${bank.name}/versions`) }, 'Go to the versions'));
