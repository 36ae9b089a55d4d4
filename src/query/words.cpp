#include "query/words.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

#include "compiled/compiled_grammar.hpp"
#include "query/lines.hpp"
#include "support/budget.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail::query {
namespace {

class WordReader {
 public:
  WordReader(Words& into, const Tree& tree)
      : into_(into), data_(Access::data(tree)), definition_(into.compiled.definition) {}

  void read(const Node& root) {
    path_.push_back({{0, into_.text.size()}, !root.is_token() && is_tight(root)});
    walk(
        root, [&](const Node& node) { node.is_token() ? take(node) : enter(node); },
        [&](const Node& node) {
          if (!node.is_token()) leave(node);
        });
    skip_to(into_.text.size());
    close_gap(into_.text.size());
  }

 private:
  struct Open {
    Span owner;
    bool is_tight;
  };

  [[nodiscard]] bool is_tight(const Node& rule) const {
    return definition_.rules[data_.vocabulary->bnf().alternatives[data_.alternative(rule)].rule]
        .tight;
  }

  void enter(const Node& rule) {
    const Open outer = path_.back();
    const bool is_spliced = data_.facts(rule).is_spliced;
    path_.push_back(
        {is_spliced ? outer.owner : rule.span(), is_tight(rule) || (is_spliced && outer.is_tight)});
    if (!is_spliced) boost::hash_combine(structure_, 1 + raw(data_.alternative(rule)));
  }

  void leave(const Node& rule) {
    path_.pop_back();
    lowest_ = std::min(lowest_, path_.size() - 1);
    if (!data_.facts(rule).is_spliced) boost::hash_combine(structure_, 0);
  }

  void take(const Node& token) {
    const SymbolId terminal = Access::info(token.symbol()).id;
    const auto& offside = definition_.offside;
    if (offside && terminal == offside->indent) ++gap_.indent;
    if (offside && terminal == offside->dedent) {
      --gap_.indent;
      gap_.has_dedent = true;
    }
    const Span span = token.span();
    if (span.empty()) return;
    skip_to(span.start);
    offset_ = span.end;
    const bool is_line_break = is_white(token.text()) && count_line_breaks(token.text()) != 0;
    if ((offside && offside->holds(terminal)) || (is_line_break && !path_.back().is_tight)) {
      return take_line_token(span);
    }
    close_gap(span.start);
    boost::hash_combine(structure_, raw(terminal));
    into_.words.push_back({span, raw(terminal), std::exchange(structure_, 0)});
    gap_.span.start = span.end;
    lowest_ = path_.size() - 1;
    Budget::hold(3 * into_.words.size() * (sizeof(Word) + sizeof(WordGap)));
  }

  /// It may hold comments, as in Lark's grammar of Python.
  void take_line_token(Span span) {
    gap_.has_line_tokens = true;
    for (std::size_t start = span.start; start < span.end;) {
      const std::size_t end =
          std::min(into_.text.substr(0, span.end).find_first_of("\r\n", start), span.end);
      add_comment({start, end});
      start = end + 1;
    }
  }

  void skip_to(std::size_t end) {
    if (is_white(into_.view({offset_, end}))) return;
    for (const Token& piece : data_.read_gap(into_.text, {offset_, end})) add_comment(piece.span);
  }

  void add_comment(Span span) {
    if (const Span comment = trimmed(into_.text, span); !comment.empty()) {
      gap_.comments.push_back(comment);
    }
  }

  void close_gap(std::size_t end) {
    gap_.span.end = end;
    gap_.owner = path_[lowest_].owner;
    gap_.is_fixed = path_[lowest_].is_tight;
    into_.gaps.push_back(std::exchange(gap_, {}));
  }

  Words& into_;
  const TreeData& data_;
  const Definition& definition_;
  std::vector<Open> path_;
  /// The least depth since the last word, which is that of the rule that holds the gap.
  std::size_t lowest_ = 0;
  std::size_t offset_ = 0;
  std::size_t structure_ = 0;
  WordGap gap_;
};

}  // namespace

Words::Words(const CompiledGrammar& grammar, const Tree& tree)
    : compiled(grammar), text(tree.text()) {
  WordReader(*this, tree).read(tree.root());
}

WordRange Words::range_of(Span span) const {
  const auto before = [&](std::size_t offset) {
    const auto start = [](const Word& word) { return word.span.start; };
    return static_cast<std::size_t>(std::ranges::lower_bound(words, offset, {}, start) -
                                    words.begin());
  };
  return {before(span.start), before(span.end)};
}

bool Words::would_join(std::size_t gap) const {
  if (gap == 0 || gap == words.size() || gaps[gap].span.empty()) return false;
  const std::string_view left = view(words[gap - 1].span);
  const std::string joined = std::string(left).append(view(words[gap].span));
  TerminalSet rivals = compiled.free_text.closed();
  if (words[gap - 1].terminal < rivals.size()) rivals.set(words[gap - 1].terminal);
  const Lexeme first = compiled.lexer.at(joined, 0, rivals);
  return first.kind == compiled.lexer.no_match() || first.end != left.size();
}

bool Words::skips_line_breaks() const {
  const auto& terminals = compiled.definition.terminals;
  for (const SymbolId id : terminals.ids()) {
    if (terminals[id].ignored && compiled.lexer.match("\n", 0, id)) return true;
  }
  return false;
}

}  // namespace aubade::detail::query
