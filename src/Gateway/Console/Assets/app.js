import { caller } from './api.js';
import { banksPage } from './banks/banks.js';
import { groupsPage } from './banks/groups.js';
import { itemPage } from './banks/item.js';
import { itemsPage } from './banks/items.js';
import { takePage } from './banks/take.js';
import { testsPage } from './banks/tests.js';
import { versionsPage } from './banks/versions.js';
import { signOutEverywhere } from './credential.js';
import { html, show } from './dom.js';
import { badge, clearToast, toast } from './parts/controls.js';
import { emptyState } from './parts/layout.js';
import { alertPage } from './pools/alert.js';
import { alertsPage } from './pools/alerts.js';
import { healthPage } from './pools/health.js';
import { poolsPage } from './pools/pools.js';
import { productPage } from './pools/product.js';
import { rankingPage } from './pools/ranking.js';
import { ratersPage } from './pools/raters.js';
import { currentRoute, link } from './routes.js';
import { dropCaller, resume, signInPage } from './sign-in.js';
import { uploadPage } from './upload/upload.js';

/** By section, and by what follows the pool's or bank's name. Each takes { name, query, signal } and gives its content. */
const PAGES = new Map([
  ['pools', poolsPage],
  ['pools/*', rankingPage],
  ['pools/*/product', productPage],
  ['pools/*/raters', ratersPage],
  ['pools/*/alerts', alertsPage],
  ['pools/*/alert', alertPage],
  ['pools/*/health', healthPage],
  ['banks', banksPage],
  ['banks/*', itemsPage],
  ['banks/*/item', itemPage],
  ['banks/*/versions', versionsPage],
  ['banks/*/groups', groupsPage],
  ['banks/*/tests', testsPage],
  ['banks/*/take', takePage],
  ['upload', uploadPage],
]);

const main = document.getElementById('page');
let visit = null;
let shownAddress = null;

function drawHeader(section) {
  const { tenant } = caller;
  const sections = [['pools', 'Pools'], ['banks', 'Banks'], caller.may('write') && ['upload', 'Upload']].filter(Boolean);
  show(document.getElementById('sections'),
    tenant && sections.map(([place, label]) => html('a', { href: link(place), 'aria-current': place === section && 'true' }, label)));
  show(document.getElementById('account'), tenant && [
    html('strong', { title: 'Tenant' }, tenant.name),
    badge(tenant.callerRole.replace('ROLE_', '').toLowerCase()),
    html('button.quiet', { onclick: signOutEverywhere }, 'Sign out'),
  ]);
}

const deadEnd = (title, text) => emptyState(html('h1', title), text, html('a.button', { href: link('pools') }, 'Go to the pools'));

async function content(signal) {
  try {
    await resume();
    if (!caller.tenant) return await signInPage();

    const { place, query } = currentRoute();
    const [section, name, ...rest] = (place || 'pools').split('/');
    const page = PAGES.get([section, name && '*', ...rest].filter(Boolean).join('/'));
    return page ? await page({ name: name && decodeURIComponent(name), query, signal }) : deadEnd('No such page', 'Check the address.');
  } catch (failure) {
    if (failure.status === 401) dropCaller();
    return caller.tenant || failure.status === 0 ? deadEnd('This page cannot be shown', failure.message) : signInPage(failure.message);
  }
}

async function draw() {
  visit?.abort();
  const { signal } = visit = new AbortController();
  main.setAttribute('aria-busy', 'true');
  const page = await content(signal);
  if (signal.aborted) return;

  clearToast();
  drawHeader(currentRoute().place.split('/')[0] || 'pools');

  // A page drawn again, or for another choice in one of its menus, keeps the reader's place.
  const stays = shownAddress === location.hash || document.activeElement.matches('select');
  show(main, page);
  main.setAttribute('aria-busy', 'false');
  document.title = [main.querySelector('.tabs [aria-current]'), main.querySelector('h1')].filter(Boolean).map(part => part.textContent)
    .concat('Ogive').join(' · ');
  if (shownAddress !== null && !(stays && document.activeElement !== document.body)) main.focus({ preventScroll: true });
  if (!stays) scrollTo(0, 0);
  shownAddress = location.hash;
}

// Whatever a control or a live update fails with ends here.
addEventListener('unhandledrejection', event => {
  const failure = event.reason;
  if (failure?.status !== undefined || failure?.name === 'AbortError') event.preventDefault();
  if (failure?.status === 401) draw();
  else if (failure?.name !== 'AbortError') toast(failure?.message);
});
addEventListener('hashchange', draw);
document.getElementById('skip').addEventListener('click', () => main.focus());
draw();
