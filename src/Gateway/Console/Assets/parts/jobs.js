import { caller, get, post } from '../api.js';
import { html, show } from '../dom.js';
import { moment, percent, sentence, word } from '../format.js';
import { path, redraw } from '../routes.js';
import { action, badge } from './controls.js';
import { card } from './layout.js';
import { live } from './live.js';
import { pagedTable } from './table.js';

const TONES = { succeeded: 'good', failed: 'bad' };

const isOpen = job => ['queued', 'running'].includes(word(job.state));

/**
 * The jobs of `resource`, which is { pool } or { bank }, with their progress. The page is drawn again when one succeeds.
 * `start` is the [label, API path, role] of the job that the card offers.
 */
export async function jobsCard(resource, signal, note, [label, place, role = 'write']) {
  const area = html('div');
  let jobs = [];
  const refresh = async (started = []) => {
    const watched = [...jobs.filter(isOpen), ...started].map(job => job.id);
    const fresh = (await get('jobs', resource)).jobs;
    if (!signal.aborted && fresh.some(job => watched.includes(job.id) && word(job.state) === 'succeeded')) redraw();
    if (area.hasChildNodes() && JSON.stringify(fresh) === JSON.stringify(jobs)) return;

    jobs = fresh;
    show(area, jobs.length ? pagedTable('Jobs', columns, jobs, 5) : html('small', 'None so far.'));
  };
  const progress = job => html('div.row',
    html('progress', { value: job.progress, 'aria-label': `${percent(job.progress)} done` }),
    caller.may('write') && action('Cancel', () => post(path`jobs/${job.id}:cancel`).then(() => refresh()), 'quiet'));
  const columns = [
    ['Job', job => [sentence(word(job.kind)), ' ', badge(word(job.state), TONES[word(job.state)])]],
    ['Started', job => moment(job.createTime), 'wide-only'],
    ['Result', job => (isOpen(job) ? progress(job) : job.message), 'name'],
  ];
  await refresh();
  live(signal, refresh);
  return card({ title: 'Jobs', note, actions: caller.may(role) && action(label, async () => refresh([await post(place)])) }, area);
}
