// A grammar as its author wrote it: rules over EBNF expressions, and terminals.
//
// The builder fills one in and checks it; lowering turns it into plain productions. It stays with
// the finished grammar, so that tools can speak of rules in the author's terms.
#pragma once

#include <aubade/diagnostic.hpp>
#include <aubade/grammar.hpp>
#include <aubade/limits.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/ids.hpp"
#include "text/text.hpp"

namespace aubade::detail {

/// A terminal or a nonterminal. A definition's terminals keep their ids through every later stage.
enum class SymbolId : std::uint32_t {};
/// A rule with a name.
enum class RuleId : std::uint32_t {};

/// Where something was written: a span of a grammar file, or a line of C++.
struct Origin {
  std::shared_ptr<const Text> text{};
  Span span{};
  const char* cpp_file = nullptr;
  unsigned cpp_line = 0;

  /// An error at this place.
  [[nodiscard]] Diagnostic diagnose(std::string message) const;
};

enum class Associativity { left, right, none };

struct Precedence {
  /// From 1; a higher level binds tighter.
  std::uint32_t level = 0;
  Associativity associativity = Associativity::left;
};

/// However high the limit on nesting is set, it is no higher than this, so code may recurse over
/// them.
inline constexpr std::size_t max_expression_depth = 1000;

struct Expression {
  enum class Kind {
    terminal,
    rule,
    sequence,     ///< Of `items`; none is the empty text.
    choice,       ///< Among `items`.
    repeat,       ///< `items[0]`, from `min` to `max` times: `?`, `*`, `+` and `~`.
    maybe,        ///< Lark's `[...]`: an optional `items[0]` that leaves nulls in a shaped tree.
    any_order,    ///< Of `items`, each once.
    not_before,   ///< Nothing, where the next token is none of `items`: terminals, or the end.
    end_of_text,  ///< Nothing, where the text ends.
  };
  static constexpr std::uint32_t unbounded = UINT32_MAX;

  Kind kind = Kind::sequence;
  SymbolId terminal = none<SymbolId>;
  RuleId rule = none<RuleId>;
  std::vector<Expression> items{};
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  /// For a terminal or a rule. A label on a group has been handed down to the symbols in it.
  std::string label{};
  /// For a terminal: shaping drops it (an unlabelled string literal or `_NAME`, outside a `!rule`).
  bool dropped = false;
  Origin origin{};
};

struct Alternative {
  Expression body{};
  std::string alias{};
  /// From `%prec`; level 0 is none. Without it, an alternative takes that of its terminals.
  std::optional<Precedence> precedence{};
  double weight = 0;
};

struct RuleDefinition {
  std::string name{};
  std::vector<Alternative> alternatives{};
  int priority = 0;
  /// Shaping puts the children in place of the node: always (`_rule`), or if just one (`?rule`).
  bool spliced = false;
  bool collapsible = false;
  /// Nothing is skipped between its children.
  bool tight = false;
  /// What messages call it, if not by its name.
  std::string display{};
  Origin origin{};
};

/// A lexer mode. Mode 0 is the default.
enum class ModeId : std::uint32_t {};

/// A change to the lexer's stack of modes.
struct ModeCommand {
  enum class Kind { push, pop, replace };
  Kind kind;
  ModeId mode{};
};

struct TerminalDefinition {
  /// What `Symbol::name()` returns.
  std::string name{};
  bool anonymous = false;
  /// In Python's dialect, flags inline. Empty if the user's own lexer supplies the terminal.
  std::string pattern{};
  /// Set if the terminal is one string; `pattern` then matches that string.
  std::optional<std::string> literal{};
  bool caseless = false;
  int priority = 0;
  /// In the dialect `lark`: its place in the order in which terminals are tried, whether it has
  /// the flag `i` as a whole, and the name that Lark makes up for an anonymous one.
  int rank = 0;
  bool has_case_flag = false;
  std::string lark_name{};
  bool ignored = false;
  bool reserved = false;
  /// Whether some rule names it. An ignored terminal that is also used is tried both ways.
  bool used = false;
  std::optional<Precedence> precedence{};
  std::string display{};
  std::uint32_t cost = 1;
  /// From `%brackets`: the terminal that this one closes.
  SymbolId opener = none<SymbolId>;
  /// Whether a `!X` names it, and whether it gives way to a shorter match.
  bool guards = false;
  bool yields = false;
  /// The modes that it competes in; if none, the default.
  std::vector<ModeId> modes{};
  std::vector<ModeCommand> commands{};
  /// What the parser sees it as, if not as itself; or whether it is only the front of a token.
  SymbolId type = none<SymbolId>;
  bool joins_next = false;
  Origin origin{};
};

/// The offside rule: after each `newline` token, the parser makes the other two from its
/// indentation.
struct OffsideRule {
  SymbolId newline;
  SymbolId indent;
  SymbolId dedent;
  IndentationStyle style{};

  [[nodiscard]] bool holds(SymbolId id) const {
    return id == newline || id == indent || id == dedent;
  }
};

/// The tool whose meaning a grammar has, where that differs from ours.
/// `antlr` is also what `%prefer first` asks for.
enum class Dialect { own, lark, yacc, antlr };

/// Once checked: every symbol is defined, every pattern is valid and matches no empty text, each
/// start rule can match some text, and no rule has the same alternative twice. Rules that no start
/// rule reaches are gone, and so are terminals that are neither used, ignored nor reserved. Other
/// rules that can never match remain, with a warning.
struct Definition {
  IdVector<SymbolId, TerminalDefinition> terminals{};
  IdVector<RuleId, RuleDefinition> rules{};
  std::vector<RuleId> starts{};
  LexerMode lexer = LexerMode::contextual;
  /// Whether each byte of a text is a character. Literals are then bytes too.
  bool bytes = false;
  /// The levels of precedence, from 1: where to say that one settles nothing, unless that is
  /// known to have another cause.
  std::vector<std::optional<Origin>> levels{};
  /// From `%prefer shift`.
  bool prefers_shift = false;
  Dialect dialect = Dialect::own;
  /// Its terminals are kept even if no rule names them.
  std::optional<OffsideRule> offside{};
  /// From `%word` and `%terminator`.
  SymbolId word = none<SymbolId>;
  SymbolId terminator = none<SymbolId>;
  Termination termination = Termination::eager;
  /// The names of the lexer modes; empty if no terminal has a mode, a command, a type or joins.
  IdVector<ModeId, std::string> modes{};
  std::vector<Diagnostic> warnings{};
  /// For `check`: what was defined and then dropped.
  std::vector<Diagnostic> unused{};
  GrammarLimits limits{};
};

/// Turns a checked definition into a grammar. The later stages provide this.
[[nodiscard]] Grammar compile(Definition definition);

}  // namespace aubade::detail
