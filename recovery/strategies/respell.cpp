// Words and operators that are nearly ones that could come. The writer's word is read from the text
// and not from the tokens, as the lexer may have split what it did not know.

#include <fmt/format.h>

#include <algorithm>
#include <aubade/push_parser.hpp>

#include "recovery/costs.hpp"
#include "recovery/strategies/characters.hpp"

namespace aubade {
namespace {

using namespace detail;

constexpr std::size_t longest_word = 64;
constexpr std::size_t longest_operator = 4;
/// A word with fewer letters is near too many others, and one with more may have two slips.
constexpr std::size_t short_word = 3;
constexpr std::size_t long_word = 6;

bool is_upper(char byte) { return 'A' <= byte && byte <= 'Z'; }
bool is_lower(char byte) { return 'a' <= byte && byte <= 'z'; }
bool is_letter(char byte) { return is_upper(byte) || is_lower(byte) || !is_ascii(byte); }
bool is_in_operator(char byte) {
  return is_mark_byte(byte) &&
         std::string_view("()[]{},;\"'`").find(byte) == std::string_view::npos;
}

/// `word` in capitals, in small letters or with one capital, as `model` is.
std::string in_case_of(std::string_view model, std::string word) {
  const bool is_all_upper = std::ranges::none_of(model, is_lower);
  for (std::size_t i = 0; i < word.size(); ++i) {
    const auto byte = static_cast<unsigned char>(word[i]);
    const bool upper = is_all_upper || (i == 0 && is_upper(model.front()));
    word[i] = static_cast<char>(upper ? std::toupper(byte) : std::tolower(byte));
  }
  return word;
}

bool is_same_letter(char left, char right) {
  return std::tolower(static_cast<unsigned char>(left)) ==
         std::tolower(static_cast<unsigned char>(right));
}

/// Without repeats: `==` gives `=`.
std::string squeezed(std::string_view marks) {
  std::string result(marks);
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

/// Respells what is written from one token on.
class Speller {
 public:
  Speller(const Respell& settings, ErrorSite& site, const Token& token)
      : settings_(settings),
        site_(site),
        token_(token),
        line_(lines_from(site, token.span.start).substr(0, longest_word)),
        word_(line_.substr(0, run_length(line_, is_in_word))) {}

  void respell() {
    if (line_.empty() || !(is_in_word(line_.front()) || is_in_operator(line_.front()))) return;
    // One letter is near nothing, and a keyword is no misspelling.
    if (word_.size() == token_.span.size() && token_.span.end < site_.offset() &&
        (word_.size() == 1 || token_.terminal.literal()))
      return;
    for (const Symbol terminal : site_.probe(token_.span.start).expected()) {
      for (const std::string& meant : site_.words(terminal)) {
        if (std::ranges::all_of(meant, is_in_operator)) {
          try_operator(terminal, meant);
        } else if (std::ranges::any_of(meant, is_letter)) {
          try_word(terminal, meant);
          try_front(terminal, meant);
        }
      }
    }
    if (!is_unknown_word()) return;
    for (const Symbol terminal : site_.grammar().terminals()) {
      for (const std::string& keyword : site_.words(terminal)) try_back(terminal, keyword);
    }
  }

 private:
  /// Whether the token starts a word that is none of the grammar's own.
  [[nodiscard]] bool is_unknown_word() const {
    return word_.size() >= short_word &&
           (token_.span.size() != word_.size() || site_.words(token_.terminal).empty());
  }

  void try_word(Symbol terminal, const std::string& meant) {
    // A flag or a phrase takes in the marks and the number of blanks that it has itself.
    auto blanks = std::ranges::count(meant, ' ');
    const std::string_view written =
        trim_end(line_.substr(0, run_length(line_, [&](char byte) {
                                if (byte == ' ') return blanks-- > 0;
                                return is_in_word(byte) || meant.find(byte) != std::string::npos;
                              })));
    const std::size_t allowed = meant.size() >= long_word ? 2 : 1;
    if (written.size() < 2 || written.size() > meant.size() + allowed ||
        meant.size() > written.size() + allowed) {
      return;
    }
    if (written.size() == token_.span.size() && token_.terminal.literal()) return;
    const std::size_t distance = edit_distance(written, meant);
    const bool is_short = distance > 0 && written.size() < short_word;
    if (distance > allowed || (is_short && token_.span.start != site_.offset() &&
                               !std::ranges::is_permutation(written, meant))) {
      return;
    }
    if (site_.matches(terminal, written)) return;
    std::string spelt = in_case_of(written, meant);
    if (!site_.matches(terminal, spelt)) spelt = meant;
    offer_word(written, {{terminal, spelt}}, spelt,
               distance > 1 || is_short ? costs::respell_far : 1);
  }

  void try_front(Symbol terminal, std::string_view keyword) {
    if (keyword.size() < word_.size() && is_same_letter(keyword.front(), word_.front()) &&
        site_.matches(terminal, word_.substr(0, keyword.size())) && is_unknown_word()) {
      split(keyword.size(), terminal, std::nullopt);
    }
  }

  void try_back(Symbol terminal, std::string_view keyword) {
    if (keyword.size() < word_.size() && is_same_letter(keyword.back(), word_.back()) &&
        site_.matches(terminal, word_.substr(word_.size() - keyword.size()))) {
      split(word_.size() - keyword.size(), std::nullopt, terminal);
    }
  }

  /// One part is known to be a keyword, and the lexer says what the other is.
  void split(std::size_t at, std::optional<Symbol> front, std::optional<Symbol> back) {
    const auto is_this_word = [&](Symbol terminal) { return terminal.literal() == word_; };
    if (std::ranges::count(splits_, at) != 0 ||
        std::ranges::any_of(site_.grammar().terminals(), is_this_word))
      return;
    splits_.push_back(at);
    const std::string first(word_.substr(0, at));
    const std::string second(word_.substr(at));
    const std::string meant = fmt::format("{} {}", first, second);
    const std::vector<Token> two = tokenize(site_.grammar(), meant);
    if (two.size() != 2) return;
    offer_word(word_,
               {{front.value_or(two[0].terminal), first}, {back.value_or(two[1].terminal), second}},
               meant, second.size() < short_word ? costs::respell_far : 1);
  }

  /// The same marks in another order or with a blank among them, or one doubled or not.
  void try_operator(Symbol terminal, const std::string& meant) {
    if (meant.find(line_.front()) == std::string::npos) return;
    std::string marks;
    for (std::size_t length = 1; length <= std::min(line_.size(), longest_operator); ++length) {
      const char last = line_[length - 1];
      if (last == ' ' && length > 1) continue;
      if (!is_in_operator(last)) return;
      marks += last;
      const std::string_view written = line_.substr(0, length);
      if (written == meant || (length < token_.span.size() && token_.terminal.name() != "UNKNOWN"))
        continue;
      const bool has_error = token_.span.start + length > site_.offset();
      double factor = 1;
      if (!std::ranges::is_permutation(marks, meant)) {
        const bool is_whole = length == line_.size() || line_[length] != last;
        if (marks != written || !is_whole || squeezed(marks) != squeezed(meant) ||
            edit_distance(marks, meant) != 1) {
          continue;
        }
        factor = has_error ? costs::respell_doubled : costs::respell_doubtful;
      } else if (marks != meant && marks != written) {
        continue;
      }
      offer(written, {{terminal, meant}}, factor,
            fmt::format("unexpected {}; did you mean {}?", in_quotes(written), in_quotes(meant)));
    }
  }

  [[nodiscard]] bool is_used_again() const {
    return token_.terminal.name() != "UNKNOWN" && is_used_near(site_, word_, token_.span);
  }

  void offer_word(std::string_view written, std::vector<Insertion> inserted, std::string_view meant,
                  double factor) {
    if (!is_name_) is_name_ = is_used_again();
    offer(written, std::move(inserted), *is_name_ ? factor * costs::respell_name : factor,
          fmt::format("unknown word {}; did you mean {}?", in_quotes(written), in_quotes(meant)));
  }

  void offer(std::string_view written, std::vector<Insertion> inserted, double factor,
             std::string message) {
    site_.offer({{token_.span.start, token_.span.start + written.size()},
                 std::move(inserted),
                 factor * settings_.cost,
                 std::move(message)},
                settings_.validation);
  }

  const Respell& settings_;
  ErrorSite& site_;
  const Token& token_;
  std::string_view line_;
  /// The word that it starts with, if any.
  std::string_view word_;
  std::optional<bool> is_name_;
  /// Where the word has been parted already.
  std::vector<std::size_t> splits_;
};

}  // namespace

void Respell::operator()(ErrorSite& site) const {
  const std::vector<Token> tokens = tokens_up_to_error(site, window);
  for (std::size_t i = tokens.size(); i-- > 0;) Speller(*this, site, tokens[i]).respell();
}

}  // namespace aubade
