#include "recovery/fault.hpp"

#include <fmt/core.h>

#include <span>

#include "text/encoding.hpp"

namespace aubade::detail {

void Fault::shift(std::ptrdiff_t distance) {
  const auto move = [&](auto&... offsets) {
    ((offsets += static_cast<std::size_t>(distance)), ...);
  };
  move(repair.span.start, repair.span.end, floor, seen.start, seen.end);
  if (opener) move(*opener);
  for (Token& token : skipped) move(token.span.start, token.span.end);
  for (Suggestion& fix : fixes) {
    for (Edit& edit : fix.edits) move(edit.start, edit.end);
  }
}

std::vector<Diagnostic> diagnose(const std::vector<Fault>& faults, const Text& text,
                                 const Recovery& recovery) {
  std::vector<Diagnostic> diagnostics;
  const std::size_t shown = std::min(faults.size(), recovery.max_diagnostics);
  for (const Fault& fault : std::span(faults).first(shown)) {
    Diagnostic& diagnostic =
        diagnostics.emplace_back(text.diagnose(fault.repair.span, fault.message));
    if (fault.opener) {
      const Position place = text.position(*fault.opener);
      diagnostic.message += fmt::format(" at {}:{}", place.line, place.column);
    }
    diagnostic.note = note_on_stray(text, diagnostic.span);
    diagnostic.expected = fault.expected;
    diagnostic.help = fault.fixes.front().title;
    diagnostic.fixes = fault.fixes.front().edits;
    diagnostic.other_fixes.assign(fault.fixes.begin() + 1, fault.fixes.end());
    if (recovery.reporter) recovery.reporter(fault.repair, diagnostic);
  }
  if (const std::size_t rest = faults.size() - shown; rest > 0) {
    Diagnostic& summary = diagnostics.emplace_back(text.diagnose(
        {faults[shown].repair.span.start, faults.back().repair.span.end},
        fmt::format("{} more {} from here on", rest, rest == 1 ? "error" : "errors")));
    for (const Fault& fault : std::span(faults).subspan(shown)) {
      summary.fixes.push_back(fault.fixes.front().edits.front());
    }
  }
  return diagnostics;
}

}  // namespace aubade::detail
