import { gather, get } from '../api.js';
import { html } from '../dom.js';
import { count, estimate, fixed, moment, percent, word } from '../format.js';
import { jobsCard } from '../parts/jobs.js';
import { card, figures, page, summary } from '../parts/layout.js';
import { exportButton, pagedTable } from '../parts/table.js';
import { bar, dot, label, line } from '../plots/marks.js';
import { extent, fromZero, plot, ratingAxis } from '../plots/plot.js';
import { levelsOf } from '../plots/stars.js';
import { path } from '../routes.js';
import { poolHeader, scaleText } from './pools.js';

const MOST_VERSIONS = 1000;

/** The log loss of fewer ratings than this is mostly noise. */
const STEADY_EVIDENCE = 100;

const DRIFTS = [['Quality', 'qualityDrift'], ['Leniency', 'leniencyDrift'], ['Discrimination', 'discriminationDrift']];

const DRIFT_NOTES = {
  off: 'Drift is off in this pool.',
  mixed: 'How fast the model lets a product change in a day, and a rater with each rating.',
};

/** The log loss of a forecast that knows only how often each rating is given. */
const histogramLoss = ({ observed }) => -observed.reduce((sum, share) => sum + (share > 0 ? share * Math.log(share) : 0), 0);

function inWords(record) {
  const verdict = record.logLoss < histogramLoss(record) ? 'predicts new ratings better than' : 'does not yet predict new ratings better than';
  return `The model ${verdict} their histogram alone, whose log loss is ${fixed(histogramLoss(record), 3)}.`;
}

const hasEvidence = model => Number(model.evidence?.ratingCount) > 0;

const logAxis = (pool, models) =>
  ({ domain: [Number(models[0].sequence), Math.max(Number(pool.sequence), Number(models[0].sequence) + 1)], whole: true,
    label: 'Position in the pool’s log' });

/** A value that holds from each version until the next. */
const staircase = (models, x, height) => models.flatMap((model, index) =>
  [[x(Number(model.sequence)), height(model)], [models[index + 1] ? x(Number(models[index + 1].sequence)) : x.to, height(model)]]);

function agreementPlot({ scale, record }) {
  const levels = levelsOf(scale);
  const width = scale.step * 0.36;
  return plot({
    title: 'Predicted against observed',
    note: 'Each rating was predicted before the model learned from it. The bars of a pair should be level.',
    legend: [{ label: 'Observed', mark: 'bar' }, { label: 'Predicted', mark: 'bar', style: 'hollow', series: 1 }],
    x: ratingAxis(scale, levels),
    y: { domain: fromZero([...record.observed, ...record.predicted]), format: percent, label: 'Share of ratings' },
    draw: (x, y) => levels.map((level, index) => [
      bar(x(level - width), x(level) - 1, y(record.observed[index]), y(0), { title: `Observed: ${percent(record.observed[index], 1)}` }),
      bar(x(level) + 2, x(level + width), y(record.predicted[index]), y(0),
        { style: 'hollow', series: 1, title: `Predicted: ${percent(record.predicted[index], 1)}` }),
    ]),
  });
}

function lossPlot(pool, models) {
  const steady = models.filter(model => Number(model.evidence?.ratingCount) >= STEADY_EVIDENCE);
  const tuned = steady.length > 1 ? steady : models.filter(hasEvidence);
  const losses = [evidence => evidence.logLoss, histogramLoss];
  return tuned.length > 0 && plot({
    title: 'Log loss over time',
    note: 'The surprise of the recent ratings at each tuning. Lower is better.',
    legend: [{ label: 'This model' }, { label: 'The histogram alone', series: 1 }],
    x: logAxis(pool, models),
    y: { domain: extent(tuned.flatMap(model => losses.map(loss => loss(model.evidence))), 0.1), label: 'Log loss' },
    draw: (x, y) => losses.map((loss, series) => {
      const points = tuned.map(model => [x(Number(model.sequence)), y(loss(model.evidence))]);
      return [line(points, series), dot(points.at(-1), { series, radius: 3 })];
    }),
  });
}

function cutpointPlot(pool, models) {
  const levels = levelsOf(pool.scale);
  return plot({
    title: 'Cutpoints over time',
    note: 'Where one rating gives way to the next, from the lowest line up. They settle as ratings arrive.',
    legend: levels.length <= 8 ? levels.slice(1).map((level, series) => ({ label: `${levels[series]} | ${level}`, series })) : [],
    x: logAxis(pool, models),
    y: { domain: extent(models.flatMap(model => model.parts.cutpoints)), label: 'Cutpoint' },
    draw: (x, y) => levels.slice(1).map((_, cut) => line(staircase(models, x, model => y(model.parts.cutpoints[cut])), cut)),
  });
}

function driftPlot(pool, models) {
  const drift = (model, part) => Math.sqrt(model.parts[part] ?? 0);
  const drifts = models.flatMap(model => DRIFTS.map(([, part]) => drift(model, part)));
  const finding = models.findLast(model => model.driftFinding)?.driftFinding;
  return plot({
    title: 'Drift over time',
    note: DRIFT_NOTES[word(pool.drift)] ?? 'How fast the model lets products and raters change.',
    legend: DRIFTS.map(([name], series) => ({ label: name, series })),
    x: logAxis(pool, models),
    y: { domain: fromZero([0.01, ...drifts]),
      label: `Standard deviation ${word(pool.drift).replace(/off|mixed|unspecified/, '')}` },
    draw: (x, y) => [
      DRIFTS.map(([, part], series) => line(staircase(models, x, model => y(drift(model, part))), series)),
      !drifts.some(Boolean) && label([(x.from + x.to) / 2, (y.from + y.to) / 2], 'No drift so far: all three stay at 0'),
    ],
  }, finding && html('details', html('summary', 'The evidence'), html('small', finding)));
}

const VERSION_COLUMNS = [
  ['Version', model => model.version],
  ['Made', model => moment(model.createTime), 'wide-only'],
  ['Cause', model => word(model.cause)],
  ['From position', model => count(model.sequence), 'number'],
  ['Log loss', model => fixed(hasEvidence(model) ? model.evidence.logLoss : null, 3), 'number'],
  ['Cutpoints', model => model.parts.cutpoints.map(cutpoint => fixed(cutpoint)).join(', '), 'wide-only'],
];

const exported = ({ parts }) => ({
  version: model => model.version,
  time: model => model.createTime,
  cause: model => word(model.cause),
  sequence: model => Number(model.sequence),
  log_loss: model => (hasEvidence(model) ? model.evidence.logLoss : null),
  ...Object.fromEntries(parts.cutpoints.map((_, cut) => [`cutpoint_${cut + 1}`, model => model.parts.cutpoints[cut]])),
  ...Object.fromEntries(DRIFTS.map(([name, part]) => [`${name.toLowerCase()}_drift_variance`, model => model.parts[part]])),
});

export async function healthPage({ name, signal }) {
  const place = path`pools/${name}`;
  const [pool, newestFirst, jobs] = await Promise.all([
    get(place),
    gather(`${place}/models`, 'models', { limit: MOST_VERSIONS }),
    jobsCard({ pool: name }, signal, 'Refinement estimates everything again from all ratings, free of the order they came in.',
      ['Refine now', `${place}:refine`]),
  ]);
  const models = newestFirst.toReversed();
  const hasRecord = Number(pool.record?.ratingCount) > 0;
  return page(
    poolHeader(pool, 'Model health', signal),
    summary(figures(
      hasRecord && ['Log loss', fixed(pool.record.logLoss, 3)],
      ['Preset', word(pool.preset).replaceAll(' ', '-')],
      ['Scale', scaleText(pool.scale)],
      ['Raters’ leniency', estimate(pool.model.parts.leniencyPrior)],
      ['Raters’ discrimination', estimate(pool.model.parts.discriminationPrior)]), hasRecord && inWords(pool.record)),
    html('div.pair', hasRecord && agreementPlot(pool), lossPlot(pool, models), cutpointPlot(pool, models), driftPlot(pool, models)),
    jobs,
    card({ title: 'Versions of the model', actions: exportButton(`${name}-models`, exported(pool.model), () => models) },
      pagedTable('Versions of the model', VERSION_COLUMNS, newestFirst, 5)));
}
