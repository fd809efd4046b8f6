const NONE = '–';

/** The API writes 64-bit counts as strings. */
export const count = value => Number(value ?? 0).toLocaleString('en');

export const counted = (value, noun) => `${count(value)} ${noun}${Number(value) === 1 ? '' : 's'}`;

export const fixed = (value, digits = 2) =>
  (value == null ? NONE : value.toFixed(digits).replace(/^-(?=[0.]+$)/, '').replace('-', '−'));

export const signed = (value, digits = 2) => (value > 0 ? '+' : '') + fixed(value, digits);

export const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;

export const range = (interval, digits = 2) => `${fixed(interval.lower, digits)} to ${fixed(interval.upper, digits)}`;

export const estimate = value => (value ? fixed(value.mean) + (value.sd > 0 ? ` ± ${fixed(value.sd)}` : '') : NONE);

/** A response as people say it, given all the codes of its item. */
export const responseName = (code, codes) => (codes.join() === '0,1' ? ['Wrong', 'Right'][code] : `Response ${code}`);

export const moment = time => (time ? new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }) : NONE);

/** JOB_STATE_RUNNING becomes "running". */
export const word = (constant, prefixWords = 2) => constant.split('_').slice(prefixWords).join(' ').toLowerCase();

export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);

export const nameOf = resource => resource.displayName || resource.name;
