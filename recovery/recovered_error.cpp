#include "recovery/recovered_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace aubade::detail {
namespace {

/// A few words on stray text that a reader cannot see.
std::string note_on(const RecoveredError& error, const Text& text) {
  if (error.skipped.empty() || error.skipped[0].terminal.name() != "UNKNOWN") return "";
  const Span span = error.skipped[0].span;
  if (span.start != error.explanation.blamed.start) return "";
  const std::string found = text.copy({span.start, std::min(span.end, span.start + 3)});
  if (found.starts_with('\r'))
    return "the grammar does not allow for lines that end in CR LF or CR";
  if (found.find_first_of(" \t\n") == 0)
    return "no terminal matches this blank; does the grammar lack an %ignore?";
  return found == "\xEF\xBB\xBF" ? "a byte-order mark, which aubade::decode would remove" : "";
}

/// Fixes are spelt with LF. They get CR LF if the text's first lines end so.
void fit_line_ends(Diagnostic& diagnostic, const Text& text) {
  constexpr std::size_t longest_line = 1024;
  const auto fit = [&](Edit& edit) {
    if (edit.text.find('\n') == std::string::npos) return;
    const std::string head = text.copy({0, std::min(text.size(), longest_line)});
    if (head.find("\r\n") == std::string::npos) return;
    if (edit.start > 0 && text.copy({edit.start - 1, edit.start}) == "\r") return;
    for (std::size_t at = 0; (at = edit.text.find('\n', at)) != std::string::npos; ++at) {
      if (at == 0 || edit.text[at - 1] != '\r') edit.text.insert(at++, 1, '\r');
    }
  };
  std::ranges::for_each(diagnostic.fixes, fit);
  for (Suggestion& other : diagnostic.other_fixes) std::ranges::for_each(other.edits, fit);
}

}  // namespace

void RecoveredError::shift(std::ptrdiff_t distance) {
  const auto move = [&](auto&... offsets) {
    ((offsets += static_cast<std::size_t>(distance)), ...);
  };
  move(repair.span.start, repair.span.end, kept_end, floor, seen.start, seen.end);
  if (repair.second) move(repair.second->span.start, repair.second->span.end);
  for (Token& token : skipped_later) move(token.span.start, token.span.end);
  move(explanation.blamed.start, explanation.blamed.end);
  if (explanation.mentioned) move(*explanation.mentioned);
  for (Token& token : skipped) move(token.span.start, token.span.end);
  for (Suggestion& fix : fixes) {
    for (Edit& edit : fix.edits) move(edit.start, edit.end);
  }
}

std::vector<std::vector<Token>> skipped_runs(const std::vector<RecoveredError>& errors) {
  std::vector<std::vector<Token>> runs;
  for (const RecoveredError& error : errors) {
    if (!error.skipped.empty()) runs.push_back(error.skipped);
    if (!error.skipped_later.empty()) runs.push_back(error.skipped_later);
  }
  return runs;
}

std::vector<Diagnostic> diagnose(const std::vector<RecoveredError>& errors, const Text& text,
                                 const Recovery& recovery) {
  std::vector<Diagnostic> diagnostics;
  const std::size_t shown = std::min(errors.size(), recovery.max_diagnostics);
  for (const RecoveredError& error : std::span(errors).first(shown)) {
    const Explanation& said = error.explanation;
    Diagnostic& diagnostic = diagnostics.emplace_back(text.diagnose(said.blamed, said.message));
    if (said.mentioned) {
      const Position place = text.position(*said.mentioned);
      diagnostic.message += fmt::format(" at {}:{}", place.line, place.column);
    }
    diagnostic.message += said.ending;
    diagnostic.note = said.note.empty() ? note_on(error, text) : said.note;
    diagnostic.expected = error.expected;
    diagnostic.help = error.fixes.front().title;
    diagnostic.fixes = error.fixes.front().edits;
    diagnostic.other_fixes.assign(error.fixes.begin() + 1, error.fixes.end());
    fit_line_ends(diagnostic, text);
    if (recovery.reporter) recovery.reporter(error.repair, diagnostic);
  }
  if (const std::size_t rest = errors.size() - shown; rest > 0) {
    Diagnostic& summary = diagnostics.emplace_back(text.diagnose(
        {errors[shown].repair.span.start, errors.back().end()},
        fmt::format("{} more {} from here on", rest, rest == 1 ? "error" : "errors")));
    for (const RecoveredError& error : std::span(errors).subspan(shown)) {
      const std::vector<Edit>& edits = error.fixes.front().edits;
      summary.fixes.insert(summary.fixes.end(), edits.begin(), edits.end());
    }
  }
  return diagnostics;
}

}  // namespace aubade::detail
