// Templates for what a production prints.
#pragma once

#include <aubade/spatial_grammar.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::spatial::detail {

enum Notation : std::size_t { in_latex, in_mathml, notation_count };

class Template {
 public:
  Template() = default;
  /// Prints that many parts in turn.
  explicit Template(std::size_t parts);
  /// Throws `std::invalid_argument` for a `$` that names none of the parts.
  Template(std::string_view text, std::size_t parts);

  [[nodiscard]] std::string fill(std::span<const std::string> parts, Notation notation) const;

 private:
  /// One more text than there are holes, which lie between them.
  std::vector<std::string> texts_;
  std::vector<std::size_t> holes_;
};

/// The text as an identifier, a number or an operator.
[[nodiscard]] std::string mathml_token(std::string_view text, Shape shape);

}  // namespace aubade::spatial::detail
