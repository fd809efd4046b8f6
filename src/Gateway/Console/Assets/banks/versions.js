import { caller, gather, get, post } from '../api.js';
import { html } from '../dom.js';
import { count, fixed, moment, word } from '../format.js';
import { action, badge, field, notice, select } from '../parts/controls.js';
import { card, figures, page } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { dot, guide, label } from '../plots/marks.js';
import { extent, plot, shorten } from '../plots/plot.js';
import { link, path, redraw } from '../routes.js';
import { bankHeader, calibrationCard, itemLink } from './banks.js';

const MOST_VERSIONS = 1000;

const EXPORTED = {
  item: change => change.item,
  from_slope: change => change.fromSlope,
  to_slope: change => change.toSlope,
  from_difficulty: change => change.fromDifficulty,
  to_difficulty: change => change.toDifficulty,
  score_gap: change => change.scoreGap,
};

function shiftPlot({ changedItems, fromVersion, toVersion }, part) {
  const domain = extent(changedItems.flatMap(change => [change[`from${part}`], change[`to${part}`]]));
  const at = (change, x, y) => [x(change[`from${part}`]), y(change[`to${part}`])];
  const moved = change => Math.abs(change[`to${part}`] - change[`from${part}`]);
  const furthest = changedItems.reduce((most, change) => (moved(change) > moved(most) ? change : most));
  return plot({
    title: `${part}, version ${toVersion} against ${fromVersion}`,
    note: 'An item on the diagonal has not moved. The one furthest from it is named.',
    x: { domain, label: `Version ${fromVersion}` },
    y: { domain, label: `Version ${toVersion}` },
    draw: (x, y) => [
      guide(x.from, y.from, x.to, y.to),
      changedItems.map(change => dot(at(change, x, y), { style: 'dot', title: change.item })),
      dot(at(furthest, x, y)),
      label(at(furthest, x, value => y(value) - 9), shorten(furthest.item, 12)),
    ],
  });
}

async function comparison(name, versions, query) {
  const chosen = { fromVersion: query.fromVersion ?? versions[1].version, toVersion: query.toVersion ?? versions[0].version };
  const compared = await get(path`banks/${name}/versions:compare`, chosen);
  const choice = end => select(versions.map(({ version }) => [version, `Version ${version}`]), chosen[end],
    version => location.assign(link(path`banks/${name}/versions`, { ...chosen, [end]: version })), { 'data-key': end });
  const ids = (title, items) =>
    items.length > 0 && html('p.name', html('strong', title), items.slice(0, 30).join(', '), items.length > 30 && '…');
  const columns = [
    ['Item', change => itemLink(name, change.item, compared.toVersion), 'name'],
    ['Slope', change => `${fixed(change.fromSlope)} → ${fixed(change.toSlope)}`, 'number wide-only'],
    ['Difficulty', change => `${fixed(change.fromDifficulty)} → ${fixed(change.toDifficulty)}`, 'number'],
    ['Score gap', change => fixed(change.scoreGap, 3), 'number'],
  ];
  const changes = compared.changedItems;
  return [
    card(
      { title: 'Comparison', note: 'The score gap is how far an item’s expected score differs between the two, for a typical examinee.',
        actions: exportButton(`${name}-changes`, EXPORTED, () => changes) },
      html('div.row.spread',
        html('div.row', field('From', choice('fromVersion')), field('To', choice('toVersion'))),
        figures(['Changed', count(changes.length)], ['Unchanged', count(compared.unchangedCount)],
          ['Added', count(compared.addedItems.length)], ['Removed', count(compared.removedItems.length)])),
      ids('Added: ', compared.addedItems),
      ids('Removed: ', compared.removedItems),
      changes.length > 0 && pagedTable('Changed items', columns, changes, 8)),
    changes.length > 0 && html('div.pair', shiftPlot(compared, 'Difficulty'), shiftPlot(compared, 'Slope')),
  ];
}

export async function versionsPage({ name, query, signal }) {
  const place = path`banks/${name}`;
  const [bank, versions, jobs] = await Promise.all([
    get(place),
    gather(`${place}/versions`, 'versions', { limit: MOST_VERSIONS }),
    calibrationCard(name, signal),
  ]);
  const publish = ({ version }) => confirm(`Score all later responses and new sessions with version ${version}?`)
    && post(`${place}/versions/${version}:publish`).then(redraw);
  const columns = [
    ['Version', ({ version }) => html('a', { href: link(place, { version }) }, `Version ${version}`), 'name'],
    ['State', version => [
      badge(word(version.state), word(version.state) === 'published' ? 'good' : undefined),
      word(version.state) !== 'published' && caller.may('admin')
        && action('Publish', () => publish(version), 'quiet', { 'aria-label': `Publish version ${version.version}` }),
    ]],
    ['Made', version => moment(version.createTime), 'wide-only'],
    ['Source', ({ note, calibration }) =>
      note || (calibration ? `Calibrated on ${count(calibration.responseCount)} responses` : 'Imported'), 'name wide-only'],
    ['Items', version => count(version.itemCount), 'number'],
    ['Reliability', version => fixed(version.reliability), 'number'],
  ];
  return page(
    bankHeader(bank, 'Versions'),
    card({ title: 'Versions', note: 'A version never changes. The published one scores responses and drives tests.' },
      versions.length ? pagedTable('Versions', columns, versions, 8) : html('p.soft', 'None so far.'),
      versions[0]?.calibration?.warnings.map(warning => notice('warn', `Version ${versions[0].version}: ${warning}`))),
    jobs,
    versions.length > 1 && await comparison(name, versions, query));
}
