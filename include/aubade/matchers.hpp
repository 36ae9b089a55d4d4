// GoogleMock matchers for testing a grammar. Each matches a `Grammar` or a `Parser`:
//
//   EXPECT_THAT(grammar, Accepts("1 + 2"));
//
// aubade.hpp leaves this header out, and the library itself does not need GoogleMock.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <aubade/corpus.hpp>
#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <functional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace aubade {

/// What GoogleTest calls them in a failure, in place of their bytes.
inline void PrintTo(const Grammar& grammar, std::ostream* out) {
  *out << "the grammar of '" << grammar.start_rules().front().name() << "'";
}
inline void PrintTo(const Parser&, std::ostream* out) { *out << "a parser"; }

namespace detail {

class GrammarMatcher {
 public:
  using is_gtest_matcher = void;
  /// Says whether the claim holds, and writes what it found.
  using Check = std::function<bool(Parser& parser, std::ostream& found)>;

  GrammarMatcher(std::string claim, Check check)
      : claim_(std::move(claim)), check_(std::move(check)) {}

  bool MatchAndExplain(Parser parser, std::ostream* out) const {
    std::ostream nowhere{nullptr};
    return check_(parser, out ? *out : nowhere);
  }
  bool MatchAndExplain(const Grammar& grammar, std::ostream* out) const {
    return MatchAndExplain(Parser{grammar}, out);
  }
  void DescribeTo(std::ostream* out) const { *out << claim_; }
  void DescribeNegationTo(std::ostream* out) const { *out << "not: " << claim_; }

 private:
  std::string claim_;
  Check check_;
};

inline bool explain_errors(const Result& result, std::ostream& found) {
  if (!result.ok()) found << "which reports\n";
  for (const Diagnostic& diagnostic : result.diagnostics()) found << diagnostic;
  return result.ok();
}

}  // namespace detail

namespace matchers {

/// `text` is a sentence.
inline auto Accepts(const std::string& text) {
  return detail::GrammarMatcher{"accepts " + to_json(text),
                                [=](Parser& parser, std::ostream& found) {
                                  return detail::explain_errors(parser.parse(text), found);
                                }};
}

/// The first error in `text` is reported at this line and column, both from 1.
inline auto RejectsAt(const std::string& text, std::size_t line, std::size_t column) {
  const std::string place = std::to_string(line) + ":" + std::to_string(column);
  return detail::GrammarMatcher{
      "rejects " + to_json(text) + " at " + place, [=](Parser& parser, std::ostream& found) {
        const Result result = parser.parse(text);
        if (detail::explain_errors(result, found)) {
          found << "which accepts it as\n" << result.tree();
          return false;
        }
        return result.diagnostics().front().position == Position{line, column};
      }};
}

/// `text` is a sentence, and `tree` is this form of its best tree: an S-expression in any layout,
/// or an outline at any indentation. See `Format`.
inline auto ParsesAs(const std::string& text, const std::string& tree, TreeForm form) {
  return detail::GrammarMatcher{
      "parses " + to_json(text) + " as " + tree, [=](Parser& parser, std::ostream& found) {
        const Result result = parser.parse(text);
        if (!detail::explain_errors(result, found)) return false;
        const std::string diff = detail::diff_trees(tree, result.tree(), form);
        if (diff.empty()) return true;
        found << "whose " << (form == TreeForm::ast ? "AST" : "tree")
              << " differs (- expected, + actual)\n"
              << diff;
        if (detail::diff_trees(tree, result.tree(), TreeForm::ast).empty())
          found << "help: what is expected is the AST; say so with TreeForm::ast\n";
        if (detail::diff_trees(tree, result.tree(), TreeForm::full).empty())
          found << "help: what is expected is the full tree; say so with TreeForm::full\n";
        return false;
      }};
}

/// An S-expression states the full tree, and an outline the AST, as `--show ast` prints it.
inline auto ParsesAs(const std::string& text, const std::string& tree) {
  return ParsesAs(text, tree, detail::is_sexpr(tree) ? TreeForm::full : TreeForm::ast);
}

/// `text` has exactly one tree.
inline auto IsUnambiguousOn(const std::string& text) {
  return detail::GrammarMatcher{"has one tree for " + to_json(text),
                                [=](Parser& parser, std::ostream& found) {
                                  const Result result = parser.parse(text);
                                  if (!detail::explain_errors(result, found)) return false;
                                  if (!result.is_ambiguous()) return true;
                                  found << "which has several\n";
                                  for (const Ambiguity& ambiguity : result.forest().ambiguities())
                                    found << ambiguity;
                                  return false;
                                }};
}

/// The candidates at the end of `text` are these, in any order. Each is known by its text without
/// a leading space or, if it has no text, by the name of its terminal.
inline auto CompletesTo(const std::string& text, const std::vector<std::string>& candidates) {
  return detail::GrammarMatcher{
      "completes " + to_json(text) + " to " + ::testing::PrintToString(candidates),
      [=](Parser& parser, std::ostream& found) {
        const Completion completion = parser.complete(text);
        std::vector<std::string> offered;
        for (const Candidate& candidate : completion.candidates()) {
          std::string word = candidate.text.value_or(std::string{candidate.terminal.name()});
          if (word.size() > 1 && word.front() == ' ') word.erase(0, 1);
          offered.push_back(std::move(word));
        }
        found << "which offers " << ::testing::PrintToString(offered);
        return std::is_permutation(offered.begin(), offered.end(), candidates.begin(),
                                   candidates.end());
      }};
}

}  // namespace matchers
}  // namespace aubade
