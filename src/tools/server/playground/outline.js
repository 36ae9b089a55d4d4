// A tree as a flat list of rows, parents first, so that nothing else has to follow its depth.

/**
 * @typedef {import("./api.js").SyntaxNode} SyntaxNode
 * @typedef {object} Row
 * @property {SyntaxNode | null} node  Null for an unmatched `[...]` in an AST.
 * @property {number} depth
 * @property {number} parent  The index of its row, or -1 for the root.
 * @property {number} after  The index of the first row that is not this one's descendant.
 */

/**
 * @param {SyntaxNode} root
 * @returns {Row[]}
 */
export function outline(root) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {Row[]} */
  const pending = [{ node: root, depth: 0, parent: -1, after: 0 }];
  for (let row = pending.pop(); row; row = pending.pop()) {
    row.after = rows.push(row);
    const children = (row.node && row.node.children) || [];
    for (let i = children.length - 1; i >= 0; --i) {
      pending.push({ node: children[i], depth: row.depth + 1, parent: rows.length - 1, after: 0 });
    }
  }
  for (let i = rows.length - 1; i > 0; --i) {
    const parent = rows[rows[i].parent];
    parent.after = Math.max(parent.after, rows[i].after);
  }
  return rows;
}

/**
 * The index of the deepest row that covers a selection. A bare cursor gets the last token that
 * starts at or before it, so that typing a space does not lead back to the root.
 * @param {Row[]} rows
 * @param {import("./api.js").Span} selection
 */
export function rowAt(rows, { start, end }) {
  let found = 0;
  for (let i = 1; i < rows.length; ) {
    const { node, after } = rows[i];
    const fits = node && node.start < node.end && node.start <= start && (start === end || end <= node.end);
    if (fits) found = i;
    i = fits ? i + 1 : after;
  }
  return found;
}
