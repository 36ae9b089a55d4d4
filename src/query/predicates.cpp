#include "query/predicates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compiled/compiled_grammar.hpp"
#include "query/pattern.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::query {
namespace {

constexpr std::array<std::string_view, 11> predicate_names{
    "eq?",        "not-eq?",        "any-eq?", "any-not-eq?", "match?", "not-match?",
    "any-match?", "any-not-match?", "any-of?", "not-any-of?", "set!"};

/// A matcher that finds the expression anywhere in a text.
std::shared_ptr<const Backtracker> compile_search(const QueryData& query, const Argument& source) {
  const Definition& definition = Access::compiled(query.grammar)->definition;
  try {
    Regex search{.items = {parse_regex("(?s:.*?)"), parse_regex(source.text, definition.limits)},
                 .max_width = Regex::unbounded};
    Backtracker::check(search, {});
    return std::make_shared<Backtracker>(search, "a #match?", definition.bytes,
                                         definition.limits.backtracking);
  } catch (const PatternError& error) {
    throw query.diagnose(source.span, "in this regular expression: " + error.message, error.help);
  }
}

}  // namespace

Predicate::Predicate(const QueryData& query, const Argument& name, std::vector<Argument> arguments)
    : arguments_(std::move(arguments)) {
  const std::string_view word = name.text;
  if (std::ranges::count(predicate_names, word) == 0) {
    const std::string hint =
        did_you_mean(word.ends_with("-match?") ? "match?" : word, predicate_names);
    throw query.diagnose(name.span, "there is no predicate " + in_quotes("#" + name.text),
                         hint.empty() ? "there are #eq?, #match?, #any-of? and #set!" : hint);
  }
  const bool is_list = word.ends_with("of?");
  const bool is_regex = word.ends_with("match?");
  is_negated_ = word.find("not-") != std::string_view::npos;
  needs_one_ = word.starts_with("any-") && !is_list;

  const auto captures = std::ranges::count(arguments_, true, &Argument::is_capture);
  if (arguments_.size() < 2 || !arguments_[0].is_capture || (!is_list && arguments_.size() > 2) ||
      (captures > 1 && (is_list || is_regex))) {
    throw query.diagnose(name.span, fmt::format("#{} takes a capture, and then {}", word,
                                                is_list    ? "strings"
                                                : is_regex ? "a regular expression"
                                                           : "a string or another capture"));
  }
  if (is_regex) regex_ = compile_search(query, arguments_[1]);
}

bool Predicate::fits(std::string_view text, const QueryMatch& match) const {
  Budget::spend(arguments_.size() + text.size() / 64);
  if (regex_) return regex_->match(text, 0).has_value();
  return std::any_of(arguments_.begin() + 1, arguments_.end(), [&](const Argument& other) {
    if (!other.is_capture) return other.text == text;
    Budget::spend(match.captures.size() / 4);
    const QueryCapture* capture = match.find(other.text);
    return capture != nullptr && capture->text == text;
  });
}

bool Predicate::holds(const QueryMatch& match) const {
  for (const QueryCapture& capture : match.captures) {
    if (capture.name != arguments_[0].text) continue;
    const bool passes = fits(capture.text, match) != is_negated_;
    if (passes == needs_one_) return passes;
  }
  return !needs_one_;
}

}  // namespace aubade::detail::query
