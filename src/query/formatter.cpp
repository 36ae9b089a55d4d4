// Formatting has three stages: the rules' captures mark the gaps between words, the gaps are
// written, and the new text is parsed and compared with the old. Captures have Topiary's names.
#include <algorithm>
#include <array>
#include <aubade/formatter.hpp>
#include <map>
#include <set>

#include "compiled/compiled_grammar.hpp"
#include "query/line_breaking.hpp"
#include "query/lines.hpp"
#include "query/pattern.hpp"
#include "support/budget.hpp"
#include "text/edits.hpp"
#include "text/spelling.hpp"

namespace aubade {

using namespace detail;
using query::Spacing;
using query::WordGap;
using query::WordRange;
using query::Words;

namespace {

using GapMark = void (*)(WordGap& gap, std::string_view old_text);

void widen(WordGap& gap, Spacing spacing) { gap.spacing = std::max(gap.spacing, spacing); }

/// What a capture does to the gap before its node, to the one after it, and to the node as a whole.
struct Instruction {
  enum class Whole { nothing, group, leaf };

  GapMark before = nullptr;
  GapMark after = nullptr;
  Whole whole = Whole::nothing;
};

std::map<std::string, Instruction, std::less<>> make_instructions() {
  const std::map<std::string, GapMark> marks{
      {"space", [](WordGap& gap, std::string_view) { widen(gap, Spacing::space); }},
      {"antispace", [](WordGap& gap, std::string_view) { gap.bans_space = true; }},
      {"hardline", [](WordGap& gap, std::string_view) { widen(gap, Spacing::line_break); }},
      {"empty_softline", [](WordGap& gap, std::string_view) { gap.is_soft = true; }},
      {"spaced_softline",
       [](WordGap& gap, std::string_view) {
         gap.is_soft = true;
         widen(gap, Spacing::space);
       }},
      {"input_softline",
       [](WordGap& gap, std::string_view old) {
         widen(gap, query::count_line_breaks(old) == 0 ? Spacing::space : Spacing::line_break);
       }},
      {"indent_start", [](WordGap& gap, std::string_view) { ++gap.indent; }},
      {"indent_end", [](WordGap& gap, std::string_view) { --gap.indent; }}};
  std::map<std::string, Instruction, std::less<>> all{
      {"allow_blank_line_before",
       {[](WordGap& gap, std::string_view) { gap.keeps_blank_line = true; }}},
      {"indent", {marks.at("indent_start"), marks.at("indent_end")}},
      {"group", {.whole = Instruction::Whole::group}},
      {"leaf", {.whole = Instruction::Whole::leaf}}};
  for (const auto& [name, mark] : marks) {
    all["prepend_" + name].before = mark;
    all["append_" + name].after = mark;
  }
  return all;
}

const auto& instructions() {
  static const auto all = make_instructions();
  return all;
}

bool is_topiarys_alone(std::string_view name) {
  constexpr std::array parts{"delimiter",   "delete", "do_nothing", "scope",
                             "line_indent", "_case",  "keep_"};
  return std::ranges::any_of(parts, [&](const char* part) { return name.find(part) != name.npos; });
}

/// A mark `is_early` if it comes from the left of the gap, or starts a node that lies in it.
void apply(Words& words, GapMark mark, std::size_t index, bool is_early) {
  if (mark == nullptr) return;
  WordGap& gap = words.gaps[index];
  const std::ptrdiff_t indent = gap.indent;
  mark(gap, words.view(gap.span));
  if (is_early) gap.early_indent += gap.indent - indent;
}

/// An instruction counts once for a node, however many matches give it.
void mark_gaps(Words& words, QueryCursor matches) {
  std::set<std::pair<std::uint64_t, const Instruction*>> done;
  std::vector<std::ptrdiff_t> leaves(words.gaps.size() + 1);
  for (const QueryMatch& match : matches) {
    for (const QueryCapture& capture : match.captures) {
      const auto known = instructions().find(capture.name);
      if (known == instructions().end() || capture.trivia) continue;
      const auto [before, after, whole] = known->second;
      if (!done.emplace(capture.node.id(), &known->second).second) continue;
      const WordRange range = words.range_of(capture.span);
      apply(words, before, range.first, range.first == range.end);
      apply(words, after, range.end, range.first != range.end);
      if (whole == Instruction::Whole::group) words.groups.push_back(range);
      if (whole != Instruction::Whole::leaf || range.first == range.end) continue;
      ++leaves[range.first + 1];
      --leaves[range.end];
    }
  }
  for (std::size_t gap = 1; gap < words.gaps.size(); ++gap) {
    leaves[gap] += leaves[gap - 1];
    words.gaps[gap].is_fixed |= leaves[gap] != 0;
  }
}

/// The first gap at which, or just after which, the two differ in more than blanks.
std::optional<std::size_t> first_difference(const Words& old, const Words& now) {
  const auto same_text = [&](Span a, Span b) { return old.view(a) == now.view(b); };
  for (std::size_t index = 0; index < old.gaps.size(); ++index) {
    const bool is_last = index == old.words.size();
    if (is_last != (index == now.words.size()) ||
        !std::ranges::equal(old.gaps[index].comments, now.gaps[index].comments, same_text) ||
        (!is_last && (old.words[index].structure != now.words[index].structure ||
                      !same_text(old.words[index].span, now.words[index].span)))) {
      return index;
    }
  }
  return std::nullopt;
}

/// The place in the old text of an offset in the new one.
std::size_t offset_before(std::span<const Edit> edits, std::size_t offset) {
  std::size_t old_end = 0;
  std::size_t new_end = 0;
  for (const Edit& edit : edits) {
    const std::size_t start = new_end + (edit.start - old_end);
    if (offset < start) break;
    if (offset < start + edit.text.size()) return edit.start;
    old_end = edit.end;
    new_end = start + edit.text.size();
  }
  return old_end + (offset - new_end);
}

void verify(Parser& parser, const Tree& tree, const Words& words, std::span<const Edit> edits,
            const std::stop_token& stop) {
  const auto refuse = [&](std::size_t offset, const std::string& what) {
    Diagnostic problem = tree.diagnose({offset, offset}, "the rules' layout would " + what);
    problem.help = "put no blank where the grammar skips none, or capture the node as @leaf";
    return FormatterError(std::move(problem));
  };
  const Result result = parser.parse(with_edits(words.text, edits), {}, stop);
  if (!result.ok()) {
    const Diagnostic& error = result.diagnostics().front();
    throw refuse(offset_before(edits, error.span.start), "not parse here: " + error.message);
  }
  if (const auto gap = first_difference(words, Words(words.compiled, result.tree()))) {
    throw refuse(words.gaps[*gap].span.end, "change how the text is read here");
  }
}

}  // namespace

FormatterError::FormatterError(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Formatter::Formatter(TreeQuery rules) : rules_(std::move(rules)) {
  const QueryData& data = Access::data(rules_);
  std::vector<Diagnostic> mistakes;
  for (const query::CaptureId id : data.capture_names.ids()) {
    const std::string& name = data.capture_names[id];
    if (name.starts_with('_') || instructions().contains(name) || data.is_tested(id)) continue;
    const std::string hint = is_topiarys_alone(name) ? "this capture of Topiary's is not supported"
                                                     : did_you_mean_key(name, instructions());
    mistakes.push_back(
        data.diagnose(data.capture_spans[id],
                      "the capture " + in_quotes(name) + " means nothing to the formatter",
                      hint.empty() ? "a capture for your own use starts with '_'" : hint));
  }
  QueryData::conclude(std::move(mistakes));
}

std::string Formatter::format(Parser& parser, std::string text, const FormatterOptions& options,
                              const std::stop_token& stop) const {
  const Result result = parser.parse(std::move(text), {}, stop);
  return with_edits(result.tree().text(), edits(parser, result, options, stop));
}

std::vector<Edit> Formatter::edits(Parser& parser, const Result& result,
                                   const FormatterOptions& options,
                                   const std::stop_token& stop) const {
  constexpr std::size_t widest_indent = 64;
  if (options.indent_width == 0 || options.indent_width > widest_indent) {
    throw std::invalid_argument("the width of an indent is from 1 to 64");
  }
  const auto& compiled = Access::compiled(rules_.grammar());
  if (Access::compiled(parser.grammar()) != compiled) {
    throw std::invalid_argument("the parser is for another grammar than the rules");
  }
  const Tree& tree = result.tree();
  QueryCursor matches = rules_.matches(tree, {.limits = options.limits}, stop);
  if (!result.ok()) return {};
  const Budget budget(options.limits, tree.text().size(), stop);
  Words words(*compiled, tree);
  mark_gaps(words, std::move(matches));
  const auto lay_out = [&](query::EmptyLines empty_lines) {
    std::vector<Edit> edits = query::break_lines(words, options, empty_lines);
    if (!edits.empty()) verify(parser, tree, words, edits, stop);
    return edits;
  };
  if (!compiled->definition.offside) return lay_out(query::EmptyLines::kept);
  // Under the offside rule an empty line nearly always means nothing, but a grammar can make it
  // count.
  try {
    return lay_out(query::EmptyLines::merged);
  } catch (const FormatterError&) {
    return lay_out(query::EmptyLines::kept);
  }
}

}  // namespace aubade
