// What the opaque types of aubade.h are.
//
// An owned handle holds a C++ value, and those share whatever they need: that is why handles can be
// freed in any order. A borrowed one is the address of a C++ object inside such a value.
#pragma once

#include <aubade/aubade.h>

#include <aubade/ast.hpp>
#include <aubade/document.hpp>
#include <aubade/parser.hpp>

struct AubadeGrammar {
  aubade::Grammar value;
};

struct AubadeStop {
  std::stop_source value;
};

struct AubadeParser {
  aubade::Parser value;
};

struct AubadeResult {
  aubade::Result value;
};

struct AubadeAst {
  aubade::Ast value;
  /// Every other node has an address inside `value`.
  aubade::AstNode root = value.root();
};

struct AubadeCompletion {
  aubade::Completion value;
};

struct AubadeDocument {
  aubade::Document value;
};

namespace aubade::c_api {

/// The diagnostic at `index`, or null.
inline const AubadeDiagnostic* lend(std::span<const Diagnostic> diagnostics, std::size_t index) {
  if (index >= diagnostics.size()) return nullptr;
  return reinterpret_cast<const AubadeDiagnostic*>(&diagnostics[index]);
}

inline std::stop_token token_of(const AubadeStop* stop) {
  return stop != nullptr ? stop->value.get_token() : std::stop_token();
}

}  // namespace aubade::c_api
