import { html, show } from '../dom.js';

const MARKS = { good: '✓ ', warn: '! ', bad: '✕ ' };

/** The tone is also given by a sign, so that nothing rests on its colour. */
export const badge = (text, tone) => html('span.badge', { class: tone }, MARKS[tone], text);

export const notice = (tone, ...content) =>
  html('div.notice', { class: tone, role: tone === 'bad' ? 'alert' : 'status' }, MARKS[tone], content);

export const clearToast = () => document.querySelector('.toast')?.remove();

export function toast(message) {
  clearToast();
  document.body.append(html('div.notice.bad.toast', { role: 'alert' }, message, ' ', html('button.quiet', { onclick: clearToast }, 'Close')));
}

export const field = (label, control, style) => html('label.field', { class: style }, html('span', label), control);

export const check = (label, checked, onchange) =>
  html('label.check', html('input', { type: 'checkbox', checked, 'data-key': label, onchange: event => onchange(event.target.checked) }), label);

/** Choices are [value, label] pairs. */
export const select = (choices, chosen, onchange = () => {}, attributes = {}) =>
  html('select', { ...attributes, onchange: event => onchange(event.target.value) },
    choices.map(([value, label]) => html('option', { value, selected: String(value) === String(chosen ?? '') }, label)));

// Not `disabled`, which would drop the keyboard's focus.
async function whileBusy(button, work) {
  if (button.getAttribute('aria-disabled') === 'true') return;
  button.setAttribute('aria-disabled', 'true');
  try {
    await work();
  } finally {
    button.removeAttribute('aria-disabled');
  }
}

/** A button that cannot be pressed again until its work is done. */
export function action(label, work, style, attributes = {}) {
  const button = html('button', { ...attributes, type: 'button', class: style, onclick: () => whileBusy(button, work) }, label);
  return button;
}

/** A form that shows the server's refusal beneath its fields. */
export function form(submit, ...content) {
  const problem = html('div', { hidden: true });
  const onsubmit = event => {
    event.preventDefault();
    problem.hidden = true;
    if (!event.submitter) return;
    whileBusy(event.submitter, submit).catch(failure => {
      show(problem, notice('bad', failure.message));
      problem.hidden = false;
    });
  };
  return html('form.stack.tight', { onsubmit }, content, problem);
}

/** The name of a pool, bank or test. */
export const nameInput = attributes =>
  html('input', { required: true, maxlength: 64, pattern: '[A-Za-z0-9._\\-]+', title: 'Letters, digits, hyphens, underscores and dots',
    ...attributes });

/** Calls `work` once typing has paused. */
export function afterTyping(work) {
  let timer;
  return event => {
    clearTimeout(timer);
    timer = setTimeout(() => event.target.isConnected && work(event.target.value), 200);
  };
}
