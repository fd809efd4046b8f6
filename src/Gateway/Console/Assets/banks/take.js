import { caller, get, pause, post } from '../api.js';
import { html, show } from '../dom.js';
import { counted, fixed, nameOf, range, responseName, word } from '../format.js';
import { action, badge, field, form, select } from '../parts/controls.js';
import { card, figures, page } from '../parts/layout.js';
import { exportButton } from '../parts/table.js';
import { shorten } from '../plots/plot.js';
import { link, path, redraw, remember } from '../routes.js';
import { bankHeader, unpublished } from './banks.js';
import { posteriorPlots } from './posterior.js';
import { practiceSitting, storedSitting } from './sittings.js';
import { designFields, listTests } from './tests.js';

/** Slow enough to watch. */
const SIMULATED_THINKING = 250;

const LATEST_STEPS = 12;

const ENDINGS = {
  length: 'It reached its full length.',
  precision: 'The estimate became precise enough.',
  plateau: 'The estimate stopped gaining precision.',
  classified: 'The ability is clearly on one side of the cut score.',
  'time limit': 'Time ran out.',
  'bank exhausted': 'No item was left to give.',
  'ended early': 'It was ended early.',
  expired: 'The session expired.',
};

const EXPORTED = { item: step => step.item, response: step => step.response, theta: step => step.theta, se: step => step.se };

const estimateCard = ({ result, question, steps }) => html('div.estimate', card(
  { title: question ? 'The estimate so far' : 'Result', note: `From ${counted(result.length, 'scored answer')}.` },
  figures(
    ['Ability', fixed(result.theta), `± ${fixed(result.se)}`],
    result.interval && ['95% interval', range(result.interval)],
    ['T score', fixed(result.tScore, 0)],
    result.passed != null && ['Cut score', result.passed ? 'Reached' : 'Not reached']),
  html('div', steps.slice(-LATEST_STEPS).map(step => badge([html('bdi', shorten(step.item, 16)), ': ', step.response ?? 'skipped'])))));

function sit(area, bank, sitting, prior, signal) {
  const ability = html('input', { type: 'number', value: 1, step: 0.5, min: -4, max: 4, 'data-key': 'ability' });
  const status = html('p.unseen', { role: 'status' });
  const view = html('div.pair');
  let isBusy = false;

  const move = work => async () => {
    if (isBusy) return;
    isBusy = true;
    try {
      await work();
    } finally {
      isBusy = false;
      draw();
    }
  };
  const simulate = async () => {
    while (sitting.state.question && !signal.aborted) {
      await Promise.all([sitting.answer(sitting.draw(Number(ability.value))), pause(SIMULATED_THINKING)]);
      draw();
    }
  };
  const questionCard = ({ item, number, codes, canSkip }, { maxQuestions }) => card(
    {
      title: `Question ${number}${maxQuestions ? ` of at most ${maxQuestions}` : ''}`,
      note: ['Item ', html('strong', html('bdi', item)), '. A bank holds no wording, so say how it was answered.'],
      actions: [canSkip && action('Skip', move(sitting.skip), 'quiet'), action('End the test', move(sitting.finish), 'quiet')],
    },
    html('div.row.answers', codes.map(code =>
      action(responseName(code, codes), move(() => sitting.answer(code)), '', { 'data-fallback': true }))),
    sitting.draw && html('div.row.fields', field('Or simulate an ability of', ability), action('Answer the rest', move(simulate))));
  const endCard = ({ stopReason, steps }) => card(
    { title: 'The test is over', note: ENDINGS[word(stopReason)], actions: exportButton(`${bank.name}-answers`, EXPORTED, () => steps) },
    html('div.row', action('Take another', () => redraw(remember({})), 'primary', { 'data-fallback': true })));

  function draw() {
    const { state } = sitting;
    const { result, question } = state;
    status.textContent =
      `${question ? `Question ${question.number}, item ${question.item}` : 'The test is over'}. Ability ${fixed(result.theta)}.`;
    show(view, question ? questionCard(question, state) : endCard(state), estimateCard(state), posteriorPlots(prior, state));
  }

  draw();
  area.replaceChildren(view, status);
  view.querySelector('[data-fallback]').focus({ preventScroll: true });
}

function choices(bank, tests, query, start) {
  const { fields, design } = designFields(bank);
  const test = select(tests.map(one => [one.name, nameOf(one)]), query.test);
  const examinee = html('input', { required: true, maxlength: 64, size: 10 });
  const startSession = async () => {
    const session = await post(path`banks/${bank.name}/tests/${test.value}/sessions`, { examinee: examinee.value });
    remember({ test: test.value, session: session.id });
    await start(storedSitting(bank.name, test.value, session));
  };
  return html('div.pair',
    card({ title: 'Practise', note: 'Watch the estimate narrow as you answer. Nothing is stored.' },
      form(async () => start(await practiceSitting(bank.name, design())),
        html('div.row.fields', fields, html('button.primary', 'Start practising')))),
    caller.may('write')
      && card({ title: 'Sit a stored test', note: 'The answers enter the bank, and the session can be resumed at its address.' },
      tests.length > 0
        ? form(startSession,
          html('div.row.fields', field('Test', test), field('Examinee', examinee, 'grow'), html('button', 'Start the session')))
        : html('p', html('a', { href: link(path`banks/${bank.name}/tests`) }, 'Create a test'), ' first.')));
}

export async function takePage({ name, query, signal }) {
  const [bank, tests] = await Promise.all([get(path`banks/${name}`), listTests(name)]);
  const area = html('div');
  const priorOf = async version => (await get(path`banks/${name}/versions/${version}`)).latent;
  const start = async sitting => sit(area, bank, sitting, await priorOf(sitting.state.bankVersion), signal);
  if (query.session) {
    await start(storedSitting(name, query.test, await get(path`banks/${name}/tests/${query.test}/sessions/${query.session}`)));
  } else if (bank.publishedVersion) {
    const atFirst = posteriorPlots(await priorOf(bank.publishedVersion), { steps: [] });
    area.append(page(choices(bank, tests, query, start), html('div.pair', atFirst)));
  } else {
    area.append(unpublished(bank));
  }
  return page(bankHeader(bank, 'Take a test'), area);
}
