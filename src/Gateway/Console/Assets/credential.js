// The key or token stays in this tab's session storage, and travels only in a header that the page sets itself.
// With no cookie, a request from another site carries nothing to act with.

const STORED = 'ogive.credential';
const OTHER_TABS_ANSWER_WITHIN = 150;

const tabs = new BroadcastChannel('ogive');

export const credential = () => sessionStorage.getItem(STORED);

export const keep = value => sessionStorage.setItem(STORED, value);

export const forget = () => sessionStorage.removeItem(STORED);

export function signOutEverywhere() {
  tabs.postMessage({ signOut: credential() });
  forget();
  location.replace(location.pathname);
}

/** Lets a link opened in a new tab use the sign-in of a tab that is open. */
export function borrow() {
  return new Promise(resolve => {
    tabs.addEventListener('message', ({ data }) => data.offer && resolve(data.offer));
    tabs.postMessage({ ask: true });
    setTimeout(resolve, OTHER_TABS_ANSWER_WITHIN);
  });
}

tabs.addEventListener('message', ({ data }) => {
  if (data.ask && credential()) tabs.postMessage({ offer: credential() });
  if (data.signOut && data.signOut === credential()) {
    forget();
    location.reload();
  }
});
