#include "grammar/report.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace aubade::detail {
namespace {

Diagnostic advise(Diagnostic diagnostic, Severity severity, Advice advice) {
  diagnostic.severity = severity;
  diagnostic.note = std::move(advice.note);
  diagnostic.help = std::move(advice.help);
  return diagnostic;
}

std::vector<Diagnostic> in_source_order(std::vector<Diagnostic> diagnostics) {
  const auto place = [](const Diagnostic& diagnostic) {
    return std::tie(diagnostic.file, diagnostic.position.line, diagnostic.position.column);
  };
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [&](const auto& left, const auto& right) { return place(left) < place(right); });
  // A phrase that is used twice, as `%` uses its item, has its mistakes found twice.
  diagnostics.erase(std::unique(diagnostics.begin(), diagnostics.end()), diagnostics.end());
  return diagnostics;
}

}  // namespace

Diagnostic Origin::diagnose(std::string message) const {
  if (text) return text->diagnose(span, std::move(message));
  return {.message = std::move(message),
          .file = cpp_file != nullptr ? cpp_file : "",
          .position = {cpp_line, 0}};
}

std::size_t line_of(const Origin& origin) {
  return origin.text ? origin.text->position(origin.span.start).line : origin.cpp_line;
}

void Report::error(const Origin& origin, std::string message, Advice advice) {
  errors_.push_back(
      advise(origin.diagnose(std::move(message)), Severity::error, std::move(advice)));
}

void Report::warning(const Origin& origin, std::string message, Advice advice) {
  warnings_.push_back(
      advise(origin.diagnose(std::move(message)), Severity::warning, std::move(advice)));
}

std::vector<Diagnostic> Report::conclude() && {
  if (!errors_.empty()) throw GrammarError(in_source_order(std::move(errors_)));
  return in_source_order(std::move(warnings_));
}

}  // namespace aubade::detail
