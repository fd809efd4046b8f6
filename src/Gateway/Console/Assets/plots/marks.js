// Points are in pixels. A series differs from its neighbours by its dashes or its shape as well as its colour.

import { svg } from '../dom.js';

export const Z95 = 1.96;

const DASHES = [null, '7 4', '2 3', '10 3 2 3', '13 5', '4 7', '2 3 2 8'];
const COLOURS = 6;

const trace = points => points.map(([x, y], index) => `${index ? 'L' : 'M'}${x} ${y}`).join('');

export const colourOf = series => `series-${series % COLOURS + 1}`;

const tip = text => text && svg('title', text);

export const line = (points, series = 0, style = '', title = '') =>
  svg('path.line', { class: `${colourOf(series)} ${style}`, d: trace(points), 'stroke-dasharray': DASHES[series % DASHES.length] }, tip(title));

export const band = (upper, lower, series = 0) =>
  svg('path.band', { class: colourOf(series), d: `${trace([...upper, ...lower.toReversed()])}Z` });

export const guide = (x1, y1, x2, y2) => svg('line.guide', { x1, y1, x2, y2 });

/** A curve with the area beneath it shaded, down to the height `floor`. */
export const hill = (points, floor) => [band(points, [[points[0][0], floor], [points.at(-1)[0], floor]]), line(points)];

export const dot = ([cx, cy], { radius = 4, style = 'solid', series = 0, title } = {}) =>
  svg('circle', { class: `${style} ${colourOf(series)}`, cx, cy, r: radius }, tip(title));

export const diamond = ([x, y], { series = 1, title } = {}) =>
  svg('path.hollow', { class: colourOf(series), d: `M${x} ${y - 5}l5 5l-5 5l-5-5z` }, tip(title));

export const span = ([x1, y1], [x2, y2], series = 0) => svg('line.span', { class: colourOf(series), x1, y1, x2, y2 });

export const bar = (left, right, top, bottom, { style = 'solid', series = 0, title } = {}) =>
  svg('rect', { class: `${style} ${colourOf(series)}`, x: left, y: top, width: Math.max(right - left, 0.5), height: bottom - top, rx: 2 },
    tip(title));

export const label = ([x, y], text, anchor = 'middle') => svg('text.label', { x, y, 'text-anchor': anchor }, text);

/** A legend's sample of a mark. */
export function swatch({ mark = 'line', series = 0, style }) {
  switch (mark) {
    case 'dot': return dot([11, 0], { series, style });
    case 'diamond': return diamond([11, 0], { series });
    case 'bar': return bar(5, 17, -6, 6, { series, style });
    case 'span': return span([4, 0], [18, 0], series);
    default: return line([[0, 0], [22, 0]], series, style);
  }
}

/** A normal density as [value, density] pairs across a domain, closer together where it bends. */
export function bell(mean, sd, [low, high]) {
  const values = Array.from({ length: 91 }, (_, step) => mean + sd * (step - 45) / 10).filter(value => value > low && value < high);
  return [low, ...values, high].map(value => [value, Math.exp(-0.5 * ((value - mean) / sd) ** 2) / (sd * Math.sqrt(2 * Math.PI))]);
}
