import { pause } from '../api.js';

const PERIOD = 1500;

/**
 * Calls `poll` again and again while its page is in view. Polling, because a browser allows six connections to a host,
 * which the streams of six open tabs would use up. A server that is away for a moment is simply asked again.
 */
export async function live(signal, poll) {
  for (await pause(PERIOD); !signal.aborted; await pause(PERIOD)) {
    try {
      if (!document.hidden) await poll();
    } catch (failure) {
      if (![0, 429, 502, 503].includes(failure.status)) throw failure;
    }
  }
}

/** Wraps `load` so that only the answer to its latest call is used. */
export function latest(load, use) {
  let calls = 0;
  return async (...values) => {
    const call = ++calls;
    const answer = await load(...values);
    if (call === calls) use(answer);
  };
}
