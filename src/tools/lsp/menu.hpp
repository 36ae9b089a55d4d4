// Candidates as editors need them. An editor has one column at which its menu's items start, hides
// those that do not match the text from there, and lets Enter take the first of the others.
#pragma once

#include <aubade/completion.hpp>
#include <string>
#include <vector>

#include "tools/lsp/buffer.hpp"

namespace aubade::detail::lsp {

struct MenuItem {
  /// It has a text.
  Candidate candidate;
  /// Has the candidate's effect, and starts where all the others do.
  Edit edit;
  std::string label;
  /// Begins with the text from there to the cursor. Empty if the label does: Neovim takes the
  /// menu's column only from items that have no filter.
  std::string filter;
  bool changes_nothing;
};

/// At the end of a word, only what may replace the word. If the word is itself a candidate, that
/// comes first; if it is the only one, there is no menu.
[[nodiscard]] std::vector<MenuItem> menu(std::vector<Candidate> candidates, const Buffer& buffer,
                                         std::size_t cursor);

}  // namespace aubade::detail::lsp
