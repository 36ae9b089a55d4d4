// The search page. Lunr ranks by words; what holds the query to the letter, such as `>>` or
// `--max-work`, comes before the rest.
/* global lunr, entries */

/** @typedef {{title: string, text: string, page: string, location: string}} Entry */

const mostResults = 40;

/** @param {string} query @returns {Entry[]} */
function find(query) {
  const { REQUIRED } = lunr.Query.presence;
  const words = lunr.tokenizer(query).filter(lunr.stopWordFilter);
  const hits = words.length ? index.query((/** @type {any} */ all) => all.term(words, { presence: REQUIRED })) : [];
  /** @type {Entry[]} */
  const ranked = hits.map((/** @type {{ref: number}} */ hit) => entries[hit.ref]);
  const holds = (/** @type {Entry} */ entry) => `${entry.title} ${entry.text}`.toLowerCase().includes(query);
  const found = [...new Set([...ranked.filter(holds), ...ranked, ...entries.filter(holds)])];
  // The manual comes first, but for the one name that was asked for; and in it, headings do.
  const named = (/** @type {Entry} */ entry) => [query, `aubade::${query}`].includes(entry.title.toLowerCase());
  const place = (/** @type {Entry} */ entry) => {
    if (named(entry)) return 0;
    if (entry.page === "API") return 3;
    return entry.title.toLowerCase().includes(query) ? 1 : 2;
  };
  return found.sort((a, b) => place(a) - place(b));
}

/** @param {string} tag @param {...(Node | string)} children */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** @param {Entry} entry @param {string} query */
function result({ title, text, page, location }, query) {
  const link = make("a", page === title ? title : `${page} › ${title}`);
  link.setAttribute("href", location);
  const word = [query, ...query.split(" ")].find((each) => text.toLowerCase().includes(each)) ?? "";
  const start = text.toLowerCase().indexOf(word);
  const end = start + word.length;
  const before = start > 80 ? text.slice(start - 80, start).replace(/^\S*/, "…") : text.slice(0, start);
  const after = text.length > end + 140 ? text.slice(end, end + 140).replace(/\S*$/, "…") : text.slice(end);
  return make("article", link, make("p", before, make("mark", text.slice(start, end)), after));
}

function show() {
  const query = box.value.trim().toLowerCase();
  const found = query ? find(query) : [];
  const shown = found.slice(0, mostResults);
  const count = `Found: ${found.length}${shown.length < found.length ? `, of which ${shown.length} are shown` : ""}.`;
  document.querySelector("#summary")?.replaceChildren(query ? count : "Type in the box above.");
  document.querySelector("#results")?.replaceChildren(...shown.map((entry) => result(entry, query)));
}

lunr.tokenizer.separator = /[^\p{L}\p{N}]+/u;
const index = lunr((/** @type {any} */ builder) => {
  builder.field("title", { boost: 5 });
  builder.field("text");
  entries.forEach((entry, id) => builder.add({ ...entry, id }));
});

const box = /** @type {HTMLInputElement} */ (document.querySelector("input"));
box.value = new URLSearchParams(window.location.search).get("q") ?? "";
box.addEventListener("input", show);
box.focus();
show();
