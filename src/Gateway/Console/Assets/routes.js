// Routes live in the fragment, and users' ids in its query, where "a/b" and ".." mean nothing special.

export function queryOf(values) {
  const pairs = Object.entries(values).filter(([, value]) => value != null && value !== '' && value !== false)
    .flatMap(([name, value]) => [value].flat().map(one => [name, one]));
  return pairs.length ? `?${new URLSearchParams(pairs)}` : '';
}

/** Escapes each value put into a template: path`pools/${name}`. */
export const path = (parts, ...values) => String.raw({ raw: parts }, ...values.map(encodeURIComponent));

export const link = (place, query = {}) => `#/${place}${queryOf(query)}`;

export function currentRoute() {
  const [, place, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash);
  return { place, query: Object.fromEntries(new URLSearchParams(query)) };
}

/** Records a page's choices in its address, without drawing it again. */
export const remember = query => history.replaceState(null, '', link(currentRoute().place, query));

export const redraw = () => dispatchEvent(new HashChangeEvent('hashchange'));
