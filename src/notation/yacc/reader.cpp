// Reads the declarations and rules of a yacc or bison file into a draft.
//
// Everything is collected first, because an alias may be declared after its use and a rule may be
// defined in several places. An action matches nothing, so leaving it out keeps the language.
#include <algorithm>
#include <array>
#include <aubade/import.hpp>
#include <map>
#include <set>
#include <utility>

#include "notation/yacc/scanner.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::importing {
namespace {

using Kind = Word::Kind;

/// Directives about the code that bison writes, which say nothing of the language.
constexpr auto idle_directives = std::to_array<std::string_view>({"code",
                                                                  "debug",
                                                                  "default-prec",
                                                                  "define",
                                                                  "defines",
                                                                  "destructor",
                                                                  "error-verbose",
                                                                  "expect",
                                                                  "expect-rr",
                                                                  "file-prefix",
                                                                  "fixed-output-files",
                                                                  "glr-parser",
                                                                  "header",
                                                                  "initial-action",
                                                                  "language",
                                                                  "lex-param",
                                                                  "locations",
                                                                  "name-prefix",
                                                                  "no-lines",
                                                                  "nondeterministic-parser",
                                                                  "nterm",
                                                                  "output",
                                                                  "param",
                                                                  "parse-param",
                                                                  "printer",
                                                                  "pure-parser",
                                                                  "require",
                                                                  "skeleton",
                                                                  "token-table",
                                                                  "type",
                                                                  "union",
                                                                  "verbose",
                                                                  "yacc"});

struct YaccProduction {
  Word head;
  std::vector<Word> symbols{};
  std::optional<Word> precedence{};
};

bool is_symbol(const Word& word) {
  return word.kind == Kind::name || word.kind == Kind::character || word.kind == Kind::string;
}

class YaccReader {
 public:
  Grammar read(std::string_view text, const LoadOptions& options) && {
    draft_.report = Report(options.limits);
    check_source_size(text.size(), options.name, draft_.report);
    try {
      words_ = scan_yacc(SourceScanner(text, options.name));
      read_sections();
      if (!productions_.empty() && starts_.empty())
        starts_.push_back(term_of({Kind::name, productions_[0].head.text}));
      drop_error_productions();
      write_draft();
    } catch (const Mistake& mistake) {
      draft_.report.error(mistake.origin, mistake.message, {.help = mistake.help});
    }
    if (!options.start.empty()) starts_.clear();
    for (const std::string& name : options.start) starts_.push_back(term_of({Kind::name, name}));
    return finish(draft_, std::move(starts_), options);
  }

 private:
  [[nodiscard]] const Word& peek() const { return words_[next_]; }
  const Word* take(Kind kind) { return peek().kind == kind ? &words_[next_++] : nullptr; }

  void read_sections() {
    while (take(Kind::separator) == nullptr) {
      if (const Word* directive = take(Kind::directive)) {
        declaration(*directive);
      } else if (take(Kind::semicolon) == nullptr) {
        throw Mistake{peek().origin, "expected a declaration or '%%'",
                      "put a line with '%%' before the rules"};
      }
    }
    while (peek().kind != Kind::end) {
      if (const Word* head = take(Kind::head)) {
        do {
          production(*head);
          while (take(Kind::semicolon) != nullptr) continue;
        } while (take(Kind::bar) != nullptr);
      } else if (const Word* directive = take(Kind::directive)) {
        declaration(*directive);
      } else if (take(Kind::semicolon) == nullptr) {
        throw Mistake{peek().origin, "expected a rule",
                      "write a name, a colon and its alternatives"};
      }
    }
  }

  void declaration(const Word& directive) {
    std::string name = directive.text;
    std::replace(name.begin(), name.end(), '_', '-');
    std::vector<Word> operands;
    while (is_symbol(peek()) || peek().kind == Kind::number) operands.push_back(words_[next_++]);

    if (name == "token" || name == "term") return declare_tokens(operands);
    if (name == "left") return add_level(Associativity::left, std::move(operands));
    if (name == "nonassoc" || name == "binary")
      return add_level(Associativity::none, std::move(operands));
    // `%precedence` leaves a tie unresolved, and bison then shifts.
    if (name == "right" || name == "precedence")
      return add_level(Associativity::right, std::move(operands));
    if (name == "start") {
      if (operands.empty())
        throw Mistake{directive.origin, "%start names no rule", "put a rule's name after it"};
      for (const Word& rule : operands) starts_.push_back(term_of(rule));
      return;
    }
    if (std::count(idle_directives.begin(), idle_directives.end(), name) != 0) return;
    constexpr auto meaningful = std::to_array<std::string_view>(
        {"token", "left", "right", "nonassoc", "precedence", "start"});
    const auto closest = closest_name(name, meaningful);
    draft_.report.error(
        directive.origin, "%" + directive.text + " is not supported here",
        {.help = closest ? "did you mean %" + std::string(*closest) + "?" : "remove it"});
  }

  void declare_token(const Word& word) {
    if (word.kind != Kind::name || word.text == "error" || draft_.names.contains(word.text)) return;
    draft_.add_terminal({.name = word.text, .origin = word.origin});
  }

  void declare_tokens(const std::vector<Word>& operands) {
    const Word* token = nullptr;
    for (const Word& word : operands) {
      if (word.kind == Kind::name || word.kind == Kind::character) {
        declare_token(word);
        token = &word;
      } else if (token == nullptr) {
        throw Mistake{word.origin, "expected the name of a token",
                      "write %token NAME 300 \"alias\""};
      } else if (word.kind == Kind::string) {
        aliases_.try_emplace(word.text, *token);
        const auto named = draft_.names.find(token->text);
        if (token->kind != Kind::name || named == draft_.names.end() || word.text.empty()) continue;
        draft_.terminals[named->second.index].body =
            Term{.kind = Term::Kind::literal, .text = word.text, .origin = word.origin};
      } else if (word.text == "0") {
        ends_.insert(token->text);
      }
    }
  }

  void add_level(Associativity associativity, std::vector<Word> members) {
    std::erase_if(members, [](const Word& word) { return !is_symbol(word); });
    for (const Word& member : members) declare_token(member);
    levels_.emplace_back(associativity, std::move(members));
  }

  void production(const Word& head) {
    YaccProduction production{head};
    const Word* empty = nullptr;
    while (is_symbol(peek()) || peek().kind == Kind::directive) {
      const Word& word = words_[next_++];
      if (is_symbol(word)) {
        production.symbols.push_back(word);
      } else if (word.text == "empty") {
        empty = &word;
      } else if (word.text == "prec") {
        if (!is_symbol(peek()) || production.precedence) {
          throw Mistake{word.origin, "an alternative takes one %prec, with a token",
                        "write it as %prec UMINUS"};
        }
        production.precedence = words_[next_++];
      } else if (word.text == "dprec" || word.text == "merge") {
        take(Kind::number);
        draft_.report.warning(word.origin, "%" + word.text + " is ignored",
                              {.help = "choose among the trees of the forest"});
      } else if (word.text == "expect" || word.text == "expect-rr") {
        take(Kind::number);
      } else {
        --next_;
        break;
      }
    }
    if (empty != nullptr && !production.symbols.empty()) {
      throw Mistake{empty->origin, "%empty is in an alternative that is not empty", "remove it"};
    }
    productions_.push_back(std::move(production));
  }

  /// Drops the productions that need `error`, directly or through a rule that has no others.
  void drop_error_productions() {
    std::map<std::string, std::size_t> remaining;
    std::multimap<std::string, std::pair<std::size_t, const Word*>> uses;
    for (std::size_t index = 0; index < productions_.size(); ++index) {
      ++remaining[productions_[index].head.text];
      for (const Word& word : productions_[index].symbols) {
        if (word.kind == Kind::name) uses.emplace(word.text, std::pair(index, &word));
      }
    }
    for (std::vector<std::string> gone{"error"}; !gone.empty();) {
      const auto range = uses.equal_range(gone.back());
      gone.pop_back();
      for (auto use = range.first; use != range.second; ++use) {
        const auto [index, word] = use->second;
        if (!dropped_.insert(index).second) continue;
        draft_.report.warning(word->origin, "this alternative needs 'error', so it is dropped",
                              {.help = "remove it: recovery needs no rules"});
        const std::string& rule = productions_[index].head.text;
        if (--remaining[rule] == 0) gone.push_back(rule);
      }
    }
  }

  [[nodiscard]] Term term_of(const Word& word) const {
    const auto alias = word.kind == Kind::string ? aliases_.find(word.text) : aliases_.end();
    const Word& meant = alias == aliases_.end() ? word : alias->second;
    return {.kind = meant.kind == Kind::name ? Term::Kind::name : Term::Kind::literal,
            .text = meant.text,
            .origin = word.origin};
  }

  Term body_of(const YaccProduction& production) {
    Term body{.origin = production.symbols.empty() ? production.head.origin
                                                   : production.symbols[0].origin};
    for (const Word& word : production.symbols) {
      Term symbol = term_of(word);
      if (symbol.kind == Term::Kind::name && ends_.contains(symbol.text)) {
        draft_.report.warning(word.origin, "the token for the end of the text is left out",
                              {.help = "remove it: a parse always reads the whole text"});
      } else {
        body = join(Term::Kind::sequence, std::move(body), std::move(symbol));
      }
    }
    if (!production.precedence) return body;
    return with_precedence(std::move(body), term_of(*production.precedence));
  }

  void write_draft() {
    for (const auto& level : levels_) {
      std::vector<Term> members;
      for (const Word& member : level.second) members.push_back(term_of(member));
      draft_.add_level(level.first, std::move(members));
    }
    for (std::size_t index = 0; index < productions_.size(); ++index) {
      if (dropped_.contains(index)) continue;
      const Word& head = productions_[index].head;
      const auto known = draft_.names.find(head.text);
      if (known != draft_.names.end() && !known->second.is_rule) {
        throw Mistake{head.origin, in_quotes(head.text) + " is a token, so it cannot have rules",
                      "rename the rule, or remove the token's declaration"};
      }
      const std::size_t rule =
          known != draft_.names.end()
              ? known->second.index
              : draft_.add_rule({.name = head.text, .keeps_tokens = true, .origin = head.origin});
      draft_.add_alternatives(rule, body_of(productions_[index]));
    }
  }

  std::vector<Word> words_;
  std::size_t next_ = 0;
  std::vector<YaccProduction> productions_;
  std::set<std::size_t> dropped_;
  std::vector<std::pair<Associativity, std::vector<Word>>> levels_;
  std::map<std::string, Word> aliases_;
  /// The names of token 0, the end of the text.
  std::set<std::string> ends_{"YYEOF"};
  std::vector<Term> starts_;
  Draft draft_;
};

}  // namespace
}  // namespace aubade::detail::importing

namespace aubade {

Grammar parse_yacc(std::string_view text, const LoadOptions& options) {
  return detail::within_limits(options.limits, options.name,
                               [&] { return detail::importing::YaccReader().read(text, options); });
}

}  // namespace aubade
