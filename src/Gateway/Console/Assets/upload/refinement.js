// A large import ends with a refinement, so that its result does not hang on the order of its rows.
// The tool's ImportRefinement follows the same rule.

import { get, post } from '../api.js';
import { path } from '../routes.js';

/** Of the pool's ratings after the import. */
const LARGE_SHARE = 0.2;

export const isAuto = pool => pool.preset === 'POOL_PRESET_AUTO';

async function start(name, { learned, duplicates }, signal) {
  const pool = await get(path`pools/${name}`, {}, { signal });
  const isLarge = count => count > 0 && count >= LARGE_SHARE * Number(pool.ratingCount);

  // The duplicates of a rerun are what an import that was cut off left unrefined.
  const isRerun = isLarge(learned + duplicates) && isLarge(Number(pool.sequence) - Number(pool.refinedSequence));
  if (isLarge(learned) || (isRerun && learned > 0)) return post(`${path`pools/${name}`}:refine`, {}, { signal });
  if (!isRerun) return null;

  // Importing a file again changes nothing, so it starts no job. It does wait for one that was left unfinished.
  const { jobs } = await get('jobs', { pool: name }, { signal });
  return jobs.find(job => job.kind === 'JOB_KIND_REFINEMENT' && !job.endTime);
}

/** Gives `refined`, and the `failure` of a refinement that was due. The ratings are stored, so that only warns. */
export async function refineIfLarge(name, totals, { onProgress, signal }) {
  try {
    let job = await start(name, totals, signal);
    if (!job) return { refined: false };

    while (!job.endTime) {
      onProgress(job.progress);
      job = await post(`${path`jobs/${job.id}`}:wait`, { timeout: '0.5s' }, { signal });
    }
    return job.state === 'JOB_STATE_SUCCEEDED' ? { refined: true } : { refined: false, failure: job.message };
  } catch (failure) {
    if (signal.aborted) throw failure;
    return { refined: false, failure: failure.message };
  }
}
