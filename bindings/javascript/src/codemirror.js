// The CodeMirror 6 extension (docs/query-box.md). All that it knows of the language comes from the
// server, so without one the editor is a plain box.
import { EditorView } from "@codemirror/view";
import { analysis } from "./analysis.js";
import { completion } from "./completion.js";
import { singleLine } from "./single-line.js";

export { applyNearestFix } from "./analysis.js";

/** @import { Client, Names, ParseAnswer, Problem } from "./client.js" */

/**
 * @typedef {object} QueryBoxOptions
 * @property {boolean} [singleLine]  Keep the text on one line.
 * @property {(text: string) => void} [onSubmit]  Called when Enter is pressed in a box of one line.
 * @property {() => Names | Promise<Names>} [names]  Gives names to complete, besides the server's own.
 * @property {number} [delay]  The milliseconds from the last change to the parse.
 * @property {(answer: ParseAnswer, text: string) => Problem[]} [check]  Finds problems in a text that parses.
 * @property {(answer: ParseAnswer, text: string) => void} [onAnswer]  Called when the present text is parsed.
 * @property {(error: unknown) => void} [onError]  Called when a request fails.
 */

const theme = EditorView.baseTheme({
  "&light .aubade-keyword": { color: "#8340a8" },
  "&light .aubade-name": { color: "#27569e" },
  "&light .aubade-string": { color: "#1c7044" },
  "&light .aubade-number": { color: "#96500a" },
  "&light .aubade-operator, &light .aubade-comment": { color: "#687080" },
  "&dark .aubade-keyword": { color: "#cfa3ee" },
  "&dark .aubade-name": { color: "#8fb8f8" },
  "&dark .aubade-string": { color: "#7fd3a0" },
  "&dark .aubade-number": { color: "#f0c07a" },
  "&dark .aubade-operator, &dark .aubade-comment": { color: "#98a0b0" },
  ".aubade-option-placeholder": { fontStyle: "italic", opacity: 0.7 },
});

/**
 * Highlighting, completion, underlines and fixes for the language that `client` talks to.
 * @param {Client} client
 * @param {QueryBoxOptions} [options]
 * @returns {import("@codemirror/state").Extension}
 */
export function queryBox(client, options = {}) {
  return [
    analysis(client, options),
    completion(client, options),
    options.singleLine ? singleLine(options.onSubmit) : [],
    theme,
  ];
}
