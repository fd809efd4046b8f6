import { gather, get, post, sendJson } from '../api.js';
import { download, html, show } from '../dom.js';
import { count, fixed, range } from '../format.js';
import { action, afterTyping, check, field, select, toast } from '../parts/controls.js';
import { card, page } from '../parts/layout.js';
import { latest } from '../parts/live.js';
import { exportButton, pager, table } from '../parts/table.js';
import { intervalAxis, intervalRow, levelsOf, reachOf, starRow } from '../plots/stars.js';
import { link, path, remember } from '../routes.js';
import { SEPARATOR } from './catalogue.js';
import { poolHeader, uploadLink } from './pools.js';

const PAGE_SIZE = 25;
const BY_LOWER_BOUND = 'PRODUCT_ORDER_LOWER_BOUND';
const ORDERS = [['', 'Estimate'], [BY_LOWER_BOUND, 'Lower bound']];

/** A menu with more than this is of no use. Any category is still reached by the link on its products' pages. */
const MOST_CATEGORIES = 1000;

async function saveStarPlot(pool, products) {
  if (products.length === 0) return toast('There is no product to draw.');

  const dark = matchMedia('(prefers-color-scheme: dark)').matches;

  // The picture's figure is the stars, whatever the page is ordered by.
  const ids = products.toSorted((one, other) => other.stars - one.stars).map(product => product.id);
  const picture = await sendJson(path`../v1/pools/${pool}/products:plot`, { products: ids, dark });
  download(`${pool}-stars.svg`, 'image/svg+xml', [await picture.blob()]);
}

const key = (mark, colour) => html('span.wide-only', { class: colour, 'aria-hidden': 'true' }, mark, ' ');

const headline = figure => product =>
  [html('strong', fixed(figure(product))), html('small.error.narrow-only', range(product.starsInterval, 1))];

/** The figure in bold is the one that the list is in the order of. */
const figureColumns = order => (order === BY_LOWER_BOUND
  ? [
    ['Lower bound', headline(product => product.starsInterval.lower), 'number expected'],
    [[key('●', 'series-1'), 'Stars'], product => fixed(product.stars), 'number wide-only'],
  ]
  : [
    [[key('●', 'series-1'), 'Stars'], headline(product => product.stars), 'number expected'],
    ['95% interval', product => html('span.soft', range(product.starsInterval)), 'number wide-only'],
  ]);

/** Under the paper's presets, stars also depend on how unsure the quality is. */
function orderNote(products, order) {
  const figures = products.map(product => (order === BY_LOWER_BOUND ? product.starsInterval.lower : product.stars));
  return figures.some((figure, index) => figure > figures[index - 1])
    && html('p.soft', "This pool's model ranks by quality, which its stars follow only roughly.");
}

const columns = (pool, reach, firstRank, order) => [
  firstRank && ['#', (_, index) => count(firstRank + index), 'number rank'],
  ['Product', product => [
    html('a', { href: link(path`pools/${pool.name}/product`, { id: product.id }) }, html('bdi', product.title || product.id)),
    product.title && product.title !== product.id && html('small', html('bdi', product.id)),
  ], 'name'],
  ['A typical reviewer gives',
    product => starRow(product.starProbabilities, pool.scale, { class: 'glyph stars' }), 'chances'],
  ...figureColumns(order),
  [[html('span.unseen', 'Interval and plain mean'), intervalAxis(reach)], product => intervalRow(product, reach), 'interval wide-only'],
  [[key('◇', 'series-2'), 'Plain mean'], product => fixed(product.meanRating), 'number mean'],
  ['Ratings', product => count(product.count), 'number wide-only'],
];

const exported = scale => ({
  product: product => product.id,
  title: product => product.title,
  count: product => Number(product.count),
  mean_rating: product => product.meanRating,
  stars: product => product.stars,
  stars_lower: product => product.starsInterval.lower,
  stars_upper: product => product.starsInterval.upper,
  quality: product => product.quality.mean,
  quality_sd: product => product.quality.sd,
  ...Object.fromEntries(levelsOf(scale).map((level, index) => [`chance_of_${level}`, product => product.starProbabilities[index]])),
  categories: product => product.categories.join(SEPARATOR),
});

/** Counting the categories reads every product in one, so the ranking does not wait for their menu. */
function categoryField(pool, chosen, choose) {
  const place = document.createTextNode('');
  const fill = categories => {
    const choices = categories.map(({ name, productCount }) => [name, `${name} (${count(productCount)})`]);
    if (chosen && !categories.some(({ name }) => name === chosen)) choices.unshift([chosen, chosen]);
    if (choices.length > 0) place.replaceWith(field('Category', select([['', 'All'], ...choices], chosen, choose)));
  };
  gather(path`pools/${pool}/categories`, 'categories', { limit: MOST_CATEGORIES })
    .then(fill, failure => toast(failure.message));
  return place;
}

/** A hidden product is in no list, so a search for its id is the way to its page. */
async function hiddenNote(pool, id) {
  const [product] = id ? (await post(path`pools/${pool}/products:batchGet`, { products: [id] })).products : [];
  return product?.hidden && html('p', 'The product with this id is hidden: ',
    html('a', { href: link(path`pools/${pool}/product`, { id }) }, html('bdi', product.title || product.id)));
}

export async function rankingPage({ name, query, signal }) {
  const pool = await get(path`pools/${name}`);
  const top = path`pools/${name}/products:top`;
  const filter = { query: query.query, order: query.order, minCount: query.minCount, category: query.category };
  const list = html('div.stack.tight.ranking');
  let tokens = [''];
  let shown = [];
  let isLive = true;

  const read = () => Promise.all(
    [get(top, { ...filter, pageSize: PAGE_SIZE, pageToken: tokens.at(-1) }), hiddenNote(name, filter.query?.trim())]);
  const refresh = latest(read, ([{ products, nextPageToken }, hidden]) => {
    const first = (tokens.length - 1) * PAGE_SIZE + 1;
    shown = products;
    show(list,
      hidden,
      products.length > 0
        ? table('Ranking', columns(pool, reachOf(products, pool.scale), !filter.query && first, filter.order),
          products)
        : html('div.empty.stack.tight', { role: 'status' }, Number(pool.ratingCount) > 0
          ? html('p', 'No product matches.')
          : [html('p', 'This pool has no ratings yet.'), uploadLink('Upload ratings', { name })]),
      orderNote(products, filter.order),
      pager(`${count(first)} to ${count(first + products.length - 1)}`,
        tokens.length > 1 && (() => turnTo(tokens.slice(0, -1))),
        nextPageToken && (() => turnTo([...tokens, nextPageToken]))));
  });
  const turnTo = trail => {
    tokens = trail;
    return refresh();
  };
  const choose = setting => value => {
    filter[setting] = value;
    remember(filter);
    return turnTo(['']);
  };

  await refresh();
  return page(
    poolHeader(pool, 'Ranking', signal, () => isLive && refresh()),
    card(
      {
        title: 'Best first',
        note: '“Stars” is the rating to expect from a typical reviewer, whoever happened to rate the product. '
          + 'The fuller a star’s shade, the likelier that rating.',
        actions: [
          action('Save SVG', () => saveStarPlot(name, shown), 'quiet'),
          exportButton(`${name}-products`, exported(pool.scale), () => gather(top, 'products', filter)),
        ],
      },
      html('div.row.fields', { role: 'search' },
        field('Search', html('input', { type: 'search', value: filter.query, placeholder: 'Title or id', maxlength: 80,
          oninput: afterTyping(choose('query')) }), 'grow'),
        categoryField(name, filter.category, choose('category')),
        field('Order by', select(ORDERS, filter.order, choose('order'))),
        field('Ratings', select([['', 'Any'], ...[5, 20, 100].map(least => [least, `${least} or more`])], filter.minCount, choose('minCount'))),
        check('Live', true, checked => (isLive = checked) && refresh())),
      list));
}
