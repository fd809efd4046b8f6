import { count, percent } from '../format.js';
import { hill, line } from '../plots/marks.js';
import { extent, fromZero, plot } from '../plots/plot.js';
import { THETA } from './banks.js';

const MOST_BOLD_CURVES = 8;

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
  const style = items.length > MOST_BOLD_CURVES ? 'faint' : '';
  return plot({
    title: 'Item curves',
    note: 'Easy items rise on the left, and sharp ones rise steeply.'
      + (items.length < total ? ` Shown: ${items.length} of ${count(total)}, from easy to hard.` : ''),
    legend: items.some(({ item }) => flagged.has(item)) ? [{ label: 'Item', style }, { label: 'Flagged item', series: 1 }] : [],
    x: { domain: extent(thetas, 0), label: THETA },
    y: { domain: [0, 1], format: percent, label: 'Expected share of the top score' },
    draw: (x, y) => items.map(curves => {
      const points = thetas.map((theta, at) => [x(theta), y(share(curves, at))]);
      return flagged.has(curves.item) ? line(points, 1, 'named', curves.item) : line(points, 0, `${style} named`, curves.item);
    }),
  });
}
