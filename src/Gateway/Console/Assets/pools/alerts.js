import { gather, get } from '../api.js';
import { html, show } from '../dom.js';
import { count, fixed, moment, word } from '../format.js';
import { badge } from '../parts/controls.js';
import { card, emptyState, page } from '../parts/layout.js';
import { latest } from '../parts/live.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { link, path } from '../routes.js';
import { poolHeader } from './pools.js';

const TONES = { open: 'warn', upheld: 'bad', dismissed: 'good' };

export const stateBadge = alert => badge(word(alert.state), TONES[word(alert.state)]);

export const alertLink = (pool, alert) => link(path`pools/${pool}/alert`, { id: alert.id });

const columns = pool => [
  ['Alert', alert => html('a', { href: alertLink(pool, alert) }, `Alert ${alert.id}`)],
  ['Product', alert => html('bdi', alert.product), 'name'],
  ['From', alert => moment(alert.from), 'wide-only'],
  ['To', alert => moment(alert.to), 'wide-only'],
  ['Ratings', alert => count(alert.count), 'number'],
  ['Their mean', alert => fixed(alert.meanRating), 'number'],
  ['State', stateBadge],
];

const EXPORTED = {
  alert: alert => Number(alert.id),
  product: alert => alert.product,
  from: alert => alert.from,
  to: alert => alert.to,
  count: alert => Number(alert.count),
  mean_rating: alert => alert.meanRating,
  state: alert => word(alert.state),
};

function whyNone(pool) {
  if (word(pool.model.method) !== 'robust') return 'This pool’s model does not watch for bursts.';
  if (pool.trustsRaters) return 'This pool trusts its raters, and does not watch for bursts.';
  return 'An alert is raised when a crowd of ratings lies far off a product’s level.';
}

function alertsCard(pool, alerts) {
  const isOpen = alert => word(alert.state) === 'open';
  return card(
    {
      title: 'Bursts, open ones first',
      note: 'A burst counts for less than one rating until a moderator dismisses or upholds it.',
      actions: exportButton(`${pool.name}-alerts`, EXPORTED, () => alerts),
    },
    pagedTable('Alerts', columns(pool.name), alerts.toSorted((one, other) => isOpen(other) - isOpen(one))));
}

export async function alertsPage({ name, signal }) {
  const pool = await get(path`pools/${name}`);
  const area = html('div');
  let shown;
  const refresh = latest(() => gather(path`pools/${name}/alerts`, 'alerts'), alerts => {
    // Drawing it again would turn the table back to its first page.
    const changes = alerts.map(alert => `${alert.id}:${alert.sequence}`).join();
    if (changes === shown) return;
    shown = changes;
    show(area, alerts.length > 0 ? alertsCard(pool, alerts) : emptyState('No alerts', whyNone(pool)));
  });
  await refresh();
  return page(poolHeader(pool, 'Alerts', signal, refresh), area);
}
