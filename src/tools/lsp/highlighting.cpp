#include "tools/lsp/highlighting.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "tools/editing/token_classes.hpp"

namespace aubade::detail::lsp {
namespace {

struct CaptureName {
  std::string_view name;
  /// Empty for what the protocol leaves to the editor.
  std::string_view type;
  std::string_view modifier{};
};

/// The names that tree-sitter's queries use, where the protocol has another.
constexpr auto usual_captures = std::to_array<CaptureName>({
    {"attribute", "decorator"},
    {"boolean", "keyword"},
    {"character", "string"},
    {"conditional", "keyword"},
    {"constant", "variable", "readonly"},
    {"constructor", "class"},
    {"exception", "keyword"},
    {"field", "property"},
    {"float", "number"},
    {"function.macro", "macro"},
    {"function.method", "method"},
    {"include", "keyword"},
    {"keyword.modifier", "modifier"},
    {"module", "namespace"},
    {"none", ""},
    {"punctuation", ""},
    {"repeat", "keyword"},
    {"string.regex", "regexp"},
    {"string.regexp", "regexp"},
    {"tag", "type"},
    {"tag.attribute", "property"},
    {"type.parameter", "typeParameter"},
    {"variable.member", "property"},
    {"variable.other.member", "property"},
    {"variable.parameter", "parameter"},
});

/// Its size, if the word is not in it.
std::size_t index_in(std::span<const char* const> legend, std::string_view word) {
  return static_cast<std::size_t>(std::find(legend.begin(), legend.end(), word) - legend.begin());
}

std::size_t modifier_bit(std::string_view word) {
  const std::size_t index = index_in(token_modifiers, word == "builtin" ? "defaultLibrary" : word);
  return index < token_modifiers.size() ? std::size_t{1} << index : 0;
}

/// The longest prefix that is known gives the type, and the parts after it may be modifiers.
std::optional<TokenStyle> style_of(std::string_view capture) {
  for (std::size_t modifiers = 0;;) {
    const auto usual = std::ranges::find(usual_captures, capture, &CaptureName::name);
    if (usual != usual_captures.end()) {
      return {{index_in(token_types, usual->type), modifiers | modifier_bit(usual->modifier)}};
    }
    const std::size_t type = index_in(token_types, capture);
    if (type < token_types.size()) return {{type, modifiers}};
    const std::size_t dot = capture.rfind('.');
    if (dot == std::string_view::npos) return std::nullopt;
    modifiers |= modifier_bit(capture.substr(dot + 1));
    capture = capture.substr(0, dot);
  }
}

TokenStyle style_of(TokenClass token_class) {
  if (token_class > TokenClass::name) return {};
  return {static_cast<std::size_t>(token_class)};
}

}  // namespace

Highlighter::Highlighter(std::optional<TreeQuery> query) : query_(std::move(query)) {
  if (!query_) return;
  for (const std::string& name : query_->capture_names()) {
    if (const auto style = style_of(name)) styles_.emplace(name, *style);
  }
}

std::vector<SemanticToken> Highlighter::captures(const Tree& tree, const QueryOptions& options,
                                                 const std::stop_token& stop) const {
  if (!query_) return {};
  std::vector<std::pair<SemanticToken, std::size_t>> with_patterns;
  for (const QueryMatch& match : query_->matches(tree, options, stop)) {
    for (const QueryCapture& capture : match.captures) {
      const auto style = styles_.find(capture.name);
      if (style == styles_.end()) continue;
      with_patterns.push_back({{capture.span, style->second}, match.pattern});
    }
  }
  std::ranges::stable_sort(with_patterns, {}, [](const auto& each) {
    return std::tuple{each.first.span.start, SIZE_MAX - each.first.span.end, each.second};
  });
  std::vector<SemanticToken> sorted;
  sorted.reserve(with_patterns.size());
  for (const auto& each : with_patterns) sorted.push_back(each.first);
  return sorted;
}

std::vector<SemanticToken> Highlighter::tokens(const Tree& tree, Span range, const Limits& limits,
                                               const std::stop_token& stop) const {
  const std::vector<SemanticToken> captured = captures(tree, {range, limits}, stop);
  auto next = captured.begin();
  std::vector<SemanticToken> open;
  std::vector<SemanticToken> found;
  for_each_lexeme(tree, [&](const Token& token) {
    const Span span = token.span;
    if (span.end <= range.start || span.start >= range.end) return;
    const std::string_view text = tree.text().substr(span.start, span.size());
    if (is_blank(text)) return;
    while (next != captured.end() && next->span.start <= span.start) open.push_back(*next++);
    while (!open.empty() && open.back().span.end < span.end) open.pop_back();

    // A comment is no part of the node that it lies in.
    const bool is_captured =
        !open.empty() && (!token.terminal.is_ignored() || open.back().span == span);
    const TokenStyle style =
        is_captured ? open.back().style : style_of(classify(token.terminal, text));
    if (style.type < token_types.size()) found.push_back({span, style});
  });
  return found;
}

std::vector<std::size_t> encode(const std::vector<SemanticToken>& tokens, const Buffer& buffer) {
  std::vector<std::size_t> data;
  Place previous;
  for (const auto& [span, style] : tokens) {
    const std::size_t last = buffer.line_at(span.end);
    for (std::size_t index = buffer.line_at(span.start); index <= last; ++index) {
      const Span line = buffer.line(index);
      const Place start = buffer.place(std::max(span.start, line.start));
      const Place end = buffer.place(std::min(span.end, line.end));
      if (start == end) continue;
      if (start.line != previous.line) previous.character = 0;
      data.insert(data.end(), {start.line - previous.line, start.character - previous.character,
                               end.character - start.character, style.type, style.modifiers});
      previous = start;
    }
  }
  return data;
}

}  // namespace aubade::detail::lsp
