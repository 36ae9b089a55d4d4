#include "tools/lsp/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "text/display.hpp"
#include "text/text.hpp"
#include "tools/editing/token_classes.hpp"
#include "tools/lsp/menu.hpp"
#include "tools/lsp/navigation.hpp"

namespace aubade::detail::lsp {
namespace {

bool wants_quick_fixes(const Json& params) {
  if (!params.contains("context") || !params["context"].contains("only")) return true;
  if (params["context"]["only"].is_null()) return true;
  const Json& kinds = list_member(params["context"], "only");
  return std::find(kinds.begin(), kinds.end(), "quickfix") != kinds.end();
}

/// A repair is offered anywhere on the lines of its diagnostic, which is often just a point.
Json code_actions(const Question& question) {
  const Buffer& buffer = question.buffer();
  const Span asked = question.range();
  Json actions = Json::array();
  if (!wants_quick_fixes(question.params)) return actions;
  for (const Diagnostic& diagnostic : question.file().diagnostics) {
    if (buffer.line_at(diagnostic.span.end) < buffer.line_at(asked.start) ||
        buffer.line_at(diagnostic.span.start) > buffer.line_at(asked.end)) {
      continue;
    }
    const auto offer = [&](const std::string& title, const std::vector<Edit>& fixes, bool is_best) {
      if (fixes.empty()) return;
      Json action{{"title", title.empty() ? fmt::format("fix: {}", diagnostic.message) : title},
                  {"kind", "quickfix"},
                  {"isPreferred", is_best}};
      action["diagnostics"].push_back(write_diagnostic(diagnostic, buffer));
      action["edit"]["changes"][question.file().uri] = write_edits(fixes, buffer);
      actions.push_back(std::move(action));
    };
    offer(diagnostic.help, diagnostic.fixes, true);
    for (const Suggestion& other : diagnostic.other_fixes) offer(other.title, other.edits, false);
  }
  return actions;
}

int completion_kind(const Candidate& candidate) {
  enum Kind { variable = 6, value = 12, keyword = 14, operation = 24 };
  if (candidate.kind == CandidateKind::keyword) return keyword;
  if (candidate.kind == CandidateKind::mark) return operation;
  return classify(candidate.terminal, *candidate.text) == TokenClass::name ? variable : value;
}

/// The names in scope, and then what the grammar and its providers offer besides.
std::vector<Candidate> candidates_at(const Question& question, std::size_t cursor) {
  std::vector<Candidate> all;
  if (question.language.locals) {
    all = question.locals().complete(question.language.parser, cursor, question.stop);
  }
  std::set<std::optional<std::string>> in_scope;
  for (const Candidate& name : all) in_scope.insert(name.text);
  for (Candidate& other : question.document().complete(cursor, question.stop).candidates()) {
    if (!in_scope.contains(other.text)) all.push_back(std::move(other));
  }
  return all;
}

Json completions(const Question& question) {
  const Buffer& buffer = question.buffer();
  const std::size_t cursor = question.cursor();
  Json items = Json::array();
  for (const MenuItem& each : menu(candidates_at(question, cursor), buffer, cursor)) {
    const Candidate& candidate = each.candidate;
    Json item{{"label", each.label},
              {"kind", completion_kind(candidate)},
              {"sortText", fmt::format("{:06}", items.size())},
              {"textEdit", write_edit(each.edit, buffer)}};
    if (!candidate.detail.empty()) item["detail"] = candidate.detail;
    if (!each.filter.empty()) item["filterText"] = each.filter;
    if (each.changes_nothing) item["preselect"] = true;
    items.push_back(std::move(item));
  }
  // Even if no name was left out, a client's own filter would lose the matches of later words, and
  // the case of keywords. So it must always ask again.
  return {{"isIncomplete", true}, {"items", std::move(items)}};
}

Json tokens_within(const Question& question, Span range) {
  const auto tokens = question.language.highlighter.tokens(
      question.document().tree(), range, question.language.options.parser.limits, question.stop);
  return {{"data", encode(tokens, question.buffer())}};
}

Json all_tokens(const Question& question) {
  return tokens_within(question, {0, question.buffer().text().size()});
}

Json range_tokens(const Question& question) { return tokens_within(question, question.range()); }

Json folding_ranges(const Question& question) {
  Json ranges = Json::array();
  for (const Fold& fold : folds(question.document().tree(), question.buffer())) {
    ranges.push_back({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
    if (fold.is_comment) ranges.back()["kind"] = "comment";
  }
  return ranges;
}

Json selection_ranges(const Question& question) {
  const Buffer& buffer = question.buffer();
  Json chains = Json::array();
  for (const Json& position : list_member(question.params, "positions")) {
    Json* link = &chains.emplace_back();
    const std::size_t cursor = read_position(position, buffer);
    for (const Span span : selections(question.document().tree(), cursor)) {
      if (!link->is_null()) link = &(*link)["parent"];
      (*link)["range"] = write_range(span, buffer);
    }
  }
  return chains;
}

std::string_view title_of(const Heading& heading, std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string_view name = text.substr(heading.name.start, heading.name.size());
  name = name.substr(0, character_start(name, longest));
  name = name.substr(0, name.find_first_of("\r\n"));
  return is_blank(name) ? heading.rule : name;
}

/// Guessed from the rule's name.
int symbol_kind(std::string_view rule) {
  constexpr std::array<std::pair<std::string_view, int>, 9> kinds{{{"method", 6},
                                                                   {"func", 12},
                                                                   {"class", 5},
                                                                   {"module", 2},
                                                                   {"enum", 10},
                                                                   {"struct", 23},
                                                                   {"member", 8},
                                                                   {"field", 8},
                                                                   {"var", 13}}};
  constexpr int object = 19;
  for (const auto& [word, kind] : kinds) {
    if (rule.find(word) != std::string_view::npos) return kind;
  }
  return object;
}

Json document_symbols(const Question& question) {
  const Buffer& buffer = question.buffer();
  Json symbols = Json::array();
  std::vector<Json*> path;
  for (const Heading& heading : question.language.outline.headings(question.document().tree())) {
    Json symbol{{"name", title_of(heading, buffer.text())}, {"kind", symbol_kind(heading.rule)}};
    if (!question.client.nests_symbols) {
      symbol["location"] = write_location(question.file().uri, heading.span, buffer);
      symbols.push_back(std::move(symbol));
      continue;
    }
    symbol["detail"] = heading.rule;
    symbol["selectionRange"] = write_range(heading.name, buffer);
    symbol["range"] = write_range(heading.span, buffer);
    path.resize(heading.level);
    Json& siblings = path.empty() ? symbols : (*path.back())["children"];
    path.push_back(&siblings.emplace_back(std::move(symbol)));
  }
  return symbols;
}

Json hover(const Question& question) {
  const Buffer& buffer = question.buffer();
  const auto found = question.language.options.hover(aubade::lsp::Call{question});
  if (!found) return nullptr;
  Json result{{"contents", {{"kind", "markdown"}, {"value", found->markdown}}}};
  if (found->span) result["range"] = write_range(*found->span, buffer);
  return result;
}

Json formatting(const Question& question) {
  Language& language = question.language;
  const Result& result = question.document().result();
  const Json& asked = member(question.params, "options");
  const FormatterOptions options{
      .width = language.options.width,
      .indent_width = std::clamp<std::size_t>(count_member(asked, "tabSize"), 1, 64),
      .tabs = member(asked, "insertSpaces") == false,
      .limits = language.options.parser.limits};
  const std::vector<Edit> edits =
      language.options.formatting
          ? language.options.formatting(aubade::lsp::Call{question}, options)
          : language.formatter.value().edits(language.parser, result, options, question.stop);
  return write_edits(edits, question.buffer());
}

using Answerer = Json (*)(const Question& question);

/// Null for a method that the language does not support.
Answerer find_answerer(std::string_view method, const Language& language) {
  struct Method {
    std::string_view name;
    Answerer answerer;
    bool is_supported = true;
  };
  const Options& options = language.options;
  const bool has_names = language.locals.has_value();
  for (const Method& each : std::initializer_list<Method>{
           {"textDocument/codeAction", code_actions},
           {"textDocument/completion", completions},
           {"textDocument/definition", definitions, has_names || options.definition},
           {"textDocument/documentHighlight", document_highlights, has_names},
           {"textDocument/documentSymbol", document_symbols},
           {"textDocument/foldingRange", folding_ranges},
           {"textDocument/formatting", formatting, language.formatter || options.formatting},
           {"textDocument/hover", hover, options.hover != nullptr},
           {"textDocument/prepareRename", prepare_rename, has_names},
           {"textDocument/references", references, has_names},
           {"textDocument/rename", rename_edits, has_names},
           {"textDocument/selectionRange", selection_ranges},
           {"textDocument/semanticTokens/full", all_tokens},
           {"textDocument/semanticTokens/range", range_tokens}}) {
    if (each.name == method && each.is_supported) return each.answerer;
  }
  return nullptr;
}

}  // namespace

Json answer(const std::string& method, const Question& question) {
  const auto& hooks = question.language.options.requests;
  if (const auto hook = hooks.find(method); hook != hooks.end()) {
    return read_hook_json(hook->second(aubade::lsp::Call{question}));
  }
  if (const Answerer answerer = find_answerer(method, question.language)) return answerer(question);
  throw Refusal(Code::method_not_found, fmt::format("no method {}", in_quotes(method)));
}

}  // namespace aubade::detail::lsp
