// The boundary that no exception crosses. Each function of aubade.h that can throw does its work
// inside `guarded` or `or_neutral`. tests/allocation makes every allocation fail in turn.
#pragma once

#include <aubade/aubade.h>

#include <type_traits>

namespace aubade::c_api {

/// Stores the exception that is being handled in `*error`, if that is there and still empty.
void store_exception(AubadeError** error) noexcept;

/// What `work` returns; if it throws, null or false.
template <class Work>
std::invoke_result_t<Work> guarded(AubadeError** error, const Work& work) noexcept {
  try {
    return work();
  } catch (...) {
    store_exception(error);
    return {};
  }
}

/// For a function with no `error`, which can fail only for lack of memory.
template <class Work>
std::invoke_result_t<Work> or_neutral(const Work& work) noexcept {
  return guarded(nullptr, work);
}

[[noreturn]] void reject_null(const char* parameter);

template <class T>
T* required(T* pointer, const char* parameter) {
  if (pointer == nullptr) reject_null(parameter);
  return pointer;
}

}  // namespace aubade::c_api
