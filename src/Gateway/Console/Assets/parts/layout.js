import { html } from '../dom.js';
import { fixed } from '../format.js';
import { link } from '../routes.js';

export const cardHead = (title, note, ...actions) =>
  html('div.card-head', html('h2', title), html('div.row', actions), note && html('p', note));

export const card = ({ title, note, actions }, ...content) => html('section.card.stack.tight', cardHead(title, note, actions), content);

export const emptyState = (title, text, ...actions) =>
  html('section.card.empty.stack.tight', title instanceof Node ? title : html('h2', title), html('p', text), html('div.row', actions));

/** Entries are [label, value, remark]. */
export const figures = (...entries) => html('dl.figures', entries.filter(Boolean).map(([label, value, remark]) =>
  html('div', html('dt', label), html('dd', value, remark && html('small', ' ', remark)))));

/** A number with its standard error, which a phone shows beneath it. */
export const withError = (value, error) => [fixed(value), error > 0 && html('small.error', ` ± ${fixed(error)}`)];

/** A page's figures, with what they come to in a sentence. */
export const summary = (numbers, words) => html('section.card.summary', numbers, words && html('p', words));

/** `parent` is the [place, label] of the page above. */
export const heading = ({ parent, title, note }, ...beside) => html('div.row.spread',
  html('div', parent && html('a.crumb', { href: link(parent[0]) }, '← ', parent[1]), html('h1', title), note && html('p.soft', note)),
  beside);

/** Tabs are [place, label] pairs. */
export const tabs = (entries, current) => html('nav.tabs', { 'aria-label': 'Views' },
  entries.map(([place, label]) => html('a', { href: link(place), 'aria-current': label === current && 'page' }, label)));

export const page = (...content) => html('div.stack', content);

/** So many tiles of a list have a picture, which costs a call each. */
export const MOST_PICTURED = 12;

export const tile = (place, title, note, ...content) =>
  html('section.card.tile.stack.tight', html('div', html('h2', html('a', { href: link(place) }, title)), html('small', note)), content);
