// Tests of the text of captures, such as `(#eq? @name "self")`. They filter finished matches.
#pragma once

#include <aubade/query.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pattern/backtracker.hpp"

namespace aubade::detail {
struct QueryData;
}  // namespace aubade::detail

namespace aubade::detail::query {

enum class CaptureId : std::uint32_t {};

/// A capture, or else a string.
struct Argument {
  Span span{};
  std::string text{};
  bool is_capture = false;
};

class Predicate {
 public:
  /// `name` is without its `#`. Throws the `Diagnostic` of a mistake.
  Predicate(const QueryData& query, const Argument& name, std::vector<Argument> arguments);

  [[nodiscard]] bool holds(const QueryMatch& match) const;
  [[nodiscard]] const std::vector<Argument>& arguments() const { return arguments_; }

 private:
  [[nodiscard]] bool fits(std::string_view text, const QueryMatch& match) const;

  /// The first is the capture that is tested.
  std::vector<Argument> arguments_;
  std::shared_ptr<const Backtracker> regex_;
  bool is_negated_ = false;
  /// Of a capture with several nodes, one is enough.
  bool needs_one_ = false;
};

}  // namespace aubade::detail::query
