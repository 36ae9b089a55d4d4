// A grammar with the server's options, and all that is compiled from the two.
//
// Invariant: they fit each other. A reload makes a whole new `Language`, or keeps the old one.
#pragma once

#include <aubade/lsp.hpp>
#include <optional>

#include "tools/lsp/highlighting.hpp"
#include "tools/lsp/protocol.hpp"
#include "tools/lsp/structure.hpp"

namespace aubade::detail::lsp {

using aubade::lsp::Options;

struct Language {
  /// Throws as a `Server`'s constructor does.
  Language(Grammar grammar, Options chosen);

  Options options;
  /// For the parses that make sure of a renaming or a layout. Documents have their own.
  Parser parser;
  Outline outline;
  Highlighter highlighter;
  std::optional<TreeQuery> locals;
  std::optional<Formatter> formatter;
  /// `options.capabilities`, as an object.
  Json more_capabilities;
};

}  // namespace aubade::detail::lsp
