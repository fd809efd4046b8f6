import { caller, listAll, post } from '../api.js';
import { html, show } from '../dom.js';
import { counted } from '../format.js';
import { action, check as checkbox, field, form, nameInput, notice, select } from '../parts/controls.js';
import { card, emptyState, heading, page } from '../parts/layout.js';
import { link } from '../routes.js';
import { KINDS } from './kinds.js';
import { columnSettings, inPageWords, optionFields, previewTable } from './preview.js';
import { check, sendFile } from './reading.js';
import { isAuto, refineIfLarge } from './refinement.js';
import { resultCard } from './result.js';

const MOST_MEGABYTES = 256;
const OPTION_FLAGS =
  /--(delimiter|encoding|sheet|header-line|layout|date-order|time-unit|decimal-mark|no-header|no-rater|missing)/;

/** The file that was chosen when the user changed what it holds, which draws the page anew. */
let carried = null;

const nameFor = file => file.name.replace(/\..*/, '').replace(/[^A-Za-z0-9_-]+/g, '-').replace(/^[-_]+|-+$/g, '').slice(0, 64) || 'upload';

/** One file on its way in: what the user has chosen, and what the gateway made of it. */
class Upload {
  file = null;
  options = {};
  uses = new Map();
  checking = null;
  mayRefine = true;
  result = html('div', { hidden: true });
  preview = html('div.stack.tight');
  advanced = html('details', html('summary', 'How the file is read'), html('div.row.fields'));
  scale = html('input', { value: '1..5', size: 11, required: true, onchange: () => this.review() });
  scaleField = field('Scale', this.scale);

  constructor(kindName, existing, name, signal) {
    Object.assign(this, { kindName, kind: KINDS[kindName], existing, signal });
    this.name = nameInput({ value: name, list: 'targets', oninput: () => this.adoptScale() && this.review() });
    this.adoptScale();
    this.scaleField.hidden = kindName !== 'ratings';
  }

  get target() {
    return this.existing.find(resource => resource.name === this.name.value);
  }

  get settings() {
    return { kind: this.kindName, scale: this.scale.value, ...this.options, ...columnSettings(this.uses) };
  }

  choose(file) {
    Object.assign(this, { file, options: {}, uses: new Map() });
    this.name.value ||= nameFor(file);
    this.adoptScale();
    show(this.preview, html('progress', { 'aria-label': 'Reading the file' }));
    show(this.result, card({ title: 'Preview' }, this.preview));
    this.result.hidden = false;
    return this.review();
  }

  /** A pool that exists has its scale already. Tells whether that changes the one on show. */
  adoptScale() {
    const [earlier, fixed] = [this.scale.value, this.target?.scale];
    this.scale.disabled = Boolean(fixed);
    if (fixed) this.scale.value = `${fixed.lowest}..${fixed.highest}${fixed.step === 1 ? '' : `:${fixed.step}`}`;
    return this.scale.value !== earlier;
  }

  async review(changes = {}) {
    Object.assign(this.options, changes);
    if (!this.file) return;

    this.checking?.abort();
    const { signal } = this.checking = new AbortController();
    this.preview.setAttribute('aria-busy', 'true');
    const report = this.file.size > MOST_MEGABYTES * 2 ** 20
      ? { problem: `The file is larger than ${MOST_MEGABYTES} MB. Pack it with gzip, or import it with the ogive tool.` }
      : await check(this.file, this.settings, AbortSignal.any([signal, this.signal])).catch(failure => ({ problem: failure.message }));
    if (!signal.aborted) this.showReport(report);
  }

  showReport({ problem, preview, warnings = [], count: rows, badRows, fittingScale }) {
    const useScale = () => {
      this.scale.value = fittingScale;
      return this.review();
    };
    show(this.advanced.lastChild, optionFields(this.kindName, this.options, changes => this.review(changes)));
    this.advanced.open ||= OPTION_FLAGS.test(problem ?? '');
    this.preview.setAttribute('aria-busy', 'false');
    show(this.preview,
      preview && previewTable(this.kind, preview, this.uses, () => this.review()),
      problem ? notice('bad', inPageWords(problem)) : notice('good', `${counted(rows, this.kind.noun)} ready to import.`),
      warnings.length > 0 && notice('warn', inPageWords(warnings.join('\n'))),
      this.advanced,
      html('div.row',
        !problem && html('button.primary', { 'data-fallback': true }, 'Import'),
        !problem && this.kindName === 'ratings'
          && checkbox('Refine after a large import', this.mayRefine, mayRefine => Object.assign(this, { mayRefine })),
        fittingScale && !this.target && action(`Use the scale ${fittingScale}`, useScale, 'primary'),
        badRows > 0 && checkbox(
          `Skip the ${counted(badRows, 'bad row')}`, this.options['skip-bad-rows'], skip => this.review({ 'skip-bad-rows': skip }))));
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
    this.preview.append(progress);
    try {
      const totals = await sendFile(file, this.settings, {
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
          html('small', `CSV, TSV, xlsx, JSON or gzip, up to ${MOST_MEGABYTES}\u00a0MB`), html('input', { type: 'file', onchange }))),
      upload.result)));
}
