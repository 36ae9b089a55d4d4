// Highlighting, underlines and fixes, which one request to /parse gives. A change of the text aborts
// the request in hand; until the next is answered, the old marks move with their text.
import { forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { fixesOf } from "./client.js";
import { applyEdits } from "./edits.js";

/** @import { Client, ParseAnswer, Problem } from "./client.js" */
/** @import { QueryBoxOptions } from "./codemirror.js" */

const defaultDelay = 60;
const mostFixes = 3;

/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setHighlights = StateEffect.define();

const highlights = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setHighlights))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {Problem} diagnostic
 * @param {import("@codemirror/state").Text} doc
 * @returns {import("@codemirror/lint").Diagnostic}
 */
function underline(diagnostic, doc) {
  const actions = fixesOf(diagnostic).slice(0, mostFixes).map(({ title, edits }) => ({
    name: title,
    apply(/** @type {EditorView} */ view) {
      if (applyEdits(view, doc, edits, { userEvent: "fix" })) view.focus();
    },
  }));
  return { from: diagnostic.start, to: diagnostic.end, severity: "error", message: diagnostic.message, actions };
}

/**
 * @param {EditorView} view
 * @param {ParseAnswer | null} answer  For the view's present text; null takes all marks away.
 * @param {Problem[]} problems
 */
function show(view, answer, problems) {
  const { state } = view;
  const marks = (answer?.classes ?? [])
    .filter(({ start, end }) => start < end)
    .map((token) => Decoration.mark({ class: `aubade-${token.class}` }).range(token.start, token.end));
  // A box that is still empty is not a mistake.
  const diagnostics = state.doc.length ? problems : [];
  view.dispatch(
    setDiagnostics(state, diagnostics.map((diagnostic) => underline(diagnostic, state.doc))),
    { effects: setHighlights.of(Decoration.set(marks, true)) },
  );
}

/**
 * Applies the best fix of the problem that is nearest to the cursor.
 * @param {EditorView} view
 * @returns {boolean} Whether there is one.
 */
export function applyNearestFix(view) {
  const cursor = view.state.selection.main.head;
  /** @type {{distance: number, apply: () => void}[]} */
  const fixes = [];
  forEachDiagnostic(view.state, ({ actions: [best] = [] }, from, to) => {
    const distance = Math.max(from - cursor, cursor - to, 0);
    if (best) fixes.push({ distance, apply: () => best.apply(view, from, to) });
  });
  fixes.sort((a, b) => a.distance - b.distance)[0]?.apply();
  return fixes.length > 0;
}

/**
 * @param {Client} client
 * @param {QueryBoxOptions} options
 * @returns {import("@codemirror/state").Extension}
 */
export function analysis(client, { delay = defaultDelay, check, onAnswer, onError }) {
  /**
   * @param {EditorView} view
   * @param {AbortSignal} signal
   */
  async function ask(view, signal) {
    const text = view.state.doc.toString();
    const request = client.parse(text, { show: check ? ["classes", "ast"] : ["classes"], signal });
    const answer = await request.catch((error) => {
      if (!signal.aborted) onError?.(error);
      return null;
    });
    if (signal.aborted) return;
    show(view, answer, answer?.ok && check ? check(answer, text) : answer?.diagnostics ?? []);
    if (answer) onAnswer?.(answer, text);
  }

  /**
   * @param {EditorView} view
   * @returns {() => void} Cancels it.
   */
  function schedule(view) {
    const controller = new AbortController();
    const timer = setTimeout(() => ask(view, controller.signal), delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }

  const asker = ViewPlugin.define((view) => {
    let cancel = schedule(view);
    return {
      update({ docChanged }) {
        if (!docChanged) return;
        cancel();
        cancel = schedule(view);
      },
      destroy: () => cancel(),
    };
  });
  return [highlights, asker, keymap.of([{ key: "Mod-.", run: applyNearestFix }])];
}
