// Problems found in a text or in a grammar.
#pragma once

#include <aubade/text.hpp>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <vector>

namespace aubade {

enum class Severity { error, warning };

/// A way to repair a problem.
struct Suggestion {
  /// Such as "insert ')'".
  std::string title{};
  std::vector<Edit> edits{};

  friend bool operator==(const Suggestion&, const Suggestion&) = default;
};

/// One problem, with everything needed to show it. It owns its data.
struct Diagnostic {
  Severity severity = Severity::error;
  std::string message{};
  /// The name of the text, which may be empty. For a grammar written in C++, the source file.
  std::string file{};
  Span span{};
  /// Where `span` starts. The column is 0 for a place in C++ source, and both are 0 for no place.
  Position position{};
  /// The names of the terminals that could have come here, in declaration order.
  std::vector<std::string> expected{};
  /// The edits that repair the problem, in text order. Offsets refer to the unrepaired text.
  std::vector<Edit> fixes{};
  /// Other repairs that would do as well, best first.
  std::vector<Suggestion> other_fixes{};
  /// A few words to print beside the caret.
  std::string note{};
  /// What to do about it; for a repaired error, what `fixes` do.
  std::string help{};
  /// The line on which `span` starts (the part around it, if the line is long), and its offset.
  std::string excerpt{};
  std::size_t excerpt_start = 0;

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

enum class Color { off, on };

/// Formats as a compiler would: `file:line:column: error: message`, the source line, a caret under
/// the span, and the help. Ends with a newline. Control characters in the text are escaped.
[[nodiscard]] std::string to_string(const Diagnostic& diagnostic, Color color = Color::off);
std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic);

/// Thrown for a grammar that cannot be read or used. `what()` shows every mistake.
class GrammarError : public std::runtime_error {
 public:
  explicit GrammarError(std::vector<Diagnostic> diagnostics, bool limit_reached = false);

  /// All mistakes, in source order.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  /// Whether one of them is that the grammar is too large for a limit.
  [[nodiscard]] bool limit_reached() const { return limit_reached_; }

 private:
  std::vector<Diagnostic> diagnostics_;
  bool limit_reached_;
};

}  // namespace aubade
