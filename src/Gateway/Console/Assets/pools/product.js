import { get } from '../api.js';
import { html, show } from '../dom.js';
import { count, fixed, moment, nameOf, percent, range, signed, word } from '../format.js';
import { badge, field, select } from '../parts/controls.js';
import { card, figures, heading, page, summary, withError } from '../parts/layout.js';
import { latest, live } from '../parts/live.js';
import { exportButton, table } from '../parts/table.js';
import { Z95, band, bar, dot, guide, label, line } from '../plots/marks.js';
import { MOST_NAMED_LEVELS, extent, fromZero, plot, ratingAxis } from '../plots/plot.js';
import { levelsOf, starRow } from '../plots/stars.js';
import { link, path } from '../routes.js';
import { catalogueCard } from './catalogue.js';

const DAY = 86_400_000;
const PERIODS = [['', 'All time'], [365, 'The last year'], [30, 'The last 30 days'], [1, 'The last day']];

function chancesPlot({ starProbabilities: chances }, scale) {
  const levels = levelsOf(scale);
  return plot({
    title: 'What a typical reviewer would give',
    note: 'The chance of each rating, over this pool’s harsh and generous raters alike.',
    x: ratingAxis(scale, levels),
    y: { domain: fromZero(chances.map(chance => chance * 1.05)), format: percent, label: 'Chance' },
    height: 244,
    draw: (x, y) => levels.map((level, index) => [
      bar(x(level - scale.step * 0.36), x(level + scale.step * 0.36), y(chances[index]), y(0),
        { style: 'star-fill', title: `${level}: ${percent(chances[index], 1)}` }),
      levels.length <= MOST_NAMED_LEVELS && label([x(level), y(chances[index]) - 6], percent(chances[index])),
    ]),
  });
}

/** Time where the events have a spread of times in their order, and otherwise their place in the pool's log. */
function historyAxis(steps) {
  const times = steps.map(step => Date.parse(step.time));
  const days = (times.at(-1) - times[0]) / DAY;
  if (days < 4 || times.some((time, index) => time < times[index - 1])) {
    const of = step => Number(step.sequence);
    return { of, whole: true, domain: extent(steps.map(of), 0.02), label: 'Position in the pool’s log' };
  }
  const style = days > 1500 ? { month: 'short', year: 'numeric' } : { day: 'numeric', month: 'short', year: '2-digit' };
  return {
    of: step => Date.parse(step.time),
    domain: extent(times, 0.02),
    ticks: most => Array.from({ length: most > 5 ? 5 : 3 }, (_, index) => times[0] + days * DAY * index / (most > 5 ? 4 : 2)),
    format: time => new Date(time).toLocaleDateString('en-GB', style),
    label: 'Time of the rating',
  };
}

function historyPlot({ steps, movers }) {
  const along = historyAxis(steps);
  const edge = (step, side) => step.quality.mean + side * Z95 * step.quality.sd;
  return plot({
    title: 'How its quality moved',
    note: 'The estimate as it stood after each rating. An average product is at 0.',
    legend: [{ label: 'Estimate' }, { label: '95% interval', mark: 'bar', style: 'band' },
      { label: 'Moved it most', mark: 'dot', style: 'hollow', series: 1 }],
    x: along,
    y: { domain: extent([0, ...steps.flatMap(step => [edge(step, -1), edge(step, 1)])]), label: 'Quality' },
    draw(x, y) {
      const points = side => steps.map(step => [x(along.of(step)), y(edge(step, side))]);
      return [
        guide(x.from, y(0), x.to, y(0)),
        band(points(1), points(-1)),
        line(points(0)),
        movers.map(step =>
          dot([x(along.of(step)), y(step.quality.mean)], { style: 'hollow', series: 1, title: `${step.rater}: ${signed(step.shift)}` })),
      ];
    },
  });
}

function inWords({ stars, starsInterval, meanRating }) {
  if (!starsInterval) return 'It has no ratings that count, and so no stars.';

  const expected = `A typical reviewer would give it ${fixed(stars)} on average; `
    + `the 95% interval is ${range(starsInterval)}.`;
  const verdict = meanRating > starsInterval.upper ? 'flatters it' : meanRating < starsInterval.lower ? 'sells it short' : 'lies within that';
  return `${expected} Its plain mean ${verdict}.`;
}

const facts = (pool, product, asked) => [
  product.hidden && badge('hidden', 'warn'),
  product.title && ['Id ', html('bdi', product.id)],
  product.id !== asked && [html('bdi', asked), ' was merged into it'],
  ...product.categories.map(category =>
    html('a', { href: link(path`pools/${pool}`, { category }) }, html('bdi', category))),
].filter(Boolean).map((fact, index) => [index > 0 && ' · ', fact]);

const moverColumns = pool => [
  ['Rater', step => html('a', { href: link(path`pools/${pool}/raters`, { id: step.rater }) }, html('bdi', step.rater)), 'name'],
  ['Event', step => word(step.cause), 'wide-only'],
  ['When', step => moment(step.time), 'wide-only'],
  ['Rating', step => step.rating, 'number'],
  ['Shift', ({ shift }) => html(shift < 0 ? 'span.series-2' : 'span.series-1', shift < 0 ? '▼ ' : '▲ ', signed(shift)), 'number'],
  ['Quality after', step => fixed(step.quality.mean), 'number'],
];

const EXPORTED = {
  time: step => step.time,
  event: step => word(step.cause),
  rater: step => step.rater,
  rating: step => step.rating,
  shift: step => step.shift,
  quality: step => step.quality.mean,
  quality_sd: step => step.quality.sd,
};

export async function productPage({ name, query, signal }) {
  const pool = await get(path`pools/${name}`);
  const readProduct = () => get(path`pools/${name}/products:get`, { product: query.id });
  const content = page();
  let [days, shown] = ['', null];

  const readHistory = () =>
    get(path`pools/${name}/products:history`, { product: query.id, startTime: days && new Date(Date.now() - days * DAY).toISOString() });
  const refresh = latest(() => Promise.all([readProduct(), readHistory()]), ([product, history]) => {
    shown = product;
    const [isRated, notes] = [Boolean(product.starsInterval), facts(name, product, query.id)];
    const choosePeriod = value => {
      days = value;
      return refresh();
    };
    show(content,
      heading({ parent: [path`pools/${name}`, nameOf(pool)], title: html('bdi', product.title || product.id),
        note: notes.length > 0 && notes },
        isRated && starRow(product.starProbabilities, pool.scale, { class: 'glyph', width: 220 })),
      summary(figures(
        ['Stars', fixed(product.stars)],
        ['Plain mean', fixed(product.meanRating)],
        ['Ratings', count(product.count)],
        ['Quality', withError(product.quality.mean, product.quality.sd)]), inWords(product)),
      (isRated || history.steps.length > 0) && html('div.pair',
        history.steps.length > 0 && historyPlot(history),
        isRated && chancesPlot(product, pool.scale)),
      card(
        {
          title: 'The ratings that moved it most',
          note: 'A rating counts for more when it is early, surprising, or from a rater who tells good from bad.',
          actions: exportButton(`${name}-${product.id}-history`, EXPORTED, () => history.steps),
        },
        html('div.row', field('Period', select(PERIODS, days, choosePeriod, { 'data-key': 'period' }))),
        history.movers.length > 0
          ? table('Ratings that moved it', moverColumns(name), history.movers)
          : html('p.soft', 'Nothing in this period.')));
  });

  await refresh();
  live(signal, async () => (await readProduct()).sequence !== shown.sequence && refresh());

  // Outside what is drawn again, so that a new rating does not wipe what is being typed.
  return page(content, catalogueCard(name, shown));
}
