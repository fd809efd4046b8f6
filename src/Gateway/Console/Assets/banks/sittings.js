// Two ways to sit a test, alike to the page: each has `state`, shaped as the API's session, and the means to move it on.

import { get, post } from '../api.js';
import { path } from '../routes.js';

/** A stored session, whose answers enter the bank. */
export function storedSitting(bank, test, session) {
  const place = path`banks/${bank}/tests/${test}/sessions/${session.id}`;
  const sitting = { state: session };
  const call = async (verb, body) => {
    sitting.state = await post(`${place}:${verb}`, body);
  };
  return Object.assign(sitting, {
    answer: response => call('answer', { item: sitting.state.question.item, response }),
    skip: () => call('skip', { item: sitting.state.question.item }),
    finish: () => call('finish'),
  });
}

/** A trial of a design, which stores nothing. It can also answer as an examinee of a chosen ability would. */
export async function practiceSitting(bank, design) {
  const sitting = {};
  const seed = Math.floor(Math.random() * 2 ** 31);
  let curves;

  const moveTo = async steps => {
    const answers = steps.map(({ item, response }) => ({ item, response }));
    const next = await post(path`banks/${bank}:selectItems`, { design, answers, seed, bankVersion: sitting.state?.bankVersion });
    const [item] = next.nextItems;
    curves = item && await get(path`banks/${bank}/versions/${next.bankVersion}/curves`, { items: item });
    Object.assign(steps.at(-1) ?? {}, { theta: next.result.theta, se: next.result.se });
    const question = item && { item, number: steps.length + 1, codes: curves.items[0].categories.map(category => category.code) };
    sitting.state = { ...next, steps, question, maxQuestions: design?.stop?.maxLength };
  };

  await moveTo([]);
  return Object.assign(sitting, {
    answer: response => moveTo([...sitting.state.steps, { item: sitting.state.question.item, response }]),
    finish: () => Object.assign(sitting.state, { question: null, stopReason: 'STOP_REASON_ENDED_EARLY' }),
    draw(ability) {
      const gaps = curves.thetas.map(theta => Math.abs(theta - ability));
      const [{ categories }] = curves.items;
      let rest = Math.random();
      return (categories.find(category => (rest -= category.probabilities[gaps.indexOf(Math.min(...gaps))]) < 0) ?? categories.at(-1)).code;
    },
  });
}
