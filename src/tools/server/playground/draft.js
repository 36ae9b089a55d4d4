// What the user has made of the page. It is kept as the parameters of a URL: in the tab's storage,
// which outlives a reload, and in the fragment of a link, which is never sent to a server.
// Parameters that are not known are ignored, so more can be added.

/**
 * @typedef {object} Draft
 * @property {string} [choice]  The value of an entry of the picker.
 * @property {string} [grammar]  Left out to follow that entry, as is `text`.
 * @property {string} [text]
 * @property {string} [start]
 */

const storageKey = "aubade-playground";

/** @param {Draft} draft */
function encode(draft) {
  return new URLSearchParams(Object.entries(draft).filter(([, value]) => value !== undefined)).toString();
}

/** @param {string} parameters */
const decode = (parameters) => /** @type {Draft} */ (Object.fromEntries(new URLSearchParams(parameters)));

/**
 * The draft in the page's address, or else the one that was saved for this server.
 * @param {string} served  The name of the served grammar; another may take over the port.
 * @returns {Draft}
 */
export function loadDraft(served) {
  if (location.hash) return decode(location.hash.slice(1));
  try {
    return decode(sessionStorage.getItem(`${storageKey} ${served}`) || "");
  } catch {
    return {};
  }
}

/**
 * A link in the address bar is out of date from now on, so it is taken away.
 * @param {string} served
 * @param {Draft} draft
 */
export function saveDraft(served, draft) {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  try {
    sessionStorage.setItem(`${storageKey} ${served}`, encode(draft));
  } catch {
    // Storage is full or switched off; the page works without it.
  }
}

/**
 * Puts a link to the draft in the address bar and, if the browser lets it, on the clipboard.
 * @param {Draft} draft
 * @returns {Promise<boolean>} Whether it is on the clipboard.
 */
export async function shareDraft(draft) {
  history.replaceState(null, "", `#${encode(draft)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    return true;
  } catch {
    return false;
  }
}
