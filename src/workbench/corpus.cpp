// Reads and runs a corpus. The first characters of a line say what it is, and every line of an
// input or an expectation has a prefix, so no text can be mistaken for structure.
//
// Invariant: an update changes only the expectations of cases that failed, and keeps their form.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/ast.hpp>
#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <charconv>
#include <ostream>
#include <set>
#include <sstream>

namespace aubade {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::string_view tree_heading = "--- tree";
constexpr std::string_view ast_heading = "--- ast";
constexpr std::string_view errors_heading = "--- errors";

struct CorpusCase {
  std::string name{};
  std::size_t line = 0;
  std::string input{};
  /// What its input lines start with, once it has one.
  char input_mark = 0;
  std::size_t input_end = 0;
  /// The heading and the indented lines, and where each is in the file, line break included.
  std::string expected{};
  std::vector<Span> expected_spans{};
};

std::string_view trim_end(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string_view line_break_at(std::string_view text, std::size_t offset) {
  return text.substr(offset, text.substr(offset).starts_with("\r\n") ? 2 : 1);
}

class CorpusReader {
 public:
  explicit CorpusReader(std::string_view file) : file_(file.empty() ? "<corpus>" : file) {}

  std::vector<CorpusCase> read(std::string_view text) && {
    std::size_t start = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    for (; start < text.size(); ++line_) {
      const std::string_view line = text.substr(start, text.find_first_of("\r\n", start) - start);
      const std::size_t end = start + line.size();
      const Span span{start, end + line_break_at(text, end).size()};
      read_line(line, span);
      start = span.end;
    }
    if (cases_.empty()) fail(1, "there are no cases; one starts with '=== NAME'");
    require_input();
    return std::move(cases_);
  }

 private:
  [[noreturn]] void fail(std::size_t line, std::string_view message) const {
    throw CorpusError(fmt::format("{}:{}: {}", printable(file_), line, message));
  }

  void require_input() const {
    if (cases_.empty() || cases_.back().input_mark != 0) return;
    fail(cases_.back().line, "this case has no input; '|' alone is the empty text");
  }

  void read_line(std::string_view line, Span span) {
    const std::string_view trimmed = trim_end(line);
    if (trimmed.empty() || line.starts_with('#')) return;
    if (trimmed == "===" || line.starts_with("=== ")) return begin_case(trimmed.substr(3));
    if (cases_.empty()) fail(line_, "expected '=== NAME', which starts a case");
    if (line.starts_with('|') || line.starts_with('"')) return add_input(line, span);

    CorpusCase& current = cases_.back();
    if (current.expected.empty()) {
      if (trimmed != tree_heading && trimmed != ast_heading && trimmed != errors_heading) {
        fail(line_, "expected '| INPUT', a quoted input, '--- tree', '--- ast' or '--- errors'");
      }
      require_input();
    } else if (!line.starts_with("  ")) {
      fail(line_, "expected a line indented by two spaces, or '=== NAME'");
    }
    current.expected.append(trimmed) += '\n';
    current.expected_spans.push_back(span);
  }

  void begin_case(std::string_view name) {
    require_input();
    if (name.empty()) fail(line_, "a case needs a name");
    name.remove_prefix(name.find_first_not_of(" \t"));
    if (!names_.insert(name).second) {
      fail(line_, fmt::format("there is already a case called '{}'", printable(name)));
    }
    cases_.push_back({.name = std::string{name}, .line = line_});
  }

  void add_input(std::string_view line, Span span) {
    CorpusCase& current = cases_.back();
    if (!current.expected.empty()) fail(line_, "the input must come before the '---' line");
    if (current.input_mark != 0 && current.input_mark != line.front()) {
      fail(line_, "an input is either all '|' lines or all quoted lines");
    }
    if (line.front() == '"') {
      current.input += unquote(trim_end(line));
    } else {
      if (line.size() > 1 && line[1] != ' ') fail(line_, "expected a space after '|'");
      if (current.input_mark != 0) current.input += '\n';
      if (line.size() > 1) current.input += line.substr(2);
    }
    current.input_mark = line.front();
    current.input_end = span.end;
  }

  [[nodiscard]] std::string unquote(std::string_view line) const {
    constexpr std::string_view letters = "nrt\\\"";
    constexpr std::string_view meanings = "\n\r\t\\\"";
    std::string bytes;
    for (std::size_t at = 1; at < line.size(); ++at) {
      if (line[at] == '"') {
        if (at + 1 < line.size()) fail(line_, "there is text after the closing quote");
        return bytes;
      }
      if (line[at] != '\\') {
        bytes += line[at];
      } else if (++at == line.size()) {
        break;
      } else if (const std::size_t known = letters.find(line[at]); known != letters.npos) {
        bytes += meanings[known];
      } else {
        unsigned char byte = 0;
        const char* digits = line.data() + at + 1;
        if (line[at] != 'x' || at + 2 >= line.size() ||
            std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
          fail(line_, R"(unknown escape; the escapes are \n \r \t \\ \" and \xHH)");
        }
        bytes += static_cast<char>(byte);
        at += 2;
      }
    }
    fail(line_, "the closing quote is missing");
  }

  std::string_view file_;
  std::size_t line_ = 1;
  std::vector<CorpusCase> cases_;
  std::set<std::string_view> names_;
};

std::string under_heading(std::string_view heading, const std::string& body) {
  std::istringstream in(body);
  std::string lines = fmt::format("{}\n", heading);
  for (std::string line; std::getline(in, line);) {
    if (!trim_end(line).empty()) lines += fmt::format("  {}\n", trim_end(line));
  }
  return lines;
}

/// Empty unless the expectation is an AST, written as an S-expression.
std::string_view sexpr_in(std::string_view expected) {
  if (!expected.starts_with(ast_heading)) return {};
  expected.remove_prefix(ast_heading.size());
  return detail::is_sexpr(expected) ? expected : "";
}

/// An S-expression may have any layout, so it is compared in the one that an update gives it.
std::string normalised(const std::string& expected) {
  const std::string_view sexpr = sexpr_in(expected);
  return sexpr.empty() ? expected : under_heading(ast_heading, detail::sexpr_lines(sexpr));
}

/// What a case would have to expect, to pass, in the form of what it expects now.
std::string expectation_of(const Result& result, std::string_view expected, TreeForm new_cases) {
  if (!result.ok()) {
    std::string errors;
    for (const Diagnostic& error : result.diagnostics()) {
      errors +=
          fmt::format("{}:{}: {}\n", error.position.line, error.position.column, error.message);
    }
    return under_heading(errors_heading, errors);
  }
  const bool is_ast = expected.starts_with(ast_heading) ||
                      (new_cases == TreeForm::ast && !expected.starts_with(tree_heading));
  if (!is_ast) return under_heading(tree_heading, to_string(result.tree()));
  const Ast ast(result.tree());
  std::string outline = under_heading(ast_heading, to_string(ast));
  // The outline of a lone token can start as an S-expression does.
  if (sexpr_in(expected).empty() && sexpr_in(outline).empty()) return outline;
  return under_heading(ast_heading, detail::sexpr_lines(to_string(ast, Format::sexpr)));
}

/// A list of errors with only the `line:column:` of each.
std::string without_messages(const std::string& errors) {
  std::istringstream lines(errors);
  std::string places;
  for (std::string line; std::getline(lines, line);)
    places += line.substr(0, line.find(": ")) + '\n';
  return places;
}

bool differ_only_in_wording(const std::string& expected, const std::string& actual) {
  return actual.starts_with(errors_heading) &&
         without_messages(expected) == without_messages(actual);
}

/// Puts `actual` where the expectation began. Comments within the old one end up after it.
void replace_expectation(const CorpusCase& failed, std::string_view actual, std::string_view text,
                         std::vector<Edit>& edits) {
  const std::string_view line_break = line_break_at(text, text.find_first_of("\r\n"));
  const std::size_t at =
      failed.expected.empty() ? failed.input_end : failed.expected_spans.front().start;

  std::string lines;
  if (text[at - 1] != '\n' && text[at - 1] != '\r') lines = line_break;
  for (const char& byte : actual) lines += byte == '\n' ? line_break : std::string_view{&byte, 1};
  edits.push_back({at, at, std::move(lines)});
  for (const Span span : failed.expected_spans) edits.push_back({span.start, span.end});
}

}  // namespace

CorpusReport run_corpus(Parser& parser, std::string_view text, std::string name,
                        const std::stop_token& stop, TreeForm new_cases) {
  CorpusReport report{.file = std::move(name)};
  std::vector<Edit> edits;
  for (const CorpusCase& next : CorpusReader{report.file}.read(text)) {
    ++report.cases;
    const std::string expected = normalised(next.expected);
    const std::string actual =
        expectation_of(parser.parse(next.input, {}, stop), expected, new_cases);
    if (actual == expected) continue;
    report.failures.push_back({next.name, next.line, detail::diff_lines(expected, actual),
                               differ_only_in_wording(expected, actual)});
    replace_expectation(next, actual, text, edits);
  }
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    report.updated.append(text.substr(copied, edit.start - copied)) += edit.text;
    copied = edit.end;
  }
  report.updated += text.substr(copied);
  return report;
}

std::ostream& operator<<(std::ostream& out, const CorpusReport& report) {
  for (const CorpusFailure& failure : report.failures) {
    out << fmt::format("{}:{}: '{}' {} (- expected, + actual)\n{}", printable(report.file),
                       failure.line, printable(failure.name),
                       failure.only_wording ? "differs only in wording" : "failed", failure.diff);
  }
  return out;
}

}  // namespace aubade
