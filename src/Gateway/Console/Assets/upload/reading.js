// The gateway reads a file with the tool's own readers, and answers in JSON Lines: a report, and then, if asked, the file's
// content as calls to the API. The page makes those calls itself, so an upload has no more rights than any other client.

import { gather, post, send } from '../api.js';
import { path, queryOf } from '../routes.js';

const MOST_REASONS = 20;

async function* entriesOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split('\n');
      rest = lines.pop();
      yield* lines.map(line => JSON.parse(line));
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** The settings go before the file in the body, as an address has no room for hundreds of columns or keys. */
async function read(file, settings, signal) {
  const json = new Blob([JSON.stringify({ ...settings, file: file.name })]);
  return entriesOf(await send(`api/files${queryOf({ 'settings-bytes': json.size })}`,
    { method: 'POST', body: new Blob([json, file]), signal, headers: { 'content-type': 'application/octet-stream' } }));
}

export async function check(file, settings, signal) {
  const entries = await Array.fromAsync(await read(file, settings, signal));
  return entries[0];
}

function tally(totals, entry, outcomes) {
  outcomes.forEach(({ status, reason, logProbability }, index) => {
    const outcome = { EVENT_STATUS_ACCEPTED: 'accepted', EVENT_STATUS_DUPLICATE: 'duplicates' }[status] ?? 'refused';
    totals[outcome]++;
    if (logProbability !== undefined) totals.learned++;
    if (outcome === 'refused' && totals.reasons.length < MOST_REASONS) totals.reasons.push(`Line ${entry.lines[index]}: ${reason}`);
  });
}

/** Uncalibrated items on a longer scale. Their responses are only stored: their 0s and 1s must not be learned as wrong and right. */
async function awaitingCalibration(bank, polytomousItems) {
  const items = polytomousItems.length ? await gather(path`banks/${bank}/items`, 'items') : [];
  return new Set(polytomousItems).difference(new Set(items.filter(item => item.calibrated).map(item => item.id)));
}

/** Sends a file into a pool or bank, which `prepare` makes once the file has proved sound. */
export async function sendFile(file, settings, { section, name, prepare, onProgress, signal }) {
  const entries = await read(file, { ...settings, send: true }, signal);
  const { value: report } = await entries.next();
  if (report.problem) throw new Error(report.problem);

  await prepare();
  const stored = await awaitingCalibration(name, report.polytomousItems);
  const totals = {
    accepted: 0, learned: 0, duplicates: 0, refused: 0, skipped: report.badRows, reasons: [], rejects: [], report,
  };
  let sent = 0;
  for await (const entry of entries) {
    if (entry.rejects) {
      totals.rejects.push(entry.rejects);
    } else {
      for (const response of entry.body.responses ?? []) {
        if (stored.has(response.item)) response.use = 'RESPONSE_USE_STORED';
      }
      const answer = await post(`${path`${section}/${name}`}/${entry.call}`, entry.body, { signal });
      totals.version ??= answer.version;
      if (answer.outcomes) tally(totals, entry, answer.outcomes);
      else totals.accepted += entry.count;
      onProgress((sent += entry.count) / report.count);
    }
  }
  if (sent < report.count) throw new Error('The upload was cut short. Import the file again: what has arrived will not count twice.');
  return totals;
}
