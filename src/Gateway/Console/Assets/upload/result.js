import { caller, post } from '../api.js';
import { download, html } from '../dom.js';
import { count } from '../format.js';
import { action, notice } from '../parts/controls.js';
import { card, figures } from '../parts/layout.js';
import { uploadLink } from '../pools/pools.js';
import { link, path } from '../routes.js';
import { KINDS } from './kinds.js';
import { isAuto } from './refinement.js';
import { inPageWords } from './remedies.js';

/** The one step from an import to a picture of it. A bank's first responses need a calibration on the way. */
function nextStep(kind, target, totals) {
  const place = path`${kind.section}/${target.name}`;
  if (kind === KINDS.responses && !target.latestVersion && caller.may('admin')) {
    return action('Calibrate and see the items', () => post(`${place}:recalibrate`).then(() => location.assign(link(place))), 'primary');
  }
  return html('a.button.primary', { href: link(place + kind.view, { version: totals.version }) }, kind.next);
}

const UNTIMED = 'The file has no times, so its ratings are dated by the day they arrive, '
  + 'and its own history shows no drift or bursts.';

function ratingFindings(pool, { report: { ratings, warnings, untimed }, refined, failure }) {
  const notes = [
    ...warnings.map(inPageWords),
    untimed && isAuto(pool) && UNTIMED,
    failure && `The ratings are imported, but the pool was not refined. ${failure}`,
  ].filter(Boolean);
  return [
    figures(['Raters', count(ratings.raters)], ['Products', count(ratings.products)],
      ['Anonymous', count(ratings.anonymous)], ['Replaced', count(ratings.replaced)],
      ['Refined', refined ? 'Yes' : 'No']),
    notes.length > 0 && notice('warn', notes.join('\n')),
  ];
}

export function resultCard(kind, target, rejectsName, totals) {
  const next = nextStep(kind, target, totals);
  queueMicrotask(() => next.focus());
  return card({ title: `Imported into ${target.name}` },
    figures(['Accepted', count(totals.accepted)], ['Already there', count(totals.duplicates)], ['Refused', count(totals.refused)],
      ['Skipped rows', count(totals.skipped)]),
    totals.report.summary && html('p.soft', inPageWords(totals.report.summary)),
    kind === KINDS.responses && totals.report.warnings.length > 0
      && notice('warn', inPageWords(totals.report.warnings.join('\n'))),
    kind === KINDS.ratings && ratingFindings(target, totals),
    totals.reasons.length > 0 && notice('warn', totals.reasons.join('\n')),
    html('div.row', next,
      kind === KINDS.ratings && uploadLink('Add titles', { kind: 'titles', name: target.name }),
      totals.rejects.length > 0 && action('Save the skipped rows', () => download(rejectsName, 'text/csv', ['\ufeff', ...totals.rejects]))));
}
