import assert from "node:assert/strict";
import test from "node:test";
import { CompletionContext } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { Client } from "../src/client.js";
import { completionSource } from "../src/completion.js";
import { applyEdits } from "../src/edits.js";
import { singleLine } from "../src/single-line.js";

/**
 * As much of a view as works without a page.
 * @param {string} doc
 * @param {import("@codemirror/state").Extension} extensions
 */
function viewOf(doc, extensions = []) {
  return {
    state: EditorState.create({ doc, extensions }),
    /** @param {import("@codemirror/state").TransactionSpec} spec */
    dispatch(spec) {
      this.state = this.state.update(spec).state;
    },
  };
}

const brackets = [{ start: 0, end: 0, text: "(" }, { start: 2, end: 2, text: ")" }];

test("the edits of a fix are all in terms of the text before it", () => {
  const view = viewOf("😀 a");
  assert.ok(applyEdits(view, view.state.doc, brackets));
  assert.deepEqual([view.state.doc.toString(), view.state.selection.main.head], ["(😀) a", 4]);
});

test("edits are dropped if the text has changed or is read-only", () => {
  for (const view of [viewOf("abc"), viewOf("ab", EditorState.readOnly.of(true))]) {
    const before = view.state;
    assert.ok(!applyEdits(view, viewOf("ab").state.doc, brackets));
    assert.equal(view.state, before);
  }
});

test("lines that are pasted into a box of one line are joined", () => {
  const view = viewOf("<>", singleLine());
  view.dispatch({ changes: { from: 1, insert: "a\r\nb\n\nc" } });
  assert.equal(view.state.doc.toString(), "<a b  c>");
});

/**
 * @param {typeof fetch} fetch
 * @param {import("../src/codemirror.js").QueryBoxOptions} options
 */
async function labelsAfterOr(fetch, options, explicit = false) {
  const source = completionSource(new Client("", { fetch }), options);
  const result = await source(new CompletionContext(viewOf("or").state, 2, explicit));
  return result?.options.map(({ label }) => label);
}

test("unasked, a box of many lines offers only to finish the token", async () => {
  const candidates = [
    { start: 2, end: 2, text: null, label: "a value" },
    { start: 2, end: 2, text: null, label: "a value" },
    { start: 0, end: 2, text: "or", label: "or" },
    { start: 0, end: 2, text: "order by", label: "order by" },
    { start: 2, end: 2, text: "(", label: "(" },
  ];
  const serve = async () => new Response(JSON.stringify({ candidates }));
  assert.deepEqual(await labelsAfterOr(serve, {}), ["order by"]);
  assert.deepEqual(await labelsAfterOr(serve, {}, true), ["order by", "(", "a value"]);
  assert.deepEqual(await labelsAfterOr(serve, { singleLine: true }), ["order by", "(", "a value"]);
});

test("a server that is down offers nothing, and the page is told", async () => {
  const down = new TypeError("down");
  /** @type {unknown[]} */
  const errors = [];
  assert.equal(await labelsAfterOr(() => Promise.reject(down), { onError: (error) => errors.push(error) }), undefined);
  assert.deepEqual(errors, [down]);
});
