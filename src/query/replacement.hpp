// A template of captures, such as `@left + @{right}`.
#pragma once

#include <aubade/query.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail::query {

class Replacement {
 public:
  /// Throws `std::invalid_argument` for a name that is no capture of the query.
  Replacement(const TreeQuery& query, std::string_view capture, std::string_view source);

  [[nodiscard]] const std::string& capture() const { return capture_; }
  /// The text for `target`, a capture of `match`. Its own name stands for it alone; any other for
  /// the text from the first node of that name to the last.
  [[nodiscard]] std::string expand(const QueryMatch& match, const QueryCapture& target,
                                   std::string_view text) const;

 private:
  struct Piece {
    std::string literal{};
    /// What follows it, if anything.
    std::string capture{};
  };

  std::string capture_;
  std::vector<Piece> pieces_;
};

}  // namespace aubade::detail::query
