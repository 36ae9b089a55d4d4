// Corpus files: named inputs, each with the tree, the AST or the errors that it should give.
// docs/testing.md has the format.
#pragma once

#include <aubade/encoding.hpp>
#include <aubade/parser.hpp>
#include <filesystem>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

/// Which tree a test states: the concrete one, with every rule and token, or its `Ast`.
enum class TreeForm { full, ast };

/// A case that did not give what it expects, or that expects nothing yet.
struct CorpusFailure {
  std::string name;
  /// The line of its name, from 1.
  std::size_t line = 0;
  /// The lines that were only expected after "- ", and those that were only found after "+ ".
  std::string diff;
  /// It has the errors that it expects, at the same places, in other words.
  bool only_wording = false;
};

struct CorpusReport {
  std::string file{};
  std::size_t cases = 0;
  std::vector<CorpusFailure> failures{};
  /// The corpus, with each failure expecting what it gave. All other lines are as they were.
  std::string updated{};

  [[nodiscard]] bool ok() const { return failures.empty(); }
};

/// Thrown for a malformed corpus. `what()` starts with `file:line:`.
class CorpusError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Runs every case of the corpus `text`, which messages call `name`. Throws `CorpusError` if it is
/// malformed or has no cases. A case keeps its form in `updated`, and one that states no tree yet
/// gets that of `new_cases`.
[[nodiscard]] CorpusReport run_corpus(Parser& parser, std::string_view text, std::string name = {},
                                      const std::stop_token& stop = {},
                                      TreeForm new_cases = TreeForm::full);
/// The same for a file. Throws `std::runtime_error` if it cannot be read.
[[nodiscard]] CorpusReport run_corpus_file(Parser& parser, const std::filesystem::path& path,
                                           Encoding encoding = Encoding::utf8,
                                           const std::stop_token& stop = {},
                                           TreeForm new_cases = TreeForm::full);
/// Also rewrites the file if a case failed, in one step: it is never left half written. A symbolic
/// link is followed, and permissions and encoding are kept. Throws `std::runtime_error` if it
/// cannot be written.
CorpusReport update_corpus_file(Parser& parser, const std::filesystem::path& path,
                                Encoding encoding = Encoding::utf8,
                                const std::stop_token& stop = {},
                                TreeForm new_cases = TreeForm::full);

/// Prints the place and the diff of each failure.
std::ostream& operator<<(std::ostream& out, const CorpusReport& report);

namespace detail {
/// As in `CorpusFailure`, with three lines of context and with control characters escaped. Empty if
/// the lines are the same.
[[nodiscard]] std::string diff_lines(std::string_view expected, std::string_view actual);
/// Whether a tree is stated as an S-expression, and not as an outline.
[[nodiscard]] bool is_sexpr(std::string_view stated);
/// A line for each rule of an S-expression, so that neither layout nor a long line hides a change.
[[nodiscard]] std::string sexpr_lines(std::string_view sexpr);
/// The `diff_lines` from an S-expression in any layout, or an outline at any indentation.
[[nodiscard]] std::string diff_trees(std::string_view stated, const Tree& tree, TreeForm form);
}  // namespace detail

}  // namespace aubade
