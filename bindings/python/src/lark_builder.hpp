// Makes Lark's own `Token` and `Tree` objects, bottom up, as Lark's parsers would.
//
// Making them is most of the time that a parse takes, so their fields are set directly, and their
// constructors are never run. Positions follow Lark's rule and not the tree's spans: a `?rule` that
// collapses to a tree widens what the parent sees of it, and one that collapses to a token does
// not.
#pragma once

#include <pybind11/pybind11.h>

#include <array>
#include <span>

#include "lark_places.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::python {

/// What `aubade.lark` says about the objects to make; see _lark_recipe.py.
struct LarkRecipe {
  explicit LarkRecipe(const pybind11::tuple& recipe);

  pybind11::handle tree_type;
  pybind11::handle token_type;
  pybind11::handle meta_type;
  /// The descriptors of a token's fields.
  pybind11::handle slots;
  /// Tuples by alternative and by terminal: the names, and the callbacks or `None`.
  pybind11::handle rule_names;
  pybind11::handle terminal_names;
  pybind11::handle rule_callbacks;
  pybind11::handle terminal_callbacks;
  bool has_placeholders;
  bool has_positions;
  /// The dynamic lexer ends a token just after its last character, even if that ends a line.
  bool ends_on_last_line;
  /// Whether a collapsed rule widens `start_pos` and `end_pos` too, and not just lines and columns.
  bool widens_indices;
  /// Whether the dedents at the end of the text are where the last token is, or nowhere.
  bool places_last_dedents;
};

/// A child of a rule that is not finished yet.
struct LarkValue {
  static constexpr detail::Offset nowhere = UINT32_MAX;

  /// Null for a token that is dropped, which still counts for its parent's position.
  pybind11::object object{};
  bool is_tree = false;
  bool has_place = false;
  /// In bytes: where its parent finds its line and column, and where its index.
  Span extent{};
  Span indices{};
};

class LarkBuilder {
 public:
  /// `text` is `source` in UTF-8.
  LarkBuilder(const LarkRecipe& recipe, const detail::Vocabulary& vocabulary,
              pybind11::handle source, std::string_view text);

  [[nodiscard]] const LarkRecipe& recipe() const { return recipe_; }
  [[nodiscard]] const detail::Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] LarkPlace place_of(std::size_t offset) { return places_.at(offset); }

  /// Its value is the text of `span`, and its position is `place`, which may be nowhere.
  [[nodiscard]] LarkValue token(detail::SymbolId terminal, bool is_dropped, Span span, Span place);
  /// The same, with no callback.
  [[nodiscard]] pybind11::object make_token(detail::SymbolId terminal, Span span, Span place);
  [[nodiscard]] LarkValue rule(detail::AlternativeId alternative, std::span<LarkValue> children);
  [[nodiscard]] pybind11::object tree(pybind11::handle name, pybind11::handle children,
                                      pybind11::handle meta = Py_None) const;

  /// Raises what a signal handler raises, now and then.
  void poll();

 private:
  /// A start and an end: the index, the line and the column of each.
  using Numbers = std::array<pybind11::object, 6>;

  [[nodiscard]] Numbers numbers(Span extent, Span indices);
  [[nodiscard]] pybind11::object line_number(std::size_t line);
  [[nodiscard]] pybind11::object meta(const LarkValue& value);

  const LarkRecipe& recipe_;
  const detail::Vocabulary& vocabulary_;
  pybind11::handle source_;
  std::string_view text_;
  LarkPlaces places_;
  std::vector<pybind11::object> line_numbers_;
  std::size_t made_ = 0;
};

}  // namespace aubade::python
