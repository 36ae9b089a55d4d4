#include "lexer/sample.hpp"

#include <algorithm>
#include <cctype>
#include <random>

#include "lexer/speller.hpp"
#include "text/encoding.hpp"

namespace aubade::detail {
namespace {

using Kind = Regex::Kind;

/// What to add to an unfinished token, in order of preference.
constexpr std::string_view fillers =
    "})]>0xn123456789abcdefghijklmopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWXYZ{([<\"'`!#$%&*+,-./"
    ":;=?@\\^_|~ \n";

/// Writes a text that may match a pattern; assertions are left for the lexer to check. Attempt 0
/// takes the shortest way and the plainest characters, and later ones stray ever further.
class Speller {
 public:
  Speller(unsigned attempt, unsigned seed) : attempt_(attempt), random_(seed) {}

  std::string spell(const Regex& regex, bool bytes) && {
    write(regex);
    if (bytes) return encode(text_, {Encoding::latin1}).value_or("");
    return std::move(text_);
  }

 private:
  std::size_t stray(std::size_t choices) { return attempt_ == 0 ? 0 : random_() % choices; }

  void write(const Regex& regex) {
    switch (regex.kind) {
      case Kind::set:
      case Kind::property: return write(regex.set);
      case Kind::choice: {
        const auto shortest = std::ranges::min_element(regex.items, {}, &Regex::min_width);
        return write(attempt_ == 0 ? *shortest : regex.items[stray(regex.items.size())]);
      }
      case Kind::repeat:
        for (auto n = std::min(regex.max, regex.min + stray(2 + attempt_ / 32)); n > 0; --n) {
          write(regex.items[0]);
        }
        return;
      case Kind::capture: {
        const std::size_t group = groups_.size();
        const std::size_t start = text_.size();
        groups_.emplace_back();
        write(regex.items[0]);
        groups_[group] = text_.substr(start);
        return;
      }
      case Kind::backreference:
        if (regex.group < groups_.size()) text_ += groups_[regex.group];
        return;
      case Kind::conditional: return write(regex.items[stray(regex.items.size())]);
      case Kind::sequence:
      case Kind::atomic:
        for (const Regex& item : regex.items) write(item);
        return;
      case Kind::lookahead:
      case Kind::lookbehind:
      case Kind::anchor: return;
    }
  }

  void write(const CharSet& set) {
    std::u32string choices;
    for (const char32_t plain : std::u32string_view(U"xyzabcdefXYZABCDEF012 \n\"")) {
      if (set.contains(plain)) choices += plain;
    }
    if (choices.empty()) {
      for (const auto& [first, last] : set.ranges())
        choices += {std::clamp(U'!', first, last), last};
    }
    // A script's name is known to PCRE2 alone; these are letters of the commonest.
    if (choices.empty()) choices = U"xαя字あアאبक한";
    append_utf8(text_, choices[stray(choices.size())]);
  }

  unsigned attempt_;
  std::minstd_rand random_;
  std::string text_;
  std::vector<std::string> groups_{""};
};

}  // namespace

std::string spell_at_random(const Regex& regex, bool bytes, unsigned seed) {
  return Speller(64, seed).spell(regex, bytes);
}

bool is_word_byte(char byte) {
  const auto value = static_cast<unsigned char>(byte);
  return value >= 0x80 || byte == '_' || std::isalnum(value) != 0;
}

Samples::Samples(const Definition& definition, const Lexer& lexer)
    : definition_(definition), lexer_(lexer), samples_(definition.terminals.size()) {}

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
    std::string text = Speller(attempt, attempt + 1).spell(regex, definition_.bytes);
    if (text.empty() || lexer_.match(text, 0, terminal) != text.size()) continue;
    if (wins(terminal, text)) return text;
    if (matching.empty()) matching = std::move(text);
  }
  return matching;
}

bool Samples::wins(SymbolId terminal, std::string_view text) const {
  const Lexeme winner = lexer_.at(text, 0);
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
      if (lexer_.skippable(lexer_.at(blank, 0).kind)) separator_.text = blank;
    }
  });
  return separator_.text;
}

bool Samples::would_merge(std::string_view left, std::string_view right) const {
  if (left.empty() || right.empty()) return false;
  const Lexeme alone = lexer_.at(left, 0);
  const Lexeme joined = lexer_.at(std::string(left).append(right), 0);
  return joined != alone;
}

void Samples::append(std::string& text, std::string_view previous, std::string_view token) const {
  if (!previous.empty() && !token.empty()) {
    const auto is_among = [](std::string_view word, std::string_view marks) {
      return word.size() == 1 && marks.find(word) != std::string_view::npos;
    };
    const bool hugs = is_among(previous.substr(previous.size() - 1), " \t\n") ||
                      is_among(previous, "([{.") || is_among(token, "([)]},;.") ||
                      is_among(token.substr(0, 1), " \t\r\n");
    const bool is_layout =
        is_among(previous.substr(0, 1), " \n") || is_among(token.substr(0, 1), " \n");
    if ((!is_layout && would_merge(previous, token)) || (!hugs && separator() == " "))
      text += separator();
  }
  text += token;
}

}  // namespace aubade::detail
