#include "extras/spatial/extraction.hpp"

#include <cmath>
#include <tuple>

#include "support/access.hpp"

namespace aubade::spatial::detail {

using aubade::detail::Budget;

Extraction::Extraction(std::shared_ptr<const Setting> setting, std::shared_ptr<const Region> region,
                       SymbolId rule, const Locks& locks, Grading grading, std::stop_token stop)
    : Ranking(Scores::differ),
      setting_(std::move(setting)),
      region_(std::move(region)),
      locks_(locks.within(region_->subset)),
      grading_(grading),
      stop_(std::move(stop)) {
  vertices_.emplace_back();
  for (const Variant& variant : region_->variants(rule)) {
    if (locks_.may_be_root(*variant.first)) edges_.add({nullptr, {enter(variant), none<NodeId>}});
  }
  vertices_[root].edges.count = static_cast<std::uint32_t>(edges_.size());
  for (std::size_t node = 1; node < vertices_.size(); ++node) expand(make_id<NodeId>(node));
}

NodeId Extraction::vertex_of(const Variant& variant, SymbolId owed) {
  if (owed == variant.symbol) owed = none<SymbolId>;
  const std::uint64_t address = reinterpret_cast<std::uintptr_t>(&variant);
  const auto [number, is_new] = numbering_.add(
      {static_cast<std::uint32_t>(address), static_cast<std::uint32_t>(address >> 32U), raw(owed)});
  if (is_new) vertices_.push_back({&variant, owed});
  return make_id<NodeId>(number + 1);
}

/// For the topmost variant on its region.
NodeId Extraction::enter(const Variant& variant) {
  return vertex_of(variant, locks_.rule_on(*variant.region));
}

void Extraction::expand(NodeId node) {
  const Variant& variant = *vertices_[node].variant;
  const SymbolId owed = vertices_[node].owed;
  Budget::spend(1 + 4 * variant.branches.size());
  Budget::hold(vertices_.size() * sizeof(Vertex) + edges_.size() * sizeof(Edge));
  const auto first = static_cast<std::uint32_t>(edges_.size());
  for (const Branch& branch : variant.branches) {
    const Locks::Status verdict = locks_.judge_branch(variant, branch);
    if (verdict == Locks::Status::vetoed) continue;
    if (branch.part == nullptr) {
      edges_.add({&branch, {vertex_of(*branch.trunk, owed), none<NodeId>}, verdict});
    } else if (owed == none<SymbolId>) {
      edges_.add({&branch, {enter(*branch.trunk), enter(*branch.part)}, verdict});
    }
  }
  vertices_[node].edges = {first, static_cast<std::uint32_t>(edges_.size()) - first};
}

double Extraction::score(NodeId leaf) {
  const Vertex& vertex = vertices_[leaf];
  if (leaf == root || !vertex.variant->recognised || vertex.owed != none<SymbolId>) return vetoed;
  const Locks::Status verdict = locks_.judge_label(*vertex.variant);
  if (verdict == Locks::Status::vetoed) return vetoed;
  if (verdict == Locks::Status::locked) return 0;
  // Otherwise a grouping would gain merely by having fewer factors.
  const std::size_t factors = grading_ == Grading::product ? vertex.variant->region->size : 1;
  return static_cast<double>(factors) * std::log(vertex.variant->recognised->grade);
}

double Extraction::score(NodeId head, EdgeId edge, std::array<double, 2> below) {
  const Edge& used = edges_[edge];
  if (head == root) return below[0];
  const double joined = used.branch->part == nullptr ? below[0] : join(used, below[0], below[1]);
  const double grade = used.branch->step->alternative->grade;
  if (grade == 1 || used.verdict == Locks::Status::locked ||
      is_trunk(vertices_[head].variant->symbol))
    return joined;
  return grading_ == Grading::minimum ? std::min(joined, std::log(grade))
                                      : joined + std::log(grade);
}

double Extraction::join(const Edge& edge, double trunk, double part) const {
  const Branch* const branch = edge.branch;
  const double link = edge.verdict == Locks::Status::free ? std::log(branch->grade) : 0;
  if (grading_ == Grading::product) return trunk + part + link;
  if (grading_ == Grading::minimum) return std::min({trunk, part, link});  // Equation 4.

  // Equation 3, a term at a time. A trunk of several parts has had their weights applied.
  const auto parts = static_cast<double>(branch->step->alternative->parts);
  return (is_trunk(branch->step->trunk) ? trunk : trunk / (2 * parts)) + part / (2 * parts) +
         link / (2 * (parts - 1));
}

/// A variant's branches are in an order that depends only on its region.
Extraction::Verdict Extraction::break_tie(const Choice& a, const Choice& b) {
  return {std::tie(a.edge, a.ranks) < std::tie(b.edge, b.ranks) ? -1 : 1};
}

std::optional<Reading> Extraction::at(std::size_t rank, bool keeps) {
  if (const auto known = kept_.find(rank); known != kept_.end()) return known->second;
  for (; found_ <= rank; ++found_) {
    Budget::spend(20 * region_->size);
    if (find({root, found_}) == nullptr) return std::nullopt;
  }
  const Pick pick{root, static_cast<std::uint32_t>(rank)};
  const auto factors = static_cast<double>(grading_ == Grading::product ? region_->size : 1);
  const auto data = std::make_shared<ReadingData>(
      ReadingData{setting_, region_, std::exp(find(pick)->score / factors)});
  describe(tail(*find(pick), 0), *data);
  const std::size_t bytes = data->bytes();
  Budget::spend(bytes / 16);
  const auto reading = aubade::detail::Access::make<Reading>(data);
  if (keeps) {
    Budget::hold(kept_bytes_ + bytes);
    kept_.emplace(rank, reading);
    kept_bytes_ += bytes;
  }
  return reading;
}

}  // namespace aubade::spatial::detail
