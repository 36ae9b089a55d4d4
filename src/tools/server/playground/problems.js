// The diagnostics of one editor: underlines in it, a list below it, and the keys that visit and fix.
import { make } from "./dom.js";

/** @typedef {import("./api.js").Diagnostic} Diagnostic */

const mostShown = 200;
const mostFixes = 3;

/**
 * @param {Diagnostic} diagnostic
 * @returns {import("./api.js").Fix[]}
 */
function fixesOf({ fixes, help, other_fixes: others = [] }) {
  return fixes.length ? [{ title: help || "fix", edits: fixes }, ...others] : others;
}

export class Problems {
  /**
   * @param {HTMLElement} list
   * @param {import("./editor.js").Editor} editor
   */
  constructor(list, editor) {
    this.list = list;
    this.editor = editor;
    /** @type {Diagnostic[]} */
    this.diagnostics = [];
    this.diagnosedText = "";
    editor.input.addEventListener("keydown", (event) => {
      if (event.key === "F8") this.visit(event.shiftKey);
      else if (event.key === "." && (event.ctrlKey || event.metaKey)) this.fixNearest();
      else return;
      event.preventDefault();
    });
  }

  /**
   * @param {Diagnostic[]} diagnostics  Of the text that the editor has now.
   * @param {"error" | "warning"} severity
   */
  show(diagnostics, severity = "error") {
    for (const part of [this.list, this.editor.lines, this.editor.numbers]) {
      part.classList.toggle("warnings", severity === "warning");
    }
    this.diagnostics = diagnostics.slice(0, mostShown);
    this.diagnosedText = this.editor.text;
    this.editor.mark("problem", this.diagnostics.filter((diagnostic) => diagnostic.line > 0));
    this.list.replaceChildren(...this.diagnostics.map((diagnostic) => this.describe(diagnostic)));
    if (diagnostics.length > mostShown) {
      this.list.append(make("li", "quiet", `and ${diagnostics.length - mostShown} more`));
    }
  }

  /**
   * @private
   * @param {Diagnostic} diagnostic
   */
  describe(diagnostic) {
    const { line, column, message, help, fixes } = diagnostic;
    const link = make("button", "message", make("span", "place", line ? `${line}:${column}` : ""), message);
    link.addEventListener("click", () => this.editor.select(diagnostic));
    const item = make("li", "", link);
    if (help && !fixes.length) item.append(make("span", "quiet", help));
    for (const fix of fixesOf(diagnostic).slice(0, mostFixes)) {
      const button = make("button", "fix", fix.title);
      button.addEventListener("click", () => this.apply(fix));
      item.append(button);
    }
    return item;
  }

  /**
   * A fix for an earlier text would land in the wrong place, so it is dropped.
   * @private
   * @param {import("./api.js").Fix} fix
   */
  apply(fix) {
    if (this.editor.text === this.diagnosedText) this.editor.apply(fix.edits);
  }

  /** @private */
  fixNearest() {
    const cursor = this.editor.selection.start;
    /** @param {Diagnostic} diagnostic */
    const distance = ({ start, end }) => Math.max(start - cursor, cursor - end, 0);
    const [fix] = [...this.diagnostics].sort((a, b) => distance(a) - distance(b)).flatMap(fixesOf);
    if (fix) this.apply(fix);
  }

  /**
   * @private
   * @param {boolean} isBackwards
   */
  visit(isBackwards) {
    const cursor = this.editor.selection.start;
    const order = isBackwards ? [...this.diagnostics].reverse() : this.diagnostics;
    const next = order.find(({ start }) => (isBackwards ? start < cursor : start > cursor)) || order[0];
    if (next) this.editor.select(next);
  }
}
