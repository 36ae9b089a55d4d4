// The grammar under construction: declarations as they were written, names not yet resolved.
//
// `GrammarBuilder` and the `.lark` loader make the same calls on a draft, so both notations have
// the same power and the same checks. A draft may hold any mistake; `check` finds them.
// Invariant: no term nests deeper than `max_expression_depth`.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grammar/definition.hpp"
#include "grammar/report.hpp"

namespace aubade::detail {

struct Draft;

inline constexpr std::size_t max_repeat_count = 10'000;
inline constexpr std::size_t max_unordered_items = 12;

/// The body of a rule or a terminal, or a part of one.
struct Term {
  enum class Kind {
    name,
    literal,
    pattern,
    sequence,
    choice,
    repeat,
    maybe,
    any_order,
    not_before,
    too_deep,  ///< Stands for what nested beyond the limit.
    broken,    ///< Stands for text whose mistake has been reported.
  };
  static constexpr std::size_t unbounded = SIZE_MAX;

  Kind kind = Kind::sequence;
  /// The name, the literal or the pattern, and the flags of the last two: some of `imsx`, in order.
  std::string text{};
  std::string flags{};
  /// For a pattern that Lark spells otherwise: how many characters it has there.
  std::size_t lark_length = 0;
  std::vector<Term> items{};
  std::size_t min = 0;
  std::size_t max = 0;

  /// A choice or a chain of `&` in brackets is not merged into one around it: in a terminal, it is
  /// ordered as a unit.
  bool bracketed = false;

  std::string label{};
  std::string alias{};
  /// The operand of `%prec`, if there is one. An empty sequence says that there is no precedence.
  std::vector<Term> prec{};
  std::optional<double> weight{};

  /// For a name that came from a handle, the draft that gave the handle out. Never followed.
  const Draft* owner = nullptr;
  /// When the draft received it. This puts the terminals in order.
  std::size_t arrival = 0;
  std::size_t depth = 1;
  Origin origin{};

  /// What it carries that only a whole alternative may, in words; null if nothing.
  [[nodiscard]] const char* alternative_mark() const {
    if (!alias.empty()) return "an alias";
    if (!prec.empty()) return "a precedence mark";
    return weight ? "a weight" : nullptr;
  }
  [[nodiscard]] bool is_marked() const { return !label.empty() || alternative_mark() != nullptr; }
  [[nodiscard]] bool is_symbol() const {
    return kind == Kind::name || kind == Kind::literal || kind == Kind::pattern;
  }
};

/// A sequence, a choice or items in any order. Chains stay flat, and take amortised constant time
/// for each item.
[[nodiscard]] Term join(Term::Kind kind, Term first, Term second);
[[nodiscard]] Term repeated(Term item, std::size_t min, std::size_t max);
[[nodiscard]] Term not_before(Term terminals);
[[nodiscard]] Term optional_with_nulls(Term item);
[[nodiscard]] Term with_precedence(Term alternative, Term terminal);

struct RuleDraft {
  std::string name{};
  /// Empty until the rule is defined.
  std::vector<Term> alternatives{};
  int priority = 0;
  bool collapsible = false;
  bool keeps_tokens = false;
  bool tight = false;
  Origin origin{};
};

struct TerminalDraft {
  std::string name{};
  /// None if the user's own lexer supplies the terminal.
  std::optional<Term> body{};
  int priority = 0;
  std::size_t arrival = 0;
  /// It matches the end of the text, and is no token.
  bool is_end = false;
  Origin origin{};
};

struct Level {
  Associativity associativity = Associativity::left;
  std::vector<Term> members{};
};

/// Something that helps with messages and repairs, and changes nothing about the language.
struct Hint {
  Term subject{};
  /// One of these is set.
  std::optional<std::string> display{};
  std::optional<std::size_t> cost{};
  std::optional<Term> opener{};
};

/// Something that is said of how one terminal is lexed, or for `tight` of a rule.
struct Trait {
  enum class Kind {
    tight,
    word,
    yields,
    eager_terminator,
    lazy_terminator,
    in_mode,
    push_mode,
    pop_mode,
    switch_mode,
    retype,
    join_next
  };

  Kind kind;
  Term subject{};
  /// The name of a mode, or the other terminal.
  Term operand{};
};

struct Draft {
  /// What a name stands for: an index into `rules` or into `terminals`.
  struct Declaration {
    bool is_rule = false;
    std::size_t index = 0;
  };

  std::vector<RuleDraft> rules;
  std::vector<TerminalDraft> terminals;
  std::map<std::string, Declaration, std::less<>> names;
  std::vector<Term> ignored;
  std::vector<Term> reserved;
  /// Loosest first.
  std::vector<Level> levels;
  std::vector<Hint> hints;
  std::vector<Trait> traits;
  /// Nothing, or the newline, indent and dedent terminals.
  std::vector<Term> offside;
  IndentationStyle offside_style;
  LexerMode lexer = LexerMode::contextual;
  /// Whether each byte of a text is a character.
  bool bytes = false;
  bool ascii_case = false;
  bool prefers_shift = false;
  Dialect dialect = Dialect::own;
  /// The help to give if one of these names is used but not defined.
  std::map<std::string, std::string, std::less<>> help_for_undefined;
  /// The mistakes found while the draft was written.
  Report report;
  std::size_t arrivals = 0;

  /// Both return the index of the new declaration.
  std::size_t add_rule(RuleDraft rule);
  std::size_t add_terminal(TerminalDraft terminal);

  void add_alternatives(std::size_t rule, Term body);
  void ignore(Term terminal);
  /// In these two, a choice stands for its members.
  void reserve(std::vector<Term> words);
  void add_level(Associativity associativity, std::vector<Term> members);

  /// What a name term refers to. If nothing, reports why.
  [[nodiscard]] std::optional<Declaration> look_up(const Term& name, Report& mistakes) const;
  /// "did you mean ...?" or other help for a name that is not defined; empty if there is none.
  [[nodiscard]] std::string suggestion_for(std::string_view name) const;
};

/// Reports what can be wrong with `term` itself wherever it stands, and returns whether it is
/// sound.
[[nodiscard]] bool check_form(const Term& term, Report& report);

/// Resolves and checks a draft, given the names of its start rules. Throws `GrammarError`.
[[nodiscard]] Definition check(const Draft& draft, const std::vector<Term>& starts);

/// Reports that what starts at `origin` is nested too deeply.
void report_nesting(const Origin& origin, Report& report);

}  // namespace aubade::detail
