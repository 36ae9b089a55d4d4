#include "tools/lsp/highlighting.hpp"

#include <algorithm>

#include "text/letter_case.hpp"

namespace aubade::detail::lsp {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

std::optional<Highlight> classify_punctuation(std::string_view text) {
  if (text.find_first_not_of("()[]{},;") == std::string_view::npos) return std::nullopt;
  return Highlight::operation;
}

std::optional<Highlight> classify_by_name(std::string_view terminal) {
  const std::string name = upper_case(terminal);
  const auto has = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  if (has("COMMENT")) return Highlight::comment;
  if (has("STRING")) return Highlight::string;
  if (has("NUMBER")) return Highlight::number;
  if (has("KEYWORD")) return Highlight::keyword;
  if (has("NAME") || has("IDENT")) return Highlight::variable;
  return std::nullopt;
}

}  // namespace

bool is_blank(std::string_view text) {
  return text.find_first_not_of(" \t\r\n\f\v") == std::string_view::npos;
}

std::optional<Highlight> classify(Symbol terminal, std::string_view text) {
  if (is_blank(text)) return std::nullopt;
  if (terminal.is_ignored()) return Highlight::comment;
  if (terminal.literal()) {
    const bool is_word = std::ranges::any_of(text, is_letter) || has_case(text);
    return is_word ? Highlight::keyword : classify_punctuation(text);
  }
  if (terminal.name() == "UNKNOWN") return std::nullopt;
  if (const auto highlight = classify_by_name(terminal.name())) return highlight;
  if (text.front() == '"' || text.front() == '\'') return Highlight::string;
  const std::size_t unsigned_start = text.find_first_not_of("+-.");
  if (unsigned_start < text.size() && is_digit(text[unsigned_start])) return Highlight::number;
  const bool is_word = std::ranges::any_of(
      text, [](char byte) { return is_letter(byte) || static_cast<unsigned char>(byte) >= 0x80; });
  return is_word ? Highlight::variable : classify_punctuation(text);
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

std::vector<std::size_t> semantic_tokens(const Tree& tree, const Buffer& buffer) {
  std::vector<std::size_t> data;
  Place previous;
  for_each_lexeme(tree, [&](const Token& token) {
    const Span span = token.span;
    const auto highlight = classify(token.terminal, buffer.text().substr(span.start, span.size()));
    if (!highlight) return;
    const std::size_t last = buffer.line_at(span.end);
    for (std::size_t index = buffer.line_at(span.start); index <= last; ++index) {
      const Span line = buffer.line(index);
      const Place start = buffer.place(std::max(span.start, line.start));
      const Place end = buffer.place(std::min(span.end, line.end));
      if (start == end) continue;
      if (start.line != previous.line) previous.character = 0;
      data.insert(data.end(),
                  {start.line - previous.line, start.character - previous.character,
                   end.character - start.character, static_cast<std::size_t>(*highlight), 0});
      previous = start;
    }
  });
  return data;
}

}  // namespace aubade::detail::lsp
