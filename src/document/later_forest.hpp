// Ways to make the forest of a document's result once the document has moved on, or is gone.
//
// Its chart is no longer there, so they parse again. Invariant: none of them calls a hook, a
// scanner or any other code of the user's, as what that refers to may be gone too.
#pragma once

#include <functional>
#include <memory>

#include "parser/outcome.hpp"

namespace aubade::detail {

/// For a text with errors. Here and below, `parse` has no chart yet.
[[nodiscard]] std::function<Forest()> no_forest(std::shared_ptr<const CompiledGrammar> compiled,
                                                Parse parse, const Limits& limits);
/// For a valid text whose tokens come from the lexer alone.
[[nodiscard]] std::function<Forest()> forest_of_text(const Grammar& grammar,
                                                     const ParserOptions& options,
                                                     std::shared_ptr<const Text> text);
/// For a valid text of which all trees have the tokens of this one.
[[nodiscard]] std::function<Forest()> forest_of_tokens(
    std::shared_ptr<const CompiledGrammar> compiled, Parse parse, const Limits& limits, Tree tree);

/// Whether a chart has read any piece of text in more than one way since it was begun.
class LexicalChoices {
 public:
  /// Looks at the tokens that have been added since the last call.
  void note(const ChartHolder& holder);
  /// Whether the tokens of the best tree are all that the forest needs.
  [[nodiscard]] bool are_settled_by_tree(bool is_ambiguous) const {
    return !has_weights_ && !(is_ambiguous && has_choices_);
  }

 private:
  std::size_t tokens_seen_ = 0;
  bool has_choices_ = false;
  bool has_weights_ = false;
};

}  // namespace aubade::detail
