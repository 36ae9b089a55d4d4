// What can come at a cursor.

#include "bindings/c/handles.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
namespace {

AubadeCandidateKind kind_for_c(CandidateKind kind) {
  switch (kind) {
    case CandidateKind::keyword: return AUBADE_CANDIDATE_KEYWORD;
    case CandidateKind::mark: return AUBADE_CANDIDATE_MARK;
    case CandidateKind::name: return AUBADE_CANDIDATE_NAME;
    case CandidateKind::placeholder: break;
  }
  return AUBADE_CANDIDATE_PLACEHOLDER;
}

}  // namespace

extern "C" {

AubadeStatus aubade_completion_status(const AubadeCompletion* completion) {
  switch (completion != nullptr ? completion->value.status() : Status::dead) {
    case Status::finished: return AUBADE_STATUS_FINISHED;
    case Status::on_track: return AUBADE_STATUS_ON_TRACK;
    case Status::dead: break;
  }
  return AUBADE_STATUS_DEAD;
}

size_t aubade_completion_candidate_count(const AubadeCompletion* completion) {
  if (completion == nullptr) return 0;
  return or_neutral([&] { return completion->value.candidates().size(); });
}

AubadeCandidate aubade_completion_candidate(const AubadeCompletion* completion, size_t index) {
  if (index >= aubade_completion_candidate_count(completion)) {
    return {AUBADE_CANDIDATE_PLACEHOLDER, no_text, no_text, {{}, no_text}};
  }
  const Candidate& candidate = completion->value.candidates()[index];
  return {.kind = kind_for_c(candidate.kind),
          .label = to_c(candidate.label),
          .terminal = to_c(candidate.terminal.name()),
          .edit = {to_c(candidate.span), candidate.text ? to_c(*candidate.text) : no_text}};
}

char* aubade_completion_to_json(const AubadeCompletion* completion, size_t* length,
                                AubadeError** error) {
  return guarded(
      error, [&] { return hand_over(to_json(required(completion, "completion")->value), length); });
}

void aubade_completion_free(AubadeCompletion* completion) { delete completion; }

}  // extern "C"
}  // namespace aubade::c_api
