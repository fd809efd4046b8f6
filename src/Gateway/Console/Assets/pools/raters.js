import { caller, gather, get, post } from '../api.js';
import { html } from '../dom.js';
import { count, counted, fixed, percent } from '../format.js';
import { action, badge, field, form } from '../parts/controls.js';
import { card, figures, page, withError } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { Z95, diamond, dot, guide, label, span } from '../plots/marks.js';
import { extent, plot } from '../plots/plot.js';
import { link, path, redraw } from '../routes.js';
import { mergeForm } from './catalogue.js';
import { poolHeader } from './pools.js';

/** More dots than this only darken the same picture. */
const MOST_PLOTTED = 3000;

const EXPORTED = {
  rater: rater => rater.id,
  count: rater => Number(rater.count),
  leniency: rater => rater.leniency.mean,
  leniency_sd: rater => rater.leniency.sd,
  discrimination: rater => rater.discrimination.mean,
  discrimination_sd: rater => rater.discrimination.sd,
  noise: rater => rater.noise,
  excluded: rater => rater.excluded,
};

const estimate = ({ mean, sd }) => withError(mean, sd);

const median = values => values.toSorted((one, other) => one - other)[values.length >> 1];

function raterMap(pool, raters, chosen, addressOf) {
  const reach = trait =>
    [...raters.map(rater => rater[trait].mean), ...chosen ? [-2, 2].map(sds => chosen[trait].mean + sds * chosen[trait].sd) : []];
  const most = Math.max(1, ...raters.map(rater => Number(rater.count)));
  const middle = trait => median(raters.map(rater => rater[trait].mean));
  const part = raters.length < Number(pool.raterCount) ? ` The first ${count(raters.length)} by id are shown.` : '';
  return plot({
    title: 'Leniency against discrimination',
    note: 'A dot to each rater, larger with more ratings. Those near the top follow quality closely, and count for most. '
      + `The dashed lines cross at the median rater.${part}`,
    legend: [{ label: 'Rater', mark: 'dot', style: 'dot' },
      raters.some(rater => rater.excluded) && { label: 'Excluded', mark: 'diamond', series: 3 },
      chosen && { label: `${chosen.id}, with 95% intervals`, mark: 'span', series: 1 }],
    x: { domain: extent(reach('leniency')), label: 'Leniency' },
    y: { domain: extent(reach('discrimination'), 0.1), label: 'Discrimination' },
    height: 360,
    draw(x, y) {
      const at = ({ leniency, discrimination }, across = 0, up = 0) =>
        [x(leniency.mean + across * leniency.sd), y(discrimination.mean + up * discrimination.sd)];
      const mark = rater => {
        const title = `${rater.id}: ${counted(rater.count, 'rating')}`;
        const node = rater.excluded ? diamond(at(rater), { series: 3, title })
          : dot(at(rater), { style: 'dot', title, radius: 2 + Math.min(5, x.to / 160) * Math.sqrt(rater.count / most) });
        node.addEventListener('click', () => location.assign(addressOf(rater.id)));
        return node;
      };
      return [
        guide(x(middle('leniency')), y.from, x(middle('leniency')), y.to),
        guide(x.from, y(middle('discrimination')), x.to, y(middle('discrimination'))),
        raters.map(mark),
        chosen && [span(at(chosen, -Z95), at(chosen, Z95), 1), span(at(chosen, 0, -Z95), at(chosen, 0, Z95), 1),
          dot(at(chosen), { series: 1, radius: 5 })],
        label([x.from + 4, y.to + 12], 'Harsh, discerning', 'start'),
        label([x.to - 4, y.to + 12], 'Generous, discerning', 'end'),
        label([x.from + 4, y.from - 6], 'Harsh, careless', 'start'),
        label([x.to - 4, y.from - 6], 'Generous, careless', 'end'),
      ];
    },
  });
}

function raterCard(name, rater, asked, others) {
  const above = trait => percent(others.filter(other => other[trait].mean < rater[trait].mean).length / others.length);
  const [verb, text] = rater.excluded ? ['reinstate', 'Count their ratings again'] : ['exclude', 'Exclude their ratings'];
  return card(
    {
      title: ['Rater ', html('bdi', rater.id), ' ', rater.excluded && badge('excluded', 'warn')],
      note: others.length > 1
        && `More generous than ${above('leniency')} of the raters on the map, and more discerning than ${above('discrimination')}.`,
      actions: caller.may('admin') && action(text, () => post(path`pools/${name}/raters:${verb}`, { rater: rater.id }).then(redraw), 'quiet'),
    },
    rater.id !== asked && html('p', html('bdi', asked), ' was merged into this account.'),
    figures(['Ratings', count(rater.count)], ['Leniency', estimate(rater.leniency)], ['Discrimination', estimate(rater.discrimination)],
      ['Noise', fixed(rater.noise)]),
    caller.may('admin') && mergeForm(name, 'rater', rater.id, id => link(path`pools/${name}/raters`, { id })));
}

export async function ratersPage({ name, query, signal }) {
  const [list, lookUp] = [path`pools/${name}/raters`, async id => (await post(path`pools/${name}/raters:batchGet`, { raters: [id] })).raters[0]];
  const [pool, raters, chosen] = await Promise.all(
    [get(path`pools/${name}`), gather(list, 'raters', { limit: MOST_PLOTTED }), query.id && lookUp(query.id)]);
  const addressOf = id => link(list, { id });
  const wanted = html('input', { type: 'search', required: true });
  const find = async () => {
    if (!await lookUp(wanted.value)) throw new Error('This pool has no rater with that id. Ids are case-sensitive.');
    location.assign(addressOf(wanted.value));
  };
  const columns = [
    ['Rater', rater => [html('a', { href: addressOf(rater.id) }, html('bdi', rater.id)), ' ', rater.excluded && badge('excluded', 'warn')],
      'name'],
    ['Ratings', rater => count(rater.count), 'number'],
    ['Leniency', rater => estimate(rater.leniency), 'number'],
    ['Discrimination', rater => estimate(rater.discrimination), 'number'],
    ['Noise', rater => fixed(rater.noise), 'number wide-only'],
  ];
  return page(
    poolHeader(pool, 'Raters', signal),
    chosen && raterCard(name, chosen, query.id, raters),
    raters.length > 0 && raterMap(pool, raters, chosen, addressOf),
    card(
      { title: 'Raters, least discerning first', note: 'Each estimate is given with its standard deviation. A typical rater’s noise is 1.',
        actions: exportButton(`${name}-raters`, EXPORTED, () => gather(list, 'raters')) },
      form(find, html('div.row.fields', field('Rater’s id', wanted), html('button', 'Find'))),
      pagedTable('Raters', columns, raters.toSorted((one, other) => one.discrimination.mean - other.discrimination.mean), 10)));
}
