// Two-dimensional parsing of boxes on a page, with graded readings (MacLean and Labahn 2010).
// Link `aubade::spatial`; see docs/spatial.md.
#pragma once

#include <aubade/limits.hpp>
#include <aubade/rank_iterator.hpp>
#include <aubade/spatial_grammar.hpp>
#include <iterator>
#include <memory>
#include <optional>
#include <stop_token>

namespace aubade::spatial {

namespace detail {
class Extraction;
struct PageData;
struct ReadingData;
}  // namespace detail

/// What a recogniser takes some elements for.
struct Candidate {
  std::string label;
  /// From 0, which is as good as leaving it out, to 1.
  double grade = 1;
};

/// Two symbols of a reading, by index, and how the second is placed. Every symbol but one is the
/// child in one link.
struct Link {
  std::size_t parent = 0;
  std::size_t child = 0;
  std::string relation{};
  double grade = 1;

  friend bool operator==(const Link&, const Link&) = default;
};

/// A rule or a symbol in a reading's tree.
struct Node {
  /// Of the rule, or the symbol's label.
  std::string name{};
  /// For a rule: which of its productions matched, from 0.
  std::size_t alternative = 0;
  Elements elements{};
  /// Indices into `Reading::nodes()`, in the production's order. A symbol has none.
  std::vector<std::size_t> children{};

  friend bool operator==(const Node&, const Node&) = default;
};

/// One way to read some elements. It never changes, and copies share everything.
class Reading {
 public:
  /// From 0 to 1.
  [[nodiscard]] double grade() const;
  [[nodiscard]] std::string latex() const;
  /// A whole `<math>` element.
  [[nodiscard]] std::string mathml() const;

  /// In the order of their first elements.
  [[nodiscard]] const std::vector<Symbol>& symbols() const&;
  /// In the order of their parents, then of their children.
  [[nodiscard]] const std::vector<Link>& links() const&;
  /// The root is first, and each node comes before its children.
  [[nodiscard]] const std::vector<Node>& nodes() const&;

  /// A temporary gives copies.
  [[nodiscard]] std::vector<Symbol> symbols() const&& { return symbols(); }
  [[nodiscard]] std::vector<Link> links() const&& { return links(); }
  [[nodiscard]] std::vector<Node> nodes() const&& { return nodes(); }

 private:
  friend aubade::detail::Access;
  explicit Reading(std::shared_ptr<const detail::ReadingData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::ReadingData> data_;
};

/// Readings from best to worst, each found when it is asked for, which may throw `LimitError`.
/// Later edits of the page do not change them. Copies share their work, so use them on one thread.
///
/// They keep what `at` and `best` have returned, so a loop over `readings.at(0)->links()` is safe.
/// Iterators keep only the reading that they are at.
class Readings {
 public:
  using Iterator = aubade::detail::RankIterator<Readings, Reading>;

  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }
  /// The reading of this rank, from 0, if there are that many.
  [[nodiscard]] std::optional<Reading> at(std::size_t rank) const;
  /// The first `count`, or all if there are fewer.
  [[nodiscard]] std::vector<Reading> best(std::size_t count) const;

 private:
  friend aubade::detail::Access;
  explicit Readings(std::shared_ptr<detail::Extraction> extraction)
      : extraction_(std::move(extraction)) {}

  std::shared_ptr<detail::Extraction> extraction_;
  bool keeps_ = true;
};

/// How the grades of symbols, links and productions make the grade of a reading.
enum class Grading {
  /// The nth root of their product, for n elements. A symbol counts once for each of its elements.
  product,
  /// The paper's product: at each node, the geometric mean of its parts' grades and of its links'.
  nested_product,
  minimum,
};

/// What to read.
struct Query {
  /// By default, all the elements.
  std::optional<Elements> part{};
  /// By default, the first start rule that has a reading.
  std::string rule{};
  Grading grading = Grading::product;
  /// Cancels the parse, and the search for each of its readings.
  std::stop_token stop{};
};

/// A correction that is in force.
struct Lock {
  Elements part{};
  /// The rule that a semantic lock asks for; empty for an expression lock.
  std::string rule{};
  /// What an expression lock holds.
  std::optional<Reading> reading{};
};

/// Why a query has no reading.
struct Explanation {
  /// For people, on one line.
  std::string message{};
  /// The elements that have no candidate, alone or in a group, that the rule can lead to.
  Elements unusable{};
  /// If there is a reading but for the locks: some that together leave none, though any fewer of
  /// them would leave one.
  std::vector<Lock> conflicts{};
  /// Otherwise, the best readings of parts that do read, the largest first. No two overlap. Each is
  /// a run of the usable elements, from left to right or from top to bottom.
  std::vector<Reading> parts{};
};

/// The parser's work. The same calls always give the same counts.
struct Statistics {
  /// The entries that the page has now.
  std::size_t entries = 0;
  /// Spent on cuts and links since the page was made.
  std::size_t steps = 0;
};

/// Elements, such as pen strokes, and all that has been parsed of them: an entry for each rule and
/// subset that was tried. Use one for each thread.
///
/// A call with an element that is not on the page, a name that is not in the grammar, a grade
/// outside [0, 1] or an inverted or infinite box throws `std::invalid_argument` and changes
/// nothing.
class Page {
 public:
  explicit Page(const Grammar& grammar, const Limits& limits = {});
  Page(Page&&) noexcept;
  Page& operator=(Page&&) noexcept;
  ~Page();

  /// Adds an element, with the candidates for it alone. Every entry stays valid.
  Element add(Box box, const std::vector<Candidate>& candidates = {});
  /// Sets the candidates for a group, and drops the entries that hold it. Groups may overlap. A
  /// label that the group is locked to stays a candidate; if it is not given, with the least grade.
  void set_candidates(const Elements& group, const std::vector<Candidate>& candidates);
  /// Drops the element, and the entries, groups and locks that hold it.
  void remove(Element element);
  [[nodiscard]] Elements elements() const;

  /// Parses what has not been parsed yet. Past a limit, it drops all entries and throws
  /// `LimitError`. The page keeps the result until the next call, so a loop over
  /// `page.readings().at(0)->links()` is safe unless it makes one.
  [[nodiscard]] Readings readings(const Query& query = {});
  /// Nothing if there is a reading. It parses and throws as `readings` does.
  [[nodiscard]] std::optional<Explanation> why_no_reading(const Query& query = {});

  /// An expression lock: readings that hold these elements have the same symbols and links, with a
  /// grade of 1, and where they have one of its rules on the same elements, the same production.
  /// It replaces the expression locks that it contradicts.
  void lock(const Reading& reading);
  /// A semantic lock: readings that hold these elements have a node of this rule on just them.
  void lock(const Elements& part, const std::string& rule);
  /// Drops the locks that hold any of the elements.
  void unlock(const Elements& part);
  /// The expression locks and then the semantic ones, each from the oldest.
  [[nodiscard]] std::vector<Lock> locks() const;

  [[nodiscard]] Statistics statistics() const;

 private:
  std::unique_ptr<detail::PageData> data_;
};

}  // namespace aubade::spatial
