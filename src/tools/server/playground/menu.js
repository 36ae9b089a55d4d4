// The completion menu. Ctrl+Space lists all that can come at the cursor; typing a word lists only
// the ways to finish it. The focus stays in the editor throughout.
import { oneAtATime } from "./api.js";
import { make, setAttributes } from "./dom.js";

/** @typedef {import("./api.js").Candidate} Candidate */

export class Menu {
  /**
   * @param {HTMLElement} list
   * @param {import("./editor.js").Editor} editor
   * @param {(offset: number) => Promise<Candidate[]>} ask
   */
  constructor(list, editor, ask) {
    this.list = list;
    this.editor = editor;
    this.ask = ask;
    /** @type {"closed" | "word" | "all"} */
    this.mode = "closed";
    /** @type {(Candidate & {text: string})[]} */
    this.choices = [];
    this.chosen = 0;
    this.refresh = oneAtATime(() => this.fill());

    const { input } = editor;
    input.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.press(event)) event.preventDefault();
    });
    input.addEventListener("input", (event) => {
      const typed = (event instanceof InputEvent && event.data) || "";
      if (/^[\p{L}_]$/u.test(typed)) this.open("word");
      else this.close();
    });
    for (const name of ["blur", "pointerdown", "wheel"]) {
      input.addEventListener(name, () => this.close(), { passive: true });
    }
    list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /**
   * @private
   * @param {"word" | "all"} mode
   */
  open(mode) {
    this.close();
    this.mode = mode;
    this.refresh();
  }

  /** @private */
  close() {
    this.mode = "closed";
    this.choices = [];
    this.list.hidden = true;
    this.editor.input.removeAttribute("aria-activedescendant");
  }

  /**
   * @private
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was the menu's.
   */
  press({ key, ctrlKey }) {
    if (key === " " && ctrlKey) {
      this.open("all");
      return true;
    }
    const count = this.choices.length;
    if (count && key === "ArrowDown") this.choose((this.chosen + 1) % count);
    else if (count && key === "ArrowUp") this.choose((this.chosen + count - 1) % count);
    else if (count && (key === "Enter" || key === "Tab")) this.accept(this.chosen);
    else {
      if (!["Shift", "Control", "Alt", "Meta"].includes(key)) this.close();
      return false;
    }
    return true;
  }

  /** @private */
  async fill() {
    const { editor, list, mode } = this;
    if (mode === "closed") return;
    const { text } = editor;
    const cursor = editor.selection.end;
    const all = await this.ask(cursor);
    if (this.mode !== mode || editor.text !== text || editor.selection.end !== cursor) return;

    const literals = all.flatMap(({ text, ...rest }) => (text === null ? [] : [{ ...rest, text }]));
    const endings = literals.filter((edit) => edit.start < cursor);
    // After a whole `else`, Enter must start a line and not pick `elseif`.
    const isWhole = endings.some((edit) => edit.text === text.slice(edit.start, edit.end));
    if (mode === "word" && (isWhole || !endings.length)) return;
    this.choices = mode === "word" ? endings : literals;
    list.replaceChildren(...this.choices.map(({ label, detail }, index) => {
      const option = make("li", "literal", label);
      if (detail) option.append(make("span", "quiet", detail));
      setAttributes(option, { id: `choice-${index}`, role: "option" });
      option.addEventListener("click", () => this.accept(index));
      return option;
    }));
    if (mode === "all") this.addHints(all);
    this.place(editor.boxOf(this.choices.length ? this.choices[0].start : cursor));
    if (this.choices.length) this.choose(0);
  }

  /**
   * A pattern has no one text to insert, so it is named but cannot be picked.
   * @private
   * @param {Candidate[]} candidates
   */
  addHints(candidates) {
    const patterns = new Set(candidates.filter(({ text }) => text === null).map(({ label }) => label));
    const hints = candidates.length ? [...patterns] : ["nothing to offer here"];
    for (const hint of hints) {
      const option = make("li", "quiet", hint);
      setAttributes(option, { role: "option", "aria-disabled": true });
      this.list.append(option);
    }
  }

  /**
   * @private
   * @param {DOMRect} word
   */
  place(word) {
    const { list } = this;
    list.hidden = false;
    const fitsBelow = word.bottom + list.offsetHeight <= innerHeight;
    list.style.top = `${fitsBelow ? word.bottom : word.top - list.offsetHeight}px`;
    list.style.left = `${Math.max(0, Math.min(word.left, innerWidth - list.offsetWidth))}px`;
  }

  /**
   * @private
   * @param {number} index
   */
  choose(index) {
    this.chosen = index;
    const options = [...this.list.children];
    options.forEach((option, i) => setAttributes(option, { "aria-selected": i === index }));
    options[index].scrollIntoView({ block: "nearest" });
    this.editor.input.setAttribute("aria-activedescendant", options[index].id);
  }

  /**
   * @private
   * @param {number} index
   */
  accept(index) {
    this.editor.apply([this.choices[index]]);
    this.close();
  }
}
