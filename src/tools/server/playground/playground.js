// The playground: after every change it asks the server about the grammar and the text, and hands
// the answer to the views. An answer to anything but what is on the page now is dropped.
import { complete, drawDiagram, GrammarError, oneAtATime, parse } from "./api.js";
import { colourGrammar } from "./colours.js";
import { DiagramView } from "./diagram.js";
import { find } from "./dom.js";
import { loadDraft, saveDraft, shareDraft } from "./draft.js";
import { Editor } from "./editor.js";
import { Menu } from "./menu.js";
import { GrammarPicker, listStarts } from "./pickers.js";
import { Problems } from "./problems.js";
import { describeCount, showReadings } from "./readings.js";
import { Tabs } from "./tabs.js";
import { TreeView } from "./tree.js";

const mostReadings = 12;

const refresh = oneAtATime(update);
const failure = find("failure", HTMLElement);
const panel = find("panel", HTMLElement);
const readings = find("readings", HTMLElement);
const share = find("share", HTMLElement);
const picker = new GrammarPicker(find("grammar-picker", HTMLSelectElement));
const startPicker = find("start-picker", HTMLSelectElement);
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

let served = "";
/** @type {import("./pickers.js").Choice} What was picked, before any edit. */
let original = { text: "", sample: null, editable: false, starts: [] };

/** @returns {import("./api.js").Syntax} */
function syntax() {
  const { language } = original;
  const isServed = language !== undefined && grammar.text === original.text;
  return { language, grammar: isServed ? undefined : grammar.text, start: startPicker.value || undefined };
}

/** @returns {import("./draft.js").Draft} */
function draft() {
  return {
    choice: picker.select.value,
    grammar: grammar.text === original.text ? undefined : grammar.text,
    text: text.text === original.sample ? undefined : text.text,
    start: syntax().start,
  };
}

/**
 * @param {"grammar" | "text"} pane
 * @param {"good" | "doubtful" | "bad" | "unknown"} kind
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
  const { diagnostics, count, classes, warnings } = answer;
  grammarProblems.show(warnings, "warning");
  text.highlight(classes);
  textProblems.show(diagnostics);
  if (warnings.length) setStatus("grammar", "doubtful", counted(warnings, "warning"));
  else setStatus("grammar", "good", "valid");
  if (diagnostics.length) setStatus("text", "bad", counted(diagnostics, "error"));
  else if (count === "1") setStatus("text", "good", "valid");
  else setStatus("text", "doubtful", describeCount(count));
  if (view === "readings") showReadings(readings, answer, text.text, showTree);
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
  text.highlight([]);
  setStatus("text", "unknown", "not parsed");
  panel.classList.add("stale");
}

async function update() {
  const asked = { ...syntax(), text: text.text };
  const view = tabs.chosen;
  const isCurrent = () =>
    view === tabs.chosen && JSON.stringify(asked) === JSON.stringify({ ...syntax(), text: text.text });
  readings.hidden = view !== "readings";
  diagram.frame.hidden = view !== "diagram";
  tree.element.hidden = view === "diagram";
  try {
    const show = ["count", "classes", "warnings", ...(view === "tree" || view === "ast" ? [view] : [])];
    // The parse comes first, as it is what tells where the mistakes of a grammar are.
    const answer = await parse({ ...asked, show, best: view === "readings" ? mostReadings : undefined });
    if (view === "diagram") diagram.show((await drawDiagram(syntax())).html);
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
    return (await complete({ ...syntax(), text: text.text, at })).candidates;
  } catch (error) {
    if (!(error instanceof GrammarError)) showFailure(error);
    return [];
  }
}

/** @param {import("./draft.js").Draft} wanted */
async function open(wanted) {
  const loading = picker.pick(wanted.choice);
  const { value } = picker.select;
  const choice = await loading;
  if (picker.select.value !== value) return;
  // A textarea has line ends of its own, so the originals are read back from the editors.
  grammar.load(choice.text, choice.editable);
  text.load(choice.sample || "", true);
  original = { ...choice, text: grammar.text, sample: text.text };
  if (wanted.grammar !== undefined && choice.editable) grammar.load(wanted.grammar, true);
  if (wanted.text !== undefined) text.load(wanted.text, true);
  find("read-only", HTMLElement).hidden = choice.editable;
  listStarts(startPicker, choice.starts, grammar.text, wanted.start || "");
  changed();
}

function changed() {
  share.textContent = "Share";
  saveDraft(served, draft());
  return refresh();
}

async function start() {
  served = await picker.fill();
  document.title = `${served} · ${document.title}`;
  await open(loadDraft(served));

  new Menu(find("menu", HTMLElement), text, findCandidates);
  grammar.input.addEventListener("input", () => {
    listStarts(startPicker, original.starts, grammar.text, startPicker.value);
  });
  for (const { input } of [grammar, text]) input.addEventListener("input", changed);
  startPicker.addEventListener("change", changed);
  const openChoice = () => open({ choice: picker.select.value }).catch(showFailure);
  picker.select.addEventListener("change", openChoice);
  find("reset", HTMLElement).addEventListener("click", openChoice);
  addEventListener("hashchange", () => open(loadDraft(served)).catch(showFailure));
  share.addEventListener("click", async () => {
    // Whoever follows the link may serve another grammar, so it holds the whole of both texts.
    const isCopied = await shareDraft({ ...draft(), grammar: grammar.text, text: text.text });
    share.textContent = isCopied ? "Link copied" : "The link is in the address bar";
  });
  document.addEventListener("selectionchange", () => {
    if (document.activeElement === text.input) tree.reveal(text.selection);
  });
}

start().catch(showFailure);
