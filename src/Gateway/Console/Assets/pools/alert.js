import { caller, gather, get, post } from '../api.js';
import { html, show } from '../dom.js';
import { count, counted, fixed, moment, percent, word } from '../format.js';
import { action } from '../parts/controls.js';
import { card, figures, heading, page, summary } from '../parts/layout.js';
import { latest, live } from '../parts/live.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { bar } from '../plots/marks.js';
import { fromZero, plot, ratingAxis } from '../plots/plot.js';
import { levelsOf } from '../plots/stars.js';
import { link, path } from '../routes.js';
import { stateBadge } from './alerts.js';

const MOST_SHOWN = 5000;

/** Each is [verb, the state that it leads to, label]. */
const VERDICTS = [
  ['dismiss', 'dismissed', 'Dismiss: count them in full'],
  ['uphold', 'upheld', 'Uphold: leave them out'],
  ['reopen', 'open', 'Reopen'],
];

const EXPORTED = {
  rater: rating => rating.rater,
  rating: rating => rating.rating,
  time: rating => rating.time,
  other_ratings: rating => Number(rating.otherRatingCount),
};

function inWords(alert) {
  const effects = {
    open: `Until a moderator decides, they count as ${fixed(alert.countsAs)} of one rating together.`,
    dismissed: `The alert was dismissed on ${moment(alert.judgeTime)}, so they count in full.`,
    upheld: `The alert was upheld on ${moment(alert.judgeTime)}, so they are left out.`,
    lapsed: 'The alert has lapsed, and has no effect.',
  };
  return `From ${moment(alert.from)} to ${moment(alert.to)}, ratings came faster than usual, `
    + `and far ${word(alert.direction)} the product’s level. ${effects[word(alert.state)]}`;
}

function windowPlot(scale, ratings, chances) {
  const levels = levelsOf(scale);
  const isAt = level => rating => Math.abs(rating.rating - level) < scale.step / 2;
  const shares = levels.map(level => ratings.filter(isAt(level)).length / ratings.length);
  const width = scale.step * 0.36;
  return plot({
    title: 'The window against the product’s level',
    note: 'What its accounts gave, beside what this product’s raters are expected to give.',
    legend: [{ label: 'In the window', mark: 'bar' }, { label: 'Expected', mark: 'bar', style: 'hollow', series: 1 }],
    x: ratingAxis(scale, levels),
    y: { domain: fromZero([...shares, ...chances]), format: percent, label: 'Share of ratings' },
    draw: (x, y) => levels.map((level, index) => [
      bar(x(level - width), x(level) - 1, y(shares[index]), y(0),
        { title: `In the window: ${percent(shares[index], 1)}` }),
      bar(x(level) + 2, x(level + width), y(chances[index]), y(0),
        { style: 'hollow', series: 1, title: `Expected: ${percent(chances[index], 1)}` }),
    ]),
  });
}

function accountsCard(name, alert, ratings, everyRating) {
  const raterLink = rater => html('a', { href: link(path`pools/${name}/raters`, { id: rater }) }, html('bdi', rater));
  const columns = [
    ['Rater', rating => raterLink(rating.rater), 'name'],
    ['Rating', rating => rating.rating, 'number'],
    ['When', rating => moment(rating.time), 'wide-only'],
    ['Other ratings', rating => count(rating.otherRatingCount), 'number'],
  ];
  const fresh = ratings.filter(rating => Number(rating.otherRatingCount) === 0).length;
  return card(
    {
      title: 'Its accounts',
      note: 'Accounts that have rated nothing else: '
        + `${count(fresh)} of the ${counted(ratings.length, 'account')} shown.`,
      actions: exportButton(`${name}-alert-${alert.id}`, EXPORTED, everyRating),
    },
    pagedTable('Accounts', columns, ratings, 10));
}

export async function alertPage({ name, query, signal }) {
  const place = path`pools/${name}/alerts/${query.id}`;
  const pool = await get(path`pools/${name}`);
  const content = page();
  let sequence;

  const read = async () => {
    const alert = await get(place);
    const [ratings, { products }] = await Promise.all([
      gather(`${place}/ratings`, 'ratings', { limit: MOST_SHOWN }),
      post(path`pools/${name}/products:batchGet`, { products: [alert.product] }),
    ]);
    return { alert, ratings, product: products[0] };
  };
  const refresh = latest(read, ({ alert, ratings, product }) => {
    ({ sequence } = alert);
    const state = word(alert.state);
    const verdicts = caller.may('admin') && state !== 'lapsed' ? VERDICTS.filter(([, next]) => next !== state) : [];
    const judge = verb => post(`${place}:${verb}`).then(refresh);
    const productLink = html('a', { href: link(path`pools/${name}/product`, { id: alert.product }) },
      html('bdi', product?.title || alert.product));
    show(content,
      heading(
        {
          parent: [path`pools/${name}/alerts`, 'Alerts'],
          title: `Alert ${alert.id}`,
          note: ['A burst of ratings of ', productLink, ' ', stateBadge(alert)],
        },
        html('div.row', verdicts.map(([verb, , text]) =>
          action(text, () => judge(verb), '', { 'data-fallback': true })))),
      summary(figures(
        ['Ratings in the window', count(alert.count)],
        ['Their mean', fixed(alert.meanRating)],
        ['Product’s stars', fixed(product?.stars)],
        ['Product’s plain mean', fixed(product?.meanRating)]), inWords(alert)),
      ratings.length > 0 && html('div.pair',
        product?.starsInterval && windowPlot(pool.scale, ratings, product.starProbabilities),
        accountsCard(name, alert, ratings, () => gather(`${place}/ratings`, 'ratings'))));
  });

  await refresh();
  live(signal, async () => (await get(place)).sequence !== sequence && refresh());
  return content;
}
