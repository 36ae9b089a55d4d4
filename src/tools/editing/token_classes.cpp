#include "tools/editing/token_classes.hpp"

#include <algorithm>
#include <array>

#include "text/letter_case.hpp"

namespace aubade::detail {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

TokenClass classify_punctuation(std::string_view text) {
  if (text.find_first_not_of("()[]{},;") == std::string_view::npos) return TokenClass::punctuation;
  return TokenClass::operation;
}

std::optional<TokenClass> classify_by_name(std::string_view terminal) {
  const std::string name = upper_case(terminal);
  const auto has = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  if (has("COMMENT")) return TokenClass::comment;
  if (has("STRING")) return TokenClass::string;
  if (has("NUMBER")) return TokenClass::number;
  if (has("KEYWORD")) return TokenClass::keyword;
  if (has("NAME") || has("IDENT")) return TokenClass::name;
  return std::nullopt;
}

}  // namespace

std::string_view to_string(TokenClass token_class) {
  constexpr std::array names{"keyword", "operator", "string",      "number",
                             "comment", "name",     "punctuation", "error"};
  return names.at(static_cast<std::size_t>(token_class));
}

bool is_blank(std::string_view text) {
  return text.find_first_not_of(" \t\r\n\f\v") == std::string_view::npos;
}

TokenClass classify(Symbol terminal, std::string_view text) {
  if (text.empty()) return TokenClass::punctuation;
  if (terminal.is_ignored()) return TokenClass::comment;
  if (terminal.literal()) {
    const bool is_word = std::ranges::any_of(text, is_letter) || has_case(text);
    return is_word ? TokenClass::keyword : classify_punctuation(text);
  }
  if (terminal.name() == "UNKNOWN") return TokenClass::error;
  if (const auto named = classify_by_name(terminal.name())) return *named;
  if (text.front() == '"' || text.front() == '\'') return TokenClass::string;
  const std::size_t unsigned_start = text.find_first_not_of("+-.");
  if (unsigned_start < text.size() && is_digit(text[unsigned_start])) return TokenClass::number;
  const bool is_word = std::ranges::any_of(
      text, [](char byte) { return is_letter(byte) || static_cast<unsigned char>(byte) >= 0x80; });
  return is_word ? TokenClass::name : classify_punctuation(text);
}

void for_each_lexeme(const Tree& tree, const std::function<void(const Token&)>& visit) {
  std::size_t done = 0;
  const auto pass = [&](Symbol terminal, Span span) {
    if (span.start < done) return;
    visit({terminal, span});
    done = span.end;
  };
  const auto pass_all = [&](const std::vector<Trivia>& trivia) {
    for (const Trivia& each : trivia) pass(each.terminal, each.span);
  };
  walk(tree.root(), [&](Node node) {
    if (!node.is_token() || node.span().empty()) return;
    if (node.span().start > done) pass_all(node.trivia_before());
    pass(node.symbol(), node.span());
  });
  pass_all(tree.root().trivia_before());
  pass_all(tree.root().trivia_after());
}

std::vector<ClassifiedSpan> classify_tokens(const Tree& tree) {
  const std::string_view whole = tree.text();
  std::vector<ClassifiedSpan> spans;
  for_each_lexeme(tree, [&](const Token& token) {
    const std::string_view text = whole.substr(token.span.start, token.span.size());
    if (!is_blank(text)) spans.push_back({token.span, classify(token.terminal, text)});
  });
  return spans;
}

}  // namespace aubade::detail
