export const UNUSED = 'unused';
export const VALUE = 'value';

/** After a change of one of these, the columns are other columns. */
const RESHAPING = ['delimiter', 'sheet', 'rows-key', 'fixed-width', 'layout', 'reading'];
const LONG_ROLES = ['item', 'response', 'rating'];

/** What the user has said about how to read one file. */
export class Choices {
  /** By the names of the tool's flags. */
  options = {};

  /** Each column's use, by its number from 1. */
  uses = new Map();

  /** The right answers that were typed, by item. */
  keys = new Map();
  reversed = new Set();

  /** The answer key and the saved reading, each as its name and its bytes in base64. */
  files = {};

  constructor(kindName) {
    this.kindName = kindName;
  }

  get areMade() {
    return [...Object.values(this.options), ...Object.values(this.files)].some(Boolean)
      || this.uses.size + this.keys.size + this.reversed.size > 0;
  }

  get settings() {
    const numbered = wanted => [...this.uses].filter(([, use]) => use === wanted).map(([number]) => `#${number}`);
    const roles = [...this.uses].filter(([, use]) => use !== UNUSED && use !== VALUE);
    const files = Object.entries(this.files).filter(([, file]) => file);
    return {
      ...this.options,
      ...Object.fromEntries(roles.map(([number, role]) => [`${role}-column`, `#${number}`])),
      ...Object.fromEntries(files.map(([name, { bytes }]) => [name, bytes])),
      [this.kindName === 'ratings' ? 'columns' : 'keep-columns']: numbered(VALUE),
      'ignore-columns': numbered(UNUSED),
      categories: (this.options.categories ?? '').split('\n').filter(line => line.trim()),
      keys: Object.fromEntries(this.keys),
      'reversed-items': [...this.reversed],
    };
  }

  set(name, value) {
    if (RESHAPING.includes(name)) this.uses.clear();
    this.options[name] = value;
  }

  attach(name, file) {
    if (RESHAPING.includes(name)) this.uses.clear();
    this.files[name] = file;
  }

  /** Gives a column a use. `shown` is how the file is read now: its columns, its layout and its header's line. */
  use(number, use, shown) {
    // Without a header, roles go by place, so one change would move the other columns. With one, a role that is
    // named is no longer judged: the rows of a person's name would be merged.
    if (shown.headerLine === 0) this.#keep(shown, other => other !== VALUE);

    // The tool's --columns lists all the products of a matrix.
    if (use === VALUE && this.kindName === 'ratings') this.#keep(shown, other => other === VALUE);

    if (use === VALUE && shown.layout === 'long' && this.kindName !== 'bank') {
      this.#drop(other => LONG_ROLES.includes(other));
      this.options.layout = 'wide';
    } else if (LONG_ROLES.includes(use) && shown.layout === 'wide') {
      this.#drop(other => other === VALUE);
      if (this.options.layout === 'wide') delete this.options.layout;
    }
    if (use !== UNUSED && use !== VALUE) this.#drop(other => other === use);
    this.uses.set(number, use);
  }

  #keep({ columns }, isWanted) {
    const kept = columns.filter(({ use }) => use !== UNUSED && use !== 'consulted' && isWanted(use));
    kept.forEach(({ number, use }) => this.uses.set(number, this.uses.get(number) ?? use));
  }

  #drop(isUnwanted) {
    for (const [number, use] of this.uses) {
      if (isUnwanted(use)) this.uses.delete(number);
    }
  }
}
