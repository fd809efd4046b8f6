import { get } from '../api.js';
import { html } from '../dom.js';
import { count, fixed, moment, word } from '../format.js';
import { badge } from '../parts/controls.js';
import { jobsCard } from '../parts/jobs.js';
import { card, emptyState, page, withError } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { Z95, bell, diamond, dot, hill, line, span } from '../plots/marks.js';
import { extent, fromZero, namedRows, plot } from '../plots/plot.js';
import { uploadLink } from '../pools/pools.js';
import { path } from '../routes.js';
import { THETA, bankHeader } from './banks.js';

const MOST_DENSITIES = 6;
const MOST_MEANS = 30;

const COLUMNS = [
  ['Group', group => [html('bdi', group.group), ' ', group.flags.map(flag => badge(flag.replaceAll('-', ' '), 'warn'))], 'name'],
  ['Persons', group => count(group.persons), 'number wide-only'],
  ['Mean', group => withError(group.mean, group.meanSe), 'number'],
  ['Naive mean', group => fixed(group.naiveMean), 'number'],
  ['Variance', group => withError(group.variance, group.varianceSe), 'number'],
  ['Naive variance', group => fixed(group.naiveVariance), 'number'],
];

const EXPORTED = {
  group: group => group.group,
  persons: group => Number(group.persons),
  mean: group => group.mean,
  mean_se: group => group.meanSe,
  variance: group => group.variance,
  variance_se: group => group.varianceSe,
  naive_mean: group => group.naiveMean,
  naive_variance: group => group.naiveVariance,
  flags: group => group.flags.join(' '),
};

const meansPlot = groups => plot({
  title: 'Group means',
  note: 'The mean of a group’s scores shrinks towards the common prior. The corrected mean does not.',
  legend: [{ label: 'Corrected', mark: 'dot' }, { label: '95% interval', mark: 'span' }, { label: 'Naive', mark: 'diamond', series: 1 }],
  x: { domain: extent(groups.flatMap(group => [group.mean - 2 * group.meanSe, group.mean + 2 * group.meanSe, group.naiveMean]), 0.1),
    label: THETA },
  ...namedRows(groups.map(group => group.group)),
  draw: (x, y) => groups.map((group, row) => [
    span([x(group.mean - Z95 * group.meanSe), y(row)], [x(group.mean + Z95 * group.meanSe), y(row)]),
    diamond([x(group.naiveMean), y(row)], { title: `Naive: ${fixed(group.naiveMean)}` }),
    dot([x(group.mean), y(row)], { title: `Corrected: ${fixed(group.mean)}` }),
  ]),
});

function densityPlots(groups) {
  const domain = extent(groups.flatMap(group => [-3.2, 3.2].map(sds => group.mean + sds * Math.sqrt(group.variance))), 0);
  const curves = groups.map(
    group => [bell(group.mean, Math.sqrt(group.variance), domain), bell(group.naiveMean, Math.sqrt(group.naiveVariance), domain)]);
  return groups.map((group, index) => plot({
    title: `Distribution: ${group.group}`,
    note: `${count(group.persons)} persons. Scores understate the spread.`,
    legend: [{ label: 'Corrected' }, { label: 'Naive, from scores', series: 1 }],
    x: { domain, label: THETA },
    y: { domain: fromZero(curves.flat(2).map(([, density]) => density)), label: 'Density' },
    height: 140,
    draw(x, y) {
      const [corrected, naive] = curves[index].map(curve => curve.map(([theta, density]) => [x(theta), y(density)]));
      return [hill(corrected, y(0)), line(naive, 1)];
    },
  }));
}

function estimates(name, population) {
  const everyone = { ...population.overall, group: 'Everyone' };
  const groups = [everyone, ...population.groups];
  const largest = groups.filter(group => group.variance > 0 && group.naiveVariance > 0).toSorted((one, other) => other.persons - one.persons);
  return [
    largest.length > 0 && [meansPlot(largest.slice(0, MOST_MEANS)), html('div.tiles.filling', densityPlots(largest.slice(0, MOST_DENSITIES)))],
    card({ title: 'Groups', note: `Estimated on ${moment(population.createTime)}, with standard errors.`,
      actions: [uploadLink('Upload groups', { kind: 'groups', name }, 'quiet'), exportButton(`${name}-groups`, EXPORTED, () => groups)] },
      pagedTable('Groups', COLUMNS, groups)),
  ];
}

export async function groupsPage({ name, signal }) {
  const place = path`banks/${name}`;
  const [bank, { jobs }, jobList] = await Promise.all([
    get(place),
    get('jobs', { bank: name }),
    jobsCard({ bank: name }, signal, 'The estimate is renewed by itself as responses arrive.', ['Estimate now', `${place}/population:estimate`]),
  ]);
  const hasRun = jobs.some(job => word(job.kind) === 'population' && word(job.state) === 'succeeded');
  return page(
    bankHeader(bank, 'Groups'),
    hasRun ? estimates(name, await get(`${place}/population`))
      : emptyState('No estimate yet', 'Once the bank has responses, estimate how ability is distributed in each group.',
        uploadLink('Upload groups', { kind: 'groups', name })),
    jobList);
}
