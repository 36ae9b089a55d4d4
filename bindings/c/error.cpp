// From exceptions to values.

#include "bindings/c/error.hpp"

#include <new>
#include <stdexcept>

#include "bindings/c/handles.hpp"

struct AubadeError {
  AubadeErrorKind kind;
  std::string message{};
  std::vector<aubade::Diagnostic> diagnostics{};
};

namespace aubade::c_api {
namespace {

/// The one error that must be told without allocating. It is never freed.
AubadeError* out_of_memory() noexcept {
  static AubadeError error{AUBADE_ERROR_MEMORY};
  return &error;
}

AubadeError* describe_exception() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const GrammarError& thrown) {
    return new AubadeError{thrown.limit_reached() ? AUBADE_ERROR_LIMIT : AUBADE_ERROR_GRAMMAR,
                           thrown.what(), thrown.diagnostics()};
  } catch (const Cancelled& thrown) {
    return new AubadeError{AUBADE_ERROR_CANCELLED, thrown.what()};
  } catch (const std::length_error& thrown) {  // A `LimitError` is one.
    return new AubadeError{AUBADE_ERROR_LIMIT, thrown.what()};
  } catch (const std::invalid_argument& thrown) {
    return new AubadeError{AUBADE_ERROR_ARGUMENT, thrown.what()};
  } catch (const std::out_of_range& thrown) {
    return new AubadeError{AUBADE_ERROR_ARGUMENT, thrown.what()};
  } catch (const std::exception& thrown) {
    return new AubadeError{AUBADE_ERROR_OTHER, thrown.what()};
  } catch (...) {
    return new AubadeError{AUBADE_ERROR_OTHER, "an unknown exception was thrown"};
  }
}

}  // namespace

void store_exception(AubadeError** error) noexcept {
  if (error == nullptr || *error != nullptr) return;
  try {
    *error = describe_exception();
  } catch (...) {
    *error = out_of_memory();
  }
}

void reject_null(const char* parameter) {
  throw std::invalid_argument(std::string("'") + parameter + "' is NULL");
}

extern "C" {

AubadeErrorKind aubade_error_kind(const AubadeError* error) {
  return error != nullptr ? error->kind : AUBADE_ERROR_NONE;
}

const char* aubade_error_message(const AubadeError* error) {
  if (error == out_of_memory()) return "out of memory";
  return error != nullptr ? error->message.c_str() : "";
}

size_t aubade_error_diagnostic_count(const AubadeError* error) {
  return error != nullptr ? error->diagnostics.size() : 0;
}

const AubadeDiagnostic* aubade_error_diagnostic(const AubadeError* error, size_t index) {
  return error != nullptr ? lend(error->diagnostics, index) : nullptr;
}

void aubade_error_free(AubadeError* error) {
  if (error != out_of_memory()) delete error;
}

}  // extern "C"
}  // namespace aubade::c_api
