// What the parser does after a syntax error.
//
// Strategies offer repairs. The parser tries each on the text that follows, and takes the
// likeliest: by its cost, by how far it gets, by the text's own habits and by a `Model` if it has
// one. The built-in strategies at the end of this file use nothing but `ErrorSite`, as yours would.
#pragma once

#include <aubade/diagnostic.hpp>
#include <aubade/token.hpp>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
class RecoveryContext;
}  // namespace detail

/// A token to put in.
struct Insertion {
  Symbol terminal;
  /// How the fix spells it. By default: a literal's text, or a short match of a pattern.
  std::string text{};
};

/// Skips the tokens in `span`, which may be empty, and puts others in their place.
struct Replacement {
  Span span{};
  std::vector<Insertion> inserted{};
};

/// One mistake undone: a replacement, a pair of them, or a block moved sideways.
struct Repair {
  Span span{};
  std::vector<Insertion> inserted{};
  /// 1 is a slip of one token. Half of that is as good as a much likelier sequence of tokens.
  double cost = 1;
  /// By default the message is worked out from the repair.
  std::string message{};
  /// For one token inserted at the error, which may be missing again soon after. It is then judged
  /// as if it were inserted at the next few errors too, at its cost for each.
  bool may_recur = false;
  /// For a pair, such as brackets: a later replacement. The tokens between the two must parse.
  std::optional<Replacement> second{};
  /// If not 0, nothing is skipped or inserted, and the grammar must have `%indent`. `span` runs
  /// from the line break before a block to the first token of its last line, and those lines are
  /// read as if they were indented by this many more columns.
  int indentation = 0;
};

/// The parser at some point of the text, real or imagined. A cheap value: feeding it makes another.
/// It is valid for as long as its `ErrorSite`.
class Probe {
 public:
  /// Exactly the terminals that can come next, in declaration order.
  [[nodiscard]] std::vector<Symbol> expected() const;
  /// Nothing if the terminal cannot come next.
  [[nodiscard]] std::optional<Probe> feed(Symbol terminal) const;

  /// The terminals of least total `Symbol::cost` after which `next` can come or, given no `next`,
  /// the text can end. Nothing if there are none within `max_cost`. At most linear in the nesting.
  [[nodiscard]] std::optional<std::vector<Symbol>> cheapest_way_to(
      std::optional<Symbol> next, std::size_t max_cost = SIZE_MAX) const;
  /// The first token of the innermost construct that cannot end here, unless the text can.
  [[nodiscard]] std::optional<Token> unfinished() const;
  /// The widths of the open levels of indentation, outermost first. None without `%indent`.
  [[nodiscard]] std::vector<std::size_t> levels() const;
  /// Equal for two probes if they will take the same continuations in the same way.
  [[nodiscard]] std::uint64_t fingerprint() const;

 private:
  friend detail::Access;
  Probe(detail::RecoveryContext* context, std::size_t index) : context_(context), index_(index) {}

  detail::RecoveryContext* context_;
  std::size_t index_;
};

/// A syntax error, as a strategy sees it. Places are byte offsets into `text()`.
class ErrorSite {
 public:
  [[nodiscard]] const Grammar& grammar() const;
  /// A strategy must look only at the text between the tokens that it has asked for. That is how a
  /// `Document` knows which repairs an edit can change.
  [[nodiscard]] std::string_view text() const;
  /// Where the token that does not fit starts; at the end of the text, its size.
  [[nodiscard]] std::size_t offset() const;
  /// No repair may start before this: the text up to it has been repaired already.
  [[nodiscard]] std::size_t floor() const;

  /// Up to `count` tokens, in text order: the last that were parsed before `offset`, and the first
  /// from `offset` on, which must not be inside one. Text that matches nothing is `UNKNOWN`.
  [[nodiscard]] std::vector<Token> tokens_before(std::size_t offset, std::size_t count) const;
  [[nodiscard]] std::vector<Token> tokens_from(std::size_t offset, std::size_t count) const;
  /// Where to insert so as to come right after the token before `offset`.
  [[nodiscard]] std::size_t gap_before(std::size_t offset) const;
  /// If a longer token began at `offset` but was cut short, as an unclosed string is: its terminal,
  /// which may be an ignored one, and as much as it matched.
  [[nodiscard]] std::optional<Token> broken_token(std::size_t offset) const;
  /// A short text that lexes as the terminal and starts with `begun`; empty if none is found.
  [[nodiscard]] std::string spelling(Symbol terminal, std::string_view begun = {}) const;
  /// All that the terminal matches, if that is a short list; else none. A word that matches in any
  /// case is there once, as the grammar spells it. Assertions such as `\b` are ignored.
  [[nodiscard]] std::span<const std::string> words(Symbol terminal) const;
  /// Whether all of `text` matches the terminal, whatever else it may match.
  [[nodiscard]] bool matches(Symbol terminal, std::string_view text) const;

  /// The terminal that closes this one, if it is an opening bracket such as `(` or `{%`, or one
  /// that `%brackets` names.
  [[nodiscard]] std::optional<Symbol> closer(Symbol opener) const;
  /// Whether it is a line break, an indent or a dedent.
  [[nodiscard]] bool is_layout(Symbol terminal) const;
  /// The width of a line's leading blanks, as `%indent` counts it.
  [[nodiscard]] std::size_t width(std::string_view margin) const;

  /// The parser after the tokens before `offset`, which lies between `floor()` and the error.
  [[nodiscard]] Probe probe(std::size_t offset) const;

  /// Tries a repair, and keeps it as a candidate if `validation` more tokens then parse beyond both
  /// it and the error; the end of the text counts as one. With no validation, the text need only
  /// parse up to the error, or for a good way towards it, and no further strategy is asked.
  /// A repair that starts before `floor()` or after the error is refused.
  bool offer(Repair repair, std::size_t validation = 3);

 private:
  friend detail::Access;
  explicit ErrorSite(detail::RecoveryContext* context) : context_(context) {}

  detail::RecoveryContext* context_;
};

/// Offers repairs. Given the same site, it must offer the same ones.
using RecoveryStrategy = std::function<void(ErrorSite& site)>;
/// Rewrites the diagnostic for a repair as it sees fit.
using Reporter = std::function<void(const Repair& repair, Diagnostic& diagnostic)>;

/// Closes a string or comment that was left open, and mends a token that is malformed.
struct CloseToken {
  void operator()(ErrorSite& site) const;
};

/// Replaces a no-break space, a dash, a curly quote or the like by its plain twin.
struct ReplaceLookAlikes {
  void operator()(ErrorSite& site) const;
};

/// Makes a string of what was meant as one: adds quotes, changes their kind, or escapes those
/// inside it.
struct QuoteText {
  void operator()(ErrorSite& site) const;
};

/// Replaces a word or an operator by a near one that can come there, and parts two words that were
/// run together.
struct Respell {
  /// How many tokens before the error may be changed.
  std::size_t window = 8;
  std::size_t validation = 1;
  /// Of a plain misspelling. Those that are less sure cost a multiple of it.
  double cost = 0.5;

  void operator()(ErrorSite& site) const;
};

/// Puts a missing `end` or `}` where the indentation says that it belongs.
struct CloseByIndentation {
  /// How many tokens to look through, from where the unclosed construct starts.
  std::size_t reach = 20'000;

  void operator()(ErrorSite& site) const;
};

/// Inserts, deletes or replaces one token at the error or shortly before it (Burke and Fisher
/// 1987). Also mends a misspelt keyword, two words run together, and two tokens swapped.
struct BurkeFisher {
  /// How many tokens before the error may be changed.
  std::size_t window = 8;
  std::size_t validation = 3;
  /// Each is multiplied by the `Symbol::cost` of the token inserted or, if none is, deleted.
  double insertion_cost = 1;
  double deletion_cost = 1;
  double replacement_cost = 1;
  double swap_cost = 1;
  double spelling_cost = 0.5;
  /// Brackets and separators may be changed this far back, as they are often missed for longer.
  std::size_t punctuation_window = 3 * window;

  void operator()(ErrorSite& site) const;
};

/// Puts a pair of brackets round a span, changes or removes a pair, closes a bracket at the end of
/// a line, or opens one at the start of a phrase.
struct BalanceBrackets {
  /// How many tokens to look through on either side of the error.
  std::size_t reach = 100;

  void operator()(ErrorSite& site) const;
};

/// Indents or unindents a line or a block, in a grammar with `%indent`.
struct ShiftBlock {
  /// The most tokens in a block.
  std::size_t reach = 2'000;

  void operator()(ErrorSite& site) const;
};

/// Deletes a run of marks, such as `>>>`, or two equal runs on a line, as in `**x**`.
struct DeleteMarks {
  /// The most tokens in a run, or between two.
  std::size_t reach = 16;

  void operator()(ErrorSite& site) const;
};

/// Inserts the cheapest tokens that let the parse go on (Fischer, Milton and Quiring 1980).
/// At the end of the text there is no limit to their number.
struct InsertionOnly {
  std::size_t max_length = 10;
  std::size_t validation = 3;
  /// How many partial insertions to extend before giving up.
  std::size_t effort = 500;

  void operator()(ErrorSite& site) const;
};

/// Deletes a few tokens at the error and inserts the cheapest few that let the parse go on.
struct SeveralTokens {
  std::size_t max_deleted = 3;
  InsertionOnly insertion{.max_length = 6, .effort = 6};

  void operator()(ErrorSite& site) const;
};

/// Asks several strategies as one, so that their repairs compete.
struct Together {
  std::vector<RecoveryStrategy> strategies;

  void operator()(ErrorSite& site) const {
    for (const RecoveryStrategy& strategy : strategies) strategy(site);
  }
};

struct Recovery {
  /// Asked in order, until a repair lets the parse go on for a couple of dozen tokens. If none
  /// offers any that holds, as few tokens as possible are skipped.
  std::vector<RecoveryStrategy> strategies{
      Together{{ReplaceLookAlikes{}, CloseToken{}, QuoteText{}, CloseByIndentation{}, ShiftBlock{},
                BurkeFisher{}, BalanceBrackets{}, DeleteMarks{}, SeveralTokens{}}}};
  Reporter reporter{};
  /// Errors beyond this many are skipped without asking the strategies, and share one diagnostic.
  std::size_t max_diagnostics = 100;
};

}  // namespace aubade
