// An editor is a plain textarea with invisible letters, over a backdrop that paints the same text
// with colours and underlines. Typing, undo and screen readers stay the browser's business, and only
// the lines in view are painted.
import { make } from "./dom.js";
import { lastAtMost } from "./sorted.js";

/**
 * @typedef {import("./api.js").Span} Span
 * @typedef {Span & {kind: string}} Mark  A stretch of string indices, and the class that it gets.
 */

const lineHeight = 20; // As in playground.css.
const lastColouredColumn = 500;

/**
 * @param {string} line
 * @param {Mark[]} marks  Counted from the start of the line; they may overlap, and reach past it.
 */
function paintLine(line, marks) {
  const edges = marks.flatMap((mark) => [mark.start, mark.end]).filter((at) => at > 0 && at < line.length);
  const cuts = [...new Set([0, ...edges, line.length])].sort((a, b) => a - b);
  const painted = make("div", "");
  cuts.forEach((at, i) => {
    for (const mark of marks) {
      const coversNothing = mark.start === mark.end || mark.start === line.length;
      if (mark.start === at && coversNothing) painted.append(make("span", `point ${mark.kind}`));
    }
    if (at === line.length) return;
    const kinds = marks.filter((mark) => mark.start <= at && at < mark.end).map((mark) => mark.kind);
    painted.append(make("span", kinds.join(" "), line.slice(at, cuts[i + 1])));
  });
  return painted;
}

/** @param {string} text */
function findLineStarts(text) {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

export class Editor {
  /**
   * @param {HTMLTextAreaElement} input
   * @param {(line: string) => Mark[]} colour
   */
  constructor(input, colour = () => []) {
    this.input = input;
    this.colour = colour;
    this.text = "";
    this.lineStarts = [0];
    /** @type {Map<string, Mark[]>} */
    this.layers = new Map();
    this.lines = make("div", "lines");
    this.ruler = make("div", "ruler");
    this.numbers = make("div", "numbers");
    const backdrop = make("div", "backdrop", this.lines, this.ruler, this.numbers);
    backdrop.setAttribute("aria-hidden", "true");
    input.before(backdrop);
    input.addEventListener("input", () => this.follow());
    input.addEventListener("scroll", () => this.paint());
    new ResizeObserver(() => this.fit()).observe(input);
  }

  get selection() {
    return { start: this.input.selectionStart, end: this.input.selectionEnd };
  }

  /**
   * @param {string} text
   * @param {boolean} isEditable
   */
  load(text, isEditable) {
    this.layers.clear();
    this.input.value = text;
    this.input.readOnly = !isEditable;
    this.input.setSelectionRange(0, 0);
    this.follow();
  }

  /**
   * Replaces all marks of one kind.
   * @param {string} kind
   * @param {Span[]} spans
   */
  mark(kind, spans) {
    this.layers.set(kind, spans.map(({ start, end }) => ({ start, end, kind })));
    this.paint();
  }

  /**
   * Colours the tokens. Those of one class that touch share a mark.
   * @param {import("./api.js").Classed[]} tokens  In text order.
   */
  highlight(tokens) {
    /** @type {Mark[]} */
    const marks = [];
    for (const { start, end, class: name } of tokens) {
      const last = marks[marks.length - 1];
      const kind = `is-${name}`;
      if (last && last.end === start && last.kind === kind) last.end = end;
      else marks.push({ start, end, kind });
    }
    this.layers.set("classes", marks);
    this.paint();
  }

  /** @param {Span} span */
  select({ start, end }) {
    this.input.setSelectionRange(start, end);
    this.input.focus();
    this.scrollTo(start);
  }

  /**
   * Makes the edits as one step that can be undone.
   * @param {import("./api.js").Edit[]} edits  At least one, in text order.
   */
  apply(edits) {
    if (this.input.readOnly) return;
    const whole = { start: edits[0].start, end: edits[0].start };
    let text = "";
    for (const edit of edits) {
      text += this.text.slice(whole.end, edit.start) + edit.text;
      whole.end = edit.end;
    }
    this.select(whole);
    // Though deprecated, this is the only way to edit a textarea that keeps its undo history.
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  /** @param {number} offset */
  scrollTo(offset) {
    const { input } = this;
    const { x, y } = this.locate(offset);
    if (y < 0 || y + lineHeight > input.clientHeight) input.scrollTop += y - input.clientHeight / 3;
    if (x < 0 || x + lineHeight > input.clientWidth) input.scrollLeft += x - input.clientWidth / 2;
  }

  /**
   * Where the character at `offset` is in the window.
   * @param {number} offset
   */
  boxOf(offset) {
    const { x, y } = this.locate(offset);
    const { left, top } = this.input.getBoundingClientRect();
    return new DOMRect(left + x, top + y, 0, lineHeight);
  }

  /**
   * @private
   * @param {number} offset
   */
  locate(offset) {
    const line = lastAtMost(this.lineStarts, offset);
    this.ruler.textContent = this.text.slice(this.lineStarts[line], offset);
    return {
      x: this.ruler.offsetWidth - this.input.scrollLeft,
      y: this.ruler.offsetHeight + line * lineHeight - this.input.scrollTop,
    };
  }

  /**
   * Takes in a new text. Marks outside the change keep their place until the server has answered.
   * @private
   */
  follow() {
    const before = this.text;
    const after = this.input.value;
    let same = 0;
    while (same < before.length && before[same] === after[same]) ++same;
    const growth = after.length - before.length;
    /** @param {number} at */
    const move = (at) => (at <= same ? at : Math.max(same, at + growth));
    for (const mark of [...this.layers.values()].flat()) {
      mark.start = move(mark.start);
      mark.end = move(mark.end);
    }
    this.text = after;
    this.lineStarts = findLineStarts(after);
    this.paint();
  }

  /**
   * The list of problems takes its room from the editor, and must not cover the line being typed.
   * @private
   */
  fit() {
    const { input } = this;
    if (document.activeElement === input) {
      input.scrollTop += Math.max(0, this.locate(this.selection.end).y + 1.5 * lineHeight - input.clientHeight);
    }
    this.paint();
  }

  /** @private */
  paint() {
    const { scrollTop, scrollLeft, clientHeight } = this.input;
    const first = Math.max(0, Math.floor(scrollTop / lineHeight) - 1);
    const last = Math.min(this.lineStarts.length, Math.ceil((scrollTop + clientHeight) / lineHeight));
    const marks = [...this.layers.values()].flat();
    this.lines.replaceChildren();
    this.numbers.replaceChildren();
    for (let number = first; number < last; ++number) {
      const start = this.lineStarts[number];
      const end = number + 1 < this.lineStarts.length ? this.lineStarts[number + 1] - 1 : this.text.length;
      const line = this.text.slice(start, end);
      const here = marks
        .filter((mark) => mark.start <= end && (mark.end > start || mark.start === start))
        .filter((mark) => mark.start - start < lastColouredColumn || !mark.kind.startsWith("is-"))
        .map((mark) => ({ ...mark, start: mark.start - start, end: mark.end - start }));
      this.lines.append(paintLine(line, [...this.colour(line), ...here]));
      const hasProblem = here.some((mark) => mark.kind === "problem");
      this.numbers.append(make("div", hasProblem ? "faulty" : "", String(number + 1)));
    }
    const top = first * lineHeight - scrollTop;
    this.lines.style.transform = `translate(${-scrollLeft}px, ${top}px)`;
    this.numbers.style.marginTop = `${top}px`;
  }
}
