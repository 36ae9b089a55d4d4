// Laying a text out by the captures of a query. docs/formatting.md has the captures.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/query.hpp>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

namespace aubade {

struct FormatterOptions {
  /// A group that would end past this column is broken into lines.
  std::size_t width = 80;
  /// The columns in one level of indentation, from 1 to 64, and whether it is written as a tab.
  std::size_t indent_width = 2;
  bool tabs = false;
  Limits limits{};
};

/// Thrown if the rules would change what a text means, as a line break can. `what()` shows where.
class FormatterError : public std::runtime_error {
 public:
  explicit FormatterError(Diagnostic diagnostic);

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// It changes only the white space between tokens and comments, with the empty lines of a grammar
/// that has `%indent`, and parses what it has made to be sure of that. A text with a syntax error
/// stays as it is. Any number of threads may use it at once, each with a parser of its own.
class Formatter {
 public:
  /// Throws `QueryError` for a capture that means nothing, unless it starts with `_` or a predicate
  /// uses it.
  explicit Formatter(TreeQuery rules);

  /// Both throw `FormatterError`, `std::invalid_argument` for a bad option, and as a search does.
  [[nodiscard]] std::string format(Parser& parser, std::string text,
                                   const FormatterOptions& options = {},
                                   const std::stop_token& stop = {}) const;
  /// For a text that is parsed already, as a `Document`'s is. The edits are in text order, and
  /// their offsets refer to the old text.
  [[nodiscard]] std::vector<Edit> edits(Parser& parser, const Result& result,
                                        const FormatterOptions& options = {},
                                        const std::stop_token& stop = {}) const;

 private:
  TreeQuery rules_;
};

}  // namespace aubade
