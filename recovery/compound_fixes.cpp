#include "recovery/compound_fixes.hpp"

#include <algorithm>

#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

constexpr std::string_view blanks = " \t";

/// What a repair gives, from the token before it to the token after it.
class Reading {
 public:
  Reading(RecoveryContext& context, const Repair& repair) : context_(context) {
    start_ = repair.span.start;
    for (const Token& last : context.tokens_before(start_, 1)) {
      start_ = std::clamp<std::size_t>(context.floor, last.span.end, start_);
      if (last.span.start < context.floor || last.span.empty()) continue;
      previous_ = last;
      start_ = last.span.start;
    }
    const std::size_t first = chart().token_count();
    Progress progress = context.after(repair).value();
    for (const Column last = progress.column; !is_last_ && progress.column == last;) {
      is_last_ = context.parse.source.read(progress, progress.offset + 1).has_value();
    }
    tokens_.assign(chart().tokens() + first, chart().tokens() + chart().token_count());
    state_ = context.parse.source.state(progress);
    end_ = is_last_ ? context.text().size() : progress.offset;
    context.parse.source.look_until(std::min(end_ + trial_margin, context.text().size() + 1));
  }

  [[nodiscard]] const std::optional<Token>& previous() const { return previous_; }
  [[nodiscard]] const std::vector<ChartToken>& tokens() const { return tokens_; }
  [[nodiscard]] std::size_t end() const { return end_; }

  /// Whether the text with these edits is read in the same way.
  [[nodiscard]] bool is_given_by(const std::vector<Edit>& edits) const {
    const std::string_view text = context_.text();
    TokenSource& original = context_.parse.source;
    const std::size_t lookbehind = context_.parse.compiled.lexer.max_lookbehind();
    const std::size_t base = original.shows_text() ? 0 : start_ - std::min(start_, lookbehind);
    std::string edited;
    std::size_t copied = base;
    for (const Edit& edit : edits) {
      edited.append(text.substr(copied, edit.start - copied)).append(edit.text);
      copied = edit.end;
    }
    const auto goal = static_cast<Offset>(edited.size() + end_ - copied);
    edited.append(text.substr(copied, end_ + trial_margin - copied));

    TokenSource source = original.over(edited);
    const Chart::Mark mark = chart().mark();
    Progress progress = context_.before(start_);
    progress.offset = static_cast<Offset>(start_ - base);
    const bool is_read = is_last_
                             ? source.reads_to_end(progress)
                             : !source.read(progress, goal) && source.state(progress) == state_;
    const bool is_same = is_read && has_tokens({chart().tokens() + mark.tokens,
                                                chart().token_count() - mark.tokens});
    chart().rollback(mark);
    return is_same;
  }

 private:
  [[nodiscard]] Chart& chart() const { return context_.parse.chart; }

  [[nodiscard]] bool has_tokens(std::span<const ChartToken> read) const {
    auto next = read.begin();
    for (const ChartToken& token : tokens_) {
      if (token.terminal() >= context_.parse.compiled.form.bnf.end_of_text) continue;
      next = std::ranges::find(next, read.end(), token.terminal(), &ChartToken::terminal);
      if (next == read.end()) return false;
      ++next;
    }
    return true;
  }

  RecoveryContext& context_;
  std::optional<Token> previous_;
  std::size_t start_;
  std::vector<ChartToken> tokens_;
  bool is_last_ = false;
  SourceStateId state_{};
  std::size_t end_ = 0;
};

Edit spell_replacement(RecoveryContext& context, const Reading& reading, Span span,
                       const std::vector<Insertion>& inserted, Spacing spacing) {
  Span touching{};
  if (reading.previous() && reading.previous()->span.end == span.start)
    touching = reading.previous()->span;
  for (const ChartToken& token : reading.tokens()) {
    if (token.start < token.end && token.end == span.start) touching = {token.start, token.end};
  }
  TokenWriter writer(context.parse.compiled, spacing, context.text(touching));
  for (const Insertion& token : inserted) writer.write(context.id(token.terminal), token.text);
  writer.separate_from(context.text({span.end, reading.end()}).substr(0, trial_margin));
  return {span.start, span.end, writer.text()};
}

CompoundFix spell_pair(RecoveryContext& context, const Repair& repair, const Reading& reading) {
  std::vector<Edit> edits;
  for (const Spacing spacing : spacings) {
    edits = {
        spell_replacement(context, reading, repair.span, repair.inserted, spacing),
        spell_replacement(context, reading, repair.second->span, repair.second->inserted, spacing)};
    // A bracket hugs a name, as in `f(x)`, and stands off from a keyword, as in `in (x)`.
    const std::optional<Token>& previous = reading.previous();
    if (previous && !previous->terminal.literal() && repair.span.empty() && edits[0].text == "(" &&
        context.text({previous->span.end, repair.span.start}) == " ") {
      std::vector<Edit> hugging = edits;
      hugging[0].start = previous->span.end;
      if (reading.is_given_by(hugging)) return {hugging, true};
    }
    if (reading.is_given_by(edits)) return {edits, true};
  }
  return {edits, false};
}

/// The starts of the lines in the block, but for blank ones and those within a token.
std::vector<std::size_t> lines_of(RecoveryContext& context, Span block, const Reading& reading) {
  const std::string_view text = context.text();
  const SymbolId newline = context.parse.compiled.definition.offside->newline;
  std::vector<std::size_t> starts;
  auto token = reading.tokens().begin();
  for (std::size_t start = block.start + 1; start <= block.end; ++start) {
    if (text[start - 1] != '\n' && text[start - 1] != '\r') continue;
    while (token != reading.tokens().end() && token->end <= start) ++token;
    const bool is_within_token = token != reading.tokens().end() && token->start < start &&
                                 token->terminal() != newline &&
                                 token->terminal() != context.parse.compiled.form.bnf.anything;
    const std::size_t first = text.find_first_not_of(blanks, start);
    if (!is_within_token && first < text.size() && text[first] != '\n' && text[first] != '\r')
      starts.push_back(start);
  }
  return starts;
}

CompoundFix spell_shift(RecoveryContext& context, const Repair& repair, const Reading& reading) {
  const IndentationStyle& style = context.parse.compiled.definition.offside->style;
  const std::string_view text = context.text();
  const std::vector<std::size_t> starts = lines_of(context, repair.span, reading);
  const bool has_tabs =
      context.text({repair.span.start, reading.end()}).find("\n\t") != std::string_view::npos;

  std::vector<Edit> edits;
  for (const std::size_t start : starts) {
    const std::string_view old = context.text({start, text.find_first_not_of(blanks, start)});
    const auto width = static_cast<std::size_t>(
        std::max<std::int64_t>(0, std::int64_t{width_of(old, style)} + repair.indentation));
    const std::size_t tabs = has_tabs ? width / style.tab_width : 0;
    const std::string margin = std::string(tabs, '\t').append(width - tabs * style.tab_width, ' ');
    const auto same =
        static_cast<std::size_t>(std::ranges::mismatch(old, margin).in1 - old.begin());
    if (old != margin) edits.push_back({start + same, start + old.size(), margin.substr(same)});
  }
  if (edits.empty()) return {{{repair.span.end, repair.span.end}}, false};
  return {edits, reading.is_given_by(edits)};
}

}  // namespace

CompoundFix spell_compound(RecoveryContext& context, const Repair& repair) {
  const Reading reading(context, repair);
  return repair.second ? spell_pair(context, repair, reading)
                       : spell_shift(context, repair, reading);
}

}  // namespace aubade::detail
