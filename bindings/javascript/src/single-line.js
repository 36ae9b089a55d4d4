// A box of one line: a line break that is pasted becomes a space, and Enter submits.
import { closeCompletion } from "@codemirror/autocomplete";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const joinLines = EditorState.transactionFilter.of((transaction) => {
  const { newDoc } = transaction;
  if (!transaction.docChanged || newDoc.lines === 1) return transaction;
  const changes = Array.from({ length: newDoc.lines - 1 }, (_, index) => {
    const { to } = newDoc.line(index + 1);
    return { from: to, to: to + 1, insert: " " };
  });
  return [transaction, { changes, sequential: true }];
});

/**
 * @param {(text: string) => void} [onSubmit]
 * @returns {import("@codemirror/state").Extension}
 */
export function singleLine(onSubmit) {
  /** @param {EditorView} view */
  const submit = (view) => {
    closeCompletion(view);
    onSubmit?.(view.state.doc.toString());
    return true;
  };
  return [
    joinLines,
    Prec.high(keymap.of([{ key: "Enter", run: submit, shift: submit }])),
    EditorView.contentAttributes.of({ "aria-multiline": "false" }),
  ];
}
