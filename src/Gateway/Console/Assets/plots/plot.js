import { html, svg } from '../dom.js';
import { action } from '../parts/controls.js';
import { cardHead } from '../parts/layout.js';
import { swatch } from './marks.js';
import { save } from './save.js';

export const MOST_NAMED_LEVELS = 11;

const MARGIN = { left: 46, right: 14, bottom: 42 };
const FEWEST_TO_GIVE_TWO = 5;
const LINE_HEIGHT = 20;
const LETTER_WIDTH = 6.8;

/** The range of some values, with a margin. */
export function extent(values, margin = 0.06) {
  const [low, high] = values.reduce(([least, most], value) => [Math.min(least, value), Math.max(most, value)], [Infinity, -Infinity]);
  const room = (high - low) * margin || (high === low ? Math.abs(low) / 2 || 1 : 0);
  return values.length ? [low - room, high + room] : [0, 1];
}

export const fromZero = values => [0, extent([0, ...values])[1]];

/** An axis with room for a bar at each level of a rating scale. */
export const ratingAxis = ({ lowest, highest, step }, levels) =>
  ({ domain: [lowest - 0.6 * step, highest + 0.6 * step], ticks: levels.length <= MOST_NAMED_LEVELS ? levels : null, label: 'Rating' });

function roundTicks([low, high], most, whole) {
  const rough = Math.max((high - low) / most, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(multiple => multiple * power >= rough);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;

  // One tick alone gives no scale.
  if (length < 2 && !whole && most < FEWEST_TO_GIVE_TWO) return roundTicks([low, high], FEWEST_TO_GIVE_TWO, whole);
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

const tickText = value =>
  value.toLocaleString('en', Math.abs(value) >= 1e4 ? { notation: 'compact', maximumSignificantDigits: 4 } : { maximumFractionDigits: 6 })
  .replace('-', '−');

function axis({ domain, ticks, format = tickText, whole }, from, to, spacing) {
  const scale = value => Math.round(10 * (from + (to - from) * (value - domain[0]) / (domain[1] - domain[0]))) / 10;
  const most = Math.max(3, Math.abs(to - from) / spacing);
  const marks = (typeof ticks === 'function' ? ticks(most) : ticks) ?? roundTicks(domain, most, whole);
  return Object.assign(scale, { from, to, ticks: marks.map(value => [scale(value), format(value)]) });
}

export const shorten = (text, letters) => ([...text].length > letters ? `${[...text].slice(0, letters - 1).join('')}…` : text);

/** The part of a plot's spec that gives a row to each name. */
export const namedRows = names => ({
  y: { domain: [names.length - 0.5, -0.5], ticks: names.map((_, row) => row), format: row => shorten(names[row], 13) },
  left: 100,
  height: 34 * names.length,
});

// Inside the picture, so that a saved one explains itself.
function legend(entries, width) {
  let [left, top] = [0, 10];
  const nodes = entries.map(entry => {
    const label = shorten(entry.label, 32);
    const room = 44 + label.length * LETTER_WIDTH;
    if (left > 0 && left + room > width + 16) [left, top] = [0, top + LINE_HEIGHT];
    const node = svg('g', { transform: `translate(${left} ${top})` }, swatch(entry), svg('text.label', { x: 28, y: 4 }, label));
    left += room;
    return node;
  });
  return { nodes, height: entries.length ? top + LINE_HEIGHT : 2 };
}

function picture(spec, width) {
  const key = legend(spec.legend?.filter(Boolean) ?? [], width);
  const top = key.height + (spec.y.label ? 28 : 6);
  const height = top + (spec.height ?? 220) + MARGIN.bottom;
  const x = axis(spec.x, spec.left ?? MARGIN.left, width - MARGIN.right, 64);
  const y = axis(spec.y, height - MARGIN.bottom, top, 36);
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, height, role: 'img', 'aria-label': `${spec.title}. ${spec.note ?? ''}` },
    key.nodes,
    y.ticks.map(([at, text]) => [
      svg('line.grid-line', { x1: x.from, x2: x.to, y1: at, y2: at }),
      svg('text', { x: x.from - 8, y: at + 4, 'text-anchor': 'end' }, text),
    ]),
    x.ticks.map(([at, text]) => [
      svg('line.grid-line', { x1: at, x2: at, y1: y.from, y2: y.from + 5 }),
      svg('text', { x: Math.min(at, width - text.length * LETTER_WIDTH / 2), y: y.from + 19, 'text-anchor': 'middle' }, text),
    ]),
    svg('text', { x: (x.from + x.to) / 2, y: height - 4, 'text-anchor': 'middle' }, spec.x.label),
    svg('text', { x: 0, y: top - 16 }, spec.y.label),
    spec.draw(x, y));
}

/**
 * A card with a plot that is drawn to fit its width.
 * `spec` has title, note, height, legend, x and y (each with domain, label, ticks, format, whole) and draw(x, y), which gives the marks.
 */
export function plot(spec, ...remarks) {
  const area = html('div.plot');
  let drawnWidth = 0;
  const fit = width => {
    if (width > 0 && width !== drawnWidth) area.replaceChildren(picture(spec, drawnWidth = width));
  };
  fit(500);
  new ResizeObserver(([{ contentRect }]) => requestAnimationFrame(() => fit(Math.floor(contentRect.width)))).observe(area);
  const saveButton = action('Save SVG', () => save(area.firstChild, spec.title), 'quiet', { 'aria-label': `Save SVG: ${spec.title}` });
  return html('section.card.plot-card', cardHead(spec.title, spec.note, saveButton), remarks, area);
}
