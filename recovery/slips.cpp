#include "recovery/slips.hpp"

#include <algorithm>
#include <cmath>

#include "lexer/keywords.hpp"
#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade::detail {
namespace {

enum class Role { operand, keyword, opener, closer, separator, mark, layout, unknown, text };

class Slip {
 public:
  Slip(const ErrorSite& site, const RecoveryContext& context, const Surroundings& surroundings,
       const Repair& repair)
      : site_(site),
        context_(context),
        surroundings_(surroundings),
        repair_(repair),
        deleted_(surroundings.in(repair.span)) {}

  [[nodiscard]] double surprise() const {
    if (repair_.second) return deleted_.empty() ? of_new_pair() : 0;
    if (deleted_.size() == 1 && repair_.inserted.size() == 1)
      return of_replacement() + of_distance();
    double sum = 0;
    for (const Token& token : deleted_) sum += of_deleting(role_of(token));
    for (const Insertion& token : repair_.inserted) sum += of_inserting(role_of(token.terminal));
    if (deleted_.empty() && !repair_.inserted.empty()) return sum + of_insertion_place();
    const bool ends_early = repair_.inserted.empty() && ends_line(repair_.span.end);
    return sum + of_distance() + (ends_early ? costs::delete_at_line_end : 0);
  }

  /// What is at the end of an unfinished text is the last thing that its writer meant.
  [[nodiscard]] double of_loss() const {
    const bool loses = std::ranges::any_of(deleted_, [&](const Token& token) {
      const Role role = role_of(token);
      return role != Role::separator && role != Role::layout && role != Role::closer;
    });
    const bool is_cut_short =
        context_.unexpected.empty() ||
        (surroundings_.after(repair_.span.end).empty() && !repair_.inserted.empty());
    return loses && is_cut_short ? costs::loss_in_unfinished_text : 0;
  }

 private:
  [[nodiscard]] Role role_of(Symbol terminal) const {
    const SymbolId id = context_.id(terminal);
    const CompiledGrammar& compiled = context_.parse.compiled;
    if (id >= compiled.form.bnf.end_of_text) return Role::unknown;
    if (site_.is_layout(terminal)) return Role::layout;
    if (!terminal.literal()) return Role::operand;
    if (compiled.closers[id] != none<SymbolId>) return Role::opener;
    if (std::ranges::count(compiled.closers, id) != 0 || terminal.literal() == "\"" ||
        terminal.literal() == "'")
      return Role::closer;
    if (is_separator(terminal)) return Role::separator;
    return std::ranges::any_of(*terminal.literal(), is_word_byte) ? Role::keyword : Role::mark;
  }

  /// Text that matches nothing is still the writer's, if it has a word or a quote in it.
  [[nodiscard]] Role role_of(const Token& token) const {
    const Role role = role_of(token.terminal);
    const bool has_word =
        role == Role::unknown && std::ranges::any_of(context_.text(token.span), is_word_byte);
    const bool is_quote = role == Role::unknown &&
                          context_.text(token.span).find_first_of("\"'") != std::string_view::npos;
    return has_word ? Role::text : is_quote ? Role::operand : role;
  }

  static double of_deleting(Role role) {
    switch (role) {
      case Role::operand: return costs::delete_operand;
      case Role::keyword: return costs::delete_keyword;
      case Role::separator: return costs::delete_separator;
      case Role::opener: return costs::delete_opener;
      case Role::text: return costs::delete_text;
      case Role::unknown: return costs::delete_unknown;
      default: return costs::delete_mark;
    }
  }

  static double of_inserting(Role role) {
    switch (role) {
      case Role::operand: return costs::insert_operand;
      case Role::keyword: return costs::insert_keyword;
      case Role::opener: return costs::insert_opener;
      case Role::closer: return costs::insert_closer;
      case Role::separator: return costs::insert_separator;
      case Role::layout: return costs::insert_layout;
      default: return costs::insert_mark;
    }
  }

  [[nodiscard]] bool has_break(Span gap) const {
    return gap.start < gap.end &&
           context_.text(gap).find_first_of("\r\n") != std::string_view::npos;
  }
  [[nodiscard]] bool starts_line(std::size_t offset) const {
    const std::span<const Token> before = surroundings_.before(offset);
    return before.empty() || site_.is_layout(before.back().terminal) ||
           has_break({before.back().span.end, offset});
  }
  [[nodiscard]] bool ends_line(std::size_t offset) const {
    const std::span<const Token> after = surroundings_.after(offset);
    return after.empty() || site_.is_layout(after[0].terminal) ||
           has_break({offset, after[0].span.start});
  }

  /// The indentation of the line that the token is on. Only the surroundings are looked at.
  [[nodiscard]] std::size_t margin_of(const Token& token) const {
    const std::size_t first = surroundings_.tokens().front().span.start;
    const std::size_t start = surroundings_.widened({first, first}, 1).start;
    const std::string_view before = context_.text({start, token.span.start});
    return site_.width(before.substr(before.find_last_of("\r\n") + 1));
  }

  [[nodiscard]] double of_distance() const {
    const std::size_t tokens =
        surroundings_.in({repair_.span.start, context_.unexpected.start}).size();
    return costs::per_doubling_of_distance * std::log2(1 + static_cast<double>(tokens));
  }

  [[nodiscard]] double of_new_pair() const {
    const bool is_round =
        !repair_.inserted.empty() && repair_.inserted[0].terminal.literal() == "(";
    return (is_round ? costs::pair_is_round : 0) +
           (ends_line(repair_.second->span.end) ? costs::pair_ends_line : 0);
  }

  [[nodiscard]] double of_replacement() const {
    const Role from = role_of(deleted_[0]);
    const Role to = role_of(repair_.inserted[0].terminal);
    const std::string old(context_.text(deleted_[0].span));
    const std::string_view fresh = repair_.inserted[0].terminal.literal().value_or("");
    const bool is_word = from == Role::operand || from == Role::keyword || from == Role::layout;
    const bool is_punctuation = to == Role::separator || to == Role::closer;
    if (from == Role::text) return costs::replace + costs::delete_text;
    return costs::replace + (is_word ? costs::replace_word : 0) +
           (is_punctuation ? costs::replace_with_punctuation : 0) +
           (from == to && (is_punctuation || to == Role::opener) ? costs::replace_with_its_like
                                                                 : 0) +
           (to == Role::mark && fresh.find(old) != std::string_view::npos ? costs::lengthen_mark
                                                                          : 0) +
           (fresh == old + old ? costs::double_mark : 0);
  }

  [[nodiscard]] double of_insertion_place() const {
    const Role first = role_of(repair_.inserted.front().terminal);
    const Role last = role_of(repair_.inserted.back().terminal);
    double sum = 0;
    const std::span<const Token> after = surroundings_.after(repair_.span.end);
    if (last == Role::separator && !after.empty() && after[0].terminal.literal() == "{")
      sum += costs::separator_before_block;
    if (starts_line(repair_.span.start)) {
      const bool can_begin =
          first == Role::keyword || first == Role::operand || first == Role::opener;
      sum += can_begin ? costs::word_begins_line : costs::mark_begins_line;
    }
    if (!ends_line(repair_.span.end)) {
      const bool is_comma =
          repair_.inserted.size() == 1 && repair_.inserted[0].terminal.literal() == ",";
      return sum + of_distance() + (is_comma ? costs::comma_within_line : 0);
    }
    sum += of_distance() + (first == Role::closer ? of_closing_line() : 0);
    switch (last) {
      case Role::closer: return sum + costs::closer_ends_line;
      case Role::separator: return sum + costs::separator_ends_line;
      case Role::layout: return sum + costs::layout_ends_line;
      case Role::mark: return sum + costs::mark_ends_line;
      default: return sum;
    }
  }

  /// A bracket closes where the indentation goes back, and seldom with nothing in it.
  [[nodiscard]] double of_closing_line() const {
    const std::span<const Token> before = surroundings_.before(repair_.span.start);
    const std::span<const Token> after = surroundings_.after(repair_.span.end);
    if (before.empty()) return 0;
    const double empty =
        role_of(before.back().terminal) == Role::opener ? costs::closer_after_opener : 0;
    const auto next = std::ranges::find_if(
        after, [&](const Token& token) { return !site_.is_layout(token.terminal); });
    if (next == after.end()) return empty + costs::closer_ends_text;
    const bool before_blank_line =
        std::ranges::count(context_.text({before.back().span.end, next->span.start}), '\n') > 1;
    const std::size_t here = margin_of(before.back());
    const std::size_t there = margin_of(*next);
    return empty + (before_blank_line ? costs::closer_before_blank_line : 0) +
           (there < here   ? costs::closer_before_dedent
            : there > here ? costs::closer_before_indent
                           : 0);
  }

  const ErrorSite& site_;
  const RecoveryContext& context_;
  const Surroundings& surroundings_;
  const Repair& repair_;
  std::span<const Token> deleted_;
};

}  // namespace

double slip_surprise(const ErrorSite& site, const RecoveryContext& context,
                     const Surroundings& surroundings, const Repair& repair) {
  // A strategy that names the mistake has priced it too.
  if (!repair.message.empty() || repair.indentation != 0) return 0;
  const Slip slip(site, context, surroundings, repair);
  const double weight = (1 - surroundings.trust()) *
                        (context.parse.source.options().model ? costs::slips_weight_with_model : 1);
  return weight * slip.surprise() + slip.of_loss();
}

}  // namespace aubade::detail
