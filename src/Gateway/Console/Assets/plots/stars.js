// Ho and Quinn's star plot, drawn as the API's is: each level's share of a row of stars is shaded by its chance.

import { svg } from '../dom.js';
import { fixed, percent, range } from '../format.js';

const STAR = 'm12 1.5l3.1 6.9l7.4.8l-5.5 5l1.5 7.3l-6.5-3.7l-6.5 3.7l1.5-7.3l-5.5-5l7.4-.8z';
const SIZE = 24;
const MOST_WHOLE_STARS = 7;
const MOST_TICKS = 6;

export const levelsOf = ({ lowest, highest, step }) =>
  Array.from({ length: Math.round((highest - lowest) / step) + 1 }, (_, level) => Number((lowest + level * step).toFixed(9)));

export function starRow(chances, scale, attributes = {}) {
  const levels = levelsOf(scale);
  const stars = levels.length <= MOST_WHOLE_STARS ? levels.length : 5;

  // One to five in halves has no half star, and starts with the second half of the first.
  const skipped = levels.length === 9 && scale.step === 0.5 ? 1 : 0;
  const strip = stars * SIZE / (levels.length + skipped);
  const outline = Array.from({ length: stars }, (_, star) => `M${star * SIZE} 0${STAR}`).join('');
  const description = `Chance of each rating: ${levels.map((level, index) => `${level}, ${percent(chances[index])}`).join('; ')}`;
  return svg('svg', { viewBox: `0 0 ${stars * SIZE} ${SIZE}`, role: 'img', 'aria-label': description, ...attributes },
    svg('title', description),
    chances.map((chance, level) =>
      svg('svg', { x: (level + skipped) * strip, width: strip, height: SIZE, viewBox: `${(level + skipped) * strip} 0 ${strip} ${SIZE}` },
      svg('path.star-fill', { d: outline, 'fill-opacity': (1 - (1 - chance) ** (levels.length / 2)).toFixed(3) }))),
    svg('path.star-edge', { d: outline }));
}

/** The part of a scale, from one level to another, that some products' intervals and means lie in. */
export function reachOf(products, scale) {
  const values = products.flatMap(({ starsInterval, meanRating, stars }) => [starsInterval.lower, starsInterval.upper, meanRating ?? stars]);
  const level = value => (value - scale.lowest) / scale.step;
  const first = Math.min(Math.floor(level(Math.min(...values))), level(scale.highest) - 1);
  const last = Math.max(Math.ceil(level(Math.max(...values))), first + 1);
  return { ...scale, lowest: scale.lowest + first * scale.step, highest: scale.lowest + last * scale.step };
}

const along = (scale, value) => `${100 * (value - scale.lowest) / (scale.highest - scale.lowest)}%`;

const ticksOf = scale => levelsOf(scale).toReversed().filter((_, place, levels) => place % Math.ceil(levels.length / MOST_TICKS) === 0);

export const intervalAxis = scale => svg('svg.glyph', { height: 18, 'aria-hidden': 'true' },
  ticksOf(scale).map(tick => svg('text', { x: along(scale, tick), y: 13, 'text-anchor': 'middle' }, tick)));

/** A product's stars with their interval, and its plain mean as a diamond, along a scale. */
export function intervalRow({ stars, starsInterval, meanRating }, scale) {
  const description = `95% interval ${range(starsInterval)}; plain mean ${fixed(meanRating)}`;
  return svg('svg.glyph', { height: 22, role: 'img', 'aria-label': description },
    svg('title', description),
    ticksOf(scale).map(tick => svg('line.grid-line', { x1: along(scale, tick), x2: along(scale, tick), y1: -9, y2: 31 })),
    svg('line.span.series-1', { x1: along(scale, starsInterval.lower), x2: along(scale, starsInterval.upper), y1: 11, y2: 11 }),
    meanRating != null && svg('svg', { x: along(scale, meanRating) }, svg('path.hollow.series-2', { d: 'M0 6l5 5l-5 5l-5-5z' })),
    svg('circle.solid.series-1', { cx: along(scale, stars), cy: 11, r: 3.5 }));
}
