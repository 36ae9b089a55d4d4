// The readings of an ambiguous text. Each is shown as the text itself, with brackets around just
// those nodes that some other reading lacks: `[1 - 2] - 3` and `1 - [2 - 3]`.
import { make } from "./dom.js";
import { outline } from "./outline.js";

/** @typedef {import("./api.js").SyntaxNode} SyntaxNode */

const mostBrackets = 100;
const longestStretch = 60;

/** @param {SyntaxNode} node */
const nameOf = (node) => node.alias || node.rule || node.token || "";

/** @param {SyntaxNode} node */
const keyOf = (node) => `${node.start} ${node.end} ${node.rule} ${nameOf(node)}`;

/**
 * For each tree, its nodes that are not in all the others, parents first.
 * @param {SyntaxNode[]} trees
 */
function findDifferences(trees) {
  const nodes = trees.map((tree) => outline(tree).flatMap(({ node }) => (node ? [node] : [])));
  const keys = nodes.map((own) => new Set(own.map(keyOf)));
  return nodes.map((own) => own.filter((node) => {
    const key = keyOf(node);
    return !keys.every((other) => other.has(key));
  }));
}

/**
 * @param {SyntaxNode[]} nodes  Parents first.
 * @param {string} source
 */
function bracket(nodes, source) {
  const whole = make("span", "bracketed");
  const open = [{ element: whole, end: Infinity, name: "" }];
  const innermost = () => open[open.length - 1];
  let written = 0;
  /** @param {number} end */
  const writeUpTo = (end) => {
    const text = source.slice(written, end);
    const half = longestStretch / 2;
    innermost().element.append(text.length > longestStretch ? `${text.slice(0, half)} … ${text.slice(-half)}` : text);
    written = end;
  };
  const close = () => {
    const { element, end, name } = innermost();
    writeUpTo(end);
    if (name) element.append(make("sub", "", name));
    open.pop();
  };
  for (const node of nodes.slice(0, mostBrackets)) {
    while (innermost().end <= node.start) close();
    writeUpTo(node.start);
    const element = make("span", "group");
    innermost().element.append(element);
    open.push({ element, end: node.end, name: nameOf(node) });
  }
  while (open.length) close();
  return whole;
}

/** @param {string} count  As the server gives it, which may be hundreds of digits. */
export function describeCount(count) {
  if (count === "infinite") return "endlessly many readings";
  if (count.length > 12) return `at least 10^${count.length - 1} readings`;
  return count === "1" ? "1 reading" : `${Number(count).toLocaleString("en")} readings`;
}

/**
 * Lists the readings, best first, and calls `pick` with the first and with each that the user picks.
 * @param {HTMLElement} list
 * @param {{count: string, best?: import("./api.js").Reading[]}} answer
 * @param {string} source
 * @param {(tree: SyntaxNode | undefined) => void} pick
 */
export function showReadings(list, { count, best = [] }, source, pick) {
  const trees = best.map((reading) => reading.tree);
  pick(trees[0]);
  if (trees.length < 2) {
    const note = trees.length ? "The text can be read in one way only." : "A text with errors has no readings.";
    list.replaceChildren(make("p", "quiet", note));
    return;
  }
  list.replaceChildren(...findDifferences(trees).map((nodes, index) => {
    const radio = Object.assign(make("input", ""), { type: "radio", name: "reading", checked: index === 0 });
    radio.addEventListener("change", () => pick(trees[index]));
    const { score } = best[index];
    return make("label", "", radio, bracket(nodes, source), make("span", "quiet", score ? `score ${score}` : ""));
  }));
  if (String(trees.length) !== count) {
    list.append(make("p", "quiet", `These are the best ${trees.length} of ${describeCount(count)}.`));
  }
}
