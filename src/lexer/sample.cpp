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

Samples::Samples(const Definition& definition, const Lexer& lexer, const LexerModes& modes,
                 const FreeText& free_text)
    : definition_(definition),
      lexer_(lexer),
      modes_(modes),
      free_text_(free_text),
      samples_(definition.terminals.size()) {}

const std::string& Samples::of(SymbolId terminal) const {
  Lazy& sample = samples_[raw(terminal)];
  std::call_once(sample.made, [&] {
    const SymbolId lexed = modes_.source(terminal, ModeId{});
    const SymbolId front = front_of(lexed);
    sample.text = (front == none<SymbolId> ? "" : make(front)) + make(lexed);
  });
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

SymbolId Samples::front_of(SymbolId terminal) const {
  if (!modes_.are_used() || modes_.members(ModeId{})[raw(terminal)]) return none<SymbolId>;
  for (const SymbolId id : definition_.terminals.ids()) {
    const TerminalDefinition& front = definition_.terminals[id];
    if (!front.joins_next || front.commands.empty()) continue;
    const ModeCommand& last = front.commands.back();
    if (last.kind != ModeCommand::Kind::pop && modes_.members(last.mode)[raw(terminal)]) return id;
  }
  return none<SymbolId>;
}

bool Samples::wins(SymbolId terminal, std::string_view text) const {
  TerminalSet competing = TerminalSet(free_text_.closed()).set(raw(terminal));
  if (modes_.are_used()) {
    const std::vector<ModeId>& modes = definition_.terminals[terminal].modes;
    competing &= modes_.members(modes.empty() ? ModeId{} : modes.front());
  }
  const Lexeme winner = lexer_.at(text, 0, competing);
  return winner.end == text.size() &&
         std::ranges::count(lexer_.terminals(winner.kind), terminal) != 0;
}

/// A token is closed by its own opening marks, mirrored, or by the end of any other match. Before
/// that, an escape or an exponent may need a few more characters.
std::optional<std::string> Samples::ending(SymbolId terminal, std::string_view begun) const {
  terminal = modes_.source(terminal, ModeId{});
  if (front_of(terminal) != none<SymbolId>) return make(terminal);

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
  // A terminal that contains itself may be open several times.
  if (definition_.terminals[terminal].pattern.starts_with("(?&")) {
    constexpr int most_open = 16;
    for (const std::string& once : std::vector(closers)) {
      closers.push_back(once);
      for (int depth = 1; depth < most_open; ++depth) closers.push_back(closers.back() + once);
    }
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
