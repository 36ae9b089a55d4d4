// A client for `aubade serve` (docs/server.md). Every offset, asked or answered, counts UTF-16 units,
// so it is an index into a JavaScript string.

/** @typedef {{start: number, end: number}} Span */
/** @typedef {Span & {text: string}} Edit */
/** @typedef {{title: string, edits: Edit[]}} Fix  Its edits are all in terms of the parsed text. */
/**
 * @typedef {Span & {message: string, line: number, column: number, expected?: string[], fixes: Edit[],
 *                   help?: string, other_fixes?: Fix[]}} Diagnostic
 */
/** @typedef {Span & {message: string, fixes?: Edit[], help?: string, other_fixes?: Fix[]}} Problem */
/**
 * @typedef {Span & {rule?: string, alias?: string, label?: string, children?: (SyntaxNode | null)[],
 *                   token?: string, text?: string, missing?: boolean}} SyntaxNode
 */
/** @typedef {"keyword" | "operator" | "punctuation" | "name" | "number" | "string" | "comment" | "error"} TokenClass */
/**
 * @typedef {{ok: boolean, diagnostics: Diagnostic[], classes?: (Span & {class: TokenClass})[], tree?: SyntaxNode,
 *            ast?: SyntaxNode, repaired?: string, count?: string, warnings?: Diagnostic[]}} ParseAnswer
 */
/**
 * @typedef {Span & {token: string, text: string | null, kind: "keyword" | "mark" | "name" | "placeholder",
 *                   label: string, detail?: string}} Candidate  A placeholder has no text.
 */
/**
 * @typedef {{status: "finished" | "on-track" | "dead", candidates: Candidate[], next: string[], context: string[],
 *            finish: string | null, more?: boolean}} CompleteAnswer
 */
/** @typedef {Record<string, (string | {text: string, detail?: string, when?: Record<string, string>})[]>} Names */
/**
 * @typedef {object} ClientOptions
 * @property {string} [language]  Which of the served grammars to use; the first by default.
 * @property {string} [start]  The start rule.
 * @property {typeof fetch} [fetch]  Stands in for `fetch`, to add credentials or headers.
 */

/** The server answered with another status than 200. A text with syntax errors is not such a case. */
export class ServerError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.name = "ServerError";
    this.status = status;
  }
}

export class Client {
  #url;
  #options;

  /**
   * @param {string | URL} url  Where the server's routes are; a path is relative to the page.
   * @param {ClientOptions} [options]
   */
  constructor(url, options = {}) {
    this.#url = String(url).replace(/\/$/, "");
    this.#options = options;
  }

  /**
   * @param {string} text
   * @param {{show?: ("tree" | "ast" | "classes" | "repaired" | "count" | "warnings")[],
   *          signal?: AbortSignal}} [options]
   * @returns {Promise<ParseAnswer>}
   */
  parse(text, { show, signal } = {}) {
    return this.#post("parse", text, { show }, signal);
  }

  /**
   * @param {string} text
   * @param {number} [at]  The cursor.
   * @param {{names?: Names, limit?: number, signal?: AbortSignal}} [options]
   * @returns {Promise<CompleteAnswer>}
   */
  complete(text, at = text.length, { names, limit, signal } = {}) {
    return this.#post("complete", text, { at, names, limit }, signal);
  }

  /**
   * @param {string} route
   * @param {string} text
   * @param {object} fields
   * @param {AbortSignal} [signal]
   */
  async #post(route, text, fields, signal) {
    const { language, start, fetch: send = fetch } = this.#options;
    // Half a surrogate pair has no UTF-8. The replacement character is as long, so offsets hold.
    const wellFormed = text.replace(/\p{Surrogate}/gu, "\uFFFD");
    const response = await send(`${this.#url}/${route}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ text: wellFormed, offsets: "utf-16", language, start, ...fields }),
      signal,
    });
    if (response.ok) return response.json();
    const answer = await response.json().catch(() => null);
    throw new ServerError(answer?.error ?? `/${route} was answered with status ${response.status}`, response.status);
  }
}

/**
 * The ways to mend a problem, best first.
 * @param {Problem} problem
 * @returns {Fix[]}
 */
export function fixesOf({ fixes = [], help = "fix", other_fixes: others = [] }) {
  return fixes.length ? [{ title: help, edits: fixes }, ...others] : others;
}
