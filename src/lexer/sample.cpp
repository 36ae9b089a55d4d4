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

constexpr std::size_t most_words = 512;

bool is_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }

/// What may close a token that starts with `opening`: its marks mirrored, or the tag among them.
std::vector<std::string> closers_of(std::string_view opening) {
  constexpr std::size_t most_marks = 16;
  std::vector<std::string> closers{""};
  for (const char mark : opening.substr(0, most_marks)) {
    if ((mark == '-' && closers.size() == 1) ||
        std::isdigit(static_cast<unsigned char>(mark)) != 0 || is_letter(mark)) {
      continue;
    }
    const std::size_t bracket = std::string_view("([{<").find(mark);
    closers.push_back((bracket == std::string_view::npos ? mark : ")]}>"[bracket]) +
                      closers.back());
  }
  const auto* const start = std::ranges::find_if(opening, is_letter);
  const auto* const end = std::find_if_not(start, opening.end(), [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_';
  });
  if (start != opening.begin() && start != end) {
    const std::string tag(start, end);
    closers.insert(closers.end(), {tag, "\n" + tag, start[-1] + tag + start[-1]});
    if (end != opening.end()) {
      const std::string marks(opening.begin(), start);
      closers.insert(closers.end(), {marks + tag + *end, marks + '/' + tag + *end, tag + *end});
    }
  }
  return closers;
}

}  // namespace

Samples::Samples(const Definition& definition, const Lexer& lexer, const LexerModes& modes,
                 const FreeText& free_text)
    : definition_(definition),
      lexer_(lexer),
      modes_(modes),
      free_text_(free_text),
      samples_(definition.terminals.size()),
      words_(definition.terminals.size()) {}

const std::string& Samples::of(SymbolId terminal) const {
  Lazy& sample = samples_[raw(terminal)];
  sample.made.run([&] {
    const SymbolId lexed = modes_.source(terminal, ModeId{});
    const SymbolId front = front_of(lexed);
    sample.text = (front == none<SymbolId> ? "" : make(front)) + make(lexed);
  });
  return sample.text;
}

const std::vector<std::string>& Samples::words(SymbolId terminal) const {
  LazyWords& words = words_[raw(terminal)];
  words.made.run([&] {
    if (!is_whole(terminal)) return;
    const TerminalDefinition& lexed = definition_.terminals[modes_.source(terminal, ModeId{})];
    if (lexed.literal) {
      words.list = {*lexed.literal};
    } else if (!lexed.pattern.empty()) {
      words.list = words_of(parse_regex(lexed.pattern), definition_.bytes, most_words);
    }
  });
  return words.list;
}

bool Samples::matches(SymbolId terminal, std::string_view text) const {
  const SymbolId lexed = modes_.source(terminal, ModeId{});
  if (text.empty() || definition_.terminals[lexed].pattern.empty()) return false;
  const auto first = static_cast<unsigned char>(text.front());
  const AsciiSet& possible = lexer_.first_bytes(lexed);
  return (first >= possible.size() || possible[first]) &&
         lexer_.match(text, 0, lexed) == text.size();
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

  constexpr std::size_t longest_opening = 64;
  std::vector<std::string> closers = closers_of(begun.substr(0, longest_opening));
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
  separator_.made.run([this] {
    for (const std::string_view blank : {"\n", "\t", " "}) {
      if (lexer_.skippable(lexer_.at(blank, 0, free_text_.closed()).kind)) separator_.text = blank;
    }
  });
  return separator_.text;
}

}  // namespace aubade::detail
