import { html } from '../dom.js';
import { sentence } from '../format.js';
import { field, select } from '../parts/controls.js';
import { table } from '../parts/table.js';

const UNUSED = 'unused';
const AUTOMATIC = ['', 'Automatic'];

// Each is labelled with its flag in the tool, which is what the readers' messages name.
const OPTIONS = [
  ['delimiter', [AUTOMATIC, [',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar'], ['::', 'Two colons'], [' ', 'Spaces']]],
  ['encoding'],
  ['sheet'],
  ['header-line', [AUTOMATIC, [0, 'No header'], ...Array.from({ length: 20 }, (_, index) => [index + 1, `Line ${index + 1}`])]],
  ['layout', [AUTOMATIC, ['long', 'One value to a row'], ['wide', 'A matrix']], 'ratings', 'responses'],
  ['no-rater', [AUTOMATIC, ['true', 'All are anonymous']], 'ratings'],
  ['date-order', [AUTOMATIC, ['day-first', 'Day first'], ['month-first', 'Month first']], 'ratings', 'responses'],
  ['time-unit', [AUTOMATIC, ['seconds', 'Seconds'], ['milliseconds', 'Milliseconds'], ['spreadsheet-days', 'Spreadsheet days']], 'ratings',
    'responses'],
  ['missing', null, 'ratings', 'responses'],
  ['decimal-mark', [AUTOMATIC, ['point', 'Point'], ['comma', 'Comma']], 'responses'],
  ['bank-model', [AUTOMATIC, ...['rasch', '2pl', '3pl', 'graded', 'gpcm', 'pcm', 'rsm'].map(model => [model, model])], 'bank'],
  ['scaling-constant', [['', '1'], [1.702, '1.702'], [1.7, '1.7']], 'bank'],
];

// The flags that have no field of their own among the options.
const CONTROLS = [
  [/--[a-z-]+-column\b|--(ignore-)?columns\b/g, 'the menus above the columns'],
  [/--skip-bad-rows/g, 'the box below'],
  [/--no-header/g, '“No header” below'],
  [/give --no-rater/g, 'choose “All are anonymous” below'],
  [/--scale/g, 'the scale'],
];

/** A reader's message, with this page's controls in place of the tool's flags. */
export const inPageWords = message => CONTROLS.reduce((text, [flag, control]) => text.replace(flag, control), message);

const titleOf = name => sentence(name.replace('-', ' '));

export function optionFields(kind, options, onChange) {
  const control = (name, choices) => (choices
    ? select(choices, options[name], value => onChange({ [name]: value }), { 'data-key': name })
    : html('input', { value: options[name], size: 14, 'data-key': name, onchange: event => onChange({ [name]: event.target.value }) }));
  return OPTIONS.filter(([, , ...kinds]) => !kinds.length || kinds.includes(kind))
    .map(([name, choices]) => field([titleOf(name), ' ', html('code', `--${name}`)], control(name, choices)));
}

/** `uses` holds the user's choice for each column, by its number from 1. */
export const columnSettings = uses => ({
  ...Object.fromEntries(
    [...uses].filter(([, use]) => use !== UNUSED && use !== 'value').map(([number, role]) => [`${role}-column`, `#${number}`])),
  'ignore-columns': [...uses].filter(([, use]) => use === UNUSED).map(([number]) => `#${number}`).join(),
});

/** The file's first rows, with a choice of meaning above each column. */
export function previewTable(kind, { columns, rows }, uses, onChange) {
  const choices = [[UNUSED, 'Not used'], ...kind.roles.map(role => [role, titleOf(role)]), kind.value && ['value', kind.value]].filter(Boolean);
  const choose = number => use => {
    // What is on show becomes the user's word, so that one change moves no other column.
    columns.forEach((column, index) => column.use && column.use !== 'value' && uses.set(index + 1, column.use));
    for (const [other, taken] of uses) {
      if (taken === use && kind.roles.includes(use)) uses.delete(other);
    }
    uses.set(number, use);
    onChange();
  };
  return html('div.preview', table('Preview', columns.map((column, index) => [
    [select(choices, column.use ?? UNUSED, choose(index + 1), { 'aria-label': `Use of column ${index + 1}` }),
      html('span', html('bdi', column.name || '(no name)'))],
    row => html('bdi', row[index]),
    column.use ? '' : 'unused',
  ]), rows));
}
