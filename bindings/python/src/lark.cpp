#include "lark.hpp"

#include <pybind11/stl.h>

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>

#include "compiled/compiled_grammar.hpp"
#include "interpreter.hpp"
#include "lark_trees.hpp"
#include "support/access.hpp"

namespace aubade::python {

namespace py = pybind11;

namespace {

/// A new tree is all reachable, so the collector would look it over many times to no purpose.
class CollectorPause {
 public:
  explicit CollectorPause(bool pauses) : was_on_(pauses && PyGC_Disable() != 0) {}
  CollectorPause(const CollectorPause&) = delete;
  CollectorPause& operator=(const CollectorPause&) = delete;
  ~CollectorPause() {
    if (was_on_) PyGC_Enable();
  }

 private:
  bool was_on_;
};

/// It holds no Python object, so it is in no cycle of references.
class LarkParser {
 public:
  LarkParser(Grammar grammar, LexerMode lexer)
      : grammar_(std::move(grammar)), compiled_(*detail::Access::compiled(grammar_)) {
    for (const Symbol start : grammar_.start_rules()) {
      parsers_.emplace(start.name(), Parser(grammar_, {.start = std::string(start.name()),
                                                       .lexer = lexer,
                                                       .recovery = std::nullopt}));
    }
  }

  /// For each alternative, its rule and its alias.
  [[nodiscard]] std::vector<std::pair<std::string_view, std::string_view>> alternatives() const {
    std::vector<std::pair<std::string_view, std::string_view>> all;
    for (const detail::AlternativeId id : compiled_.form.bnf.alternatives.ids()) {
      const detail::AlternativeFacts& facts = compiled_.vocabulary.facts(id);
      all.emplace_back(facts.symbol.name(), facts.alias);
    }
    return all;
  }

  /// For each terminal, Lark's name for it and its literal.
  [[nodiscard]] std::vector<std::pair<std::string, std::optional<std::string>>> terminals() const {
    std::vector<std::pair<std::string, std::optional<std::string>>> all;
    for (const detail::TerminalDefinition& terminal : compiled_.definition.terminals) {
      all.emplace_back(terminal.anonymous ? terminal.lark_name : terminal.name, terminal.literal);
    }
    return all;
  }

  /// The value and `None`, or else `None` and what `Failure` in _lark_errors.py holds.
  [[nodiscard]] py::tuple parse(const py::str& source, std::string_view start, const py::tuple& how,
                                bool is_explicit, bool calls_back) const {
    Parser parser = parsers_.at(start);
    const std::string text = utf8_of(source);
    const Result result = interruptibly([&](const std::stop_token& stop) {
      Result found = parser.parse(text, {}, stop);
      if (is_explicit && found.is_ambiguous()) static_cast<void>(found.forest().root());
      return found;
    });
    const LarkRecipe recipe(how);
    LarkBuilder builder(recipe, compiled_.vocabulary, source, text);
    if (!result.ok()) return py::make_tuple(py::none(), failure(builder, result));
    const CollectorPause pause(!calls_back);
    return py::make_tuple(is_explicit && result.is_ambiguous()
                              ? lark_forest(builder, result.forest())
                              : lark_tree(builder, result.tree()),
                          py::none());
  }

 private:
  [[nodiscard]] py::tuple failure(LarkBuilder& builder, const Result& result) const {
    const Diagnostic& error = result.diagnostics().front();
    const std::string_view text = result.tree().text();
    const auto token = [&](detail::SymbolId terminal, Span span) {
      return builder.make_token(terminal, span, span);
    };
    const auto token_of = [&](const Node& node) {
      return token(detail::Access::info(node.symbol()).id, node.span());
    };
    std::vector<std::size_t> expected;
    detail::TerminalSet wanted(compiled_.form.bnf.terminal_count());
    for (const Symbol terminal : grammar_.terminals()) {
      if (std::ranges::count(error.expected, terminal.name()) == 0) continue;
      expected.push_back(terminal.index());
      wanted.set(terminal.index());
    }

    const auto offset = static_cast<detail::Offset>(error.span.start);
    detail::Lexeme found = compiled_.lexer.next(text, offset, wanted);
    if (found.kind == compiled_.lexer.no_match()) found = compiled_.lexer.next(text, offset);
    const bool is_token = found.kind < compiled_.lexer.end_of_text();

    const Past past = tokens_before(result.tree(), found.start);
    py::list layout;
    for (const Node& node : past.layout) layout.append(token_of(node));
    const LarkPlace place = builder.place_of(found.start);
    return py::make_tuple(
        py::make_tuple(place.index, place.line, place.column), expected,
        is_token ? token(compiled_.lexer.terminals(found.kind).front(), {found.start, found.end})
                 : py::none(),
        past.last ? token_of(*past.last) : py::none(), layout);
  }

  struct Past {
    std::optional<Node> last;
    /// The line breaks that count, the indents and the dedents.
    std::vector<Node> layout;
  };

  [[nodiscard]] Past tokens_before(const Tree& tree, std::size_t offset) const {
    const auto& offside = compiled_.definition.offside;
    Past past;
    std::size_t depth = 0;
    walk(tree.root(), [&](const Node& node) {
      if (!node.is_token() || node.span().end > offset) return;
      const std::string_view mark = node.symbol().literal().value_or("");
      if (offside && mark.size() == 1 && offside->style.brackets.find(mark) != std::string::npos)
        ++depth;
      if (depth != 0 && (mark == ")" || mark == "]" || mark == "}")) --depth;
      const bool is_layout = offside && offside->holds(detail::Access::info(node.symbol()).id);
      if (is_layout && depth != 0) return;
      if (is_layout) past.layout.push_back(node);
      if (!node.span().empty()) past.last = node;
    });
    return past;
  }

  Grammar grammar_;
  const detail::CompiledGrammar& compiled_;
  std::map<std::string_view, Parser> parsers_;
};

/// The newline, the indent and the dedent, the width of a tab, and the brackets.
using Indenter = std::tuple<std::string, std::string, std::string, std::size_t, std::string>;

LarkParser load_lark(const py::str& source, std::string name, std::vector<std::string> start,
                     const std::vector<std::string>& import_paths, bool is_lalr,
                     std::string_view lexer, bool keeps_all_tokens,
                     const std::optional<Indenter>& indenter) {
  LoadOptions options{.start = std::move(start),
                      .name = std::move(name),
                      .import_paths = {import_paths.begin(), import_paths.end()},
                      .lark_lalr = is_lalr,
                      .lark_earley = true,
                      .keep_all_tokens = keeps_all_tokens};
  if (indenter) {
    const auto& [newline, indent, dedent, tab_width, brackets] = *indenter;
    options.indentation = {newline, indent, dedent, {.tab_width = tab_width, .brackets = brackets}};
  }
  const std::string text = utf8_of(source);
  const WithoutGil released;
  return {parse_grammar(text, options), lexer == "dynamic" ? LexerMode::dynamic
                                        : lexer == "basic" ? LexerMode::basic
                                                           : LexerMode::contextual};
}

}  // namespace

void bind_lark(py::module_& module) {
  py::class_<LarkParser>(module, "_LarkParser")
      .def(py::init(&load_lark))
      .def("alternatives", &LarkParser::alternatives)
      .def("terminals", &LarkParser::terminals)
      .def("parse", &LarkParser::parse);
}

}  // namespace aubade::python
