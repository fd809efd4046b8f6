import { get } from '../api.js';
import { html } from '../dom.js';
import { count, fixed, nameOf, percent, responseName } from '../format.js';
import { figures, heading, page, summary, withError } from '../parts/layout.js';
import { line } from '../plots/marks.js';
import { extent, plot } from '../plots/plot.js';
import { path } from '../routes.js';
import { THETA } from './banks.js';
import { informationPlot } from './curves.js';
import { flagsOf, modelOf } from './item-table.js';

export async function itemPage({ name, query }) {
  const place = path`banks/${name}/versions/${query.version ?? 0}`;
  const [bank, version, { thetas, items: [curves] }] = await Promise.all(
    [get(path`banks/${name}`), get(place), get(`${place}/curves`, { items: query.id })]);
  const item = version.items.find(other => other.id === query.id);
  const codes = curves.categories.map(curve => curve.code);
  const best = thetas[curves.information.indexOf(Math.max(...curves.information))];
  return page(
    heading({ parent: [path`banks/${name}`, nameOf(bank)], title: ['Item ', html('bdi', item.id)], note: `In version ${version.version}` },
      html('div', flagsOf(item))),
    summary(figures(
      ['Model', modelOf(item)],
      ['Slope', withError(item.slope, item.slopeError)],
      [item.difficulties.length > 1 ? 'Thresholds' : 'Difficulty', item.difficulties.map(difficulty => fixed(difficulty)).join(', ')],
      item.guessing > 0 && ['Guessing', fixed(item.guessing)],
      item.infit != null && ['Infit', fixed(item.infit)],
      item.outfit != null && ['Outfit', fixed(item.outfit)],
      item.responseCount != null && ['Responses', count(Math.round(item.responseCount))]),
      `It tells most about examinees whose ability is near ${fixed(best, 1)}.`),
    html('div.pair',
      plot({
        title: 'Chance of each response',
        note: 'The steeper the curves, the better the item tells abilities apart.',
        legend: codes.map((code, series) => ({ label: responseName(code, codes), series })),
        x: { domain: extent(thetas, 0), label: THETA },
        y: { domain: [0, 1], format: percent, label: 'Chance' },
        draw: (x, y) => curves.categories.map((curve, series) => line(thetas.map((theta, at) => [x(theta), y(curve.probabilities[at])]), series)),
      }),
      informationPlot('Item information', 'An adaptive test gives the item to examinees near the peak.', thetas, curves.information)));
}
