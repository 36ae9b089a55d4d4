// Grammars written in C++, with the operators of Boost.Spirit.
//
//   aubade::GrammarBuilder g;
//   auto number = g.token("NUMBER", "[0-9]+");
//   auto sum = g.rule("sum");
//   sum <<= sum >> "+" >> number | number;
//   g.ignore("\\s+");
//   const aubade::Grammar grammar = g.build(sum);
//
// Nothing is checked until `build`, which reports all mistakes at once.
#pragma once

#include <aubade/grammar.hpp>
#include <aubade/limits.hpp>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
struct Draft;
struct Term;
}  // namespace detail

/// A line of C++, for messages. Leave such parameters out: they default to the caller's line.
struct Place {
  const char* file;
  int line;

  // GCC, clang and MSVC all have these builtins; clang 14 has no `std::source_location`.
  static Place here(const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
    return {file, line};
  }
};

class Rule;
class Terminal;

/// What a rule matches, or a part of it. A plain value.
class Phrase {
 public:
  /// A string stands for itself, as in `literal`.
  Phrase(const char* text, Place place = Place::here());
  Phrase(const std::string& text, Place place = Place::here());
  Phrase(std::string_view text, Place place = Place::here());
  Phrase(const Rule& rule, Place place = Place::here());
  Phrase(const Terminal& terminal, Place place = Place::here());

  Phrase(const Phrase& other);
  Phrase(Phrase&& other) noexcept;
  Phrase& operator=(Phrase other) noexcept;
  ~Phrase();

  /// Add an alternative or a further item in place, which suits loops.
  Phrase& operator|=(Phrase alternative);
  Phrase& operator>>=(Phrase next);

 private:
  friend detail::Access;
  explicit Phrase(detail::Term&& term);
  detail::Term take() &&;

  std::unique_ptr<detail::Term> term_;
};

/// One and then the other.
[[nodiscard]] Phrase operator>>(Phrase first, Phrase second);
/// Either one.
[[nodiscard]] Phrase operator|(Phrase first, Phrase second);
/// Both in either order. A chain of up to 12 takes its items in any order, each once.
[[nodiscard]] Phrase operator&(Phrase first, Phrase second);
/// Matches nothing, where the next token is none of these terminals: one, or a choice of them.
[[nodiscard]] Phrase operator!(Phrase terminals);
/// Any number of times, at least once, and at most once. C++ has its own meaning for these on a
/// bare string, so write `+literal("a")`.
[[nodiscard]] Phrase operator*(Phrase item);
[[nodiscard]] Phrase operator+(Phrase item);
[[nodiscard]] Phrase operator-(Phrase item);
/// One or more items with a separator between them.
[[nodiscard]] Phrase operator%(Phrase item, Phrase separator);

/// The empty text.
[[nodiscard]] Phrase empty(Place place = Place::here());
/// Exactly this text, which must not be empty; and this text in upper or lower case.
[[nodiscard]] Phrase literal(std::string_view text, Place place = Place::here());
[[nodiscard]] Phrase caseless(std::string_view text, Place place = Place::here());
/// A regular expression in the dialect of Python's `re`.
[[nodiscard]] Phrase pattern(std::string_view expression, Place place = Place::here());

/// As the `max` of `repeat`, no limit.
inline constexpr std::size_t unbounded = SIZE_MAX;
/// Exactly `count` times, or from `min` to `max` times. Counts go up to 10,000.
[[nodiscard]] Phrase repeat(Phrase item, std::size_t count);
[[nodiscard]] Phrase repeat(Phrase item, std::size_t min, std::size_t max);
/// Lark's `[item]`: like `-item`, but its absence leaves nulls in a shaped tree.
[[nodiscard]] Phrase maybe(Phrase item);

/// Labels the children that `item` matches, except those that have a label of their own.
[[nodiscard]] Phrase label(std::string_view name, Phrase item);
/// Names the nodes of one whole alternative of a rule.
[[nodiscard]] Phrase alias(std::string_view name, Phrase alternative);
/// Adds to the score of a tree each time it uses one whole alternative of a rule.
[[nodiscard]] Phrase weight(double value, Phrase alternative);
/// Gives one whole alternative of a rule the precedence of `terminal`, as yacc's `%prec` does.
[[nodiscard]] Phrase prec(Phrase terminal, Phrase alternative);

/// A handle to a named terminal of a builder.
class Terminal {
 public:
  /// Of the terminals that match at a place, those of the highest priority win. The default is 0.
  Terminal priority(int value) const;

  /// Gives a pattern to a terminal that was made without one, so that it can contain itself.
  const Terminal& operator<<=(Phrase body) const;

  /// It competes in this lexer mode. One that is put in none competes in "default" alone.
  Terminal in_mode(std::string_view mode, Place place = Place::here()) const;
  /// What the lexer does to its stack of modes after each such token, in the order of the calls.
  Terminal push_mode(std::string_view mode, Place place = Place::here()) const;
  Terminal pop_mode(Place place = Place::here()) const;
  Terminal switch_mode(std::string_view mode, Place place = Place::here()) const;
  /// The parser sees its tokens as this other terminal.
  Terminal retype(Phrase terminal) const;
  /// Its text becomes the front of the next token.
  Terminal join_next(Place place = Place::here()) const;

 private:
  friend detail::Access;
  friend Phrase;
  Terminal(std::shared_ptr<detail::Draft> draft, std::size_t index);

  std::shared_ptr<detail::Draft> draft_;
  std::size_t index_;
};

/// A handle to a rule of a builder. It can be used in phrases before it is defined.
class Rule {
 public:
  /// Defines the rule, once.
  const Rule& operator<<=(Phrase body) const;
  /// Adds alternatives after those it has, if any.
  const Rule& operator|=(Phrase alternatives) const;

  /// Of several trees, the one with the highest total priority wins. The default is 0.
  Rule priority(int value) const;
  /// Lark's `?rule`: in a shaped tree, a node with one child gives way to that child.
  Rule collapse() const;
  /// Lark's `!rule`: in a shaped tree, the node keeps its punctuation.
  Rule keep_tokens() const;
  /// Nothing is skipped between its children. Its groups, repeats and `_rules` count as its own.
  Rule tight() const;

 private:
  friend detail::Access;
  friend Phrase;
  Rule(std::shared_ptr<detail::Draft> draft, std::size_t index);

  std::shared_ptr<detail::Draft> draft_;
  std::size_t index_;
};

/// Collects rules and terminals, each under a name of its own. As in Lark, a shaped tree leaves out
/// a terminal whose name starts with `_`, and puts such a rule's children in its place.
class GrammarBuilder {
 public:
  GrammarBuilder();
  explicit GrammarBuilder(const GrammarLimits& limits);
  GrammarBuilder(const GrammarBuilder&) = delete;
  GrammarBuilder& operator=(const GrammarBuilder&) = delete;

  [[nodiscard]] Rule rule(std::string_view name, Place place = Place::here());

  /// A terminal that matches a regular expression.
  Terminal token(std::string_view name, const char* expression, Place place = Place::here());
  Terminal token(std::string_view name, std::string_view expression, Place place = Place::here());
  Terminal token(std::string_view name, const std::string& expression,
                 Place place = Place::here()) {
    return token(name, std::string_view(expression), place);
  }
  /// A terminal made of literals, patterns and other terminals, such as `literal("+")` or `+digit`.
  Terminal token(std::string_view name, Phrase body, Place place = Place::here());
  /// A terminal with no pattern: one that your own lexer supplies, or a mere marker for `prec`.
  Terminal token(std::string_view name, Place place = Place::here());

  /// A terminal that matches the end of the text, and leaves no token in the tree.
  Terminal end_of_text(std::string_view name, Place place = Place::here());

  /// Skips a regular expression, or a terminal, wherever it comes between tokens.
  void ignore(const char* expression, Place place = Place::here());
  void ignore(std::string_view expression, Place place = Place::here());
  void ignore(const std::string& expression, Place place = Place::here()) {
    ignore(std::string_view(expression), place);
  }
  void ignore(Phrase terminal);

  /// Makes these literals never lex as another terminal. Here and in a precedence level, a choice
  /// stands for its members, so that a list can be made at run time.
  void reserve(std::initializer_list<Phrase> words);
  /// A literal that this terminal matches whole is a keyword: it does not match where the terminal
  /// matches more.
  void word(Phrase terminal);
  /// Where one of these wins, the next best match is followed too, as `>` is beside `>>`.
  void yield(std::initializer_list<Phrase> terminals);
  /// The terminal, usually a line break, is a token only where it ends a statement.
  void terminator(Phrase terminal, Termination when = Termination::eager);
  /// Caseless literals fold the case of ASCII letters only.
  void ascii_case();
  /// Settle conflicts as yacc does: by precedence, else by shifting, else by the earlier rule.
  void prefer_shift();
  /// Choose as ANTLR does: a terminal's longest match, the first of equal matches, precedence by
  /// the order of alternatives, and the earliest alternative that leads to a parse.
  void prefer_first();
  /// The default is `LexerMode::contextual`.
  void lexer(LexerMode mode);
  /// Texts are raw bytes, not UTF-8. In literals and patterns, which are still written in UTF-8,
  /// the characters U+0000 to U+00FF then stand for them.
  void bytes();

  /// The offside rule: after each `newline`, the parser makes the other two from the indentation.
  void indentation(Phrase newline, Phrase indent, Phrase dedent);
  void indentation(Phrase newline, Phrase indent, Phrase dedent, const IndentationStyle& style);

  /// What messages call a rule or a terminal, such as "an expression".
  void display(Phrase symbol, std::string_view name);
  /// What inserting or deleting a terminal adds to the cost of a repair. The default is 1.
  void cost(Phrase terminal, std::size_t value);
  /// Says that one terminal closes the other. `()`, `[]`, `{}` and `<>` are known.
  void brackets(Phrase open, Phrase close);

  /// Each adds a precedence level that binds tighter than those before it.
  void left(std::initializer_list<Phrase> terminals);
  void right(std::initializer_list<Phrase> terminals);
  void nonassoc(std::initializer_list<Phrase> terminals);

  /// Checks what has been written, and makes a grammar of what the start rules reach. The builder
  /// can be changed and built again. Throws `GrammarError`.
  [[nodiscard]] Grammar build(const Rule& start, Place place = Place::here()) const;
  [[nodiscard]] Grammar build(const std::vector<Rule>& starts, Place place = Place::here()) const;

 private:
  std::shared_ptr<detail::Draft> draft_;
};

}  // namespace aubade
