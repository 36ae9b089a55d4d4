// Completion. The server matches and ranks, and each candidate has a span of its own, so CodeMirror
// is told not to filter, and to ask again after every key.
import {
  autocompletion, closeCompletion, currentCompletions, pickedCompletion, selectedCompletion,
} from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { applyEdits } from "./edits.js";

/** @import { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { Candidate, Client } from "./client.js" */
/** @import { QueryBoxOptions } from "./codemirror.js" */

/**
 * @param {Candidate} candidate
 * @param {import("@codemirror/state").Text} doc
 * @returns {Completion}
 */
function toOption({ start, end, text, kind, label, detail }, doc) {
  return {
    label,
    detail,
    type: kind,
    apply(view, option) {
      const picked = { userEvent: "input.complete", annotations: pickedCompletion.of(option) };
      if (text === null || !applyEdits(view, doc, [{ start, end, text }], picked)) closeCompletion(view);
    },
  };
}

/**
 * Unasked, a box of one line lists all that can come; one of many lines only the ways to finish a token.
 * @param {Client} client
 * @param {QueryBoxOptions} options
 * @returns {(context: CompletionContext) => Promise<CompletionResult | null>}
 */
export function completionSource(client, { singleLine, names, onError }) {
  return async (context) => {
    const { state: { doc }, pos, explicit } = context;
    const controller = new AbortController();
    const { signal } = controller;
    context.addEventListener("abort", () => controller.abort(), { onDocChange: true });
    try {
      const { candidates } = await client.complete(doc.toString(), pos, { names: await names?.(), signal });
      const offered = candidates.filter(({ start, end, text }) =>
        text !== doc.sliceString(start, end) && (explicit || singleLine || (text !== null && start < pos)));
      if (signal.aborted || !offered.length) return null;
      // Placeholders come last, and one is enough for all the terminals that want the same thing.
      const placeholders = new Map(offered.filter(({ text }) => text === null).map((each) => [each.label, each]));
      const listed = [...offered.filter(({ text }) => text !== null), ...placeholders.values()];
      const options = listed.map((candidate) => toOption(candidate, doc));
      return { from: Math.min(listed[0].start, pos), options, filter: false };
    } catch (error) {
      if (!signal.aborted) onError?.(error);
      return null;
    }
  };
}

/** @param {import("@codemirror/view").EditorView} view */
function takeChosenOrFirst(view) {
  const option = selectedCompletion(view.state) ?? currentCompletions(view.state)[0];
  if (typeof option?.apply !== "function" || option.type === "placeholder") return false;
  const { from, to } = view.state.selection.main;
  option.apply(view, option, from, to);
  return true;
}

/**
 * Nothing is chosen until the user does so, which leaves Enter to submit or to start a line.
 * @param {Client} client
 * @param {QueryBoxOptions} options
 * @returns {import("@codemirror/state").Extension}
 */
export function completion(client, options) {
  return [
    autocompletion({
      override: [completionSource(client, options)],
      selectOnOpen: false,
      // After `genre:`, say, the values can follow at once.
      activateOnCompletion: ({ label }) => Boolean(options.singleLine) && /[:=.(]$/.test(label),
      interactionDelay: 0,
      icons: false,
      optionClass: ({ type }) => `aubade-option-${type}`,
    }),
    Prec.high(keymap.of([{ key: "Tab", run: takeChosenOrFirst }])),
  ];
}
