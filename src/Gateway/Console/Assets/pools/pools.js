import { caller, get, listAll } from '../api.js';
import { html, show } from '../dom.js';
import { count, counted, fixed, nameOf } from '../format.js';
import { notice } from '../parts/controls.js';
import { MOST_PICTURED, emptyState, figures, heading, page, tabs, tile } from '../parts/layout.js';
import { live } from '../parts/live.js';
import { starRow } from '../plots/stars.js';
import { link, path } from '../routes.js';

export const scaleText = ({ lowest, highest, step }) => `${lowest} to ${highest}${step === 1 ? '' : ` in steps of ${step}`}`;

export const uploadLink = (label, query, style = '') =>
  caller.may('write') && html('a.button', { class: style, href: link('upload', query) }, label);

const counts = pool => [['Ratings', count(pool.ratingCount)], ['Products', count(pool.productCount)], ['Raters', count(pool.raterCount)]];

async function poolTile(pool, index) {
  const place = path`pools/${pool.name}`;
  const { products } = index < MOST_PICTURED ? await get(`${place}/products:top`, { pageSize: 3 }) : { products: [] };
  const byStars = products.toSorted((one, other) => other.stars - one.stars);
  return tile(place, nameOf(pool), `Scale ${scaleText(pool.scale)}`,
    products.length > 0 && html('ol.podium', { 'aria-label': 'Best products' }, byStars.map(product => html('li',
      html('bdi', product.title || product.id),
      starRow(product.starProbabilities, pool.scale, { class: 'glyph' }),
      html('strong', fixed(product.stars))))),
    figures(...counts(pool)));
}

export async function poolsPage() {
  const pools = await listAll('pools');
  return page(
    heading({ title: 'Pools', note: 'Star ratings, corrected for harsh and careless raters.' },
      pools.length > 0 && uploadLink('Upload ratings', {}, 'primary')),
    pools.length === 0
      ? emptyState('No pools yet', 'A pool starts from a file with a rater, a product and a rating on each row.',
        uploadLink('Upload ratings', {}, 'primary'))
      : html('div.tiles', await Promise.all(pools.map(poolTile))));
}

const TABS = [['', 'Ranking'], ['/raters', 'Raters'], ['/alerts', 'Alerts'], ['/health', 'Model health']];

function noticesOf(pool, tab) {
  if (tab === 'Alerts') return [];
  const alerts = html('a', { href: link(path`pools/${pool.name}/alerts`) }, counted(pool.openAlertCount, 'open alert'));
  const waiting = Number(pool.openAlertCount) > 0 ? [notice('warn', 'This pool has ', alerts, '.')] : [];
  return [...waiting, ...pool.notices.map(text => notice(null, text))];
}

/** A pool's title, running counts and tabs. `onChange` is called whenever its log has moved on. */
export function poolHeader(pool, tab, signal, onChange = () => {}) {
  const place = path`pools/${pool.name}`;
  const numbers = html('div');
  const notices = html('div.stack.tight');
  const drawNumbers = () => {
    const told = noticesOf(pool, tab);
    show(numbers, figures(...counts(pool)));
    show(notices, told);
    notices.hidden = told.length === 0;
  };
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
    tabs(TABS.map(([suffix, label]) => [place + suffix, label]), tab),
    notices,
  ];
}
