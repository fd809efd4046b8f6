import { html } from '../dom.js';
import { counted, sentence } from '../format.js';
import { action, notice } from '../parts/controls.js';
import { KINDS } from './kinds.js';
import { inPageWords, withRemedies } from './remedies.js';

const MOST_REMEDIES = 6;

/** A message, and beneath it a button for each remedy that it names. */
function advice(tone, message, page) {
  const { text, remedies } = withRemedies(message, page);
  const buttons = remedies.slice(0, MOST_REMEDIES).map(({ label, apply }) => action(label, () => {
    apply();
    return page.review();
  }));
  return [notice(tone, text), buttons.length > 0 && html('div.row.remedies', buttons)];
}

/** Whether the file can be imported, what was read of it, and what the reader assumed. */
export function verdict({ problem, warnings = [], count, summary }, fileName, page) {
  const unnamed = text => (text.startsWith(`${fileName}: `) ? sentence(text.slice(fileName.length + 2)) : text);
  const ready = `${counted(count, KINDS[page.choices.kindName].noun)} ready to import.`;
  return [
    problem
      ? advice('bad', problem, page)
      : notice('good', html('strong', ready), summary && `\n${inPageWords(unnamed(summary))}`),
    warnings.length > 0 && advice('warn', warnings.map(unnamed).join('\n'), page),
  ];
}
