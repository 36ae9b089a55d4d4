// Text that was meant as a string, but is not written as the grammar writes one. From each token
// near the error where a string could come, try the places where the writer's text may end, and
// offer the string that holds all of it.

#include <fmt/format.h>

#include <algorithm>

#include "recovery/costs.hpp"
#include "recovery/strategies/quotes.hpp"

namespace aubade {
namespace {

using namespace detail;

constexpr std::size_t start_window = 8;
/// How many ends are tried for one start, and on how many lines.
constexpr std::size_t most_ends = 6;
constexpr std::size_t most_lines = 3;
constexpr std::size_t words_in_sentence = 3;

/// How many more brackets are open after the byte than before it.
int nesting(char byte) {
  return byte == '(' || byte == '[' || byte == '{'   ? 1
         : byte == ')' || byte == ']' || byte == '}' ? -1
                                                     : 0;
}

bool is_balanced(std::string_view text) {
  int depth = 0;
  return std::ranges::all_of(text, [&](char byte) { return (depth += nesting(byte)) >= 0; }) &&
         depth == 0;
}

std::size_t count_words(std::string_view text) {
  std::size_t count = 1;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ' ' && is_in_word(text[i - 1]) && is_in_word(text[i + 1])) ++count;
  }
  return count;
}

bool takes_name(const ErrorSite& site, std::span<const Symbol> terminals) {
  return std::ranges::any_of(terminals, [&](Symbol terminal) {
    return !terminal.literal() && (site.matches(terminal, "xyz") || site.matches(terminal, "XYZ"));
  });
}

/// The strings of one form that may start at one place.
class Quoter {
 public:
  Quoter(ErrorSite& site, std::size_t start, const StringForm& form, const Probe& after)
      : site_(site), start_(start), form_(form), after_(after), line_(lines_from(site, start)) {}

  /// It starts with a quote, and may end at any later one of that kind or, failing that, another.
  void from_quote(std::string_view open) {
    const auto closes = [&](const PlacedQuote& quote) { return are_paired(open, quote.mark); };
    const std::vector<PlacedQuote> on_line = quotes_in(line_, open.size());
    const bool is_closed = std::ranges::any_of(on_line, closes);
    if (!is_closed) end_otherwise(open, on_line);

    const std::string_view text = is_closed ? line_ : lines_from(site_, start_, most_lines);
    std::vector<PlacedQuote> ends = quotes_in(text, open.size());
    std::erase_if(ends, std::not_fn(closes));
    ends.resize(std::min(ends.size(), is_closed ? most_ends : 1));
    const bool is_own = open == form_.open;
    for (std::size_t inner = is_own && is_closed ? 1 : 0; inner < ends.size(); ++inner) {
      const std::string_view content = text.substr(open.size(), ends[inner].offset - open.size());
      double cost =
          costs::change_quotes + costs::inner_quote * static_cast<double>(inner) +
          costs::inner_line_break * static_cast<double>(std::ranges::count(content, '\n'));
      for (std::size_t passed = 0; passed < inner; passed += 2) {
        cost += price_of_passing(text.substr(ends[passed].end()));
      }
      offer(content, ends[inner].end(), cost,
            !is_own ? wrong_quotes(open)
            : inner > 0
                ? fmt::format("a {} inside this string ends it too soon", in_quotes(form_.close))
                : "this string cannot go on over a line break");
    }
  }

  /// It has only its closing quote.
  void up_to_quote() {
    std::vector<PlacedQuote> quotes = quotes_in(line_, 0);
    std::erase_if(quotes, [&](const PlacedQuote& quote) { return quote.mark != form_.close; });
    if (quotes.empty()) return;
    const std::string_view content = line_.substr(0, quotes[0].offset);
    const bool ends_word = !is_blank(content.back()) && start_ + content.size() >= site_.offset();
    if ((quotes.size() % 2 == 0 && !ends_word) || !is_balanced(content)) return;
    // Of several starts the earliest is best, as long as all that it takes in reads as prose.
    const std::string_view parsed = content.substr(0, site_.offset() - start_);
    double cost =
        costs::open_string - costs::word_in_string * static_cast<double>(count_words(content));
    cost = std::max(cost, costs::open_string / 2) + signs_of_code(parsed);
    if (std::ranges::all_of(content, is_in_word) &&
        is_used_near(site_, content, {start_, start_ + content.size()})) {
      cost += costs::quote_used_name;
    }
    if (is_blank(content.back()) && quotes.size() > 1) cost += costs::code_in_quotes;
    offer(
        content, quotes[0].end(), cost,
        fmt::format("missing {} to open the string {}", in_quotes(form_.open), in_quotes(content)));
  }

  /// It has no quotes. `may_be_code` is whether a name is usual there.
  void bare(bool may_be_code) {
    const std::size_t error = site_.offset() - start_;
    // What has parsed as several tokens with blanks between them is no single value.
    may_be_code |= line_.substr(0, error).find_first_of(" \t") != std::string_view::npos;
    // Nor is a value with one of the grammar's own marks after it, as a rule.
    const std::vector<Token> unexpected = site_.tokens_from(site_.offset(), 1);
    double passed = error > 0 && !unexpected.empty() && unexpected[0].terminal.literal()
                        ? costs::stop_in_quotes
                        : 0;
    for (const std::size_t end : bare_ends(0)) {
      const std::string_view content = trim_end(line_.substr(0, end));
      if (content.size() <= error || std::ranges::none_of(content, is_in_word)) return;
      const std::size_t words = count_words(content);
      if (may_be_code && words == 1) return;
      const double cost = !may_be_code ? costs::quote_words + signs_of_code(content.substr(0, 1))
                          : words < words_in_sentence
                              ? costs::quote_names + signs_of_code(content)
                              : costs::quote_sentence + signs_of_code(content);
      offer(content, content.size(), cost + passed,
            fmt::format("missing quotes round {}", in_quotes(content)));
      passed += costs::stop_in_quotes;
    }
  }

  /// It is one escape, such as `\n`.
  void bare_escape() {
    const std::string whole = fmt::format("{}{}{}", form_.open, line_.substr(0, 2), form_.close);
    if (line_.size() < 2 || !site_.matches(form_.terminal, whole)) return;
    offer_sure(site_, {{start_, start_ + 2},
                       {{form_.terminal, whole}},
                       costs::quote_escape,
                       fmt::format("missing quotes round {}", in_quotes(line_.substr(0, 2)))});
  }

 private:
  /// With no quote to match the first, it ends at one of another kind, or where bare text would.
  void end_otherwise(std::string_view open, std::span<const PlacedQuote> quotes) {
    for (const PlacedQuote& quote : quotes.first(std::min(quotes.size(), most_ends))) {
      const bool is_apostrophe = quote.end() < line_.size() && is_in_word(line_[quote.end()]);
      if (is_apostrophe || quote.mark.starts_with('\\')) continue;
      offer(line_.substr(open.size(), quote.offset - open.size()), quote.end(),
            costs::mismatched_quotes,
            fmt::format("this string opens with {} but closes with {}", in_quotes(open),
                        in_quotes(quote.mark)));
    }
    if (open == form_.open || !quotes.empty()) return;
    for (const std::size_t end : bare_ends(open.size())) {
      const std::string_view content = trim_end(line_.substr(open.size(), end - open.size()));
      if (content.empty() || !is_in_word(content.front())) return;
      offer(content, open.size() + content.size(), costs::change_quotes + costs::unclosed_quotes,
            wrong_quotes(open));
    }
  }

  /// Where text with no closing quote may end: outside its own brackets, at each mark that can
  /// follow a string, and last at a quote, a closing bracket or the end of the line.
  [[nodiscard]] std::vector<std::size_t> bare_ends(std::size_t from) const {
    std::vector<std::size_t> ends;
    int depth = 0;
    for (std::size_t at = from; ends.size() < most_ends; ++at) {
      const std::string_view rest = line_.substr(at);
      const bool is_last = rest.empty() || depth + nesting(rest.front()) < 0 ||
                           (rest.starts_with(form_.open) && form_.open != "'");
      if (depth == 0 && (is_last || may_follow(rest))) ends.push_back(at);
      if (is_last) break;
      depth += nesting(rest.front());
    }
    return ends;
  }

  /// Whether `rest` starts with a mark that can follow the string.
  [[nodiscard]] bool may_follow(std::string_view rest) const {
    if (rest.empty() || !is_mark_byte(rest.front())) return false;
    if (!followers_) followers_ = after_.expected();
    return std::ranges::any_of(*followers_, [&](Symbol next) {
      return next.literal() && rest.starts_with(*next.literal());
    });
  }

  /// Of reading on past a quote that would close the string, and that has `rest` after it.
  [[nodiscard]] double price_of_passing(std::string_view rest) const {
    if (is_in_word(rest.front())) return 0;
    rest.remove_prefix(run_length(rest, is_blank));
    return costs::likely_end_passed + (may_follow(rest) ? costs::stop_in_quotes : 0);
  }

  static double signs_of_code(std::string_view text) {
    auto signs = std::ranges::count_if(text, [](char byte) {
      return is_mark_byte(byte) && std::string_view(",.:!?-'").find(byte) == std::string_view::npos;
    });
    if (!text.empty() && is_mark_byte(text.front())) ++signs;
    return costs::code_in_quotes * static_cast<double>(signs);
  }

  [[nodiscard]] std::string wrong_quotes(std::string_view open) const {
    return fmt::format("a string here is written {}like this{}, not with {}", form_.open,
                       form_.close, open);
  }

  void offer(std::string_view content, std::size_t length, double cost, std::string message) {
    if (auto text = form_.spell(site_, content)) {
      offer_sure(site_, {{start_, start_ + length},
                         {{form_.terminal, std::move(*text)}},
                         cost,
                         std::move(message)});
    }
  }

  ErrorSite& site_;
  std::size_t start_;
  const StringForm& form_;
  /// The parser after the string.
  Probe after_;
  /// What it expects, once that has been needed.
  mutable std::optional<std::vector<Symbol>> followers_;
  std::string_view line_;
};

/// A quick look at a line whose first `parsed` bytes have parsed. With no quote to end it, only
/// words, or marks with no blank among them, can start a text.
bool may_be_text(std::string_view line, std::size_t parsed) {
  const std::string_view head = line.substr(0, parsed);
  return std::ranges::none_of(head, is_mark_byte) || std::ranges::none_of(head, is_blank) ||
         quotes_in(line, 0).size() % 2 == 1 || !quote_at(line.substr(head.size())).empty();
}

/// Words are only surely text where no name can come. Even there a mark may be missing before a
/// name, if the grammar has names and a value has just ended.
bool may_be_code(const ErrorSite& site, std::size_t start, const Probe& probe) {
  if (!takes_name(site, site.grammar().terminals())) return false;
  const std::vector<Token> previous = site.tokens_before(start, 1);
  const std::optional<std::string_view> literal =
      previous.empty() ? "" : previous[0].terminal.literal();
  return !literal || (!literal->empty() && nesting(literal->back()) < 0) ||
         takes_name(site, probe.expected());
}

}  // namespace

void QuoteText::operator()(ErrorSite& site) const {
  std::vector<StringForm> forms;
  for (const Symbol terminal : site.grammar().terminals()) {
    if (terminal.is_ignored()) continue;
    for (const StringForm& form : string_forms(site, terminal)) forms.push_back(form);
  }
  if (forms.empty()) return;
  std::stable_partition(forms.begin(), forms.end(),
                        [](const StringForm& form) { return form.open == "\""; });

  for (const Token& token : tokens_up_to_error(site, start_window)) {
    const std::size_t start = token.span.start;
    const std::string_view line = lines_from(site, start);
    if (line.empty() || is_blank(line.front()) || start + line.size() < site.offset()) continue;
    const std::string_view open = quote_at(line);
    if (open.empty() && !may_be_text(line, site.offset() - start)) continue;
    const Probe probe = site.probe(start);

    // The writer's own quotes stay, if a string with them can come.
    const StringForm* chosen = nullptr;
    for (const StringForm& form : forms) {
      if ((chosen == nullptr || form.open == open) && probe.feed(form.terminal)) chosen = &form;
    }
    if (chosen == nullptr) continue;
    if (!open.empty()) {
      Quoter(site, start, *chosen, probe.feed(chosen->terminal).value()).from_quote(open);
      continue;
    }
    for (const StringForm& form : forms) {
      const auto after =
          line.front() == '\\' && form.open == "'" ? probe.feed(form.terminal) : std::nullopt;
      if (after) Quoter(site, start, form, *after).bare_escape();
    }
    for (const StringForm& form : forms) {
      if (&form != chosen && line.find(form.close) == std::string_view::npos) continue;
      const std::optional<Probe> after = probe.feed(form.terminal);
      if (!after) continue;
      Quoter quoter(site, start, form, *after);
      quoter.up_to_quote();
      if (&form == chosen && nesting(line.front()) == 0)
        quoter.bare(may_be_code(site, start, probe));
    }
  }
}

}  // namespace aubade
