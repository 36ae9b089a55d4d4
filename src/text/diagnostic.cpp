// Prints a diagnostic as a compiler would. The caret is placed by terminal cells, not by bytes or
// characters, and nothing from the text reaches the terminal unescaped.
#include "text/diagnostic.hpp"

#include <algorithm>
#include <ostream>
#include <string_view>
#include <utility>

#include "text/display.hpp"

namespace aubade {
namespace {

using detail::printable;

constexpr std::size_t tab_width = 4;
/// A line with more characters than this is clipped around the start of the span.
constexpr std::size_t window = 100;
constexpr std::string_view ellipsis = "...";

constexpr std::string_view bold = "\x1b[1m";
constexpr std::string_view red = "\x1b[1;31m";
constexpr std::string_view yellow = "\x1b[1;33m";
constexpr std::string_view blue = "\x1b[1;34m";
constexpr std::string_view cyan = "\x1b[1;36m";

std::string paint(std::string_view text, std::string_view style, Color color) {
  if (color == Color::off || text.empty()) return std::string(text);
  return std::string(style).append(text).append("\x1b[0m");
}

/// `file:line:column: `, less the parts that are unknown.
std::string place(const Diagnostic& diagnostic) {
  std::string result = diagnostic.file.empty() ? "" : printable(diagnostic.file) + ":";
  for (const std::size_t number : {diagnostic.position.line, diagnostic.position.column}) {
    if (number != 0) result += std::to_string(number) + ":";
  }
  return result.empty() ? result : result + " ";
}

/// An excerpt as it is printed, and the cells that the span takes in it.
struct Layout {
  std::string line;
  std::size_t cells_before = 0;
  std::size_t cells_within = 0;
};

Layout lay_out(const Diagnostic& diagnostic) {
  std::vector<detail::Glyph> glyphs;
  std::size_t span_first = 0;
  std::size_t span_last = 0;
  for (std::size_t offset = 0; offset < diagnostic.excerpt.size();) {
    glyphs.push_back(detail::first_glyph(std::string_view(diagnostic.excerpt).substr(offset)));
    if (diagnostic.excerpt_start + offset < diagnostic.span.end) ++span_last;
    if (diagnostic.excerpt[offset] == '\t') glyphs.back().shown = "\t";
    offset += glyphs.back().size;
    if (diagnostic.excerpt_start + offset <= diagnostic.span.start) ++span_first;
  }
  const std::size_t last = std::min(glyphs.size(), std::max(window, span_first + window / 2));
  const std::size_t first = last - std::min(last, window);

  Layout layout{.line = std::string(first > 0 ? ellipsis : "")};
  std::size_t cells = layout.cells_before = layout.line.size();
  for (std::size_t index = first; index < last; ++index) {
    detail::Glyph& glyph = glyphs[index];
    if (glyph.shown == "\t") {
      glyph.width = tab_width - cells % tab_width;
      glyph.shown.assign(glyph.width, ' ');
    }
    layout.line += glyph.shown;
    cells += glyph.width;
    if (index < span_first) {
      layout.cells_before += glyph.width;
    } else if (index < span_last) {
      layout.cells_within += glyph.width;
    }
  }
  if (last < glyphs.size()) layout.line += ellipsis;
  return layout;
}

std::string annotated_excerpt(const Diagnostic& diagnostic, std::string_view style, Color color) {
  const Layout layout = lay_out(diagnostic);
  const std::string number =
      (diagnostic.position.line < 10 ? "  " : " ") + std::to_string(diagnostic.position.line);
  std::string marker(std::max<std::size_t>(layout.cells_within, 1), '~');
  marker.front() = '^';
  if (!diagnostic.note.empty()) marker += "  " + printable(diagnostic.note);

  std::string result = paint(number + " |", blue, color);
  if (!layout.line.empty()) result += " " + layout.line;
  result += "\n" + paint(std::string(number.size(), ' ') + " |", blue, color);
  result.append(layout.cells_before + 1, ' ');
  return result + paint(marker, style, color) + "\n";
}

}  // namespace

std::string detail::describe_all(const std::vector<Diagnostic>& diagnostics) {
  std::string result;
  for (const Diagnostic& diagnostic : diagnostics) result += to_string(diagnostic);
  return result;
}

std::string to_string(const Diagnostic& diagnostic, Color color) {
  const bool is_error = diagnostic.severity == Severity::error;
  const std::string_view style = is_error ? red : yellow;
  std::string result = paint(place(diagnostic), bold, color) +
                       paint(is_error ? "error:" : "warning:", style, color) + " " +
                       paint(printable(diagnostic.message), bold, color) + "\n";
  if (diagnostic.position.column != 0) {
    result += annotated_excerpt(diagnostic, style, color);
  } else if (!diagnostic.note.empty()) {
    result += paint("note:", cyan, color) + " " + printable(diagnostic.note) + "\n";
  }
  if (!diagnostic.help.empty()) {
    result += paint("help:", cyan, color) + " " + printable(diagnostic.help) + "\n";
  }
  return result;
}

std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic) {
  return out << to_string(diagnostic);
}

GrammarError::GrammarError(std::vector<Diagnostic> diagnostics, bool limit_reached)
    : std::runtime_error(detail::describe_all(diagnostics)),
      diagnostics_(std::move(diagnostics)),
      limit_reached_(limit_reached) {}

}  // namespace aubade
