// Talking to the server (docs/server.md). Every `start` and `end` here is an index into a string.

/**
 * @typedef {{start: number, end: number}} Span
 * @typedef {Span & {text: string}} Edit
 * @typedef {{title: string, edits: Edit[]}} Fix
 * @typedef {Span & {message: string, line: number, column: number, fixes: Edit[], help?: string,
 *                   other_fixes?: Fix[]}} Diagnostic
 * @typedef {Span & {rule?: string, alias?: string, children?: (SyntaxNode | null)[], label?: string,
 *                   token?: string, text?: string, missing?: boolean}} SyntaxNode
 * @typedef {{score: number, tree: SyntaxNode}} Reading
 * @typedef {Span & {token: string, text: string | null, label: string, detail?: string}} Candidate
 * @typedef {Span & {class: string}} Classed
 * @typedef {{text: string, editable: boolean, sample: string | null, starts: string[]}} Grammar
 * @typedef {{language?: string, grammar?: string, start?: string}} Syntax
 *     Without `grammar`, the server uses its own.
 * @typedef {Syntax & {text: string}} Source
 */

/** The server understood the request, and the grammar in it has mistakes. */
export class GrammarError extends Error {
  /**
   * @param {string} message
   * @param {Diagnostic[]} diagnostics
   */
  constructor(message, diagnostics) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

/**
 * @param {string} path
 * @param {object} [body]
 */
async function request(path, body) {
  const options = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(path, options).catch(() => {
    throw new Error("The server does not answer. Is 'aubade serve' still running?");
  });
  if (response.ok) return response.json();
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  if (answer.diagnostics) throw new GrammarError(answer.error, answer.diagnostics);
  throw new Error(`The server refused ${path}: ${answer.error}`);
}

const offsets = "utf-16";

/** @returns {Promise<{languages: {name: string}[]}>} */
export const fetchLanguages = () => request("languages");

/** @returns {Promise<{examples: {name: string, grammar: string, sample: string}[]}>} */
export const fetchExamples = () => request("examples");

/**
 * @param {string} language
 * @returns {Promise<Grammar>}
 */
export const fetchGrammar = (language) => request(`grammar?language=${encodeURIComponent(language)}`);

/**
 * @param {Source & {show: string[], best?: number}} question
 * @returns {Promise<{diagnostics: Diagnostic[], count: string, tree?: SyntaxNode, ast?: SyntaxNode,
 *                    best?: Reading[], classes: Classed[], warnings: Diagnostic[]}>}
 */
export const parse = (question) => request("parse", { ...question, offsets });

/**
 * @param {Source & {at: number}} question
 * @returns {Promise<{candidates: Candidate[]}>}
 */
export const complete = (question) => request("complete", { ...question, offsets });

/**
 * @param {Syntax} question
 * @returns {Promise<{html: string}>}
 */
export const drawDiagram = (question) => request("diagram", question);

/**
 * Makes a trigger for `task`. However often it is pulled while the task runs, the task runs just
 * once more, so a fast typist never queues up work on the server.
 * @param {() => Promise<void>} task
 * @returns {() => Promise<void>}
 */
export function oneAtATime(task) {
  const state = { isRunning: false, isWanted: false };
  return async () => {
    state.isWanted = true;
    if (state.isRunning) return;
    state.isRunning = true;
    try {
      while (state.isWanted) {
        state.isWanted = false;
        await task();
      }
    } finally {
      state.isRunning = false;
    }
  };
}
