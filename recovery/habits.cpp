#include "recovery/habits.hpp"

#include <algorithm>
#include <cmath>

namespace aubade::detail {
namespace {

using Key = std::uint32_t;

constexpr std::size_t habit_order = 4;

/// What a key counts. Each is where its hash starts.
enum Topic : Key {
  kind_sequence,
  left_terminal = 1000,
  right_terminal = 2000,
  left_word = 3000,
  right_word = 4000,
  gap = 5000
};

Key extend(Key key, Key part) {
  key = (key + part + 1) * 0x9E3779B1U;
  return key ^ key >> 15U;
}

Key terminal_of(const Token& token) { return static_cast<Key>(token.terminal.index()); }

/// An estimate from few cases, drawn towards a broader one as if that had been seen `weight` times.
double refined(double hits, double seen, double broader, double weight) {
  return (std::min(hits, seen) + weight * broader) / (seen + weight);
}

}  // namespace

Habits::Habits(std::string_view text, std::span<const Token> tokens,
               std::span<const TokenKind> kinds, std::size_t kind_count)
    : text_(text),
      total_(static_cast<double>(kinds.size())),
      kind_count_(static_cast<double>(kind_count)) {
  for (std::size_t end = 1; end <= kinds.size(); ++end) {
    Key key = kind_sequence;
    for (std::size_t n = 1; n <= std::min(habit_order, end); ++n)
      add(key = extend(key, raw(kinds[end - n])));
  }
  for (std::size_t i = 1; i < tokens.size(); ++i) learn({tokens[i - 1], tokens[i], true});
}

void Habits::learn(const Junction& junction) {
  const Key left = terminal_of(junction.left);
  const Key right = terminal_of(junction.right);
  const auto add_pair = [&](Key context, Key outcome) {
    add(context);
    add(extend(context, outcome));
  };
  add_pair(extend(left_terminal, left), right);
  add_pair(extend(right_terminal, right), left);
  if (const Key key = word(junction.left)) add_pair(extend(left_word, key), right);
  if (const Key key = word(junction.right)) add_pair(extend(right_word, key), left);
  if (const auto spaced = spacing(junction)) {
    add_pair(extend(gap, 0), *spaced);
    add_pair(extend(extend(gap + 10, left), right), *spaced);
  }
}

double Habits::count(Key key, bool less_one) const {
  return std::max(0, counts_[key >> (32 - slot_bits)] - (less_one ? 1 : 0));
}

/// 0 for a token that has no text of its own.
Habits::Key Habits::word(const Token& token) const {
  constexpr std::size_t longest = 16;
  if (token.span.empty() || token.terminal.literal()) return 0;
  Key key = 0;
  for (const char byte : text_.substr(token.span.start, std::min(longest, token.span.size())))
    key = 31 * key + static_cast<unsigned char>(byte);
  return key;
}

/// 0, 1 or 2 for more, if there are only spaces between the two.
std::optional<Habits::Key> Habits::spacing(const Junction& junction) const {
  const std::size_t start = junction.left.span.end;
  if (!junction.is_written || junction.left.span.empty() || junction.right.span.empty() ||
      junction.right.span.start < start)
    return std::nullopt;
  const std::string_view between = text_.substr(start, junction.right.span.start - start);
  if (between.find_first_not_of(' ') != std::string_view::npos) return std::nullopt;
  return std::min<std::size_t>(between.size(), 2);
}

double Habits::frequency(TokenKind kind) const {
  return (count(extend(kind_sequence, raw(kind))) + 0.5) / (total_ + 0.5 * kind_count_);
}

/// Each longer context refines the estimate of the one before.
double Habits::log_probability(std::span<const TokenKind> before, TokenKind kind) const {
  double probability = frequency(kind);
  Key gram = extend(kind_sequence, raw(kind));
  Key context = kind_sequence;
  for (std::size_t n = 1; n < habit_order && n <= before.size(); ++n) {
    const Key earlier = raw(before[before.size() - n]);
    probability = refined(count(gram = extend(gram, earlier)),
                          count(context = extend(context, earlier)), probability, 4);
  }
  return std::log(probability);
}

double Habits::word_surprise(const Junction& junction) const {
  const auto side = [&](const Token& token, Topic as_terminal, Topic as_word,
                        const Token& neighbour) {
    if (word(token) == 0) return 0.0;
    const bool own = junction.is_written;
    const Key broad = extend(as_terminal, terminal_of(token));
    const Key narrow = extend(as_word, word(token));
    const Key other = terminal_of(neighbour);
    const double usual =
        refined(count(extend(broad, other), own), count(broad, true), 1 / kind_count_, 4);
    return std::log(usual /
                    refined(count(extend(narrow, other), own), count(narrow, true), usual, 2));
  };
  return side(junction.left, left_terminal, left_word, junction.right) +
         side(junction.right, right_terminal, right_word, junction.left);
}

double Habits::spacing_surprise(const Junction& junction) const {
  const auto spaced = spacing(junction);
  if (!spaced) return 0;
  const Key broad = extend(gap, 0);
  const Key narrow =
      extend(extend(gap + 10, terminal_of(junction.left)), terminal_of(junction.right));
  const double usual = refined(count(extend(broad, *spaced), true), count(broad, true), 1.0 / 3, 4);
  return -std::log(refined(count(extend(narrow, *spaced), true), count(narrow, true), usual, 2));
}

}  // namespace aubade::detail
