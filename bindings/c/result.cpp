// What a parse found.

#include "bindings/c/handles.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
extern "C" {

bool aubade_result_ok(const AubadeResult* result) {
  return result != nullptr && result->value.ok();
}

AubadeText aubade_result_text(const AubadeResult* result) {
  if (result == nullptr) return no_text;
  return text_or_empty([&] { return result->value.tree().text(); });
}

AubadePosition aubade_result_position(const AubadeResult* result, size_t offset) {
  if (result == nullptr) return {};
  return or_neutral([&] { return to_c(result->value.tree().position(offset)); });
}

AubadeNode aubade_result_root(const AubadeResult* result) {
  if (result == nullptr) return {};
  return or_neutral([&] { return to_c(result->value.tree().root()); });
}

AubadeNode aubade_result_node_at(const AubadeResult* result, size_t offset) {
  if (result == nullptr) return {};
  return or_neutral([&] { return to_c(result->value.tree().node_at(offset)); });
}

size_t aubade_result_diagnostic_count(const AubadeResult* result) {
  return result != nullptr ? result->value.diagnostics().size() : 0;
}

const AubadeDiagnostic* aubade_result_diagnostic(const AubadeResult* result, size_t index) {
  return result != nullptr ? lend(result->value.diagnostics(), index) : nullptr;
}

char* aubade_result_repaired(const AubadeResult* result, size_t* length, AubadeError** error) {
  return guarded(error,
                 [&] { return hand_over(required(result, "result")->value.repaired(), length); });
}

void aubade_result_free(AubadeResult* result) { delete result; }

}  // extern "C"
}  // namespace aubade::c_api
