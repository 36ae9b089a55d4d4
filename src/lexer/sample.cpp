#include "lexer/sample.hpp"

#include <algorithm>
#include <cctype>

#include "pattern/sample_generator.hpp"

namespace aubade::detail {
namespace {

/// What to add to an unfinished token, in order of preference.
constexpr std::string_view fillers =
    "})]>0xn123456789abcdefghijklmopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWXYZ{([<\"'`!#$%&*+,-./"
    ":;=?@\\^_|~ \n";

}  // namespace

bool is_word_byte(char byte) {
  const auto value = static_cast<unsigned char>(byte);
  return value >= 0x80 || byte == '_' || std::isalnum(value) != 0;
}

Samples::Samples(const Definition& definition, const Lexer& lexer, const FreeText& free_text)
    : definition_(definition),
      lexer_(lexer),
      free_text_(free_text),
      samples_(definition.terminals.size()) {}

const std::string& Samples::of(SymbolId terminal) const {
  Lazy& sample = samples_[raw(terminal)];
  std::call_once(sample.made, [&] { sample.text = make(terminal); });
  return sample.text;
}

std::string Samples::make(SymbolId terminal) const {
  const TerminalDefinition& definition = definition_.terminals[terminal];
  if (definition.literal || definition.pattern.empty()) return definition.literal.value_or("");

  const Regex regex = parse_regex(definition.pattern);
  std::string matching;
  for (unsigned attempt = 0; attempt < 128; ++attempt) {
    std::string text = sample_text(regex, definition_.bytes, attempt);
    if (text.empty() || lexer_.match(text, 0, terminal) != text.size()) continue;
    if (wins(terminal, text)) return text;
    if (matching.empty()) matching = std::move(text);
  }
  return matching;
}

bool Samples::wins(SymbolId terminal, std::string_view text) const {
  const Lexeme winner = lexer_.at(text, 0, TerminalSet(free_text_.closed()).set(raw(terminal)));
  return winner.end == text.size() &&
         std::ranges::count(lexer_.terminals(winner.kind), terminal) != 0;
}

/// A token is closed by its own opening marks, mirrored, or by the end of any other match. Before
/// that, an escape or an exponent may need a few more characters.
std::optional<std::string> Samples::ending(SymbolId terminal, std::string_view begun) const {
  std::vector<std::string> closers{""};
  for (const char mark : begun.substr(0, 16)) {
    const std::size_t bracket = std::string_view("([{<").find(mark);
    if (mark == '-' && closers.size() == 1) continue;
    closers.push_back((bracket == std::string_view::npos ? mark : ")]}>"[bracket]) +
                      closers.back());
  }
  const std::string_view sample = of(terminal);
  for (std::size_t size = 1; size <= sample.size(); ++size) {
    closers.emplace_back(sample.substr(sample.size() - size));
  }
  std::ranges::stable_sort(closers, {}, &std::string::size);

  std::optional<std::string> matching;
  std::string filled(begun);
  for (int added = 0; added < 16; ++added) {
    for (const std::string& closer : closers) {
      const std::string text = filled + closer;
      if (lexer_.match(text, 0, terminal) != text.size()) continue;
      if (wins(terminal, text)) return text.substr(begun.size());
      if (!matching) matching = text.substr(begun.size());
    }
    const auto goes_on = [&](char next) {
      return lexer_.in_progress(filled + next, 0).test(raw(terminal));
    };
    const auto* const next = std::ranges::find_if(fillers, goes_on);
    if (next == fillers.end()) break;
    filled += *next;
  }
  return matching;
}

std::string_view Samples::separator() const {
  std::call_once(separator_.made, [this] {
    for (const std::string_view blank : {"\n", "\t", " "}) {
      if (lexer_.skippable(lexer_.at(blank, 0, free_text_.closed()).kind)) separator_.text = blank;
    }
  });
  return separator_.text;
}

}  // namespace aubade::detail
