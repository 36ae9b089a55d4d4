// Trees as tests state them. Both sides of a comparison are brought to one layout, line by line.
#include <algorithm>
#include <aubade/ast.hpp>
#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <sstream>

namespace aubade::detail {
namespace {

/// Without blank lines, blanks at the ends of lines, and the indentation of the root.
std::string outline_lines(std::string_view outline) {
  std::istringstream in{std::string(outline)};
  std::string lines;
  std::size_t margin = 0;
  for (std::string line; std::getline(in, line);) {
    line.erase(line.find_last_not_of(" \t\r") + 1);
    if (line.empty()) continue;
    const std::size_t indentation = line.find_first_not_of(" \t");
    if (lines.empty()) margin = indentation;
    lines.append(line, std::min(margin, indentation)) += '\n';
  }
  return lines;
}

}  // namespace

bool is_sexpr(std::string_view stated) {
  const std::size_t first = stated.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && (stated[first] == '(' || stated[first] == '"');
}

std::string sexpr_lines(std::string_view sexpr) {
  constexpr std::size_t deepest_indentation = 40;
  std::string lines;
  std::size_t depth = 0;
  bool in_string = false;
  bool escaped = false;
  bool spaced = false;
  for (const char byte : sexpr) {
    if (in_string) {
      in_string = escaped || byte != '"';
      escaped = !escaped && byte == '\\';
    } else if (byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t') {
      spaced = true;
      continue;
    } else if (byte == '(') {
      if (!lines.empty()) lines += '\n';
      lines.append(2 * std::min(depth++, deepest_indentation), ' ');
    } else if (byte == ')') {
      if (depth > 0) --depth;
    } else {
      in_string = byte == '"';
      if ((spaced || in_string) && !lines.empty() && lines.back() != '(') lines += ' ';
    }
    spaced = false;
    lines += byte;
  }
  return lines;
}

std::string diff_trees(std::string_view stated, const Tree& tree, TreeForm form) {
  const Format format = is_sexpr(stated) ? Format::sexpr : Format::outline;
  const auto lines = format == Format::sexpr ? sexpr_lines : outline_lines;
  const std::string actual =
      form == TreeForm::ast ? to_string(Ast(tree), format) : to_string(tree, format);
  return diff_lines(lines(stated), lines(actual));
}

}  // namespace aubade::detail
