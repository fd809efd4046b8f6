// Where a file can be read in two ways, the readers' messages name the flag for each. Here each becomes a button.

import { UNUSED, VALUE } from './choices.js';
import { KINDS } from './kinds.js';
import { OPTIONS } from './options.js';

const MOST_NAMED = 3;
const MOST_LETTERS = 30;

// A flag, and what may be its value as a shell takes it.
const FLAG = /([Gg]ive )?--([a-z-]+)(?: ('(?:'\\''|[^'\n])*'|"[^"\n]*"|\S*[^\s.,]))?/g;

// The flags that have no field of their own among the options.
const CONTROLS = [
  [/ `ogive inspect` says why\./g, ''],
  [/give (?=--[a-z-]*columns?\b)/g, 'use '],
  [/--[a-z-]*columns?\b/g, 'the menus under Columns'],
  [/--answer-key FILE(, a table of item and key)?/g, 'a key under Items'],
  [/--skip-bad-rows/g, 'the box below'],
  [/give --replace-codings/g, 'tick the box below, as an admin'],
  [/--no-header/g, '“No header” below'],
  [/give --no-rater/g, 'choose “All are anonymous” below'],
  [/ with --pool NAME/g, ''],
  [/--product NAME/g, '--product below'],
  [/--scale/g, 'the scale'],
];

const unquoted = value => (/^(['"]).*\1$/.test(value) ? value.slice(1, -1).replaceAll("'\\''", "'") : value);

const shortened = text => ([...text].length > MOST_LETTERS ? `${[...text].slice(0, MOST_LETTERS).join('')}…` : text);

const listed = names => names.slice(0, MOST_NAMED).map(shortened).join(', ')
  + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');

function forColumns(list, use, describe, { choices, shown }) {
  const find = name => (!name.startsWith('#') && shown.columns.find(column => column.name === name))
    || (/^#?\d+$/.test(name) && shown.columns[name.replace('#', '') - 1]);
  const named = find(list) ? [find(list)] : list.split(',').map(find);
  const open = named.every(Boolean) ? named.filter(({ number }) => choices.uses.get(number) !== use) : [];
  return open.length > 0 && {
    label: describe(listed(open.map(column => column.name || `column ${column.number}`)), open.length),
    apply: () => open.forEach(({ number }) => choices.use(number, use, shown)),
  };
}

function forMissing(list, { choices }) {
  const known = (choices.options.missing ?? '').split(',').map(code => code.trim()).filter(Boolean);
  const added = list.split(',').filter(code => !known.includes(code));
  return added.length > 0 && {
    label: added.includes('none') ? 'Read them as answers' : `Read ${listed(added)} as no answer`,
    apply: () => choices.set('missing', [...known, ...added].join()),
  };
}

/** What a flag and its value come to on this page. Nothing where the word after a flag is no value of it. */
function remedyFor({ verb, flag, value }, following, page) {
  const { choices } = page;
  const setting = (label, chosen = value) => ({ label, apply: () => choices.set(flag, chosen) });
  const role = KINDS[choices.kindName].roles.find(name => flag === `${name}-column`);
  if (role) return forColumns(value, role, name => `Read ${name} as the ${role.replace('-', ' ')}`, page);

  switch (flag) {
    case 'ignore-columns':
      return forColumns(value, UNUSED, names => `Leave out ${names}`, page);
    case 'keep-columns':
      return forColumns(value, VALUE, (names, many) => `Read ${names} as ${many > 1 ? 'items' : 'an item'}`, page);
    case 'missing':
      return verb && forMissing(value, page);
    case 'categories':
      return verb && /^[-\d,]+$/.test(value) && setting(
        `The answers run from ${value.split(',')[0]} to ${value.split(',').at(-1)}`,
        [choices.options.categories, value].filter(Boolean).join('\n'));
    case 'product':
      return verb && setting(`Read them as the product '${value}'`);
    case 'rows-key':
      return following.startsWith(' (') && setting(`Read the rows under ${shortened(value)}`);
    case 'fixed-width':
      return verb && value.includes('=') && setting('Read one character to an item');
    default: {
      const known = OPTIONS[flag]?.values?.find(([choice]) => String(choice) === value);
      return known && setting(known[1]);
    }
  }
}

/** A reader's message, with this page's controls in place of the tool's flags. */
export const inPageWords = message => CONTROLS.reduce((text, [flag, words]) => text.replace(flag, words), message);

/** A message in this page's words, and the remedies that it names. `page` has the `choices`, and what is `shown`. */
export function withRemedies(message, page) {
  const remedies = new Map();
  const offer = (remedy, verb) => {
    remedies.set(remedy.label, remedy);
    return `${verb ? `${verb.startsWith('G') ? 'C' : 'c'}hoose ` : ''}“${remedy.label}”`;
  };
  const text = message.replace(FLAG, (whole, verb, flag, value, start) => {
    if (flag === 'keep-unpublished') {
      const remedy = remedyFor({ flag, value: 'true' }, '', page);
      return offer(remedy, verb) + (value ? ` ${value}` : '');
    }
    const following = message.slice(start + whole.length);
    const remedy = value && remedyFor({ verb, flag, value: unquoted(value) }, following, page);
    return remedy ? offer(remedy, verb) : whole;
  });
  return { text: inPageWords(text), remedies: [...remedies.values()] };
}
