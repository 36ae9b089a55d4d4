// From a text to a tree.
#pragma once

#include <aubade/completion.hpp>
#include <aubade/diagnostic.hpp>
#include <aubade/forest.hpp>
#include <aubade/grammar.hpp>
#include <aubade/limits.hpp>
#include <aubade/model.hpp>
#include <aubade/recovery.hpp>
#include <aubade/scanner.hpp>
#include <aubade/token.hpp>
#include <aubade/tree.hpp>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
class Outcome;
class BufferPool;
}  // namespace detail

/// One guess at a word in a lattice, such as a speech recogniser makes. A path through the lattice
/// runs from the least `from` to the greatest `to`, each arc starting where the last one ended.
struct Arc {
  std::size_t from = 0;
  std::size_t to = 0;
  /// One token. An arc with no word, or with only ignored text, is a pause.
  std::string word{};
  /// Added to the score of the readings that use it: a log probability, say.
  double weight = 0;
  /// By default, whatever the word is lexed as.
  std::optional<Symbol> terminal{};
};

/// Sees each token, and the text, before the parser does. It returns the terminal to parse the
/// token as, or nothing to drop it. It may be asked about one token more than once, and must give
/// the same answer; for a lexer with a state of its own, use a `Scanner`.
using TokenHook = std::function<std::optional<Symbol>(const Token& token, std::string_view text)>;

struct ParserOptions {
  /// One of the grammar's start rules. By default, the first.
  std::string start{};
  /// By default, the grammar's own mode.
  std::optional<LexerMode> lexer{};
  TokenHook hook{};
  /// With none, a parse stops at the first token that cannot continue the text.
  std::optional<Recovery> recovery = Recovery{};
  /// For completion, by the name of a rule or a terminal.
  std::map<std::string, Provider> providers{};
  Limits limits{};
  /// Not for the dynamic lexer.
  std::optional<Scanner> scanner{};
  /// Ranks repairs and candidates by what is likely. It never changes the tree of a valid text.
  std::optional<Model> model{};
};

/// The work that a parse took. The same text always gives the same counts.
struct Statistics {
  std::size_t tokens = 0;
  /// Earley sets built.
  std::size_t sets = 0;
  /// Scans and completions: the parser's unit of work.
  std::size_t steps = 0;
  /// The size of the chart, which holds the sets, their items and the links between them.
  std::size_t chart_bytes = 0;
};

/// What a parse found. It owns the text; copies share everything, and threads may share it.
class Result {
 public:
  /// Whether the text is a sentence of the grammar.
  [[nodiscard]] bool ok() const { return diagnostics().empty(); }
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const&;
  /// There is always a tree, with every token of the text. Repairs show in it as missing tokens and
  /// `ERROR` nodes; without recovery, its root is an `ERROR` after a syntax error.
  [[nodiscard]] const Tree& tree() const&;
  /// The text with the fixes of all diagnostics applied.
  [[nodiscard]] std::string repaired() const;
  /// Whether the text has other trees too. Asking costs nothing.
  [[nodiscard]] bool is_ambiguous() const;
  /// All the text's trees, of which `tree()` is the best; none if it has errors. The first call
  /// builds it, if the text is ambiguous.
  [[nodiscard]] const Forest& forest() const&;
  [[nodiscard]] const Statistics& statistics() const&;

  /// A temporary gives copies, so that a loop over `parser.parse(text).diagnostics()` is safe.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const&& { return diagnostics(); }
  [[nodiscard]] Tree tree() const&& { return tree(); }
  [[nodiscard]] Forest forest() const&& { return forest(); }
  [[nodiscard]] Statistics statistics() const&& { return statistics(); }

 private:
  friend detail::Access;
  explicit Result(std::shared_ptr<const detail::Outcome> outcome);

  std::shared_ptr<const detail::Outcome> outcome_;
};

/// Parses texts, one at a time. Making one is cheap; keeping one saves the page faults of a large
/// parse, as it takes back the memory of results that are gone. Use one for each thread.
/// Its work throws `LimitError` past a limit, and `Cancelled` once a stop is requested.
class Parser {
 public:
  /// Throws `std::invalid_argument` if `options.start` is not a start rule, if a provider or the
  /// scanner names something that the grammar does not have, or if the model is for another.
  explicit Parser(Grammar grammar, ParserOptions options = {});

  /// Syntax errors are in the result. `name` is what diagnostics call the text.
  [[nodiscard]] Result parse(std::string text, std::string name = {},
                             const std::stop_token& stop = {});
  /// Parses all paths through a lattice at once. The text of each tree is its own words, with a
  /// space between them; spans in the forest are points of the lattice.
  /// Errors are not repaired. Throws `std::invalid_argument` for an arc that does not go forward.
  [[nodiscard]] Result parse(std::span<const Arc> lattice, std::string name = {},
                             const std::stop_token& stop = {});

  /// Says what can come at byte `offset`. An offset past the end means the end, and one inside a
  /// character means its start. Any number of threads may call this at once.
  [[nodiscard]] Completion complete(std::string text, std::size_t offset = SIZE_MAX,
                                    const std::stop_token& stop = {}) const;

  [[nodiscard]] const Grammar& grammar() const { return grammar_; }

 private:
  Grammar grammar_;
  std::shared_ptr<const ParserOptions> options_;
  std::size_t start_;
  std::shared_ptr<detail::BufferPool> pool_;
};

}  // namespace aubade
