#include "recovery/fixes.hpp"

#include <algorithm>

#include "recovery/compound_fixes.hpp"
#include "recovery/titles.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

/// An edit, and where each inserted token lies in its text.
struct Wording {
  Edit edit;
  std::vector<Span> places;

  /// The same with `blank` put at `offset`, which is not after the edit's start.
  [[nodiscard]] Wording after(std::string blank, std::string_view text, std::size_t offset) const {
    blank.append(text.substr(offset, edit.start - offset));
    Wording longer{{offset, edit.end, blank + edit.text}, places};
    for (Span& place : longer.places)
      place = {place.start + blank.size(), place.end + blank.size()};
    return longer;
  }
};

/// Where the last few tokens before `span` start, short of any earlier repair.
std::size_t start_of_context(RecoveryContext& context, Span span) {
  constexpr std::size_t most_tokens = 3;
  const std::vector<Token> tokens = context.tokens_before(span.start, most_tokens);
  const std::size_t first = tokens.size() < most_tokens ? 0 : tokens[0].span.start;
  std::size_t start = std::min(span.start, std::max<std::size_t>(first, context.floor));
  // Below the floor, only tokens that touch are sure to have no repair between them.
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    if (token->span.end != start) continue;
    if (token->span.empty()) break;
    start = token->span.start;
  }
  // The dynamic lexer may have read those as one piece of ignored text too, which began earlier.
  const Column column = context.before(span.start).column;
  for (std::uint32_t i = 0; i < column.count; ++i) {
    const Span last = context.parse.history.span(make_id<TokenId>(raw(column.first) + i));
    if (last.end == span.start) start = std::min(start, last.start);
  }
  context.earliest_seen = std::min(context.earliest_seen, static_cast<Offset>(start));
  return start;
}

}  // namespace

/// What a repair is meant to give: the last few tokens before it, its own, and the next one.
class FixWriter::Trial {
 public:
  Trial(FixWriter& writer, RecoveryContext& context, const Repair& repair)
      : writer_(writer),
        context_(context),
        repair_(repair),
        start_(start_of_context(context, repair.span)) {
    for (const Token& token : context.parse.history.tokens_from(static_cast<Offset>(start_), 8)) {
      if (token.span.end <= repair.span.start && !token.span.empty()) before_.push_back(token);
    }
    Progress progress = context.after(repair).value();
    TokenSource& source = context.parse.source;
    const std::size_t known = context.parse.chart.token_count();
    while (!is_last_ && (context.parse.chart.token_count() == known || is_skip(progress))) {
      is_last_ = source.read(progress, progress.offset + 1).has_value();
    }
    if (!is_last_) next_ = context.parse.chart.token(make_id<TokenId>(first_token_from(known)));
    state_ = source.state(progress);
    reached_ = is_last_ ? context.text().size() : progress.offset;
    source.look_until(std::min(reached_ + trial_margin, context.text().size() + 1));
  }

  /// `first` is a terminal to write before those of the repair.
  [[nodiscard]] Wording word(Spacing spacing, SymbolId first = none<SymbolId>) const {
    const Span span = repair_.span;
    const bool touches = !before_.empty() && before_.back().span.end == span.start;
    TokenWriter tokens(context_.parse.compiled, spacing,
                       touches ? context_.text(before_.back().span) : "",
                       context_.parse.source.open_levels(context_.before(span.start)));
    Wording wording{{span.start, span.end}, {}};
    if (first != none<SymbolId>) tokens.write(first, "");
    for (const Insertion& insertion : repair_.inserted) {
      wording.places.push_back(tokens.write(context_.id(insertion.terminal), insertion.text));
    }
    const std::string_view rest = context_.text({span.end, reached_}).substr(0, trial_margin);
    // Blanks after a new line's indentation would add to it.
    if (tokens.starts_line())
      wording.edit.end += std::min(rest.size(), rest.find_first_not_of(" \t"));
    tokens.separate_from(rest);
    wording.edit.text = tokens.text();
    return wording;
  }

  /// The first way to write it that holds. A line break ends a comment that a stray byte had cut
  /// short. A separator before the last token keeps it from joining the one before, as `-` `-`
  /// would in a language where `--[` is no comment and `--` is.
  std::optional<Edit> faithful_edit(Gap gap) {
    const std::string separator(context_.parse.compiled.samples.separator());
    const bool touches = !before_.empty() && before_.back().span.end == repair_.span.start;
    for (const Spacing spacing : spacings) {
      if (const Wording wording = word(spacing); holds(wording)) return wording.edit;
    }
    const Wording plain = word(Spacing::readable);
    std::vector<Wording> others{plain.after(separator, context_.text(), repair_.span.start), plain,
                                plain.after("\n", context_.text(), repair_.span.start)};
    others[1].edit.text += separator;
    // After a comment on a line of its own, the new line has to be indented.
    if (const auto& rule = context_.parse.compiled.definition.offside) {
      others.push_back(word(Spacing::readable, rule->newline));
    }
    if (touches)
      others.push_back(plain.after(separator, context_.text(), before_.back().span.start));
    if (gap == Gap::may_go) {
      const std::vector<Token> last = context_.tokens_before(repair_.span.start, 1);
      const std::size_t gap_start =
          std::max<std::size_t>(last.empty() ? 0 : last[0].span.end, context_.floor);
      for (const Wording& other : {others.front(), word(Spacing::sparing)}) {
        others.push_back(other);
        others.back().edit.start = std::clamp(gap_start, start_, repair_.span.start);
      }
    }
    const auto found =
        std::ranges::find_if(others, [&](const Wording& other) { return holds(other); });
    return found == others.end() ? std::nullopt : std::optional(found->edit);
  }

 private:
  [[nodiscard]] bool is_skip(const Progress& progress) const {
    return std::ranges::all_of(
        context_.parse.chart.tokens(progress.column), [&](const ChartToken& token) {
          return token.terminal() == context_.parse.compiled.form.bnf.anything;
        });
  }

  [[nodiscard]] std::size_t first_token_from(std::size_t id) const {
    while (context_.parse.chart.token(make_id<TokenId>(id)).terminal() ==
           context_.parse.compiled.form.bnf.anything) {
      ++id;
    }
    return id;
  }

  /// The tokens that must be read, in the edited text. An empty span is anywhere.
  [[nodiscard]] std::vector<Token> meant(const Wording& wording) const {
    const Edit& edit = wording.edit;
    const auto moved = [](Span span, std::size_t by) {
      return Span{span.start + by, span.end + by};
    };
    std::vector<Token> tokens = before_;
    if (!tokens.empty() && edit.start < tokens.back().span.end) {
      tokens.back().span =
          moved(tokens.back().span, context_.parse.compiled.samples.separator().size());
    }
    for (std::size_t i = 0; i < repair_.inserted.size(); ++i) {
      const Symbol terminal = repair_.inserted[i].terminal;
      if (!terminal.is_ignored())
        tokens.push_back({terminal, moved(wording.places[i], edit.start)});
    }
    if (!is_last_) {
      tokens.push_back(
          {context_.parse.compiled.vocabulary.symbol(next_.terminal()),
           moved({next_.start, next_.end}, edit.text.size() - (edit.end - edit.start))});
    }
    // Where a line break begins and ends does not matter, as long as the state comes out right.
    if (const auto& rule = context_.parse.compiled.definition.offside) {
      for (Token& token : tokens) {
        if (context_.id(token.terminal) == rule->newline) token.span = {};
      }
    }
    return tokens;
  }

  bool holds(const Wording& wording) {
    const Edit& edit = wording.edit;
    TokenSource& original = context_.parse.source;
    const std::size_t lookbehind = context_.parse.compiled.lexer.max_lookbehind();
    const std::size_t base = original.shows_text() ? 0 : start_ - std::min(start_, lookbehind);
    const std::size_t end = std::min(reached_ + trial_margin, context_.text().size());
    TokenSource source = original.over(writer_.edited(context_.text(), base, edit, end));

    Chart& chart = context_.parse.chart;
    const Chart::Mark mark = chart.mark();
    Progress progress = context_.before(start_);
    progress.offset = static_cast<Offset>(start_ - base);
    const auto goal = static_cast<Offset>(source.text().size() - (end - reached_));
    bool is_sound = is_last_ ? source.reads_to_end(progress)
                             : !source.read(progress, goal) && source.state(progress) == state_;

    const ChartToken* read = chart.tokens() + mark.tokens;
    const ChartToken* const last = chart.tokens() + chart.token_count();
    for (const Token& token : meant(wording)) {
      const auto is_it = [&](const ChartToken& other) {
        return other.terminal() == context_.id(token.terminal) &&
               (token.span.empty() || token.span == Span{other.start + base, other.end + base});
      };
      read = std::find_if(read, last, is_it);
      is_sound &= read != last;
      if (read != last) ++read;
    }
    chart.rollback(mark);
    return is_sound;
  }

  FixWriter& writer_;
  RecoveryContext& context_;
  const Repair& repair_;
  std::size_t start_;
  std::vector<Token> before_;
  /// Whether the text ends before another token. If not: that token, and the state and the offset
  /// after it.
  bool is_last_ = false;
  ChartToken next_{};
  SourceStateId state_{};
  std::size_t reached_ = 0;
};

std::string_view FixWriter::edited(std::string_view text, std::size_t start, const Edit& edit,
                                   std::size_t end) {
  const std::size_t kept = start == start_ ? std::min(unchanged_, edit.start) : start;
  edited_.resize(kept - start);
  edited_.append(text.substr(kept, edit.start - kept)).append(edit.text);
  edited_.append(text.substr(edit.end, end - edit.end));
  start_ = start;
  unchanged_ = edit.start;
  return edited_;
}

SpeltRepair FixWriter::spell(RecoveryContext& context, const Repair& repair, Gap gap) {
  if (is_compound(repair)) {
    CompoundFix fix = spell_compound(context, repair);
    return {{title_of(context, repair, fix.edits), std::move(fix.edits)}, fix.is_faithful};
  }
  Trial trial(*this, context, repair);
  const std::optional<Edit> faithful = trial.faithful_edit(gap);
  Edit edit = faithful ? *faithful : trial.word(Spacing::readable).edit;
  if (const std::string_view old = context.text({edit.start, edit.end});
      edit.text.starts_with(old)) {
    edit.text.erase(0, old.size());
    edit.start = edit.end;
  }
  std::vector<Edit> edits{std::move(edit)};
  return {{title_of(context, repair, edits), std::move(edits)}, faithful.has_value()};
}

}  // namespace aubade::detail
