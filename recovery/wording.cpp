#include "recovery/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "recovery/expectation.hpp"
#include "recovery/names.hpp"
#include "recovery/syntax_error.hpp"
#include "recovery/titles.hpp"

namespace aubade::detail {
namespace {

/// How many tokens back to look for an open bracket, before saying nothing about it.
constexpr std::size_t bracket_reach = 1'000;

bool is_word(Symbol terminal) {
  const auto literal = terminal.literal();
  return literal && is_word_byte(literal->front());
}

Explanation stated(Complaint complaint) {
  return {complaint.blamed, std::move(complaint.message), {}, {}, std::move(complaint.note)};
}

class Explainer {
 public:
  Explainer(RecoveryContext& context, const RecoveredError& error)
      : context_(context),
        compiled_(context.parse.compiled),
        error_(error),
        repair_(error.repair),
        impasse_(impasse_of(context)),
        gap_(gap_before(context)) {}

  Explanation explain() {
    if (!repair_.message.empty()) return {changed(), repair_.message};
    if (auto complaint = impasse_.known_cause()) return stated(std::move(*complaint));
    if (repair_.indentation != 0) return misplaced_line();
    if (auto missing = missing_token()) return *missing;
    if (auto stray = stray_closer()) return *stray;
    return is_on_earlier_line() ? probable_cause() : misfit();
  }

 private:
  static Impasse impasse_of(RecoveryContext& context) {
    Span found = context.unexpected;
    // Characters that match nothing are blamed together.
    for (const Token& token : context.tokens_from(found.start, 1)) {
      const bool is_unknown =
          token.terminal.index() == raw(context.parse.compiled.form.bnf.unknown);
      if (is_unknown && token.span.start == found.start && !found.empty()) found = token.span;
    }
    const Progress stuck = context.before(found.start);
    return {context.parse.compiled, context.parse.chart,
            stuck.column,           context.parse.source.open_levels(stuck),
            context.text(),         found};
  }

  /// The end of the last token before the error, other than a line break.
  static std::size_t gap_before(RecoveryContext& context) {
    constexpr std::size_t most_layout = 8;
    const auto& rule = context.parse.compiled.definition.offside;
    const std::vector<Token> tokens = context.tokens_before(context.unexpected.start, most_layout);
    for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
      if (!rule || !rule->holds(context.id(token->terminal))) return token->span.end;
    }
    return tokens.empty() ? context.unexpected.start : tokens.back().span.end;
  }

  /// What the repair changes first. Of a line break, that may be only the margin after it.
  [[nodiscard]] Span changed() const {
    const Edit& first = error_.fixes.front().edits.front();
    return changes_margin(context_, repair_, first) ? Span{first.start, first.end} : repair_.span;
  }

  [[nodiscard]] bool is_on_earlier_line() const {
    const std::size_t error = impasse_.found.empty() ? gap_ : impasse_.found.start;
    const std::size_t start = repair_.second ? repair_.second->span.start : changed().start;
    return start < error && has_line_break(context_.text({start, error}));
  }

  [[nodiscard]] bool only_inserts() const { return repair_.span.empty() && !repair_.second; }

  /// The token that does not fit, and what could come.
  Explanation misfit() {
    Complaint complaint = impasse_.plain_complaint();
    if (impasse_.found.empty()) complaint.blamed = {gap_, gap_};
    if (impasse_.is_at_line_end()) complaint.blamed.end = complaint.blamed.start;
    return stated(std::move(complaint));
  }

  Explanation misplaced_line() {
    if (is_on_earlier_line()) return probable_cause();
    if (impasse_.found.empty() || impasse_.is_at_line_end()) return misfit();
    return {impasse_.found, impasse_.headline() + " at this indentation"};
  }

  Explanation probable_cause() {
    if (changed() != repair_.span) return because("of this line's indentation");
    if (!repair_.span.empty()) {
      const std::string_view text = context_.text(repair_.span);
      return because("of this " + (trimmed(text).empty() ? "line break" : quote(text)));
    }
    if (only_inserts() && repair_.span.start >= gap_) {
      const std::string expected =
          Expectation(compiled_, impasse_.chart, impasse_.column).summary();
      return {repair_.span, fmt::format("expected {} {}", expected, before_next())};
    }
    const Symbol first = repair_.inserted.front().terminal;
    return because(
        fmt::format("{} is missing here", first.literal() ? describe(first) : "something"));
  }

  [[nodiscard]] Explanation because(const std::string& cause) const {
    Explanation explanation{changed(), impasse_.headline(), {}, ", probably because " + cause};
    if (!impasse_.found.empty()) explanation.mentioned = impasse_.found.start;
    return explanation;
  }

  /// Where an insertion goes.
  std::string before_next() {
    const std::vector<Token> next = context_.tokens_from(repair_.span.end, 1);
    if (next.empty()) return "at the end of the text";
    const auto& rule = compiled_.definition.offside;
    const std::string_view text = context_.text(next[0].span);
    const bool ends_line =
        (rule && rule->holds(context_.id(next[0].terminal))) || trimmed(text).empty();
    return ends_line ? "at the end of the line" : "before " + quote(text);
  }

  /// A closer, a separator or the one token that can come, at the gap where it belongs.
  std::optional<Explanation> missing_token() {
    if (!only_inserts()) return std::nullopt;
    const Symbol first = repair_.inserted.front().terminal;
    const auto written = std::ranges::count_if(repair_.inserted, [&](const Insertion& token) {
      const auto& rule = compiled_.definition.offside;
      return !rule || !rule->holds(context_.id(token.terminal));
    });
    const bool is_at_end = impasse_.found.empty() && repair_.span.start >= gap_;
    if (auto closing = closes(first)) {
      closing->message = fmt::format("missing {} {}", describe(first), closing->message);
      if (is_at_end && written > 1)
        closing->message.insert(0, fmt::format("{}: ", unfinished_text));
      return closing;
    }
    const std::string_view text = first.literal().value_or("");
    const bool is_only_choice = !text.empty() && error_.expected.size() == 1;
    if (is_at_end || written > 1 || !(is_separator(text) || is_closer(text) || is_only_choice))
      return std::nullopt;
    return Explanation{repair_.span, fmt::format("missing {} {}", describe(first), before_next())};
  }

  /// A closing bracket of the wrong kind, or one too many.
  std::optional<Explanation> stray_closer() {
    const std::string_view found = context_.text(impasse_.found);
    if (!is_closer(found) || repair_.second || repair_.inserted.size() > 1) return std::nullopt;
    const std::string_view inserted =
        repair_.inserted.empty() ? "" : repair_.inserted[0].terminal.literal().value_or("?");
    if (repair_.span == impasse_.found && is_closer(inserted)) {
      auto closing = closes(repair_.inserted[0].terminal);
      if (!closing) return std::nullopt;
      closing->message = fmt::format("{}; expected {} {}", impasse_.headline(), in_quotes(inserted),
                                     closing->message);
      return closing;
    }
    const std::string_view opener = found == ")" ? "(" : found == "]" ? "[" : "{";
    const bool restores_balance =
        inserted == opener || (inserted.empty() && context_.text(repair_.span) == found);
    if (!restores_balance || is_on_earlier_line() || may_be_open(opener, found))
      return std::nullopt;
    return Explanation{impasse_.found,
                       fmt::format("{}; no {} is open", impasse_.headline(), in_quotes(opener))};
  }

  bool may_be_open(std::string_view opener, std::string_view closer) {
    const std::vector<Token> tokens = context_.tokens_before(impasse_.found.start, bracket_reach);
    std::size_t open = 0;
    for (const Token& token : tokens) {
      const std::string_view text = token.terminal.literal().value_or(context_.text(token.span));
      if (text.ends_with(opener)) ++open;
      if (text == closer && open > 0) --open;
    }
    return open > 0 || tokens.size() == bracket_reach;
  }

  [[nodiscard]] bool are_brackets(Symbol open, Symbol close) const {
    const SymbolId declared = compiled_.definition.terminals[context_.id(close)].opener;
    if (declared == context_.id(open)) return true;
    const std::string_view left = open.literal().value_or(" ");
    const std::string_view right = close.literal().value_or(" ");
    const std::string pair{left.back(), right.front()};
    return pair == "()" || pair == "[]" || pair == "{}" || (left == "<" && right == ">");
  }

  /// "to close '('" if `closer` is the bracket that the innermost open construct needs, and "for
  /// the 'if'" if it is the one keyword that can end it.
  std::optional<Explanation> closes(Symbol closer) {
    const auto construct = context_.unfinished(context_.before(repair_.span.start).column);
    if (!construct || !closer.literal()) return std::nullopt;
    const auto naming = [&](const Token& opener, std::string words) {
      context_.earliest_seen =
          std::min(context_.earliest_seen, static_cast<Offset>(opener.span.start));
      return Explanation{repair_.span, std::move(words), opener.span.start};
    };
    const auto name = [&](const Token& token) {
      return token.span.empty() ? describe(token.terminal) : quote(context_.text(token.span));
    };
    for (const Token& token : construct->own) {
      if (are_brackets(token.terminal, closer)) return naming(token, "to close " + name(token));
      if (token.terminal == closer) break;
    }

    const NormalForm& form = compiled_.form;
    const Variant* ended = nullptr;
    for (const VariantId id : construct->state->variants) {
      const SymbolId last = form.variants[id].symbols.back();
      if (last == context_.id(closer)) {
        ended = &form.variants[id];
      } else if (last < form.bnf.end_of_text && is_word(compiled_.vocabulary.symbol(last))) {
        return std::nullopt;
      }
    }
    if (ended == nullptr) return std::nullopt;
    const Token& first = construct->first;
    if (are_brackets(first.terminal, closer)) return naming(first, "to close " + name(first));
    if (!is_word(closer)) return std::nullopt;
    if (is_word(first.terminal)) return naming(first, "for the " + name(first));
    const RuleId rule = form.bnf.symbols[ended->left].rule;
    if (rule == none<RuleId> || compiled_.definition.rules[rule].display.empty()) {
      return naming(first, "for what begins");
    }
    return naming(first, "to finish " + compiled_.definition.rules[rule].display);
  }

  RecoveryContext& context_;
  const CompiledGrammar& compiled_;
  const RecoveredError& error_;
  const Repair& repair_;
  const Impasse impasse_;
  const std::size_t gap_;
};

}  // namespace

void explain(RecoveryContext& context, RecoveredError& error) {
  error.expected = expected_names(context.parse.compiled, context.parse.chart,
                                  context.before(error.repair.span.start).column);
  error.explanation = Explainer(context, error).explain();

  std::vector<Suggestion> distinct;
  for (Suggestion& fix : error.fixes) {
    if (std::ranges::count(distinct, fix.title, &Suggestion::title) == 0) {
      distinct.push_back(std::move(fix));
    }
  }
  error.fixes = std::move(distinct);
}

}  // namespace aubade::detail
