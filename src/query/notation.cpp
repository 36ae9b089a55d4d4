#include "query/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "query/scanner.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::query {
namespace {

class PatternReader {
 public:
  PatternReader(QueryData& query, std::vector<Diagnostic>& mistakes)
      : query_(query), kinds_(query.kinds), in_(query), mistakes_(mistakes) {}

  void read() {
    while (!in_.at_end()) {
      const std::size_t start = in_.offset();
      Pattern& pattern = query_.patterns.emplace_back();
      captured_.clear();
      Fragment whole = item(pattern.root);
      whole.can_be_empty = false;
      Chain chain(pattern.root, true);
      chain.add(whole, Skip::anything);
      std::move(chain).finish(Skip::anything);
      pattern.root.finish(kinds_);
      pattern.span = in_.since(start);
      while (in_.at_predicate()) predicate();
      check_captures(pattern);
    }
  }

 private:
  Fragment item(Sequence& sequence) {
    const std::size_t start = in_.offset();
    const std::size_t most =
        std::min(kinds_.vocabulary().definition().limits.nesting, max_expression_depth);
    if (++depth_ > most) {
      throw query_.diagnose({start, start + 1},
                            fmt::format("patterns nest more than {} deep", most),
                            how_to_raise("GrammarLimits::nesting"));
    }
    const std::size_t first_step = sequence.steps.size();
    Fragment fragment = in_.at_name() ? after_name(sequence) : atom(sequence);
    for (;;) {
      const char mark = in_.peek();
      if (in_.take('@')) {
        capture(std::span(sequence.steps).subspan(first_step));
      } else if (in_.take('?') || in_.take('*') || in_.take('+')) {
        if (mark != '?') sequence.repeat(fragment);
        if (mark != '+') fragment.can_be_empty = true;
      } else {
        --depth_;
        return fragment;
      }
    }
  }

  /// The wildcard `_`, or a label and what it labels.
  Fragment after_name(Sequence& sequence) {
    const Argument name = in_.name("a pattern");
    if (!in_.take(':')) {
      if (name.text == "_") return add(sequence, wildcard(name.span, Step::Wildcard::any));
      throw query_.diagnose(name.span, "a name needs brackets round it, or a ':' after it",
                            fmt::format("write ({0}) for a node, \"{0}\" for a literal, or {0}: "
                                        "before a child with that label",
                                        name.text));
    }
    const RoleSet roles = label(name);
    const std::size_t first_step = sequence.steps.size();
    Fragment fragment = item(sequence);
    for (Step& step : std::span(sequence.steps).subspan(first_step)) step.labels.push_back(roles);
    return fragment;
  }

  Fragment atom(Sequence& sequence) {
    const std::size_t start = in_.offset();
    if (in_.peek() == '"') return add(sequence, literal(in_.string()));
    if (in_.take('[')) return choice(sequence, start);
    if (in_.at_predicate()) {
      throw query_.diagnose({start, start + 1}, "this predicate belongs to no pattern",
                            "put it inside one, or just after one");
    }
    if (!in_.take('(')) in_.expected("a pattern");
    QueryScanner ahead = in_;
    const bool is_node = ahead.at_name() && (ahead.name("a name"), ahead.peek() != ':');
    return is_node ? add(sequence, node(start)) : list(sequence, nullptr, start);
  }

  Fragment choice(Sequence& sequence, std::size_t opened) {
    if (in_.peek() == ']') in_.expected("a pattern");
    Fragment all;
    while (!in_.close(']', opened)) {
      const Fragment one = item(sequence);
      all.first.insert(all.first.end(), one.first.begin(), one.first.end());
      all.last.insert(all.last.end(), one.last.begin(), one.last.end());
      all.can_be_empty |= one.can_be_empty;
    }
    return all;
  }

  Step node(std::size_t opened) {
    const Argument name = in_.name("a name");
    if (in_.peek() == '/') {
      in_.expected("a pattern", "name the alias or the inner rule alone, or nest the two");
    }
    Step step = name.text == "_"                                            ? wildcard(name.span)
                : name.text == "MISSING" && kinds_.called("MISSING").none() ? missing(name.span)
                                                                            : named(name);
    step.children = std::make_unique<Sequence>();
    list(*step.children, &step, opened);
    step.children->finish(kinds_);
    if (step.children->steps.empty()) step.children.reset();
    return step;
  }

  /// The children of `parent`, or with none a group of siblings.
  Fragment list(Sequence& sequence, Step* parent, std::size_t opened) {
    Chain chain(sequence, parent != nullptr);
    std::optional<Span> anchor;
    const auto skip = [&] { return std::exchange(anchor, {}) ? Skip::unnamed : Skip::anything; };
    bool is_empty = true;
    while (!in_.close(')', opened)) {
      const std::size_t start = in_.offset();
      if (in_.at_predicate()) {
        predicate();
      } else if (parent != nullptr && in_.take('!')) {
        parent->absent.push_back(label(in_.name("a label")));
      } else if (!anchor && (parent != nullptr || !is_empty) && in_.take('.')) {
        anchor = in_.since(start);
      } else {
        const Fragment next = item(sequence);
        chain.add(next, skip());
        is_empty = false;
      }
    }
    if (anchor && (parent == nullptr || is_empty)) {
      throw query_.diagnose(
          *anchor, "this anchor ties nothing together",
          "put it between two siblings, or first or last among a node's children");
    }
    if (parent == nullptr && is_empty) throw query_.diagnose(in_.since(opened), "a group is empty");
    return std::move(chain).finish(skip());
  }

  static Fragment add(Sequence& sequence, Step step) {
    Budget::spend(100 + step.kinds.size() / 8);
    const StepId id = sequence.steps.add(std::move(step));
    return {{id}, {id}};
  }

  Step wildcard(Span span, Step::Wildcard reach = Step::Wildcard::named) const {
    return {span, (~kinds_.empty_set()).reset(kinds_.error()), reach};
  }

  Step missing(Span span) {
    Step step = in_.peek() == '"' ? literal(in_.string())
                : in_.at_name()   ? named(in_.name("a terminal"))
                                  : wildcard(span, Step::Wildcard::any);
    step.is_missing = true;
    if (step.kinds.any() && step.kinds.is_subset_of(kinds_.rules())) {
      mistake(step.span, "only a token can be missing, and this is a rule");
    }
    return step;
  }

  Step named(const Argument& name) {
    Step step{name.span, kinds_.called(name.text)};
    if (step.kinds.any()) return step;
    std::string help = did_you_mean(name.text, kinds_.names(~step.kinds));
    if (kinds_.spelled(name.text).any())
      help = fmt::format("write \"{}\" for the literal", name.text);
    if (kinds_.labelled(name.text).any()) help = fmt::format("write {}: for the label", name.text);
    mistake(name.span, "the grammar has no rule, alias or terminal " + in_quotes(name.text), help);
    return step;
  }

  Step literal(const Argument& text) {
    Step step{text.span, kinds_.spelled(text.text)};
    if (step.kinds.any()) return step;
    const std::string hint = did_you_mean(text.text, kinds_.literals(~step.kinds));
    mistake(text.span, "the grammar has no literal " + in_quotes(text.text),
            hint.empty() ? "to test the text of another token, capture it and use #eq?" : hint);
    return step;
  }

  RoleSet label(const Argument& name) {
    RoleSet roles = kinds_.labelled(name.text);
    if (roles.any()) return roles;
    const std::string hint = did_you_mean(name.text, kinds_.labels());
    mistake(name.span, "the grammar has no label " + in_quotes(name.text),
            hint.empty() ? fmt::format("a rule gives one as in {}=child", name.text) : hint);
    return roles;
  }

  void capture(std::span<Step> steps) {
    const Argument name = in_.name("the name of a capture");
    const auto [known, is_new] =
        ids_.try_emplace(name.text, make_id<CaptureId>(query_.capture_names.size()));
    if (is_new) {
      query_.capture_names.add(name.text);
      query_.capture_spans.add(name.span);
    }
    captured_.insert(*known);
    for (Step& step : steps) {
      Budget::spend(1 + step.captures.size());
      const auto place = std::ranges::lower_bound(step.captures, known->second);
      if (place == step.captures.end() || *place != known->second) {
        step.captures.insert(place, known->second);
      }
    }
  }

  void predicate() {
    const std::size_t opened = in_.offset();
    in_.take('(');
    in_.take('#');
    const Argument name = in_.name("the name of a predicate", true);
    std::vector<Argument> arguments;
    while (!in_.close(')', opened)) {
      const bool is_capture = in_.take('@');
      const bool is_string = !is_capture && in_.peek() == '"';
      arguments.push_back(is_string ? in_.string() : in_.name("a capture or a string"));
      arguments.back().is_capture = is_capture;
    }
    if (name.text == "set!") return set_property(name, arguments);
    try {
      query_.patterns.back().predicates.emplace_back(query_, name, std::move(arguments));
    } catch (const Diagnostic& wrong) {
      mistakes_.push_back(wrong);
    }
  }

  void set_property(const Argument& name, const std::vector<Argument>& arguments) {
    if (arguments.empty() || arguments.size() > 2 ||
        std::ranges::any_of(arguments, &Argument::is_capture)) {
      return mistake(name.span, "#set! takes a key, and then perhaps a value");
    }
    query_.patterns.back().properties[arguments[0].text] = {
        arguments[0].span, arguments.size() == 2 ? arguments[1].text : ""};
  }

  void check_captures(const Pattern& pattern) {
    for (const Predicate& test : pattern.predicates) {
      for (const Argument& argument : test.arguments()) {
        if (!argument.is_capture || captured_.contains(argument.text)) continue;
        mistake(argument.span, "this pattern has no capture " + in_quotes(argument.text),
                did_you_mean_key(argument.text, captured_));
      }
    }
  }

  void mistake(Span span, std::string message, std::string help = {}) {
    Budget::spend(1000);
    mistakes_.push_back(query_.diagnose(span, std::move(message), std::move(help)));
  }

  QueryData& query_;
  const Kinds& kinds_;
  QueryScanner in_;
  std::vector<Diagnostic>& mistakes_;
  std::map<std::string, CaptureId> ids_;
  /// Those of the pattern that is being read.
  std::map<std::string, CaptureId> captured_;
  std::size_t depth_ = 0;
};

}  // namespace

std::vector<Diagnostic> read_patterns(QueryData& query) {
  std::vector<Diagnostic> mistakes;
  try {
    PatternReader(query, mistakes).read();
  } catch (const Diagnostic& syntax_error) {
    mistakes.push_back(syntax_error);
  }
  return mistakes;
}

}  // namespace aubade::detail::query
