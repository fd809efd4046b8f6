import { count, percent } from '../format.js';
import { Z95, dot, hill, line, span } from '../plots/marks.js';
import { extent, fromZero, namedRows, plot } from '../plots/plot.js';
import { THETA } from './banks.js';

const MOST_NAMED_CURVES = 6;
const MOST_ROWS = 20;

export const informationPlot = (title, note, thetas, information) => plot({
  title,
  note,
  x: { domain: extent(thetas, 0), label: THETA },
  y: { domain: fromZero(information), label: 'Information' },
  draw: (x, y) => hill(thetas.map((theta, index) => [x(theta), y(information[index])]), y(0)),
});

/** `total` counts the items that these were chosen from, and `flagged` is a set of ids. */
export function curvesPlot({ thetas, items }, total, flagged) {
  const share = ({ categories }, at) =>
    categories.reduce((sum, curve, category) => sum + category * curve.probabilities[at], 0) / (categories.length - 1);
  const namesEach = items.length <= MOST_NAMED_CURVES;
  const kinds = items.some(({ item }) => flagged.has(item)) ? [{ label: 'Item', style: 'faint' }, { label: 'Flagged item', series: 1 }] : [];
  return plot({
    title: 'Item curves',
    note: 'Easy items rise on the left, and sharp ones rise steeply.'
      + (items.length < total ? ` Shown: ${items.length} of ${count(total)}, from easy to hard.` : ''),
    legend: namesEach ? items.map(({ item }, series) => ({ label: item, series })) : kinds,
    x: { domain: extent(thetas, 0), label: THETA },
    y: { domain: [0, 1], format: percent, label: 'Expected share of the top score' },
    draw: (x, y) => items.map((curves, index) => {
      const points = thetas.map((theta, at) => [x(theta), y(share(curves, at))]);
      const series = namesEach ? index : Number(flagged.has(curves.item));
      return line(points, series, namesEach || series ? 'named' : 'named faint', curves.item);
    }),
  });
}

/** What items have learned from their answers one by one, for a bank with too few of them to calibrate. */
export function onlineDifficultyPlot(items) {
  const ordered = items.filter(item => item.difficulty).sort((one, other) => one.difficulty.mean - other.difficulty.mean);
  const shown = ordered.filter((_, index) => index % Math.ceil(ordered.length / MOST_ROWS) === 0);
  const ends = ({ difficulty }) => [-Z95, Z95].map(sds => difficulty.mean + sds * difficulty.sd);
  return shown.length > 0 && plot({
    title: 'Difficulty so far',
    note: `From easy to hard.${shown.length < ordered.length ? ` Shown: ${shown.length} of ${count(ordered.length)}.` : ''}`,
    legend: [{ label: 'Estimate', mark: 'dot' }, { label: '95% interval', mark: 'span' }],
    x: { domain: extent(shown.flatMap(ends)), label: 'Difficulty' },
    ...namedRows(shown.map(item => item.id)),
    draw: (x, y) => shown.map((item, row) => [span(...ends(item).map(end => [x(end), y(row)])), dot([x(item.difficulty.mean), y(row)])]),
  });
}
