#include "notation/importing.hpp"

#include <cstdint>
#include <utility>

#include "notation/source.hpp"
#include "notation/token_rules.hpp"
#include "text/encoding.hpp"

namespace aubade::detail::importing {

SourceScanner::SourceScanner(std::string_view text, const std::string& name)
    : text_(plain_source(text)), source_(std::make_shared<const Text>(text_, name)) {}

void SourceScanner::skip_character() {
  advance();
  while ((static_cast<unsigned char>(peek()) & 0xC0U) == 0x80U) advance();
}

void SourceScanner::skip_line() { move_to(text_.find('\n', offset_)); }

bool SourceScanner::take(std::string_view expected) {
  if (!rest().starts_with(expected)) return false;
  offset_ += expected.size();
  return true;
}

std::optional<std::size_t> SourceScanner::take_number(std::size_t base, std::size_t max_digits) {
  const std::string_view digits = std::string_view("0123456789abcdef").substr(0, base);
  std::optional<std::size_t> value;
  for (; max_digits > 0; --max_digits, advance()) {
    const std::size_t digit = digits.find(lower(peek()));
    if (digit == std::string_view::npos) break;
    value = std::min<std::size_t>(value.value_or(0) * base + digit, UINT32_MAX);
  }
  return value;
}

std::string in_utf8(std::size_t code_point) {
  std::string bytes;
  append_utf8(bytes, static_cast<char32_t>(code_point));
  return bytes;
}

std::string in_lower_case(std::string text) {
  for (char& byte : text) byte = lower(byte);
  return text;
}

std::set<std::string> rules_reached(const Draft& draft, std::vector<std::string> roots) {
  std::set<std::string> reached;
  while (!roots.empty()) {
    const auto found = draft.names.find(roots.back());
    roots.pop_back();
    if (found == draft.names.end() || !found->second.is_rule) continue;
    if (!reached.insert(found->first).second) continue;
    for (const Term& alternative : draft.rules[found->second.index].alternatives) {
      for_each_part(alternative, [&](const Term& part) {
        if (part.kind == Term::Kind::name) roots.push_back(part.text);
      });
    }
  }
  return reached;
}

void throw_errors(const Report& report) {
  if (report.has_errors()) static_cast<void>(Report(report).conclude());
}

Grammar finish(Draft& draft, std::vector<Term> starts, const LoadOptions& options) {
  const Origin whole_file{.cpp_file = options.name.c_str()};
  if (options.lark_lalr) {
    draft.report.error(whole_file,
                       "--lark-lalr (LoadOptions::lark_lalr) is for .lark grammars only",
                       {.help = "for an LR parser's choices, use --prefer shift"});
  }
  if (options.lark_earley || options.keep_all_tokens) {
    draft.report.error(whole_file,
                       options.lark_earley
                           ? "--lark-earley (LoadOptions::lark_earley) is for .lark grammars only"
                           : "LoadOptions::keep_all_tokens is for .lark grammars only");
  }
  if (draft.rules.empty() && !draft.report.has_errors()) {
    draft.report.error(whole_file, "the grammar has no rules");
  }
  throw_errors(draft.report);

  draft.bytes |= options.bytes;
  draft.prefers_shift |= options.prefer_shift;
  if (starts.empty()) starts.push_back({.kind = Term::Kind::name, .text = draft.rules[0].name});
  std::erase_if(starts, [&](const Term& start) {
    const auto found = draft.names.find(start.text);
    if (found != draft.names.end() && found->second.is_rule) return false;
    draft.report.error(start.origin.text ? start.origin : whole_file,
                       "there is no rule " + in_quotes(start.text) + " to start from",
                       {.help = found == draft.names.end() ? draft.suggestion_for(start.text)
                                                           : "name a rule, not a token"});
    return true;
  });
  read_rules_as_tokens(draft, starts, options);
  return compile(check(draft, starts));
}

}  // namespace aubade::detail::importing
