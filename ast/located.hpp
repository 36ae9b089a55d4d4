// Says where in the text an exception from a user's callback arose.
#pragma once

#include <aubade/evaluator.hpp>
#include <exception>

#include "tree/tree_data.hpp"

namespace aubade::detail {

/// Throws the current exception nested in an `EvaluationError`, unless it is one, or is not the
/// text's doing.
[[noreturn]] inline void rethrow_at(const AstNode& node) {
  const auto error = [&](std::string message) {
    return EvaluationError(
        Access::tree_data(node.concrete()).text->diagnose(node.span(), std::move(message)));
  };
  try {
    throw;
  } catch (const EvaluationError&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& cause) {
    std::throw_with_nested(error(cause.what()));
  } catch (...) {
    std::throw_with_nested(
        error("the action for " + in_quotes(node.name()) + " threw an exception"));
  }
}

}  // namespace aubade::detail
