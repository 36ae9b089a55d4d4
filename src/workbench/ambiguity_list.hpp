// Sorts ambiguous sentences by what makes them so, and keeps the shortest for each cause.
//
// One fault in a grammar makes endlessly many sentences ambiguous. What they share is the fork: the
// smallest piece with two readings is of the same rule, and read by the same two alternatives.
#pragma once

#include <array>
#include <aubade/check.hpp>
#include <map>

#include "grammar/definition.hpp"

namespace aubade::detail::workbench {

class AmbiguityList {
 public:
  explicit AmbiguityList(const Definition& definition) : definition_(definition) {}

  /// Takes the parse of an ambiguous sentence of so many tokens, and returns how many examples it
  /// has made of it.
  std::size_t add(const Result& result, std::size_t tokens);
  /// Adds a warning and an example for each cause.
  void report(Findings& findings) &&;

 private:
  struct Fork {
    std::string_view rule;
    /// In order. If they are the same, then the names of the first children that differ.
    std::array<std::size_t, 2> alternatives{};
    std::array<std::string_view, 2> children{};
    /// Whether the other reading goes round a cycle.
    bool is_endless = false;

    friend bool operator<(const Fork& a, const Fork& b) {
      return std::tie(a.rule, a.alternatives, a.children, a.is_endless) <
             std::tie(b.rule, b.alternatives, b.children, b.is_endless);
    }
  };
  struct Example {
    std::size_t tokens;
    Diagnostic warning;
    AmbiguousSentence sentence;
  };

  [[nodiscard]] static Fork fork_between(Symbol rule, Node first, Node second);
  [[nodiscard]] static std::string explain(const Fork& fork, std::string_view piece, bool alike);
  [[nodiscard]] Diagnostic warn(std::string_view rule, std::string_view text,
                                std::string_view count) const;
  [[nodiscard]] bool wants(const Fork& fork, std::size_t tokens) const;
  void keep(const Fork& fork, const Result& result, std::size_t tokens, Span piece,
            std::vector<std::string> readings);

  const Definition& definition_;
  /// In the order in which they were found.
  std::vector<Example> examples_;
  std::map<Fork, std::size_t> places_;
  std::optional<Result> shortest_;
  std::size_t fewest_tokens_ = SIZE_MAX;
};

}  // namespace aubade::detail::workbench
