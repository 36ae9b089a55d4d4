// The standard relations (MacLean and Labahn 2010, section 5).
//
// The paper scores the angle and the distance between centroids, which it places by the symbols'
// classes. Here a small network for each relation weighs the two shapes and the offsets between the
// boxes, in units of the two symbols' own size. Nothing else on the page counts, so a grade is the
// same at any scale, and after any edit elsewhere.
//
// scripts/spatial/geometry.py has the same tests and measures, to fit the weights with.
#include <algorithm>
#include <array>
#include <aubade/spatial_grammar.hpp>
#include <cmath>

#include "extras/spatial/weights.hpp"

namespace aubade::spatial {
namespace detail {
namespace {

/// A link off the line that is less likely than this is ruled out. One along the line never is, so
/// that any symbols can be read as a row.
constexpr double least_grade = 1e-4;
constexpr double least_grade_on_line = 1e-30;

/// Near its argument when that is small, and never beyond 4.
float squashed(double value) { return static_cast<float>(value / (1 + std::abs(value) / 4)); }

std::array<float, measure_count> measure(const Side& parent, const Side& child, bool is_on_line) {
  const Box &p = parent.symbol.box, &c = child.symbol.box;
  // Along a line, the gap between the sides counts, but not how far either goes on.
  const Box all = is_on_line ? Box{child.bounds.left, c.top, c.right, c.bottom} : child.bounds;
  const double end = is_on_line ? parent.bounds.right : p.right;

  const double size =
      (std::max(p.height(), p.width() / 2) + std::max(c.height(), c.width() / 2)) / 2;
  const double apart = std::abs(c.left - p.left) + std::abs(c.top - p.top);
  const double x = size + apart / 100;
  if (x == 0) return {};
  const double y = (p.height() + c.height()) / 2 + x / 5;
  const std::array<double, measure_count> raw{(c.top - p.top) / y,
                                              (c.bottom - p.bottom) / y,
                                              (c.top - p.bottom) / y,
                                              (c.bottom - p.top) / y,
                                              p.height() / y,
                                              c.height() / y,
                                              (c.left - p.left) / x,
                                              (c.left - p.right) / x,
                                              (c.right - p.right) / x,
                                              p.width() / x,
                                              c.width() / x,
                                              y / x,
                                              (all.left - p.left) / x,
                                              (all.left - end) / x,
                                              (all.right - p.right) / x,
                                              (all.top - p.top) / y,
                                              (all.bottom - p.bottom) / y,
                                              (all.top - p.bottom) / y,
                                              (all.bottom - p.top) / y};
  std::array<float, measure_count> measures{};
  std::ranges::transform(raw, measures.begin(), squashed);
  return measures;
}

double evaluate(const Network& network, const Side& parent, const Side& child, bool is_on_line) {
  Network::Weights units = network.parent_shapes[static_cast<std::size_t>(parent.symbol.shape)];
  const auto add = [&](const Network::Weights& weights, float input) {
    for (std::size_t unit = 0; unit < unit_count; ++unit) units[unit] += weights[unit] * input;
  };
  add(network.child_shapes[static_cast<std::size_t>(child.symbol.shape)], 1);
  const auto measures = measure(parent, child, is_on_line);
  for (std::size_t index = 0; index < measure_count; ++index)
    add(network.measures[index], measures[index]);

  float sum = network.bias;
  for (std::size_t unit = 0; unit < unit_count; ++unit)
    sum += network.output[unit] * std::max(units[unit], 0.0F);
  return 1 / (1 + std::exp(-static_cast<double>(sum)));
}

// The quick tests. Their margins are wide enough for all but a few true links in a thousand.

/// Width counts for less, as a bar or a radical is as wide as what it holds.
double size_of(const Box& box) { return 0.3 * box.width() + 0.8 * box.height(); }

/// Whether the child ends within so many of the parent's sizes to its left, and to its right.
bool is_within(const Box& parent, const Box& child, double before, double after) {
  const double size = size_of(parent);
  return child.left >= parent.left - before * size && child.right <= parent.right + after * size;
}
bool starts_near(const Box& parent, const Box& child) {
  return child.left <= parent.right + 3 * size_of(parent);
}

bool is_raised(const Box& parent, const Box& child) {
  return child.bottom < parent.bottom - parent.height() / 10 &&
         child.top < parent.top + parent.height() / 2 && starts_near(parent, child);
}
bool is_lowered(const Box& parent, const Box& child) {
  return child.top > parent.top && child.bottom > parent.top + parent.height() / 3 &&
         starts_near(parent, child);
}
bool is_over(const Box& parent, const Box& child) {
  return child.top < parent.bottom && is_within(parent, child, 2.5, 2.5);
}
bool is_under(const Box& parent, const Box& child) {
  return child.bottom > parent.top && is_within(parent, child, 2.5, 2.5);
}
bool is_inside(const Box& parent, const Box& child) {
  return child.top < parent.bottom && child.bottom > parent.top && is_within(parent, child, 0.5, 1);
}
bool is_in_crook(const Box& parent, const Box& child) {
  return child.top < parent.bottom && is_within(parent, child, 1.5, 0);
}

/// These have no `grade` yet.
std::vector<Relation> unfitted_relations() {
  const auto off_the_line = [](std::string name, Order order, bool (*test)(const Box&, const Box&),
                               Placement placement = Placement::as_written) {
    return Relation{.name = std::move(name),
                    .order = order,
                    .is_possible = [test](const Symbol& a, const Box& b) { return test(a.box, b); },
                    .placement = placement};
  };
  return {{.name = "right", .continues_line = true},
          off_the_line("superscript", Order::left_edges, is_raised),
          off_the_line("subscript", Order::left_edges, is_lowered),
          off_the_line("above", Order::top_to_bottom, is_over, Placement::child_first),
          off_the_line("below", Order::top_to_bottom, is_under, Placement::parent_first),
          off_the_line("contains", Order::left_edges, is_inside, Placement::parent_first),
          off_the_line("index", Order::left_edges, is_in_crook)};
}

std::vector<Relation> relations_graded_by(const Networks& networks) {
  std::vector<Relation> relations = unfitted_relations();
  std::erase_if(relations, [&](const Relation& each) { return !networks.contains(each.name); });
  for (Relation& relation : relations) {
    relation.grade = [network = std::make_shared<const Network>(networks.at(relation.name)),
                      is_on_line = relation.continues_line](const Side& parent, const Side& child) {
      const double grade = evaluate(*network, parent, child, is_on_line);
      if (is_on_line) return std::max(grade, least_grade_on_line);
      return grade < least_grade ? 0 : grade;
    };
  }
  return relations;
}

}  // namespace
}  // namespace detail

const std::vector<Relation>& standard_relations() {
  static const std::vector<Relation> relations =
      detail::relations_graded_by(detail::shipped_networks());
  return relations;
}

std::vector<Relation> load_relations(const std::filesystem::path& path) {
  return detail::relations_graded_by(detail::load_networks(path));
}

std::vector<Relation> parse_relations(const std::string& text) {
  return detail::relations_graded_by(detail::parse_networks(text, ""));
}

}  // namespace aubade::spatial
