import { html } from '../dom.js';
import { sentence } from '../format.js';
import { action, field, select, toast } from '../parts/controls.js';
import { typedBox } from './typing.js';

const AUTOMATIC = ['', 'Automatic'];
const EVENTS = ['ratings', 'responses'];
const MOST_MEGABYTES = 2;
const LINES = Array.from({ length: 20 }, (_, index) => [index + 1, `Line ${index + 1}`]);
const MODELS = ['rasch', '2pl', '3pl', 'graded', 'gpcm', 'pcm', 'rsm'].map(model => [model, model]);

// Each is labelled with its flag in the tool, which is what the readers' messages name.
export const OPTIONS = {
  delimiter: {
    values: [[',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar'], ['::', 'Two colons'], [' ', 'Spaces']],
  },
  encoding: {},
  sheet: {},
  'rows-key': {},
  'header-line': { values: [[0, 'No header'], ...LINES] },
  layout: {
    kinds: EVENTS,
    values: [['long', 'One value to a row'], ['wide', 'A matrix'], ['items-in-rows', 'Items in rows', 'responses']],
  },
  'fixed-width': { kinds: ['responses'], example: 'id=1-4,answers=6-13' },
  product: { kinds: ['ratings'] },
  'no-rater': { kinds: ['ratings'], values: [['true', 'All are anonymous']] },
  'keep-unpublished': { kinds: EVENTS, values: [['true', 'Read those rows too']] },
  'date-order': { kinds: EVENTS, values: [['day-first', 'Day first'], ['month-first', 'Month first']] },
  'time-unit': {
    kinds: EVENTS,
    values: [['seconds', 'Seconds'], ['milliseconds', 'Milliseconds'], ['spreadsheet-days', 'Spreadsheet days']],
  },
  missing: { kinds: EVENTS, example: '9,-99' },
  blank: { kinds: ['responses'], values: [['wrong', 'A blank is wrong'], ['missing', 'A blank is no answer']] },
  'key-row': { kinds: ['responses'] },
  'decimal-mark': { kinds: ['responses'], values: [['point', 'Decimal point'], ['comma', 'Decimal comma']] },
  categories: { kinds: ['responses'], example: 'Never,Sometimes,Often (a line to each scale)', isLong: true },
  'bank-model': { kinds: ['bank'], values: MODELS },
  'scaling-constant': { kinds: ['bank'], unset: ['', '1'], values: [[1.702, '1.702'], [1.7, '1.7']] },
};

export const titleOf = name => sentence(name.replace('-', ' '));

const labelOf = name => [titleOf(name), ' ', html('code', `--${name}`)];

function optionField(name, { values, unset = AUTOMATIC, example, isLong }, choices, review) {
  const [value, keep] = [choices.options[name], chosen => choices.set(name, chosen)];
  if (!values) {
    const attributes = { 'data-key': name, placeholder: example, ...isLong ? { rows: 2 } : { size: 18 } };
    const box = typedBox(isLong ? 'textarea' : 'input', attributes, value, keep, review);
    return field(labelOf(name), box, isLong && 'whole');
  }
  const offered = values.filter(([, , kind = choices.kindName]) => kind === choices.kindName);
  return field(labelOf(name), select([unset, ...offered], value, chosen => {
    keep(chosen);
    review();
  }, { 'data-key': name }));
}

const inBase64 = file => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(reader.result.split(',').at(-1));
  reader.onerror = () => reject(reader.error);
  reader.readAsDataURL(file);
});

/** The choice of a small file that says how to read the large one. */
export function companionField(name, choices, review) {
  const attach = file => {
    choices.attach(name, file);
    return review();
  };
  const onchange = async ({ target: { files: [file] } }) => {
    if (file?.size > MOST_MEGABYTES * 2 ** 20) toast(`${file.name} is over ${MOST_MEGABYTES} MB. Choose another.`);
    else if (file) await attach({ name: file.name, bytes: file.size > 0 ? await inBase64(file) : '' });
  };
  const chosen = choices.files[name];
  return chosen
    ? html('div.field', html('span', labelOf(name)), html('div.row', html('bdi', chosen.name),
      action('Remove', () => attach(null), 'quiet', { 'data-key': name, 'aria-label': `Remove ${chosen.name}` })))
    : field(labelOf(name), html('input', { type: 'file', 'data-key': name, onchange }));
}

export const optionFields = (choices, review) => [
  Object.entries(OPTIONS).filter(([, { kinds }]) => kinds?.includes(choices.kindName) ?? true)
    .map(([name, option]) => optionField(name, option, choices, review)),
  EVENTS.includes(choices.kindName) && companionField('reading', choices, review),
];
