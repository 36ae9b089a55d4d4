// Diagnostics, which are lent by a result or an error.

#include "bindings/c/values.hpp"

namespace aubade::c_api {
namespace {

/// For null, a diagnostic in which all is neutral.
const Diagnostic& diagnostic_of(const AubadeDiagnostic* diagnostic) {
  static const Diagnostic neutral{.position = {0, 0}};
  return diagnostic != nullptr ? *reinterpret_cast<const Diagnostic*>(diagnostic) : neutral;
}

}  // namespace

extern "C" {

AubadeText aubade_diagnostic_message(const AubadeDiagnostic* diagnostic) {
  return to_c(diagnostic_of(diagnostic).message);
}

AubadeText aubade_diagnostic_help(const AubadeDiagnostic* diagnostic) {
  return to_c(diagnostic_of(diagnostic).help);
}

AubadeSpan aubade_diagnostic_span(const AubadeDiagnostic* diagnostic) {
  return to_c(diagnostic_of(diagnostic).span);
}

AubadePosition aubade_diagnostic_position(const AubadeDiagnostic* diagnostic) {
  return to_c(diagnostic_of(diagnostic).position);
}

size_t aubade_diagnostic_expected_count(const AubadeDiagnostic* diagnostic) {
  return diagnostic_of(diagnostic).expected.size();
}

AubadeText aubade_diagnostic_expected(const AubadeDiagnostic* diagnostic, size_t index) {
  const auto& expected = diagnostic_of(diagnostic).expected;
  return index < expected.size() ? to_c(expected[index]) : no_text;
}

size_t aubade_diagnostic_fix_count(const AubadeDiagnostic* diagnostic) {
  return diagnostic_of(diagnostic).fixes.size();
}

AubadeEdit aubade_diagnostic_fix(const AubadeDiagnostic* diagnostic, size_t index) {
  const auto& fixes = diagnostic_of(diagnostic).fixes;
  if (index >= fixes.size()) return {{}, no_text};
  return {{fixes[index].start, fixes[index].end}, to_c(fixes[index].text)};
}

char* aubade_diagnostic_to_string(const AubadeDiagnostic* diagnostic, size_t* length,
                                  AubadeError** error) {
  return guarded(error, [&] {
    return hand_over(to_string(diagnostic_of(required(diagnostic, "diagnostic"))), length);
  });
}

char* aubade_diagnostic_to_json(const AubadeDiagnostic* diagnostic, size_t* length,
                                AubadeError** error) {
  return guarded(error, [&] {
    return hand_over(to_json(diagnostic_of(required(diagnostic, "diagnostic"))), length);
  });
}

}  // extern "C"
}  // namespace aubade::c_api
