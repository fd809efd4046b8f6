import { caller, get, send, sendJson } from './api.js';
import { borrow, credential, forget, keep } from './credential.js';
import { html, svg } from './dom.js';
import { action, field, form, notice } from './parts/controls.js';
import { redraw } from './routes.js';

const PENDING = 'ogive.oidc';

const redirectUri = () => location.origin + location.pathname;

async function tenantOf(bearer) {
  if (!/^[\x21-\x7e]+$/.test(bearer)) throw new Error('That is not a key. Paste it whole, with no spaces.');
  return get('tenant', {}, { bearer });
}

function adopt(bearer, tenant) {
  keep(bearer);
  caller.tenant = tenant;
}

/** Takes a key from the address, as `ogive demo` prints it, and leaves no trace of it in the history. */
async function followLink() {
  const key = new URLSearchParams(location.hash.slice(1)).get('key');
  history.replaceState(null, '', '#/pools');
  const tenant = await tenantOf(key);

  // Anyone can send such a link, in the hope that one's next upload lands in their tenant.
  const earlier = credential() ?? await borrow();
  const current = earlier && earlier !== key ? await tenantOf(earlier).catch(() => null) : null;
  if (current && current.name !== tenant.name && !confirm(`Leave the tenant "${current.name}" and sign in to "${tenant.name}"?`)) {
    adopt(earlier, current);
  } else {
    adopt(key, tenant);
  }
}

async function leaveForProvider() {
  const { address, state, verifier } = await (await sendJson('api/oidc/start', { redirectUri: redirectUri() })).json();
  sessionStorage.setItem(PENDING, JSON.stringify({ state, verifier, returnTo: location.hash }));
  location.assign(address);
}

async function returnFromProvider(answer) {
  const pending = JSON.parse(sessionStorage.getItem(PENDING));
  sessionStorage.removeItem(PENDING);
  history.replaceState(null, '', location.pathname + (pending?.returnTo ?? ''));
  if (!pending || pending.state !== answer.get('state')) throw new Error('That sign-in was not started in this tab. Sign in again.');
  if (answer.has('error')) throw new Error(`The identity provider refused: ${answer.get('error_description') ?? answer.get('error')}`);

  const exchange = { code: answer.get('code'), verifier: pending.verifier, redirectUri: redirectUri() };
  const { token } = await (await sendJson('api/oidc/finish', exchange)).json();
  adopt(token, await tenantOf(token));
}

/** Signs in by whatever the address or the browser holds, if it holds anything. */
export async function resume() {
  const answer = new URLSearchParams(location.search);
  if (location.hash.startsWith('#key=')) {
    await followLink();
  } else if (answer.has('state')) {
    await returnFromProvider(answer);
  } else if (!caller.tenant) {
    const bearer = credential() ?? await borrow();
    if (bearer) adopt(bearer, await tenantOf(bearer));
  }
}

export function dropCaller() {
  forget();
  caller.tenant = null;
}

export async function signInPage(problem) {
  const { oidc } = await (await send('api/sign-in')).json();
  const key = html('input', { type: 'password', required: true, autocomplete: 'current-password', spellcheck: 'false' });
  const signIn = async () => {
    adopt(key.value.trim(), await tenantOf(key.value.trim()));
    redraw();
  };
  return html('section.card.gate.stack',
    svg('svg', { viewBox: '0 0 384 96', 'aria-hidden': 'true' }, [[120, 70, 3], [192, 110, 1], [264, 50, 2]].map(([middle, bend, series]) =>
      svg(`path.line.series-${series}`, { d: `M0 90H${middle - bend}C${middle + bend / 4} 90 ${middle - bend / 4} 6 ${middle + bend} 6H384` }))),
    html('div', html('h1', 'Sign in'), html('p.soft', 'Fair ratings, calibrated items, adaptive tests.')),
    problem && notice('bad', problem),
    oidc && action('Sign in with your organisation', leaveForProvider, 'primary'),
    form(signIn, field('API key', key), html('button', { class: oidc ? '' : 'primary' }, 'Sign in with a key')),
    html('small', 'No key yet? ', html('code', 'ogive tenant create NAME'), ' prints one, and ', html('code', 'ogive demo'),
      ' prints a link that signs in.'));
}
