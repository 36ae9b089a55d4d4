// Says why a parse cannot go on. All that is said here is true whatever repair is chosen, or if
// none is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tokens/chart_holder.hpp"

namespace aubade::detail {

inline constexpr std::string_view unfinished_text = "the text is unfinished";

struct Complaint {
  Span blamed{};
  std::string message{};
  std::string note{};
};

/// A parser that is stuck. Asking it anything leaves the chart as it was.
struct Impasse {
  const CompiledGrammar& compiled;
  Chart& chart;
  Column column;
  /// The open levels of indentation, outermost first.
  std::vector<std::uint32_t> levels;
  std::string_view text;
  /// The token that does not fit; empty at the end of the text.
  Span found;

  /// "unexpected ')'", "unexpected end of line", or that the text is unfinished.
  [[nodiscard]] std::string headline() const;
  /// The headline, and what could come.
  [[nodiscard]] Complaint plain_complaint() const;
  /// If the cause is a line's indentation, or operators that cannot be chained.
  [[nodiscard]] std::optional<Complaint> known_cause() const;
  [[nodiscard]] bool is_at_line_end() const;
};

/// The one diagnostic of a parse without recovery.
[[nodiscard]] Diagnostic syntax_error(const Text& text, Span found, ChartHolder& holder,
                                      Column column);

}  // namespace aubade::detail
