// All the readings of a text, shared and packed: cubic in size, however many trees there are.
#pragma once

#include <aubade/rank_iterator.hpp>
#include <aubade/tree.hpp>
#include <cstdint>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace aubade {

namespace detail {
struct ForestData;
class LazyForest;
struct ReadingData;
}  // namespace detail

class Derivation;

/// An exact number of trees, of any size.
class TreeCount {
 public:
  /// A rule that can derive itself gives a text endlessly many trees.
  [[nodiscard]] bool is_infinite() const { return digits_.empty(); }
  /// The number, if it is finite and fits.
  [[nodiscard]] std::optional<std::uint64_t> value() const;
  /// In decimal, or "infinite".
  [[nodiscard]] std::string to_string() const { return is_infinite() ? "infinite" : digits_; }

 private:
  friend detail::Access;
  explicit TreeCount(std::string digits) : digits_(std::move(digits)) {}

  std::string digits_;
};

/// One way to read a text, or a part of one. It keeps its forest alive.
class Reading {
 public:
  /// The sum of the priorities and weights of all that it uses.
  [[nodiscard]] double score() const;
  /// Builds the tree, in time linear in its size.
  [[nodiscard]] Tree tree() const;

 private:
  friend detail::Access;
  explicit Reading(std::shared_ptr<const detail::ReadingData> data);

  std::shared_ptr<const detail::ReadingData> data_;
};

/// Readings from best to worst, each found when it is asked for: the highest score, then the
/// earlier alternative, then the one whose earlier children take the most text. Of endlessly many
/// trees, it has those in which no rule lies below itself on the same text.
///
/// A rank is found by way of all before it, so `at` and `best` may throw `LimitError`. Each step of
/// an iterator has the limit on work to itself; the forest's memory holds all that was found.
class Readings {
 public:
  using Iterator = detail::RankIterator<Readings, Reading>;

  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }
  /// The reading of this rank, from 0, if there are that many.
  [[nodiscard]] std::optional<Reading> at(std::size_t rank) const;
  /// The first `count`, or all if there are fewer.
  [[nodiscard]] std::vector<Reading> best(std::size_t count) const;

 private:
  friend detail::Access;
  Readings(std::shared_ptr<const detail::ForestData> forest, std::uint32_t node,
           std::stop_token stop = {});

  std::shared_ptr<const detail::ForestData> forest_;
  std::uint32_t node_;
  std::stop_token stop_;
};

/// Something that was recognised on a piece of text. A cheap handle, valid for as long as any copy
/// of its `Forest`.
class ForestNode {
 public:
  enum class Kind {
    token,
    rule,
    /// Some adjacent children of a rule, which can be read in several ways. A tree has no such
    /// node.
    part,
  };

  [[nodiscard]] Kind kind() const;
  /// For a part, the rule that it is a part of.
  [[nodiscard]] Symbol symbol() const;
  [[nodiscard]] Span span() const;
  /// For a token.
  [[nodiscard]] std::string_view text() const;

  /// The ways to make it from smaller nodes; none for a token.
  [[nodiscard]] std::vector<Derivation> derivations() const;
  [[nodiscard]] Readings readings() const;

  /// The same for all handles to one node, and different for others of the forest.
  [[nodiscard]] std::uint64_t id() const;
  friend bool operator==(const ForestNode&, const ForestNode&) = default;

 private:
  friend detail::Access;
  friend Derivation;
  ForestNode(const detail::ForestData* forest, std::uint32_t node, std::uint32_t start)
      : forest_(forest), node_(node), start_(start) {}

  const detail::ForestData* forest_;
  std::uint32_t node_;
  std::uint32_t start_;
};

/// One way to make a forest node.
class Derivation {
 public:
  [[nodiscard]] ForestNode node() const { return node_; }
  /// For a rule: which of its alternatives, from 0, and the alias of that one, if any.
  [[nodiscard]] std::size_t alternative() const;
  [[nodiscard]] std::string_view alias() const;
  [[nodiscard]] std::vector<ForestNode> children() const;

 private:
  friend detail::Access;
  friend ForestNode;
  Derivation(ForestNode node, std::uint32_t edge) : node_(node), edge_(edge) {}

  ForestNode node_;
  std::uint32_t edge_;
};

/// A piece of text with several readings, none of whose smaller pieces has.
struct Ambiguity {
  Span span;
  Position position;
  /// The rule that matches it, or whose children it is some of.
  Symbol rule;
  /// The best reading for each way to divide it, best first.
  std::vector<Reading> readings;
  /// Whether the rule can also derive itself here, as often as it likes.
  bool is_endless = false;
};

/// An immutable set of trees. Copies share everything, and threads may share it. Each call is held
/// to the parser's limits, and may throw `LimitError`. The forest of an unambiguous text is built
/// only when its nodes or readings are asked for; `count` and `ambiguities` cost nothing then.
class Forest {
 public:
  /// Nothing if there are no trees.
  [[nodiscard]] std::optional<ForestNode> root() const&;
  /// A temporary gives a `ForestNode` that keeps the forest alive.
  [[nodiscard]] std::optional<detail::Kept<ForestNode>> root() const&& {
    return detail::keep(root(), data_);
  }
  [[nodiscard]] TreeCount count() const;
  [[nodiscard]] Readings readings() const;
  /// In text order.
  [[nodiscard]] std::vector<Ambiguity> ambiguities() const;

  /// The trees in which exactly this span, which must not be empty, is this rule or terminal.
  [[nodiscard]] Forest lock(Span span, Symbol symbol) const;
  /// The trees that contain this reading. It may come from any forest of the same parse; for any
  /// other, this throws `std::invalid_argument`.
  [[nodiscard]] Forest lock(const Reading& reading) const;
  /// The trees that use only derivations for which `keep` returns true. It is asked about those of
  /// rules, and of parts.
  [[nodiscard]] Forest filter(const std::function<bool(const Derivation&)>& keep) const;

  /// The same trees, but work on them throws `Cancelled` once a stop is requested. That holds for
  /// its `readings()` and for the forests made from it too. This forest is not affected.
  [[nodiscard]] Forest cancelled_by(std::stop_token stop) const;

 private:
  friend detail::Access;
  explicit Forest(std::shared_ptr<const detail::LazyForest> data);

  std::shared_ptr<const detail::LazyForest> data_;
  std::stop_token stop_;
};

}  // namespace aubade
