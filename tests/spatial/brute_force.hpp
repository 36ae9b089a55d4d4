// Every reading of a few elements, straight from the definitions: each way to deal them out among a
// production's parts is tried against the ordering assumption. It prunes nothing, and shares no
// code with the library.
#pragma once

#include <algorithm>
#include <aubade/spatial.hpp>
#include <bit>
#include <cmath>
#include <map>
#include <tuple>

namespace aubade::spatial {

class BruteForce {
 public:
  using Mask = unsigned;
  struct Found {
    /// `(rule/alternative child...)`, with `label@mask` for a symbol.
    std::string text{};
    Symbol first{}, last{};
    double product = 1, nested_product = 1, minimum = 1;
  };

  /// The definition must give all the relations that it uses.
  BruteForce(Definition definition, std::vector<Box> boxes,
             std::map<Mask, std::vector<Candidate>> candidates)
      : definition_(std::move(definition)),
        boxes_(std::move(boxes)),
        candidates_(std::move(candidates)) {}

  const std::vector<Found>& read(const Part& part, Mask mask) {
    const std::tuple key(part.is_rule, part.name, mask);
    if (!known_.contains(key))
      known_[key] = part.is_rule ? read_rule(part.name, mask) : read_label(part.name, mask);
    return known_[key];
  }

 private:
  static Elements elements_of(Mask mask) {
    Elements elements;
    for (; mask != 0; mask &= mask - 1) elements.push_back(Element(std::countr_zero(mask)));
    return elements;
  }

  [[nodiscard]] Box bounds(Mask mask) const {
    Box all{1e9, 1e9, -1e9, -1e9};
    for (const Element element : elements_of(mask)) {
      const Box& box = boxes_[element];
      all = {std::min(all.left, box.left), std::min(all.top, box.top),
             std::max(all.right, box.right), std::max(all.bottom, box.bottom)};
    }
    return all;
  }

  [[nodiscard]] bool precedes(Mask first, Mask second, Order order) const {
    const auto key = [&](Element element) {
      const auto [left, top, right, bottom] = boxes_[element];
      if (order == Order::left_edges) return std::pair(left, element);
      return std::pair(order == Order::left_to_right ? left + right : top + bottom, element);
    };
    for (const Element a : elements_of(first)) {
      for (const Element b : elements_of(second)) {
        if (key(b) < key(a)) return false;
      }
    }
    return true;
  }

  std::vector<Found> read_label(const std::string& name, Mask mask) {
    for (const auto& [label, grade] : candidates_[mask]) {
      if (label != name) continue;
      const Symbol symbol{label, Shape::ascender, elements_of(mask), bounds(mask), grade};
      return {{label + "@" + std::to_string(mask), symbol, symbol,
               std::pow(grade, std::popcount(mask)), grade, grade}};
    }
    return {};
  }

  std::vector<Found> read_rule(const std::string& name, Mask mask) {
    std::vector<Found> all;
    std::size_t alternative = 0;
    for (const Production& production : definition_.productions) {
      if (production.rule.name != name) continue;
      Attempt attempt{production.parts, production.grade,
                      "(" + name + "/" + std::to_string(alternative++), all};
      deal(attempt, mask);
    }
    return all;
  }

  struct Attempt {
    const std::vector<Part>& parts;
    double grade;
    std::string opening;
    std::vector<Found>& results;
    std::vector<Mask> masks{};
    std::vector<const Found*> children{};
  };

  void deal(Attempt& attempt, Mask left) {
    if (attempt.masks.size() == attempt.parts.size()) {
      if (left == 0 && is_ordered(attempt)) choose(attempt);
      return;
    }
    for (Mask some = left; some != 0; some = (some - 1) & left) {
      attempt.masks.push_back(some);
      deal(attempt, left & ~some);
      attempt.masks.pop_back();
    }
  }

  [[nodiscard]] const Relation& relation_of(const Part& part) const {
    return *std::ranges::find(definition_.relations,
                              part.relation.empty() ? "right" : part.relation, &Relation::name);
  }

  static std::size_t head_of(const Attempt& attempt) {
    std::size_t head = 0;
    while (!attempt.parts[head].relation.empty()) ++head;
    return head;
  }

  /// The parts after the head, and then those before it, from the head outward.
  static std::vector<std::size_t> attachments(const Attempt& attempt) {
    std::vector<std::size_t> all;
    for (std::size_t index = head_of(attempt); ++index < attempt.parts.size();)
      all.push_back(index);
    for (std::size_t index = head_of(attempt); index-- > 0;) all.push_back(index);
    return all;
  }

  [[nodiscard]] bool leads(const Attempt& attempt, std::size_t index) const {
    const Placement placement = relation_of(attempt.parts[index]).placement;
    return placement == Placement::child_first ||
           (placement == Placement::as_written && index < head_of(attempt));
  }

  [[nodiscard]] bool is_ordered(const Attempt& attempt) const {
    const std::size_t head = head_of(attempt);
    Mask built = attempt.masks[head], base = built;
    std::size_t previous = head;
    for (const std::size_t index : attachments(attempt)) {
      const Relation &relation = relation_of(attempt.parts[index]),
                     &before = relation_of(attempt.parts[previous]);
      const Mask part = attempt.masks[index];
      const bool is_stacked = previous != head && !leads(attempt, index) &&
                              !leads(attempt, previous) && &relation != &before &&
                              relation.order == before.order && !relation.continues_line &&
                              !before.continues_line;
      if (!is_stacked) base = built;
      const Order across =
          relation.order == Order::top_to_bottom ? Order::left_to_right : Order::top_to_bottom;
      if (!(leads(attempt, index) ? precedes(part, base, relation.order)
                                  : precedes(base, part, relation.order)) ||
          !(precedes(built & ~base, part, across) || precedes(part, built & ~base, across)))
        return false;
      built |= part;
      previous = index;
    }
    return true;
  }

  void choose(Attempt& attempt) {
    const std::size_t index = attempt.children.size();
    if (index == attempt.parts.size()) return grade(attempt);
    for (const Found& child : read(attempt.parts[index], attempt.masks[index])) {
      attempt.children.push_back(&child);
      choose(attempt);
      attempt.children.pop_back();
    }
  }

  void grade(Attempt& attempt) const {
    const std::size_t head = head_of(attempt), count = attempt.parts.size();
    Found whole{attempt.opening, attempt.children[head]->first, attempt.children[head]->last};
    double links = 1, parts = 1;
    Mask built = attempt.masks[head];
    for (const std::size_t index : attachments(attempt)) {
      const Relation& relation = relation_of(attempt.parts[index]);
      const Found& child = *attempt.children[index];
      const Symbol& parent =
          !leads(attempt, index) || relation.continues_line ? whole.last : whole.first;
      const double link =
          relation.grade({parent, bounds(built)}, {child.first, bounds(attempt.masks[index])});
      links *= link;
      if (relation.is_possible && !relation.is_possible(parent, bounds(attempt.masks[index])))
        links = 0;
      whole.minimum = std::min(whole.minimum, link);
      built |= attempt.masks[index];
      if (relation.continues_line) whole.last = child.last;
    }
    if (links == 0) return;

    for (const Found* child : attempt.children) {
      whole.text.append(" ") += child->text;
      whole.product *= child->product;
      parts *= child->nested_product;
      whole.minimum = std::min(whole.minimum, child->minimum);
    }
    whole.text += ")";
    whole.product *= links;
    const auto k = static_cast<double>(count);
    whole.nested_product =
        count == 1 ? parts : std::sqrt(std::pow(parts, 1 / k) * std::pow(links, 1 / (k - 1)));
    whole.product *= attempt.grade;
    whole.nested_product *= attempt.grade;
    whole.minimum = std::min(whole.minimum, attempt.grade);
    attempt.results.push_back(std::move(whole));
  }

  Definition definition_;
  std::vector<Box> boxes_;
  std::map<Mask, std::vector<Candidate>> candidates_;
  std::map<std::tuple<bool, std::string, Mask>, std::vector<Found>> known_;
};

}  // namespace aubade::spatial
