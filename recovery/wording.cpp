#include "recovery/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "recovery/syntax_error.hpp"

namespace aubade::detail {
namespace {

bool is_word(Symbol terminal) {
  const auto literal = terminal.literal();
  return literal && is_word_byte(literal->front());
}

bool are_brackets(const Scene& scene, Symbol open, Symbol close) {
  if (scene.stage.language.definition.terminals[scene.id(close)].opener == scene.id(open)) {
    return true;
  }
  const std::string pair =
      std::string(open.literal().value_or("")).append(close.literal().value_or(""));
  return pair == "()" || pair == "[]" || pair == "{}" || pair == "<>";
}

struct Opener {
  std::string name;
  std::size_t offset;
};

/// What `closer` closes, if it is a bracket or a keyword that ends the innermost open construct.
std::optional<Opener> opener_of(Scene& scene, Column column, Symbol closer) {
  const auto construct = scene.unfinished(column);
  if (!construct) return std::nullopt;
  for (const Token& token : construct->own) {
    if (are_brackets(scene, token.terminal, closer)) {
      return Opener{in_quotes(scene.text(token.span)), token.span.start};
    }
  }
  const Token& first = construct->first;
  const Language& language = scene.stage.language;
  for (const VariantId id : construct->state->variants) {
    const Variant& variant = language.form.variants[id];
    if (variant.symbols.back() != scene.id(closer)) continue;
    if (are_brackets(scene, first.terminal, closer) ||
        (is_word(closer) && is_word(first.terminal))) {
      return Opener{in_quotes(scene.text(first.span)), first.span.start};
    }
    const RuleId rule = language.form.bnf.symbols[variant.left].rule;
    if (is_word(closer) && rule != none<RuleId>) {
      const RuleDefinition& named = language.definition.rules[rule];
      return Opener{named.display.empty() ? "the " + named.name : named.display, first.span.start};
    }
  }
  return std::nullopt;
}

std::string names_of(const std::vector<Insertion>& inserted) {
  constexpr std::size_t most = 4;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(inserted.size(), most); ++i) {
    names.push_back(describe(inserted[i].terminal));
  }
  if (inserted.size() > most) names.back() = fmt::format("{} more", inserted.size() - most + 1);
  return list_of(names, "and");
}

/// Where the last few tokens before `span` start, short of any earlier repair.
std::size_t start_of_context(Scene& scene, Span span) {
  constexpr std::size_t most_tokens = 3;
  const std::vector<Token> tokens = scene.tokens_before(span.start, most_tokens);
  const std::size_t first = tokens.size() < most_tokens ? 0 : tokens[0].span.start;
  std::size_t start = std::min(span.start, std::max<std::size_t>(first, scene.floor));
  // Below the floor, only tokens that touch are sure to have no repair between them.
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    if (token->span.end != start) continue;
    if (token->span.empty()) break;
    start = token->span.start;
  }
  // The dynamic lexer may have read those as one piece of ignored text too, which began earlier.
  const Column column = scene.before(span.start).column;
  for (std::uint32_t i = 0; i < column.count; ++i) {
    const Span last = scene.stage.history.span(make_id<TokenId>(raw(column.first) + i));
    if (last.end == span.start) start = std::min(start, last.start);
  }
  scene.earliest_seen = std::min(scene.earliest_seen, static_cast<Offset>(start));
  return start;
}

/// Whether those tokens, and the ignored text among them, are still read as they were once `text`
/// is in the place of `span`. Only ignored text may grow, and only by blanks.
bool spares_what_precedes(Scene& scene, Span span, std::string_view text, std::string_view rest) {
  const Lexer& lexer = scene.stage.language.lexer;
  const std::size_t start = start_of_context(scene, span);
  const std::size_t kept = span.start - start;
  const std::string_view old_text = scene.text({start, span.end + rest.size()});
  const std::string new_text = std::string(old_text.substr(0, kept)).append(text).append(rest);
  for (Offset offset = 0; offset < kept;) {
    const Lexeme was = lexer.at(old_text, offset);
    const Lexeme is = lexer.at(new_text, offset);
    if (is.end > kept && lexer.skippable(is.kind)) {
      return is.kind == was.kind && new_text.find_first_not_of(" \t\r\n", kept) >= is.end;
    }
    if (is != was && was.end <= kept) return false;
    offset = was.end;
  }
  return true;
}

/// Changes an edit so that it spares what precedes it, and returns whether that could be done. A
/// line break ends a comment that a stray byte had cut short. A separator before the last token
/// keeps it from joining the one before, as Lua's `-` `-` would once no `[` follows.
bool keep_apart(Scene& scene, Span& span, std::string& text, std::string_view rest) {
  if (spares_what_precedes(scene, span, text, rest)) return true;
  const Language& language = scene.stage.language;
  const auto settles = [&](Span wider, std::string blank) {
    if (!language.lexer.skippable(language.lexer.at(blank, 0).kind)) return false;
    blank.append(scene.text({wider.start, span.start})).append(text);
    if (!spares_what_precedes(scene, wider, blank, rest)) return false;
    span = wider;
    text = std::move(blank);
    return true;
  };
  if (settles(span, "\n")) return true;
  const std::vector<Token> last = scene.tokens_before(span.start, 1);
  return !last.empty() && last[0].span.end == span.start &&
         settles({last[0].span.start, span.end}, std::string(language.samples.separator()));
}

}  // namespace

SpeltRepair spell(Scene& scene, const Repair& repair) {
  const Samples& samples = scene.stage.language.samples;
  Span span = repair.span;
  const std::vector<Token> before = scene.tokens_before(span.start, 1);
  std::string_view previous;
  if (!before.empty() && before[0].span.end == span.start) previous = scene.text(before[0].span);

  std::string text;
  bool is_faithful = true;
  std::vector<SymbolId> terminals;
  for (const Insertion& insertion : repair.inserted)
    terminals.push_back(scene.id(insertion.terminal));
  const std::vector<std::string> words = spell_terminals(
      scene.stage.language, scene.stage.reader.open_levels(scene.before(span.start)), terminals);
  const auto& offside = scene.stage.language.definition.offside;
  bool starts_line = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word =
        repair.inserted[i].text.empty() ? words[i] : repair.inserted[i].text;
    if (word.empty()) {
      // An indent or a dedent is spelt by the newline before it, or by the end of the text.
      is_faithful &= starts_line || (offside && scene.tokens_from(span.end, 1).empty());
      continue;
    }
    starts_line = offside && terminals[i] == offside->newline;
    is_faithful &= !(samples.separator().empty() && samples.would_merge(previous, word));
    samples.append(text, previous, word);
    const std::size_t indentation = word.find_first_not_of(" \t\r\n");
    previous = indentation == std::string_view::npos ? word : word.substr(indentation);
  }

  const std::vector<Token> after = scene.tokens_from(span.end, 1);
  const std::size_t next_end = after.empty() ? scene.text().size() : after[0].span.end;
  const std::string_view rest = scene.text({span.end, next_end}).substr(0, 64);
  if (starts_line) {
    // The blanks that follow would add to the indentation.
    span.end += std::min(rest.size(), rest.find_first_not_of(" \t"));
  } else if (samples.would_merge(previous, rest)) {
    is_faithful &= !samples.separator().empty();
    text += samples.separator();
  }

  if (!offside) is_faithful &= keep_apart(scene, span, text, rest);

  if (!span.empty() && text.starts_with(scene.text(span))) {
    text.erase(0, span.size());
    span.start = span.end;
  }
  const std::size_t first = std::min(text.size(), text.find_first_not_of(" \t\r\n"));
  const std::string shown =
      first < text.size() ? in_quotes(text.substr(first, text.find_last_not_of(' ') + 1 - first))
      : text.find('\n') == std::string::npos ? "a blank"
                                             : "a line break";
  const std::string removed = in_quotes(scene.text(span));
  std::string title = repair.inserted.empty() && first == text.size() ? "remove " + removed
                      : span.empty()                                  ? "insert " + shown
                                     : fmt::format("replace {} with {}", removed, shown);
  return {{std::move(title), {{span.start, span.end, std::move(text)}}}, is_faithful};
}

void explain(Scene& scene, Fault& fault) {
  const Language& language = scene.stage.language;
  const Repair& repair = fault.repair;
  const Column column = scene.before(repair.span.start).column;
  const Expectation expectation(language, scene.stage.chart, column);
  fault.expected = expectation.names();
  fault.message = repair.message;
  if (!fault.message.empty()) return;

  const auto& offside = language.definition.offside;
  if (offside && fault.skipped.size() == 1 &&
      scene.id(fault.skipped[0].terminal) == offside->newline && !repair.inserted.empty() &&
      repair.inserted[0].terminal == fault.skipped[0].terminal) {
    fault.message = "the next line is indented to no level that is open or could be";
    return;
  }
  if (!repair.span.empty()) {
    fault.message = "unexpected " + in_quotes(scene.text(repair.span));
    if (repair.inserted.empty()) return;
    const Symbol first = repair.inserted.front().terminal;
    fault.message += "; expected " + expectation.phrase_for(first).value_or(describe(first));
    return;
  }

  const Symbol first = repair.inserted.front().terminal;
  if (const auto opener = opener_of(scene, column, first)) {
    fault.message = fmt::format("missing {} to close {}", describe(first), opener->name);
    fault.opener = opener->offset;
    scene.earliest_seen = std::min(scene.earliest_seen, static_cast<Offset>(opener->offset));
    return;
  }
  const std::vector<Token> next = scene.tokens_from(repair.span.end, 1);
  const std::string place =
      next.empty() ? "at the end of the text" : "before " + in_quotes(scene.text(next[0].span));
  const auto phrase = expectation.phrase_for(first);
  fault.message = phrase ? fmt::format("expected {} {}", *phrase, place)
                         : fmt::format("missing {} {}", names_of(repair.inserted), place);
}

}  // namespace aubade::detail
