// The networks behind the standard relations, and the file that holds their weights.
#pragma once

#include <array>
#include <aubade/spatial_grammar.hpp>
#include <map>
#include <string_view>

namespace aubade::spatial::detail {

constexpr std::size_t measure_count = 19;
constexpr std::size_t shape_count = static_cast<std::size_t>(Shape::radical) + 1;
constexpr std::size_t unit_count = 16;

/// One hidden layer of rectified units, and a logistic output.
struct Network {
  using Weights = std::array<float, unit_count>;

  std::array<Weights, measure_count> measures;
  /// These include the units' biases.
  std::array<Weights, shape_count> parent_shapes;
  std::array<Weights, shape_count> child_shapes;
  Weights output;
  float bias;
};

/// By the names of their relations.
using Networks = std::map<std::string, Network>;

[[nodiscard]] Networks shipped_networks();
/// These throw `GrammarError` at the first mistake.
[[nodiscard]] Networks parse_networks(std::string_view text, const std::string& file);
[[nodiscard]] Networks load_networks(const std::filesystem::path& path);

}  // namespace aubade::spatial::detail
