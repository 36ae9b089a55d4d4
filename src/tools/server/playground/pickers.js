// The lists to pick from: the served grammars and the examples, and the start rules.
import { fetchExamples, fetchGrammar, fetchLanguages } from "./api.js";
import { make } from "./dom.js";

/**
 * @typedef {import("./api.js").Grammar & {language?: string}} Choice  Only a served grammar has a `language`.
 */

const ruleHead = /^[?!]{0,2}([a-z]\w*)(?:\.-?\d+)?[ \t]*:/gm;

export class GrammarPicker {
  /** @param {HTMLSelectElement} select */
  constructor(select) {
    this.select = select;
    /** @type {Map<string, () => Promise<Choice>>} */
    this.choices = new Map();
  }

  /** @returns {Promise<string>} The name of the first served grammar. */
  async fill() {
    const [{ languages }, { examples }] = await Promise.all([fetchLanguages(), fetchExamples()]);
    for (const { name } of languages) {
      this.add("Served", name, async () => ({ ...(await fetchGrammar(name)), language: name }));
    }
    for (const { name, grammar, sample } of examples) {
      this.add("Examples", name, async () => ({ text: grammar, sample, editable: true, starts: [] }));
    }
    return languages[0].name;
  }

  /** @param {string} [value]  One that is not in the list stands for the first. */
  pick(value = "") {
    const [first] = this.choices;
    const load = this.choices.get(value);
    this.select.value = load ? value : first[0];
    return (load || first[1])();
  }

  /**
   * @private
   * @param {string} label
   * @param {string} name
   * @param {() => Promise<Choice>} load
   */
  add(label, name, load) {
    const value = `${label.toLowerCase()}/${name}`;
    const group = this.select.querySelector(`[label=${label}]`) ||
      this.select.appendChild(Object.assign(make("optgroup", ""), { label }));
    group.append(new Option(name, value));
    this.choices.set(value, load);
  }
}

/**
 * Lists the start rules that the server knows of, and the rules that the text seems to define. The
 * chosen one stays even if it is neither, since it may be in the middle of being edited.
 * @param {HTMLSelectElement} select
 * @param {string[]} known
 * @param {string} grammar
 * @param {string} chosen  Empty for the default.
 */
export function listStarts(select, known, grammar, chosen) {
  const defined = Array.from(grammar.matchAll(ruleHead), (match) => match[1]);
  const names = new Set(["", ...known, ...defined, chosen]);
  select.replaceChildren(...[...names].map((name) => new Option(name || "(default)", name)));
  select.value = chosen;
}
