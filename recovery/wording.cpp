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

bool are_brackets(const RecoveryContext& context, Symbol open, Symbol close) {
  if (context.parse.compiled.definition.terminals[context.id(close)].opener == context.id(open)) {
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
std::optional<Opener> opener_of(RecoveryContext& context, Column column, Symbol closer) {
  const auto construct = context.unfinished(column);
  if (!construct) return std::nullopt;
  for (const Token& token : construct->own) {
    if (are_brackets(context, token.terminal, closer)) {
      return Opener{in_quotes(context.text(token.span)), token.span.start};
    }
  }
  const Token& first = construct->first;
  const CompiledGrammar& compiled = context.parse.compiled;
  for (const VariantId id : construct->state->variants) {
    const Variant& variant = compiled.form.variants[id];
    if (variant.symbols.back() != context.id(closer)) continue;
    if (are_brackets(context, first.terminal, closer) ||
        (is_word(closer) && is_word(first.terminal))) {
      return Opener{in_quotes(context.text(first.span)), first.span.start};
    }
    const RuleId rule = compiled.form.bnf.symbols[variant.left].rule;
    if (is_word(closer) && rule != none<RuleId>) {
      const RuleDefinition& named = compiled.definition.rules[rule];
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

/// Whether those tokens, and the ignored text among them, are still read as they were once `text`
/// is in the place of `span`. Only ignored text may grow, and only by blanks.
bool spares_what_precedes(RecoveryContext& context, Span span, std::string_view text,
                          std::string_view rest) {
  const Lexer& lexer = context.parse.compiled.lexer;
  const std::size_t start = start_of_context(context, span);
  const std::size_t kept = span.start - start;
  const std::string_view old_text = context.text({start, span.end + rest.size()});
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
bool keep_apart(RecoveryContext& context, Span& span, std::string& text, std::string_view rest) {
  if (spares_what_precedes(context, span, text, rest)) return true;
  const CompiledGrammar& compiled = context.parse.compiled;
  const auto settles = [&](Span wider, std::string blank) {
    if (!compiled.lexer.skippable(compiled.lexer.at(blank, 0).kind)) return false;
    blank.append(context.text({wider.start, span.start})).append(text);
    if (!spares_what_precedes(context, wider, blank, rest)) return false;
    span = wider;
    text = std::move(blank);
    return true;
  };
  if (settles(span, "\n")) return true;
  const std::vector<Token> last = context.tokens_before(span.start, 1);
  return !last.empty() && last[0].span.end == span.start &&
         settles({last[0].span.start, span.end}, std::string(compiled.samples.separator()));
}

}  // namespace

SpeltRepair spell(RecoveryContext& context, const Repair& repair) {
  const Samples& samples = context.parse.compiled.samples;
  Span span = repair.span;
  const std::vector<Token> before = context.tokens_before(span.start, 1);
  std::string_view previous;
  if (!before.empty() && before[0].span.end == span.start) previous = context.text(before[0].span);

  std::string text;
  bool is_faithful = true;
  std::vector<SymbolId> terminals;
  for (const Insertion& insertion : repair.inserted)
    terminals.push_back(context.id(insertion.terminal));
  const std::vector<std::string> words =
      spell_terminals(context.parse.compiled,
                      context.parse.source.open_levels(context.before(span.start)), terminals);
  const auto& offside = context.parse.compiled.definition.offside;
  bool starts_line = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word =
        repair.inserted[i].text.empty() ? words[i] : repair.inserted[i].text;
    if (word.empty()) {
      // An indent or a dedent is spelt by the newline before it, or by the end of the text.
      is_faithful &= starts_line || (offside && context.tokens_from(span.end, 1).empty());
      continue;
    }
    starts_line = offside && terminals[i] == offside->newline;
    is_faithful &= !(samples.separator().empty() && samples.would_merge(previous, word));
    samples.append(text, previous, word);
    const std::size_t indentation = word.find_first_not_of(" \t\r\n");
    previous = indentation == std::string_view::npos ? word : word.substr(indentation);
  }

  const std::vector<Token> after = context.tokens_from(span.end, 1);
  const std::size_t next_end = after.empty() ? context.text().size() : after[0].span.end;
  const std::string_view rest = context.text({span.end, next_end}).substr(0, 64);
  if (starts_line) {
    // The blanks that follow would add to the indentation.
    span.end += std::min(rest.size(), rest.find_first_not_of(" \t"));
  } else if (samples.would_merge(previous, rest)) {
    is_faithful &= !samples.separator().empty();
    text += samples.separator();
  }

  if (!offside) is_faithful &= keep_apart(context, span, text, rest);

  if (!span.empty() && text.starts_with(context.text(span))) {
    text.erase(0, span.size());
    span.start = span.end;
  }
  const std::size_t first = std::min(text.size(), text.find_first_not_of(" \t\r\n"));
  const std::string shown =
      first < text.size() ? in_quotes(text.substr(first, text.find_last_not_of(' ') + 1 - first))
      : text.find('\n') == std::string::npos ? "a blank"
                                             : "a line break";
  const std::string removed = in_quotes(context.text(span));
  std::string title = repair.inserted.empty() && first == text.size() ? "remove " + removed
                      : span.empty()                                  ? "insert " + shown
                                     : fmt::format("replace {} with {}", removed, shown);
  return {{std::move(title), {{span.start, span.end, std::move(text)}}}, is_faithful};
}

void explain(RecoveryContext& context, RecoveredError& error) {
  const CompiledGrammar& compiled = context.parse.compiled;
  const Repair& repair = error.repair;
  const Column column = context.before(repair.span.start).column;
  const Expectation expectation(compiled, context.parse.chart, column);
  error.expected = expectation.names();
  error.message = repair.message;
  if (!error.message.empty()) return;

  const auto& offside = compiled.definition.offside;
  if (offside && error.skipped.size() == 1 &&
      context.id(error.skipped[0].terminal) == offside->newline && !repair.inserted.empty() &&
      repair.inserted[0].terminal == error.skipped[0].terminal) {
    error.message = "the next line is indented to no level that is open or could be";
    return;
  }
  if (!repair.span.empty()) {
    error.message = "unexpected " + in_quotes(context.text(repair.span));
    if (repair.inserted.empty()) return;
    const Symbol first = repair.inserted.front().terminal;
    error.message += "; expected " + expectation.phrase_for(first).value_or(describe(first));
    return;
  }

  const Symbol first = repair.inserted.front().terminal;
  if (const auto opener = opener_of(context, column, first)) {
    error.message = fmt::format("missing {} to close {}", describe(first), opener->name);
    error.opener = opener->offset;
    context.earliest_seen = std::min(context.earliest_seen, static_cast<Offset>(opener->offset));
    return;
  }
  const std::vector<Token> next = context.tokens_from(repair.span.end, 1);
  const std::string place =
      next.empty() ? "at the end of the text" : "before " + in_quotes(context.text(next[0].span));
  const auto phrase = expectation.phrase_for(first);
  error.message = phrase ? fmt::format("expected {} {}", *phrase, place)
                         : fmt::format("missing {} {}", names_of(repair.inserted), place);
}

}  // namespace aubade::detail
