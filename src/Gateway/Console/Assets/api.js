import { credential } from './credential.js';
import { queryOf } from './routes.js';

const MAX_WAITS = 20;
const MAX_PAGE = 1000;
const ROLES = ['ROLE_READ', 'ROLE_WRITE', 'ROLE_ADMIN'];

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Who is signed in, as the server last said. It decides only what the pages offer; the server decides what is allowed. */
export const caller = {
  tenant: null,
  may(role) {
    return ROLES.indexOf(this.tenant?.callerRole) >= ROLES.indexOf(`ROLE_${role.toUpperCase()}`);
  },
};

export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/** Sends a request with the credential, and waits its turn where a quota says to. */
export async function send(address, { bearer = credential(), headers, ...options } = {}) {
  for (let waits = 0; ; waits++) {
    const response = await fetch(address, { ...options, headers: { ...headers, ...bearer && { authorization: `Bearer ${bearer}` } } })
      .catch(failure => {
        throw failure.name === 'AbortError' ? failure : new Refusal(0, 'The server cannot be reached. Check that it is running.');
      });
    if (response.ok) return response;

    const seconds = Number(response.headers.get('retry-after'));
    if (response.status !== 429 || !seconds || waits === MAX_WAITS) {
      const body = await response.json().catch(() => ({}));
      throw new Refusal(response.status, body.message ?? `The server answered with status ${response.status}.`);
    }
    await pause(1000 * seconds);
  }
}

export const sendJson = (address, body, options) =>
  send(address, { ...options, method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

export const get = async (place, query = {}, options = {}) => (await send(`../v1/${place}${queryOf(query)}`, options)).json();

export const post = async (place, body = {}, options = {}) => (await sendJson(`../v1/${place}`, body, options)).json();

/** Gathers a list's pages, up to a limit. */
export async function gather(place, field, { limit = Infinity, ...query } = {}) {
  const entries = [];
  let pageToken = '';
  do {
    const page = await get(place, { pageSize: Math.min(MAX_PAGE, limit), ...query, pageToken });
    entries.push(...page[field]);
    pageToken = page.nextPageToken;
  } while (pageToken && entries.length < limit);
  return entries;
}

/** All of a tenant's pools or banks, which its quota bounds. */
export const listAll = kind => gather(kind, kind, { pageSize: 200 });
