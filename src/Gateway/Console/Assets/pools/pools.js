import { caller, get, listAll } from '../api.js';
import { html, show } from '../dom.js';
import { count, fixed, nameOf } from '../format.js';
import { emptyState, figures, heading, page, tabs, tile } from '../parts/layout.js';
import { live } from '../parts/live.js';
import { starRow } from '../plots/stars.js';
import { link, path } from '../routes.js';

export const scaleText = ({ lowest, highest, step }) => `${lowest} to ${highest}${step === 1 ? '' : ` in steps of ${step}`}`;

export const uploadLink = (label, query, style = '') =>
  caller.may('write') && html('a.button', { class: style, href: link('upload', query) }, label);

const counts = pool => [['Ratings', count(pool.ratingCount)], ['Products', count(pool.productCount)], ['Raters', count(pool.raterCount)]];

export async function poolsPage() {
  const pools = await listAll('pools');
  return page(
    heading({ title: 'Pools', note: 'Star ratings, corrected for harsh and careless raters.' },
      pools.length > 0 && uploadLink('Upload ratings', {}, 'primary')),
    pools.length === 0
      ? emptyState('No pools yet', 'A pool starts from a file with a rater, a product and a rating on each row.',
        uploadLink('Upload ratings', {}, 'primary'))
      : html('div.tiles', pools.map(pool => tile(path`pools/${pool.name}`, nameOf(pool), `Scale ${scaleText(pool.scale)}`,
        pool.record?.observed.length > 0 && starRow(pool.record.observed, pool.scale, { class: 'glyph stars' }),
        figures(...counts(pool))))));
}

/** A pool's title, running counts and tabs. `onChange` is called whenever its log has moved on. */
export function poolHeader(pool, tab, signal, onChange = () => {}) {
  const place = path`pools/${pool.name}`;
  const numbers = html('div');
  const drawNumbers = () =>
    show(numbers, figures(...counts(pool), Number(pool.record?.ratingCount) > 0 && ['Log loss', fixed(pool.record.logLoss, 3)]));
  drawNumbers();
  live(signal, async () => {
    const fresh = await get(place);
    if (fresh.sequence !== pool.sequence) {
      await onChange();
      Object.assign(pool, fresh);
      drawNumbers();
    }
  });
  return [
    heading({ parent: ['pools', 'Pools'], title: nameOf(pool) }, numbers),
    tabs([[place, 'Ranking'], [`${place}/raters`, 'Raters'], [`${place}/health`, 'Model health']], tab),
  ];
}
