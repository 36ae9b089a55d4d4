// The page's own code: a query box, a line that says how the query stands, and the tree of a search.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { Client } from "aubade";
import { queryBox } from "aubade/codemirror";

/** @param {string} id */
const find = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const client = new Client(String(document.body.dataset.api));

const view = new EditorView({
  parent: find("box"),
  extensions: [
    queryBox(client, {
      singleLine: true,
      onSubmit: search,
      onAnswer({ diagnostics: [first] }, text) {
        if (first) setStatus("bad", first.message);
        else setStatus("good", text ? "valid" : "");
      },
      onError: showOffline,
    }),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    placeholder("status = Open and assignee = me"),
    EditorView.contentAttributes.of({ "aria-label": "Query" }),
  ],
});

/**
 * @param {"good" | "bad" | "offline"} kind
 * @param {string} words
 */
function setStatus(kind, words) {
  Object.assign(find("status"), { className: kind, textContent: words });
}

function showOffline() {
  setStatus("offline", "no suggestions: the server does not answer");
}

/**
 * A tracker would send the text to its backend, which would turn this tree into a database query.
 * @param {string} text
 */
async function search(text) {
  const answer = await client.parse(text, { show: ["ast"] }).catch(showOffline);
  if (text !== view.state.doc.toString()) return;
  find("result").hidden = !answer?.ok;
  if (answer?.ast) find("tree").textContent = outline(answer.ast);
}

/** @param {import("aubade").SyntaxNode} root */
function outline(root) {
  const lines = [];
  const pending = [{ node: root, indent: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node: { alias, rule, text, children = [] }, indent } = next;
    lines.push(indent + (alias ?? rule ?? text));
    for (const node of [...children].reverse()) if (node) pending.push({ node, indent: `${indent}  ` });
  }
  return lines.join("\n");
}

for (const sample of find("samples").children) {
  sample.addEventListener("click", () => {
    const insert = sample.textContent ?? "";
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: insert.length } });
    view.focus();
  });
}
view.focus();
