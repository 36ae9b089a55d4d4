#include "grammar/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "support/budget.hpp"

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

Grammar within_limits(const GrammarLimits& limits, const std::string& name,
                      const std::function<Grammar()>& make) try {
  const Budget budget(limits);
  return make();
} catch (const LimitError& error) {
  throw GrammarError({{.message = error.what(), .file = name, .position = {0, 0}}}, true);
}

void check_source_size(std::size_t bytes, const std::string& name, Report& report) {
  const std::size_t most = report.limits().source_bytes;
  if (bytes <= most) return;
  report.too_large({.cpp_file = name.c_str()},
                   fmt::format("the grammar is over the limit of {} bytes", most), "source_bytes");
  static_cast<void>(std::move(report).conclude());
}

std::size_t line_of(const Origin& origin) {
  return origin.text ? origin.text->position(origin.span.start).line : origin.cpp_line;
}

Report::Report(const GrammarLimits& limits) : limits_(limits) {
  limits_.nesting = std::min(limits.nesting, max_expression_depth);
}

void Report::too_large(const Origin& origin, std::string message, std::string_view limit,
                       Advice advice) {
  limit_reached_ = true;
  if (!limit.empty()) {
    advice.help += advice.help.empty() ? "" : ", or ";
    advice.help += how_to_raise(fmt::format("GrammarLimits::{}", limit));
  }
  error(origin, std::move(message), std::move(advice));
}

void Report::error(const Origin& origin, std::string message, Advice advice) {
  Budget::spend(100);
  errors_.push_back(
      advise(origin.diagnose(std::move(message)), Severity::error, std::move(advice)));
}

void Report::warning(const Origin& origin, std::string message, Advice advice) {
  warnings_.push_back(
      advise(origin.diagnose(std::move(message)), Severity::warning, std::move(advice)));
}

std::vector<Diagnostic> Report::conclude() && {
  if (!errors_.empty()) throw GrammarError(in_source_order(std::move(errors_)), limit_reached_);
  return in_source_order(std::move(warnings_));
}

}  // namespace aubade::detail
