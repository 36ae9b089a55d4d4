#include "recovery/fixes.hpp"

#include <algorithm>

#include "recovery/compound_fixes.hpp"
#include "recovery/edits.hpp"
#include "recovery/titles.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

/// How far back to look for the margin of a line.
constexpr std::size_t margin_reach = 128;

/// The ways to write one repair.
class Speller {
 public:
  Speller(EditedText& edited, RecoveryContext& context, const Repair& repair)
      : context_(context), repair_(repair), trial_(edited, context, repair) {}

  [[nodiscard]] Edit plain_edit() const { return word(Spacing::readable).edit; }

  /// The first way to write it that holds.
  std::optional<Edit> faithful_edit(FixWriter::Gap gap) {
    for (const Wording& wording : usual_wordings()) {
      Wording tidy = wording;
      tidy.edit = without_stray_blanks(context_.text(), wording.edit, room());
      if (trial_.holds(tidy)) return tidy.edit;
      if (tidy.edit != wording.edit && trial_.holds(wording)) return wording.edit;
    }
    for (const Wording& wording : last_wordings(gap)) {
      if (trial_.holds(wording)) return wording.edit;
    }
    return std::nullopt;
  }

  /// The change that a title tells: of the repair's own span, without the blanks that go with it.
  [[nodiscard]] Edit told(const Edit& edit) const {
    const Span span = repair_.span;
    const auto is_blank = [](std::string_view text) {
      return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
    };
    const std::string_view old = context_.text({edit.start, edit.end});
    if (edit.start > 0 && edit.start == margin_start() && is_blank(old) && is_blank(edit.text))
      return {edit.start - 1, edit.end, '\n' + edit.text};
    if (edit.start < span.start && !is_blank(old.substr(0, span.start - edit.start))) return edit;
    const std::size_t start = std::max(span.start, edit.start);
    if (edit.text.starts_with(context_.text({start, span.end})))
      return {span.end, span.end, edit.text.substr(span.end - start)};
    return {start, span.end, edit.text};
  }

 private:
  /// The repair's span with the gaps on both sides, and the line breaks if indentation counts.
  [[nodiscard]] Span room() const {
    Span room{trial_.start(), trial_.goal().end};
    if (!trial_.before().empty()) {
      const Token& last = trial_.before().back();
      room.start = trial_.is_newline(context_.id(last.terminal)) ? last.span.start : last.span.end;
    }
    if (trial_.goal().next && !trial_.is_newline(trial_.goal().next->terminal()))
      room.end = trial_.goal().next->start;
    return room;
  }

  /// If the repair begins with the layout of a line that the text has: where that line starts.
  [[nodiscard]] std::optional<std::size_t> margin_start() const {
    const Span span = repair_.span;
    if (repair_.inserted.empty() || !repair_.inserted[0].text.empty()) return std::nullopt;
    const SymbolId first = context_.id(repair_.inserted[0].terminal);
    if (!trial_.is_layout(first)) return std::nullopt;

    // A line break that is replaced keeps its comments and blank lines.
    const std::vector<Token> old = context_.tokens_from(span.start, 1);
    if (trial_.is_newline(first) && !span.empty() && !old.empty() &&
        trial_.is_newline(context_.id(old[0].terminal))) {
      const Span kept{span.start, std::min(span.end, old[0].span.end)};
      const std::size_t last_break = context_.text(kept).find_last_of("\r\n");
      if (last_break != std::string_view::npos) return span.start + last_break + 1;
    }
    if (!context_.parse.source.is_at_line_start(context_.before(span.start))) return std::nullopt;
    const std::size_t floor = room().start;
    const std::size_t start =
        floor + (context_.text({floor, span.start}).find_last_not_of(" \t") + 1);
    const bool starts_line =
        start == 0 || context_.text({start - 1, start}).find_first_of("\r\n") == 0;
    return starts_line ? std::optional(start) : std::nullopt;
  }

  /// Whether the lines round the repair are indented with tabs.
  [[nodiscard]] bool is_among_tabs() const {
    const std::size_t at = repair_.span.start;
    const std::size_t start = at - std::min(at, margin_reach);
    context_.earliest_seen = std::min(context_.earliest_seen, static_cast<Offset>(start));
    const std::string_view near = context_.text().substr(start, at - start + trial_margin);
    return near.find("\n\t") != std::string_view::npos;
  }

  /// For each inserted token, whether free text could stand before it. A blank there would pad a
  /// string, even where the grammar ignores it.
  [[nodiscard]] std::vector<bool> places_for_text() const {
    const FreeText& free_text = context_.parse.compiled.free_text;
    const TerminalSet plain = ~(free_text.closed() | free_text.introduced());
    std::vector<bool> places;
    if (plain.none()) return places;
    Progress progress = context_.before(repair_.span.start);
    for (const Insertion& token : repair_.inserted) {
      TerminalSet expected = context_.parse.chart.expected(progress.column);
      expected.resize(plain.size());
      places.push_back(expected.intersects(plain));
      context_.parse.source.insert(progress, context_.id(token.terminal));
    }
    return places;
  }

  [[nodiscard]] TokenWriter writer_after(std::string_view previous, Spacing spacing) const {
    TokenWriter writer(context_.parse.compiled, spacing, previous,
                       context_.parse.source.open_levels(context_.before(repair_.span.start)));
    const auto is_layout = [&](const Insertion& token) {
      return trial_.is_layout(context_.id(token.terminal));
    };
    if (std::ranges::any_of(repair_.inserted, is_layout) && is_among_tabs()) writer.use_tabs();
    return writer;
  }

  /// The token that ends where the repair starts, unless it is a line break.
  [[nodiscard]] std::string_view touching_token() const {
    if (trial_.before().empty()) return "";
    const Token& last = trial_.before().back();
    const bool touches =
        last.span.end == repair_.span.start && !trial_.is_newline(context_.id(last.terminal));
    return touches ? context_.text(last.span) : "";
  }

  /// Writes the repair's tokens, in place of the text from `start` on. Those that are `joined` get
  /// no separator.
  [[nodiscard]] Wording write(TokenWriter writer, std::size_t start,
                              const std::vector<bool>& joined = {},
                              std::size_t kept_breaks = 0) const {
    Wording wording{{start, repair_.span.end}, {}, kept_breaks};
    for (std::size_t i = kept_breaks; i < repair_.inserted.size(); ++i) {
      if (i < joined.size() && joined[i]) writer.join_next();
      const Insertion& token = repair_.inserted[i];
      wording.places.push_back(writer.write(context_.id(token.terminal), token.text));
    }
    const std::string_view rest =
        context_.text({wording.edit.end, trial_.goal().end}).substr(0, trial_margin);
    // Blanks after a new line's indentation would add to it.
    if (writer.starts_line())
      wording.edit.end += std::min(rest.size(), rest.find_first_not_of(" \t"));
    writer.separate_from(rest);
    wording.edit.text = writer.text();
    return wording;
  }

  [[nodiscard]] Wording word(Spacing spacing) const {
    return write(writer_after(touching_token(), spacing), repair_.span.start);
  }

  /// Best first. A line that is there gets a new margin rather than a new line.
  [[nodiscard]] std::vector<Wording> usual_wordings() const {
    const std::vector<bool> joined = places_for_text();
    std::vector<Wording> wordings;
    if (const std::optional<std::size_t> start = margin_start()) {
      TokenWriter writer = writer_after("", Spacing::readable);
      writer.resume_line("");
      const bool has_break = trial_.is_newline(context_.id(repair_.inserted[0].terminal));
      wordings.push_back(write(std::move(writer), *start, joined, has_break ? 1 : 0));
    }
    const auto add = [&](Wording wording) {
      if (std::ranges::count(wordings, wording.edit, &Wording::edit) == 0)
        wordings.push_back(std::move(wording));
    };
    add(write(writer_after(touching_token(), Spacing::readable), repair_.span.start, joined));
    for (const Spacing spacing : spacings) add(word(spacing));
    return wordings;
  }

  /// A line break ends a comment that a stray byte had cut short. A separator before the last token
  /// keeps it from joining the one before, as `-` `-` would in a language where `--[` is no comment
  /// and `--` is.
  [[nodiscard]] std::vector<Wording> last_wordings(FixWriter::Gap gap) const {
    const std::string separator(context_.parse.compiled.samples.separator());
    const std::size_t start = repair_.span.start;
    const Wording plain = word(Spacing::readable);
    std::vector<Wording> others{plain.after(separator, context_.text(), start), plain,
                                plain.after("\n", context_.text(), start)};
    others[1].edit.text += separator;
    // After a comment on a line of its own, the new line has to be indented.
    if (const auto& rule = context_.parse.compiled.definition.offside) {
      TokenWriter writer = writer_after(touching_token(), Spacing::readable);
      writer.write(rule->newline);
      others.push_back(write(std::move(writer), start));
    }
    if (!touching_token().empty())
      others.push_back(plain.after(separator, context_.text(), trial_.before().back().span.start));
    if (gap == FixWriter::Gap::may_go) {
      const std::vector<Token> last = context_.tokens_before(start, 1);
      const std::size_t gap_start =
          std::max<std::size_t>(last.empty() ? 0 : last[0].span.end, context_.floor);
      for (const Wording& other : {others.front(), word(Spacing::sparing)}) {
        others.push_back(other);
        others.back().edit.start = std::clamp(gap_start, trial_.start(), start);
      }
    }
    return others;
  }

  RecoveryContext& context_;
  const Repair& repair_;
  Trial trial_;
};

}  // namespace

SpeltRepair FixWriter::spell(RecoveryContext& context, const Repair& repair, Gap gap) {
  if (is_compound(repair)) {
    const CompoundFix fix = spell_compound(context, repair);
    std::vector<Edit> edits;
    for (const Edit& edit : fix.edits)
      std::ranges::move(least_edits(context.text(), edit), std::back_inserter(edits));
    return {{title_of(context, repair, fix.edits), std::move(edits)}, fix.is_faithful};
  }
  Speller speller(edited_, context, repair);
  const std::optional<Edit> faithful = speller.faithful_edit(gap);
  const Edit edit = faithful ? *faithful : speller.plain_edit();
  const Edit told = speller.told(edit);
  return {{title_of(context, repair, {&told, 1}), least_edits(context.text(), edit)},
          faithful.has_value()};
}

}  // namespace aubade::detail
