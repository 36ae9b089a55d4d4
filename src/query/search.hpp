// What a `QueryCursor` points to: a walk of the tree that tries the patterns at each node.
//
// A pattern is tried at its outermost node, before the walk reaches what it captures. So matches
// wait in a heap until the walk has passed their start, and then none that comes earlier is left.
#pragma once

#include <aubade/query.hpp>
#include <exception>
#include <memory>
#include <vector>

#include "query/matcher.hpp"

namespace aubade::detail {

class QuerySearch {
 public:
  /// Throws `std::invalid_argument` for a tree of another grammar.
  QuerySearch(std::shared_ptr<const QueryData> query, Tree tree, const QueryOptions& options,
              std::stop_token stop);

  [[nodiscard]] std::optional<QueryMatch> next();

 private:
  struct Pending {
    std::size_t start;
    std::size_t serial;
    QueryMatch match;
  };
  struct Open {
    Node node;
    std::size_t next = 0;
  };

  [[nodiscard]] std::optional<QueryMatch> search();
  void advance();
  void visit(const Node& node);
  void add(std::uint32_t pattern, const Node& node, const query::Ways& ways);
  [[nodiscard]] bool is_in_range(const QueryMatch& match) const;

  std::shared_ptr<const QueryData> query_;
  Tree tree_;
  QueryOptions options_;
  std::stop_token stop_;
  query::QueryView view_;
  query::Matcher matcher_;

  bool has_begun_ = false;
  std::vector<Open> path_;
  /// No match that is yet to be found starts before this.
  std::size_t horizon_ = 0;
  std::vector<Pending> pending_;
  std::size_t pending_bytes_ = 0;
  std::size_t found_ = 0;
  std::uint64_t spent_ = 0;
  std::exception_ptr failure_;
};

}  // namespace aubade::detail
