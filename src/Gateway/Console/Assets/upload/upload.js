import { caller, listAll, post } from '../api.js';
import { download, html, show } from '../dom.js';
import { counted } from '../format.js';
import { action, check as checkbox, field, form, nameInput, notice, select } from '../parts/controls.js';
import { card, emptyState, heading, page } from '../parts/layout.js';
import { link } from '../routes.js';
import { Choices } from './choices.js';
import { columnsCard, rowsCard, shownBy } from './columns.js';
import { itemsCard } from './items.js';
import { KINDS } from './kinds.js';
import { List } from './list.js';
import { OPTIONS, optionFields } from './options.js';
import { check, sendFile } from './reading.js';
import { isAuto, refineIfLarge } from './refinement.js';
import { withRemedies } from './remedies.js';
import { resultCard } from './result.js';
import { keepingCaret } from './typing.js';
import { verdict } from './verdict.js';

const MOST_MEGABYTES = 256;
const TOO_LARGE = `The file is larger than ${MOST_MEGABYTES} MB. Pack it with gzip, or import it with the ogive tool.`;
const OPTION_NAMED = new RegExp(`--(${Object.keys(OPTIONS).join('|')})\\b|” below`);

/** The file that was chosen when the user changed what it holds, which draws the page anew. */
let carried = null;

const nameFor = file => file.name.replace(/\..*/, '').replace(/[^A-Za-z0-9_-]+/g, '-').replace(/^[-_]+|-+$/g, '').slice(0, 64) || 'upload';

/** One file on its way in: what the user has chosen, and what the gateway made of it. */
class Upload {
  file = null;
  checking = null;
  mayRefine = true;
  result = html('div.stack', { hidden: true });
  outcome = html('div.stack.tight');
  tables = html('div.stack.reading');
  advanced = null;
  scale = html('input', { value: '1..5', size: 11, required: true, onchange: () => this.review() });
  scaleField = field('Scale', this.scale);

  constructor(kindName, existing, name, signal) {
    Object.assign(this, { kindName, kind: KINDS[kindName], existing, signal });
    this.name = nameInput({ value: name, list: 'targets', oninput: () => this.retarget() });
    this.adoptScale();
    this.scaleField.hidden = kindName !== 'ratings';
  }

  get target() {
    return this.existing.find(resource => resource.name === this.name.value);
  }

  get settings() {
    return { kind: this.kindName, scale: this.scale.value, target: this.target?.name, ...this.choices.settings };
  }

  choose(file) {
    this.file = file;
    this.name.value ||= nameFor(file);
    this.adoptScale();
    show(this.outcome, html('progress', { 'aria-label': 'Reading the file' }));
    show(this.tables);
    show(this.result, card({ title: 'Reading' }, this.outcome), this.tables);
    this.result.hidden = false;
    return this.startAgain();
  }

  startAgain() {
    this.choices = new Choices(this.kindName);
    this.lists = { columns: new List('Columns'), items: new List('Items') };
    this.reviewed = null;
    return this.review();
  }

  retarget() {
    this.adoptScale();
    return this.review();
  }

  /** A pool that exists has its scale already. */
  adoptScale() {
    const fixed = this.target?.scale;
    this.scale.disabled = Boolean(fixed);
    if (fixed) this.scale.value = `${fixed.lowest}..${fixed.highest}${fixed.step === 1 ? '' : `:${fixed.step}`}`;
  }

  /** Reads the file again, if anything that bears on that has changed. */
  async review() {
    const asked = this.file && JSON.stringify(this.settings);
    if (!asked || asked === this.reviewed) return;

    this.reviewed = asked;
    this.checking?.abort();
    const { signal } = this.checking = new AbortController();
    this.result.setAttribute('aria-busy', 'true');
    const report = this.file.size > MOST_MEGABYTES * 2 ** 20
      ? { problem: TOO_LARGE }
      : await check(this.file, this.settings, AbortSignal.any([signal, this.signal]))
        .catch(failure => ({ problem: failure.message }));
    if (signal.aborted) return;

    this.result.setAttribute('aria-busy', 'false');
    if (this.file) keepingCaret(() => this.showReport(report));
  }

  showReport(report) {
    const { choices, lists } = this;
    const context = { choices, lists, shown: shownBy(report), review: () => this.review() };
    const isOpen = this.advanced?.open || OPTION_NAMED.test(withRemedies(report.problem ?? '', context).text);
    this.advanced = html('details', { open: isOpen },
      html('summary', 'How the file is read'), html('div.row.fields', optionFields(choices, context.review)));
    show(this.outcome, verdict(report, this.file.name, context), this.advanced, html('div.row', this.actions(report)));
    show(this.tables, report.reading && [
      columnsCard(report, context),
      this.kindName === 'responses' && itemsCard(report, context),
      rowsCard(report.preview),
    ]);
  }

  actions({ problem, badRows, fittingScale, differingCodings, savedReading }) {
    const useScale = () => {
      this.scale.value = fittingScale;
      return this.review();
    };
    const option = (label, name) => checkbox(label, this.choices.options[name], isOn => {
      this.choices.set(name, isOn);
      return this.review();
    });
    const save = () => download(`${nameFor(this.file)}.reading.json`, 'application/json', [savedReading]);
    return [
      !problem && html('button.primary', { 'data-fallback': true }, 'Import'),
      !problem && this.kindName === 'ratings'
        && checkbox('Refine after a large import', this.mayRefine, mayRefine => Object.assign(this, { mayRefine })),
      fittingScale && !this.target && action(`Use the scale ${fittingScale}`, useScale, 'primary'),
      badRows > 0 && option(`Skip the ${counted(badRows, 'bad row')}`, 'skip-bad-rows'),
      differingCodings > 0 && caller.may('admin')
        && option(`Replace the bank’s coding of ${counted(differingCodings, 'item')}`, 'replace-codings'),
      savedReading && action('Save the reading', save),
      this.choices.areMade && action('Undo my choices', () => this.startAgain()),
    ];
  }

  async create() {
    const [, lowest, highest, step = 1] = /^(.+?)\.\.([^:]+)(?::(.+))?$/.exec(this.scale.value);
    const scale = this.kind.section === 'pools' && { scale: { lowest: Number(lowest), highest: Number(highest), step: Number(step) } };
    this.existing.push(await post(this.kind.section, { name: this.name.value, ...scale }));
  }

  async send() {
    const { kind, file, signal } = this;
    const name = this.name.value;
    if (!this.target && this.kindName === 'titles') throw new Error(`There is no pool '${name}'. Upload its ratings first.`);
    if (!this.target && kind.section === 'banks' && !caller.may('admin')) {
      throw new Error(`There is no bank '${name}', and only an admin can create one.`);
    }

    const progress = html('progress', { value: 0, 'aria-label': 'Imported so far' });
    this.outcome.append(progress);
    try {
      const totals = await sendFile(file, { ...this.settings, target: name }, {
        section: kind.section, name, signal, prepare: () => this.target ?? this.create(),
        onProgress: share => progress.setAttribute('value', share),
      });
      const target = this.existing.find(resource => resource.name === name);
      if (this.kindName === 'ratings' && this.mayRefine && isAuto(target)) {
        const onProgress = share => {
          progress.setAttribute('aria-label', 'Refined so far');
          progress.setAttribute('value', share);
        };
        Object.assign(totals, await refineIfLarge(name, totals, { onProgress, signal }));
      }
      this.file = null;
      show(this.result, resultCard(kind, target, `${nameFor(file)}.rejects.csv`, totals));
    } finally {
      progress.remove();
    }
  }
}

export async function uploadPage({ query, signal }) {
  if (!caller.may('write')) return emptyState(html('h1', 'Upload'), 'Uploading needs the write role. Ask an admin for a key that has it.');

  const offered = Object.entries(KINDS).filter(([, { role = 'write' }]) => caller.may(role)).map(([name, { label }]) => [name, label]);
  const kindName = offered.some(([name]) => name === query.kind) ? query.kind : 'ratings';
  const kind = KINDS[kindName];
  const upload = new Upload(kindName, await listAll(kind.section), query.name, signal);
  const fileName = html('strong', 'Choose a file, or drop it here');
  const choose = file => {
    fileName.textContent = file.name;
    upload.choose(file);
  };
  const onchange = ({ target }) => {
    if (target.files.length > 0) choose(target.files[0]);
    target.value = ''; // So that the same file can be chosen again once it is mended.
  };
  const changeKind = chosen => {
    carried = upload.file;
    location.assign(link('upload', { kind: chosen }));
  };
  if (carried) choose(carried);
  carried = null;
  return page(
    heading({ title: 'Upload', note: 'The whole file is checked first. Importing it again changes nothing.' }),
    form(() => upload.send(), page(
      html('section.card.stack.tight',
        html('div.row.fields',
          field('The file holds', select(offered, kindName, changeKind, { 'data-key': 'kind' })),
          field(kind.section === 'pools' ? 'Pool, old or new' : 'Bank, old or new', upload.name),
          upload.scaleField,
          html('datalist', { id: 'targets' }, upload.existing.map(resource => html('option', { value: resource.name })))),
        html('label.drop', fileName, html('span.soft', kind.hint),
          html('small', `CSV, TSV, xlsx, JSON, Parquet, SPSS or gzip, up to ${MOST_MEGABYTES}\u00a0MB`),
          html('input', { type: 'file', onchange }))),
      upload.result)));
}
