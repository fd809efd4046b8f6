import { caller, post } from '../api.js';
import { html } from '../dom.js';
import { action, field, form } from '../parts/controls.js';
import { card } from '../parts/layout.js';
import { link, path, redraw } from '../routes.js';

/** Parts the names of categories, in a field as in a file. */
export const SEPARATOR = '|';

/** Merges a product or a rater into the one whose id is typed, and then goes to that one's page. */
export function mergeForm(pool, noun, id, addressOf) {
  const into = html('input', { required: true });
  const merge = async () => {
    if (!confirm(`Move every rating of "${id}" to "${into.value}"? This cannot be undone.`)) return;

    await post(path`pools/${pool}/${noun}s:merge`, { [noun]: id, into: into.value });
    location.assign(addressOf(into.value));
  };
  return form(merge, html('div.row.fields', field(`Merge into the ${noun} with id`, into), html('button', 'Merge')));
}

function categoriesForm(pool, product) {
  const names = html('input', { value: product.categories.join(` ${SEPARATOR} `) });
  const save = async () => {
    const categories = names.value.split(SEPARATOR).map(name => name.trim()).filter(Boolean);
    await post(path`pools/${pool}/products:setCategories`, { products: [{ product: product.id, categories }] });
    redraw();
  };
  const label = `Categories, with ${SEPARATOR} between them`;
  return form(save, html('div.row.fields', field(label, names, 'grow'), html('button', 'Save categories')));
}

function moderation(pool, product) {
  const send = verb => post(path`pools/${pool}/products:${verb}`, { product: product.id });
  const remove = async () => {
    if (!confirm(`Delete "${product.title || product.id}" and withdraw its ratings? This cannot be undone.`)) return;

    await send('delete');
    location.assign(link(path`pools/${pool}`));
  };
  const [verb, label] = product.hidden ? ['unhide', 'Unhide'] : ['hide', 'Hide'];
  return [action(label, () => send(verb).then(redraw), 'quiet'), action('Delete', remove, 'quiet')];
}

/** What the caller's role may change about a product. */
export const catalogueCard = (pool, product) => caller.may('write') && card(
  {
    title: 'Catalogue',
    note: 'A hidden product is in no list, but its ratings still count.',
    actions: caller.may('admin') && moderation(pool, product),
  },
  categoriesForm(pool, product),
  caller.may('admin') && mergeForm(pool, 'product', product.id, id => link(path`pools/${pool}/product`, { id })));
