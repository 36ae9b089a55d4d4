// The playground: after every change it asks the server about the grammar and the text, and hands
// the answer to the views. An answer to anything but what is on the page now is dropped.
import { complete, drawDiagram, fetchGrammar, GrammarError, oneAtATime, parse } from "./api.js";
import { colourGrammar } from "./colours.js";
import { DiagramView } from "./diagram.js";
import { find } from "./dom.js";
import { Editor } from "./editor.js";
import { Menu } from "./menu.js";
import { Problems } from "./problems.js";
import { describeCount, showReadings } from "./readings.js";
import { Tabs } from "./tabs.js";
import { TreeView } from "./tree.js";

const mostReadings = 12;

const refresh = oneAtATime(update);
const failure = find("failure", HTMLElement);
const panel = find("panel", HTMLElement);
const readings = find("readings", HTMLElement);
const grammar = new Editor(find("grammar-input", HTMLTextAreaElement), colourGrammar);
const text = new Editor(find("text-input", HTMLTextAreaElement));
const grammarProblems = new Problems(find("grammar-problems", HTMLElement), grammar);
const textProblems = new Problems(find("text-problems", HTMLElement), text);
const diagram = new DiagramView(find("diagram", HTMLIFrameElement));
const tabs = new Tabs(find("tabs", HTMLElement), panel, refresh);
const tree = new TreeView(find("tree", HTMLElement), {
  point(span) {
    text.mark("linked", span ? [span] : []);
    if (span) text.scrollTo(span.start);
  },
  enter: (span) => text.select(span),
});

let servedGrammar = "";

/** @returns {import("./api.js").Source} */
function source() {
  return { text: text.text, grammar: grammar.text === servedGrammar ? undefined : grammar.text };
}

/**
 * @param {"grammar" | "text"} pane
 * @param {"good" | "ambiguous" | "bad" | "unknown"} kind
 * @param {string} words
 */
function setStatus(pane, kind, words) {
  const status = find(`${pane}-status`, HTMLOutputElement);
  status.className = kind;
  if (status.value !== words) status.value = words;
}

/**
 * @param {unknown[]} items
 * @param {string} noun
 */
const counted = ({ length }, noun) => `${length} ${noun}${length === 1 ? "" : "s"}`;

/** @param {import("./api.js").SyntaxNode | undefined} root */
function showTree(root) {
  tree.show(root);
  if (document.activeElement === text.input) tree.reveal(text.selection);
}

/**
 * @param {Awaited<ReturnType<typeof parse>>} answer
 * @param {string} view
 */
function showAnswer(answer, view) {
  const { diagnostics, count } = answer;
  grammarProblems.show([]);
  textProblems.show(diagnostics);
  setStatus("grammar", "good", "valid");
  if (diagnostics.length) setStatus("text", "bad", counted(diagnostics, "error"));
  else if (count === "1") setStatus("text", "good", "valid");
  else setStatus("text", "ambiguous", describeCount(count));
  if (view === "readings") showReadings(readings, answer, text.offsets, showTree);
  else showTree(answer.tree || answer.ast);
}

/** @param {unknown} error */
function showFailure(error) {
  if (error instanceof GrammarError) {
    grammarProblems.show(error.diagnostics);
    setStatus("grammar", "bad", counted(error.diagnostics, "mistake"));
  } else {
    failure.textContent = error instanceof Error ? error.message : String(error);
  }
  textProblems.show([]);
  setStatus("text", "unknown", "not parsed");
  panel.classList.add("stale");
}

async function update() {
  const asked = source();
  const view = tabs.chosen;
  const isCurrent = () => asked.text === text.text && asked.grammar === source().grammar && view === tabs.chosen;
  readings.hidden = view !== "readings";
  diagram.frame.hidden = view !== "diagram";
  tree.element.hidden = view === "diagram";
  try {
    if (view === "diagram") diagram.show((await drawDiagram({ grammar: asked.grammar })).html);
    const show = view === "tree" || view === "ast" ? [view, "count"] : ["count"];
    const answer = await parse({ ...asked, show, best: view === "readings" ? mostReadings : undefined });
    if (!isCurrent()) return;
    failure.textContent = "";
    panel.classList.remove("stale");
    showAnswer(answer, view);
  } catch (error) {
    if (!isCurrent()) return;
    failure.textContent = "";
    showFailure(error);
  }
}

/** @param {number} at */
async function findCandidates(at) {
  try {
    return (await complete({ ...source(), at })).candidates;
  } catch (error) {
    if (!(error instanceof GrammarError)) showFailure(error);
    return [];
  }
}

async function start() {
  const served = await fetchGrammar();
  document.title = `${served.name} · ${document.title}`;
  find("grammar-name", HTMLElement).textContent = served.name + (served.editable ? "" : " (read-only)");
  grammar.load(served.text, served.editable);
  servedGrammar = grammar.text;
  text.load(served.sample || "", true);

  new Menu(find("menu", HTMLElement), text, findCandidates);
  for (const { input } of [grammar, text]) input.addEventListener("input", refresh);
  document.addEventListener("selectionchange", () => {
    if (document.activeElement === text.input) tree.reveal(text.selection);
  });
  await refresh();
}

start().catch(showFailure);
