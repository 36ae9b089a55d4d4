// The server's edits as CodeMirror transactions.

/**
 * Makes the edits as one step, and leaves the cursor after the last. Edits that were worked out for
 * another text would land in the wrong place, so they are dropped.
 * @param {Pick<import("@codemirror/view").EditorView, "state"> &
 *         {dispatch: (spec: import("@codemirror/state").TransactionSpec) => void}} view
 * @param {import("@codemirror/state").Text} doc  The text that the edits are for.
 * @param {import("./client.js").Edit[]} edits
 * @param {import("@codemirror/state").TransactionSpec} [rest]
 * @returns {boolean} Whether they were made.
 */
export function applyEdits(view, doc, edits, rest = {}) {
  const { state } = view;
  if (state.readOnly || !edits.length || !state.doc.eq(doc)) return false;
  const changes = state.changes(edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })));
  let anchor = 0;
  changes.iterChangedRanges((_fromBefore, _toBefore, _from, to) => (anchor = to));
  view.dispatch({ changes, selection: { anchor }, scrollIntoView: true, ...rest });
  return true;
}
