#include "tools/lsp/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "text/display.hpp"
#include "tools/editing/token_classes.hpp"
#include "tools/lsp/highlighting.hpp"
#include "tools/lsp/menu.hpp"
#include "tools/lsp/message.hpp"

namespace aubade::detail::lsp {
namespace {

[[noreturn]] void refuse_member(const char* name, const char* wanted) {
  throw Refusal(Code::invalid_params, fmt::format("'{}' must be {}", name, wanted));
}

std::size_t count_member(const Json& object, const char* name) {
  if (!member(object, name).is_number_unsigned()) refuse_member(name, "a whole number from 0 up");
  return object[name].get<std::size_t>();
}

std::size_t read_position(const Json& position, const Buffer& buffer) {
  return buffer.offset({count_member(position, "line"), count_member(position, "character")});
}

Json write_place(Place place) { return {{"line", place.line}, {"character", place.character}}; }

Json write_range(Span span, const Buffer& buffer) {
  return {{"start", write_place(buffer.place(span.start))},
          {"end", write_place(buffer.place(std::max(span.start, span.end)))}};
}

Json write_edit(const Edit& edit, const Buffer& buffer) {
  return {{"range", write_range({edit.start, edit.end}, buffer)}, {"newText", edit.text}};
}

Json write_diagnostic(const Diagnostic& diagnostic, const Buffer& buffer) {
  return {{"range", write_range(diagnostic.span, buffer)},
          {"severity", diagnostic.severity == Severity::error ? 1 : 2},
          {"source", "aubade"},
          {"message", diagnostic.message}};
}

bool wants_quick_fixes(const Json& params) {
  if (!params.contains("context") || !params["context"].contains("only")) return true;
  if (params["context"]["only"].is_null()) return true;
  const Json& kinds = list_member(params["context"], "only");
  return std::find(kinds.begin(), kinds.end(), "quickfix") != kinds.end();
}

/// A repair is offered anywhere on the lines of its diagnostic, which is often just a point.
Json code_actions(const Question& question) {
  const Buffer& buffer = question.file.buffer;
  const Span asked = read_range(member(question.params, "range"), buffer);
  Json actions = Json::array();
  if (!wants_quick_fixes(question.params)) return actions;
  for (const Diagnostic& diagnostic : question.file.diagnostics) {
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
      Json& edits = action["edit"]["changes"][question.file.uri];
      for (const Edit& fix : fixes) edits.push_back(write_edit(fix, buffer));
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

Json completions(const Question& question) {
  const Buffer& buffer = question.file.buffer;
  const std::size_t cursor = read_position(member(question.params, "position"), buffer);
  Json items = Json::array();
  for (const MenuItem& each : menu(question.file.document->complete(cursor), buffer, cursor)) {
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

Json highlights(const Question& question) {
  return {{"data", semantic_tokens(question.file.document->tree(), question.file.buffer)}};
}

Json folding_ranges(const Question& question) {
  Json ranges = Json::array();
  for (const Fold& fold : folds(question.file.document->tree(), question.file.buffer)) {
    ranges.push_back({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
    if (fold.is_comment) ranges.back()["kind"] = "comment";
  }
  return ranges;
}

Json selection_ranges(const Question& question) {
  const Buffer& buffer = question.file.buffer;
  Json chains = Json::array();
  for (const Json& position : list_member(question.params, "positions")) {
    Json* link = &chains.emplace_back();
    const std::size_t cursor = read_position(position, buffer);
    for (const Span span : selections(question.file.document->tree(), cursor)) {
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
  const Buffer& buffer = question.file.buffer;
  Json symbols = Json::array();
  std::vector<Json*> path;
  for (const Heading& heading : question.outline.headings(question.file.document->tree())) {
    Json symbol{{"name", title_of(heading, buffer.text())}, {"kind", symbol_kind(heading.rule)}};
    if (!question.nests_symbols) {
      symbol["location"] = {{"uri", question.file.uri},
                            {"range", write_range(heading.span, buffer)}};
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

}  // namespace

const Json& member(const Json& object, const char* name) {
  if (!object.contains(name)) refuse_member(name, "given");
  return object[name];
}

const Json& list_member(const Json& object, const char* name) {
  if (!member(object, name).is_array()) refuse_member(name, "an array");
  return object[name];
}

const std::string& string_member(const Json& object, const char* name) {
  if (!member(object, name).is_string()) refuse_member(name, "a string");
  return object[name].get_ref<const std::string&>();
}

std::int64_t integer_member(const Json& object, const char* name) {
  if (!member(object, name).is_number_integer()) refuse_member(name, "a whole number");
  return object[name].get<std::int64_t>();
}

Span read_range(const Json& range, const Buffer& buffer) {
  const Span span{read_position(member(range, "start"), buffer),
                  read_position(member(range, "end"), buffer)};
  if (span.end < span.start) refuse_member("end", "at or after 'start'");
  return span;
}

Json diagnostics(const OpenFile& file) {
  Json list = Json::array();
  for (const Diagnostic& each : file.diagnostics)
    list.push_back(write_diagnostic(each, file.buffer));
  return {{"uri", file.uri}, {"version", file.version}, {"diagnostics", std::move(list)}};
}

Answerer find_answerer(std::string_view method) {
  if (method == "textDocument/codeAction") return code_actions;
  if (method == "textDocument/completion") return completions;
  if (method == "textDocument/documentSymbol") return document_symbols;
  if (method == "textDocument/foldingRange") return folding_ranges;
  if (method == "textDocument/selectionRange") return selection_ranges;
  if (method == "textDocument/semanticTokens/full") return highlights;
  return nullptr;
}

}  // namespace aubade::detail::lsp
