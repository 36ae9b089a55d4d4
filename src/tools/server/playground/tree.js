// The tree view. Only the rows in sight are elements, so its cost is that of a screenful.
import { make, setAttributes } from "./dom.js";
import { outline, rowAt } from "./outline.js";
import { lastAtMost } from "./sorted.js";

/**
 * @typedef {import("./api.js").Span} Span
 * @typedef {import("./api.js").SyntaxNode} SyntaxNode
 */

const rowHeight = 22; // As in playground.css.
const longestToken = 80;
/** Deep in a tree, the rows slide left so that the shallowest in sight is indented by this much. */
const deepestIndent = 10;

/** @param {SyntaxNode | null} node */
function caption(node) {
  if (!node) return [make("span", "quiet", "null")];
  const { label, rule, alias, token, text = "", missing } = node;
  const parts = label ? [make("span", "quiet", `${label}=`)] : [];
  if (rule) parts.push(make("span", "rule", rule));
  if (alias) parts.push(make("span", "directive", `→ ${alias}`));
  if (token && token !== text) parts.push(make("span", "terminal", token));
  const shown = text.length > longestToken ? `${text.slice(0, longestToken)}…` : text;
  if (text) parts.push(make("span", "literal lexeme", shown.replace(/\n/g, "↵")));
  if (missing) parts.push(make("span", "faulty", "missing"));
  return parts;
}

export class TreeView {
  /**
   * @param {HTMLElement} element
   * @param {{point: (span: Span | null) => void, enter: (span: Span) => void}} listener
   *     Told when the user moves to a node, and when they ask to go to its text.
   */
  constructor(element, listener) {
    this.element = element;
    this.listener = listener;
    /** @type {import("./outline.js").Row[]} */
    this.rows = [];
    /** @type {Set<number>} */
    this.folded = new Set();
    /** @type {number[]} The indices of the rows that are not inside a folded one. */
    this.listed = [];
    this.current = 0;
    this.sheet = make("div", "sheet");
    element.append(this.sheet);

    element.addEventListener("scroll", () => this.paint());
    element.addEventListener("focus", () => this.point());
    element.addEventListener("blur", () => listener.point(null));
    element.addEventListener("dblclick", () => this.press("Enter"));
    element.addEventListener("click", (event) => this.click(event));
    element.addEventListener("keydown", (event) => {
      if (this.press(event.key)) event.preventDefault();
    });
    new ResizeObserver(() => this.paint()).observe(element);
  }

  /** @param {SyntaxNode | undefined} root */
  show(root) {
    this.rows = root ? outline(root) : [];
    this.folded.clear();
    this.current = 0;
    this.list();
  }

  /**
   * Unfolds and scrolls to the node at `span`.
   * @param {Span} span
   */
  reveal(span) {
    if (!this.rows.length) return;
    const index = rowAt(this.rows, span);
    const foldedBefore = this.folded.size;
    for (let i = this.rows[index].parent; i >= 0; i = this.rows[i].parent) this.folded.delete(i);
    if (this.folded.size < foldedBefore) this.list();
    this.moveTo(index);
  }

  /**
   * @private
   * @param {MouseEvent} event
   */
  click({ clientY, target }) {
    const index = this.listed[Math.floor((clientY - this.sheet.getBoundingClientRect().top) / rowHeight)];
    if (index === undefined) return;
    if (target instanceof Element && target.matches(".twisty")) this.toggle(index);
    this.moveTo(index);
    this.point();
  }

  /**
   * @private
   * @param {string} key
   * @returns {boolean} Whether the key was the tree's.
   */
  press(key) {
    if (!this.rows.length) return false;
    const { current, listed } = this;
    const { node, parent, after } = this.rows[current];
    const isFolded = this.folded.has(current);
    const isOpen = after > current + 1 && !isFolded;
    const page = Math.floor(this.element.clientHeight / rowHeight);
    /** @param {number} count */
    const step = (count) =>
      this.moveTo(listed[Math.max(0, Math.min(lastAtMost(listed, current) + count, listed.length - 1))]);
    switch (key) {
      case "ArrowDown": step(1); break;
      case "ArrowUp": step(-1); break;
      case "PageDown": step(page); break;
      case "PageUp": step(-page); break;
      case "End": step(Infinity); break;
      case "Home": step(-Infinity); break;
      case "ArrowRight":
        if (isFolded) this.toggle(current);
        else if (isOpen) step(1);
        break;
      case "ArrowLeft":
        if (isOpen) this.toggle(current);
        else this.moveTo(Math.max(parent, 0));
        break;
      case "Enter":
        if (node) this.listener.enter(node);
        return true;
      default: return false;
    }
    this.point();
    return true;
  }

  /** @private */
  point() {
    if (this.rows.length) this.listener.point(this.rows[this.current].node);
  }

  /**
   * @private
   * @param {number} index
   */
  toggle(index) {
    if (!this.folded.delete(index)) this.folded.add(index);
    this.list();
  }

  /**
   * @private
   * @param {number} index
   */
  moveTo(index) {
    const { element } = this;
    this.current = index;
    const top = lastAtMost(this.listed, index) * rowHeight;
    const lowest = top + 3 * rowHeight - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, lowest), top - rowHeight);
    this.paint();
    const start = element.querySelector(`#row-${index} > span`);
    if (!start) return;
    const indent = start.getBoundingClientRect().left - this.sheet.getBoundingClientRect().left;
    element.scrollLeft = indent - element.clientWidth / 2;
  }

  /** @private */
  list() {
    this.listed = [];
    for (let i = 0; i < this.rows.length; i = this.folded.has(i) ? this.rows[i].after : i + 1) {
      this.listed.push(i);
    }
    this.sheet.style.height = `${this.listed.length * rowHeight}px`;
    this.sheet.style.paddingTop = "0";
    this.paint();
  }

  /** @private */
  paint() {
    const { element, sheet } = this;
    const first = Math.max(0, Math.floor(element.scrollTop / rowHeight) - 1);
    const inSight = this.listed.slice(first, first + Math.ceil(element.clientHeight / rowHeight) + 2);
    const slide = Math.max(0, Math.min(...inSight.map((i) => this.rows[i].depth)) - deepestIndent);
    sheet.style.paddingTop = `${first * rowHeight}px`;
    sheet.replaceChildren(...inSight.map((index) => {
      const { node, depth, after } = this.rows[index];
      const hasChildren = after > index + 1;
      const row = make("div", "row", make("span", hasChildren ? "twisty" : "leaf"), ...caption(node));
      row.style.setProperty("--depth", String(depth - slide));
      setAttributes(row, {
        id: `row-${index}`,
        role: "treeitem",
        "aria-level": depth + 1,
        "aria-selected": index === this.current,
      });
      if (hasChildren) setAttributes(row, { "aria-expanded": !this.folded.has(index) });
      return row;
    }));
    element.setAttribute("aria-activedescendant", `row-${this.current}`);
  }
}
