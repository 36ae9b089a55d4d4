// A title tells the edits as a person would make them. An operand that the repair had to invent is
// a gap for the writer to fill, and a change away from the error says where it is.
#include "recovery/titles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "recovery/expectation.hpp"
#include "recovery/names.hpp"
#include "tokens/indentation.hpp"

namespace aubade::detail {
namespace {

/// An insertion of more tokens than this is not told one by one.
constexpr std::size_t most_told = 12;
/// A keyword within this many slips of the word that it replaces is a correction, not an invention.
constexpr std::size_t near_miss = 2;

bool is_blank(std::string_view text) { return trimmed(text).empty(); }

bool is_quote(std::string_view text) { return text == "\"" || text == "'" || text == "`"; }

/// `article` is for white space, which is named and not quoted.
std::string shown(std::string_view text, std::string_view article) {
  if (!is_blank(text)) return quote(text);
  return fmt::format("{} {}", article, has_line_break(text) ? "line break" : "blank");
}

/// Text that is there: "'+'", or "the '+' after 'a'".
std::string pointed_at(std::string_view text, std::string_view place) {
  const bool needs_article = !place.empty() && !is_blank(text);
  return fmt::format("{}{}{}", needs_article ? "the " : "", shown(text, "the"), place);
}

class Titler {
 public:
  Titler(RecoveryContext& context, const Repair& repair) : context_(context), repair_(repair) {}

  std::string title(std::span<const Edit> edits) {
    if (repair_.indentation != 0) return shift(edits, repair_.indentation);
    if (edits.size() == 1 && changes_margin(context_, repair_, edits[0])) {
      return shift(edits, width(edits[0].text) - width(old_text(edits[0])));
    }
    if (edits.size() == 2) return pair(edits[0], edits[1]);
    const Edit edit = whole_words(merged(edits));
    const std::string place = is_at_error(edit) ? "" : place_of(edit);
    const std::string gaps = gaps_to_fill(edit);
    if (gaps.empty()) return change(without_kept_marks(edit), place);
    if (is_blank(old_text(edit))) return "add " + gaps + (place.empty() ? " here" : place);
    return fmt::format("replace {} with {}", pointed_at(old_text(edit), place), gaps);
  }

 private:
  [[nodiscard]] std::string_view old_text(const Edit& edit) const {
    return context_.text({edit.start, edit.end});
  }

  [[nodiscard]] Edit merged(std::span<const Edit> edits) const {
    Edit all = edits.front();
    for (const Edit& edit : edits.subspan(1)) {
      all.text.append(context_.text({all.end, edit.start})).append(edit.text);
      all.end = edit.end;
    }
    return all;
  }

  /// A change of a few letters is told as one of the word.
  [[nodiscard]] Edit whole_words(Edit edit) const {
    const auto is_wordy = [](std::string_view text) {
      return std::ranges::all_of(text, [](char byte) { return byte == ' ' || is_word_byte(byte); });
    };
    const std::string_view old = old_text(edit);
    if (!is_wordy(old) || !is_wordy(edit.text) || !is_word_text(repair_.span)) return edit;
    const std::size_t start = std::min(edit.start, repair_.span.start);
    const std::size_t end = std::max(edit.end, repair_.span.end);
    return {start, end,
            fmt::format("{}{}{}", context_.text({start, edit.start}), edit.text,
                        context_.text({edit.end, end}))};
  }

  /// Closers that are skipped and put back are no part of the change.
  [[nodiscard]] Edit without_kept_marks(Edit edit) const {
    while (edit.start < edit.end && !edit.text.empty() &&
           old_text(edit).back() == edit.text.back() &&
           is_closer(old_text(edit).substr(edit.end - edit.start - 1))) {
      --edit.end;
      edit.text.pop_back();
    }
    return edit;
  }

  [[nodiscard]] bool is_word_text(Span span) const {
    return !span.empty() && std::ranges::all_of(context_.text(span), is_word_byte);
  }

  /// A repair with its own message is blamed where it stands.
  [[nodiscard]] bool is_at_error(const Edit& edit) const {
    const std::size_t error = context_.unexpected.start;
    if (!repair_.message.empty() || edit.end > error || edit.start == error) return true;
    if (!repair_.span.empty()) return false;
    const std::vector<Token> next = context_.tokens_from(edit.end, 1);
    return next.empty() || next[0].span.start >= error;
  }

  /// " after 'b'", or at the start of a line " before 'c'".
  std::string place_of(const Edit& edit) {
    if (edit.start == edit.end && !is_blank(edit.text) && has_line_break(edit.text.substr(0, 1))) {
      return " on a new line";
    }
    const std::size_t error = context_.unexpected.start;
    std::vector<Token> before = context_.tokens_before(std::min(edit.start, error), 1);
    for (std::size_t at = error; at < edit.start; at = before[0].span.end) {
      const std::vector<Token> next = context_.tokens_from(at, 1);
      if (next.empty() || next[0].span.end > edit.start) break;
      before = next;
    }
    if (!before.empty() && !before[0].span.empty() &&
        !has_line_break(context_.text({before[0].span.start, edit.start}))) {
      return " after " + shown(context_.text(before[0].span), "the");
    }
    const std::vector<Token> next = context_.tokens_from(edit.end, 1);
    if (next.empty() || next[0].span.empty()) return "";
    return " before " + shown(context_.text(next[0].span), "the");
  }

  [[nodiscard]] std::string change(const Edit& edit, const std::string& place) const {
    const std::string_view old = old_text(edit);
    const std::string_view text = edit.text;
    if (is_blank(text) && has_line_break(text) && has_line_break(old) &&
        width(text) != width(old)) {
      return fmt::format("{} the line{}", width(text) > width(old) ? "indent" : "unindent", place);
    }
    if (is_blank(text) && !old.empty() && (repair_.inserted.empty() || text.empty())) {
      return "remove " + pointed_at(old, place);
    }
    if (is_blank(old) && !has_line_break(old)) return "insert " + shown(text, "a") + place;
    const std::string_view word = trimmed(text);
    if (word.size() == old.size() + 2 && is_quote(word.substr(0, 1)) &&
        word.back() == word.front() && word.substr(1).starts_with(old)) {
      return fmt::format("put {} in quotes", pointed_at(old, place));
    }
    return fmt::format("replace {} with {}", pointed_at(old, place), shown(text, "a"));
  }

  std::string pair(const Edit& first, const Edit& second) {
    const std::string_view left = trimmed(first.text);
    const std::string_view right = trimmed(second.text);
    const std::string_view old_left = trimmed(old_text(first));
    const std::string_view old_right = trimmed(old_text(second));
    const bool only_adds = old_left.empty() && old_right.empty();
    const bool adds_both = !left.empty() && !right.empty();
    const std::string between = quote(context_.text({first.end, second.start}));
    if (only_adds && adds_both) {
      if (left == right && is_quote(left)) return fmt::format("put {} in quotes", between);
      return fmt::format("put {} in {} and {}", between, quote(left), quote(right));
    }
    if (!old_left.empty() && !old_right.empty()) {
      const std::string both = fmt::format("{} and {}", quote(old_left), quote(old_right));
      if (left.empty() && right.empty()) return fmt::format("remove {} round {}", both, between);
      if (adds_both)
        return fmt::format("replace {} with {} and {}", both, quote(left), quote(right));
    }
    if (!old_left.empty() && left.empty() && old_right.empty() && right == old_left) {
      return fmt::format("move {}{}", quote(right), place_of(second));
    }
    if (!old_right.empty() && right.empty() && old_left.empty() && left == old_right) {
      return fmt::format("move {}{}", quote(left), place_of(first));
    }
    return fmt::format("{} and {}", change(first, place_of(first)),
                       change(second, place_of(second)));
  }

  /// That of the blanks which begin the last line of a text.
  [[nodiscard]] int width(std::string_view lines) const {
    const auto& rule = context_.parse.compiled.definition.offside;
    return static_cast<int>(width_of(lines.substr(lines.find_last_of("\r\n") + 1),
                                     rule ? rule->style : IndentationStyle{}));
  }

  std::string shift(std::span<const Edit> edits, int distance) {
    const Edit& first = edits.front();
    const std::size_t error = context_.unexpected.start;
    std::string lines =
        edits.size() == 1 ? "this line" : fmt::format("these {} lines", edits.size());
    if (first.end < error && has_line_break(context_.text({first.end, error}))) {
      const std::string_view rest = trimmed(context_.text({first.end, error}));
      const std::string start = quote(rest.substr(0, rest.find_first_of("\r\n")));
      lines = edits.size() == 1 ? "the line " + start
                                : fmt::format("the {} lines from {} on", edits.size(), start);
    }
    const int columns = std::abs(distance);
    return fmt::format("{} {} by {} {}", distance > 0 ? "indent" : "unindent", lines, columns,
                       columns == 1 ? "column" : "columns");
  }

  /// What is inserted, as in "an expression and ')'", if some of it is invented. Otherwise empty.
  std::string gaps_to_fill(const Edit& edit) {
    const std::span<const Insertion> inserted = repair_.inserted;
    if (inserted.size() > most_told) {
      const bool is_all_written = std::ranges::all_of(inserted, [&](const Insertion& token) {
        return is_layout(token) || !token.text.empty() || spelling_of(token.terminal);
      });
      return is_all_written ? "" : "what is missing";
    }
    const auto& rule = context_.parse.compiled.definition.offside;
    const Chart::Mark before = context_.parse.chart.mark();
    Progress progress = context_.before(repair_.span.start);
    std::vector<std::string> parts;
    bool has_gap = false;
    for (std::size_t i = 0; i < inserted.size();) {
      const std::span<const Insertion> rest = inserted.subspan(i);
      if (rule && context_.id(rest[0].terminal) == rule->indent && rest.size() > 1) {
        parts.emplace_back(an_indented_block);
        has_gap = true;
        break;
      }
      const auto [gap, length] = gap_at(progress, rest, trimmed(old_text(edit)));
      has_gap |= !gap.empty();
      if (!is_layout(rest[0])) parts.push_back(gap.empty() ? written(rest[0]) : gap);
      for (const Insertion& token : rest.first(length)) {
        context_.parse.source.insert(progress, context_.id(token.terminal));
      }
      i += length;
    }
    context_.parse.chart.rollback(before);
    return has_gap ? list_of(std::move(parts), "and") : "";
  }

  /// What to call the first token or two, if they are invented, and how many they are.
  std::pair<std::string, std::size_t> gap_at(const Progress& progress,
                                             std::span<const Insertion> rest,
                                             std::string_view old) {
    const Insertion& token = rest[0];
    if (!token.text.empty() || is_layout(token) || token.terminal.is_ignored()) return {"", 1};
    std::vector<SymbolId> whole{context_.id(token.terminal)};
    const std::optional<std::string_view> spelling = spelling_of(token.terminal);
    if (spelling && is_opener(*spelling) && rest.size() > 1) {
      whole.push_back(context_.id(rest[1].terminal));
    } else if (spelling &&
               (!repair_.message.empty() || spelling->size() == 1 || is_near(old, *spelling))) {
      return {"", 1};
    }
    const std::string phrase =
        Expectation(context_.parse.compiled, context_.parse.chart, progress.column)
            .phrase_made_of(whole);
    if (!phrase.empty() && phrase != an_operator) return {phrase, whole.size()};
    return {spelling ? "" : describe(token.terminal), 1};
  }

  static bool is_near(std::string_view old, std::string_view keyword) {
    return old.size() > near_miss && old.size() <= keyword.size() + near_miss &&
           edit_distance(old, keyword) <= near_miss;
  }

  [[nodiscard]] bool is_layout(const Insertion& token) const {
    const CompiledGrammar& compiled = context_.parse.compiled;
    const SymbolId id = context_.id(token.terminal);
    const std::string& sample = compiled.samples.of(id);
    return (compiled.definition.offside && compiled.definition.offside->holds(id)) ||
           (!sample.empty() && is_blank(sample));
  }

  static std::string written(const Insertion& token) {
    return token.text.empty() ? describe(token.terminal) : quote(token.text);
  }

  RecoveryContext& context_;
  const Repair& repair_;
};

}  // namespace

bool changes_margin(const RecoveryContext& context, const Repair& repair, const Edit& edit) {
  if (repair.indentation != 0) return true;
  if (edit.start <= repair.span.start || !is_blank(edit.text) || has_line_break(edit.text))
    return false;
  const std::string_view head = context.text({repair.span.start, edit.end});
  const std::size_t last = head.find_last_not_of(" \t");
  return last < edit.start - repair.span.start && has_line_break(head.substr(last, 1));
}

std::string title_of(RecoveryContext& context, const Repair& repair, std::span<const Edit> edits) {
  return Titler(context, repair).title(edits);
}

}  // namespace aubade::detail
