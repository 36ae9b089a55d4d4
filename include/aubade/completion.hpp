// What can come at a cursor. See `Parser::complete`.
#pragma once

#include <aubade/token.hpp>
#include <aubade/tree.hpp>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
class CompletionData;
}  // namespace detail

/// How the text before the cursor stands.
enum class Status {
  finished,  ///< It is a sentence.
  on_track,  ///< More text can make it one.
  dead,      ///< It has a mistake. All else is said about the text as repaired.
};

enum class CandidateKind {
  keyword,      ///< A word of the grammar's own.
  mark,         ///< An operator or a piece of punctuation.
  name,         ///< From a provider.
  placeholder,  ///< A pattern, such as a number, that the writer has to fill in.
};

/// Something to offer at the cursor.
struct Candidate {
  /// What it is, or begins with.
  Symbol terminal;
  /// What to put in `span`. Nothing for a pattern, such as a name or a number, that no provider has
  /// filled in. It starts with a space if it would otherwise run into the token before.
  std::optional<std::string> text{};
  /// Empty, or the token that the cursor is in or at the end of.
  Span span{};
  /// From a provider.
  std::string detail{};
  CandidateKind kind = CandidateKind::placeholder;
  /// What a menu shows: the text without the blanks or quotes round it or, for a placeholder, what
  /// is wanted there, such as "a value".
  std::string label{};
};

/// A rule that has begun before the cursor, or begins at it, and is not known to have ended.
struct OpenRule {
  Symbol rule;
  /// Where its first token starts, or will.
  std::size_t start = 0;
  /// Those that are finished. They are valid for as long as the `Completion`.
  std::vector<Node> children{};

  /// The index of the child that the cursor is in.
  [[nodiscard]] std::size_t index() const { return children.size(); }
};

/// The open rules in one reading of the text, from the start rule to the innermost.
using Context = std::vector<OpenRule>;

/// What a provider is asked.
struct Inquiry {
  /// The whole text, and the part of the current token that lies before the cursor.
  std::string_view text;
  std::size_t offset = 0;
  std::string_view prefix;
  /// The readings in which the provider's symbol can begin there; never none. Each ends with the
  /// rule that it would be a child of.
  std::span<const Context> contexts;
};

/// Which of a provider's names are offered for the prefix. Letter case never counts.
enum class Matching {
  prefix,  ///< Those that start with it.
  word,    ///< Those with a word that starts with it, quotes aside: `prog` finds `"In Progress"`.
  always,  ///< All of them: the provider has done its own matching.
};

/// What a provider answers.
struct ProvidedName {
  std::string text;
  /// Higher comes first.
  double score = 0;
  std::string detail{};
  Matching matching = Matching::prefix;
  /// Set on any one name, it says that the provider has more matches than it gave.
  bool has_more = false;
};

/// Supplies real names for a rule or a terminal. Those that do not match the prefix are
/// dropped. It may be called from several threads at once.
using Provider = std::function<std::vector<ProvidedName>(const Inquiry& inquiry)>;

/// It owns its data; copies share everything, and threads may share it.
class Completion {
 public:
  [[nodiscard]] Status status() const;
  /// Exactly the terminals that can follow if the last token is whole, in declaration order.
  [[nodiscard]] const std::vector<Symbol>& next() const&;
  [[nodiscard]] std::vector<Symbol> next() const&& { return next(); }
  /// Best first: what goes on with the current word, then what fits the text after the cursor, then
  /// providers' names by score. A keyword comes with the keywords that must follow it.
  [[nodiscard]] const std::vector<Candidate>& candidates() const&;
  [[nodiscard]] std::vector<Candidate> candidates() const&& { return candidates(); }
  /// Whether a provider left names out, so that a longer prefix may find others.
  [[nodiscard]] bool has_more() const;
  /// The string or comment that the cursor is inside, if any, as far as the cursor.
  [[nodiscard]] const std::optional<Token>& inside() const&;
  [[nodiscard]] std::optional<Token> inside() const&& { return inside(); }

  /// One for each live reading, up to 64. Worked out on the first call.
  [[nodiscard]] const std::vector<Context>& contexts() const&;
  /// A temporary gives a `std::vector<Context>` that keeps its nodes alive.
  [[nodiscard]] detail::KeptRange<std::vector<Context>> contexts() const&& {
    return {contexts(), data_};
  }

  /// A cheapest text that makes the text before the cursor a sentence, unless that is dead.
  [[nodiscard]] const std::optional<std::string>& finish() const&;
  [[nodiscard]] std::optional<std::string> finish() const&& { return finish(); }
  /// The tree of that sentence; if the text is dead, of its repair.
  [[nodiscard]] Tree finished_tree() const;

 private:
  friend detail::Access;
  explicit Completion(std::shared_ptr<const detail::CompletionData> data);

  std::shared_ptr<const detail::CompletionData> data_;
};

}  // namespace aubade
