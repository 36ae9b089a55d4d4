// Colours for a line of a .lark file. They are a guess from the line alone; the server is the judge.

const longestLine = 2000;

const patterns = {
  comment: /\/\/.*|#.*/,
  literal: /"(?:\\.|[^"\\])*"i?|\/(?:\\.|[^/\\])+\/[a-z]*/,
  directive: /%\w+|->\s*\w+/,
  terminal: /\b_?[A-Z][A-Z0-9_]*\b/,
  rule: /\b[a-z_]\w*/,
};
const kinds = Object.keys(patterns);
const anyPattern = new RegExp(Object.values(patterns).map(({ source }) => `(${source})`).join("|"), "g");

/**
 * @param {string} line
 * @returns {import("./editor.js").Mark[]}
 */
export function colourGrammar(line) {
  return Array.from(line.slice(0, longestLine).matchAll(anyPattern), (match) => {
    const start = Number(match.index);
    return { start, end: start + match[0].length, kind: kinds[match.indexOf(match[0], 1) - 1] };
  });
}
