#include "tools/lsp/workspace.hpp"

#include <fmt/format.h>

#include <utility>

namespace aubade::detail::lsp {
namespace {

const std::string& uri_of(const Json& params) {
  return string_member(member(params, "textDocument"), "uri");
}

/// Brings the buffer up to the client's text, and returns the edits that did so.
std::vector<Edit> follow_changes(OpenFile& file, const Json& params) {
  const std::int64_t version = integer_member(member(params, "textDocument"), "version");
  if (version < file.version) {
    throw Refusal(Code::invalid_params,
                  fmt::format("version {} came after {}", version, file.version));
  }
  file.version = version;
  std::vector<Edit> edits;
  for (const Json& each : list_member(params, "contentChanges")) {
    const Json& range = optional_member(each, {"range"});
    const Span span =
        range.is_null() ? Span{0, file.buffer.text().size()} : read_range(range, file.buffer);
    edits.push_back({span.start, span.end, string_member(each, "text")});
    file.buffer.apply(edits.back());
  }
  return edits;
}

void run_check(const aubade::lsp::Check& check, const Result& result,
               std::vector<Diagnostic>& diagnostics) {
  try {
    for (Diagnostic& found : check(result)) diagnostics.push_back(std::move(found));
  } catch (...) {
    diagnostics.push_back({.message = fmt::format("a check failed: {}", current_cause())});
  }
}

}  // namespace

const Locals& OpenFile::locals(const Language& language, const std::stop_token& stop) const {
  if (!resolved) {
    resolved.emplace(language.locals.value(), document.value().tree(),
                     language.options.parser.limits, stop);
  }
  return *resolved;
}

void Workspace::open(const Json& params, ColumnUnit unit) {
  const Json& item = member(params, "textDocument");
  const std::string& uri = uri_of(params);
  OpenFile file{uri, integer_member(item, "version"), {string_member(item, "text"), unit}};
  analyse(files_.insert_or_assign(uri, std::move(file)).first->second, {});
}

void Workspace::change(const Json& params) {
  OpenFile& file = at(params);
  std::vector<Edit> edits;
  try {
    edits = follow_changes(file, params);
  } catch (...) {
    outbox_.show_error(fmt::format("Close {} and open it again, as a change to it was lost: {}",
                                   file.uri, current_cause()));
    return close(params);
  }
  analyse(file, edits);
}

void Workspace::close(const Json& params) {
  outbox_.notify("textDocument/publishDiagnostics",
                 {{"uri", at(params).uri}, {"diagnostics", Json::array()}});
  files_.erase(uri_of(params));
}

void Workspace::parse_again() {
  for (auto& entry : files_) {
    entry.second.document.reset();
    analyse(entry.second, {});
  }
}

const OpenFile* Workspace::find(const Json& params) const {
  const Json& uri = optional_member(params, {"textDocument", "uri"});
  if (!uri.is_string()) return nullptr;
  const auto found = files_.find(uri.get_ref<const std::string&>());
  return found == files_.end() ? nullptr : &found->second;
}

OpenFile& Workspace::at(const Json& params) {
  const auto found = files_.find(uri_of(params));
  if (found == files_.end()) refuse_unopened(params);
  return found->second;
}

/// Brings the parse up to the buffer, which has had the edits, and publishes what is wrong.
void Workspace::analyse(OpenFile& file, std::span<const Edit> edits) {
  file.resolved.reset();
  try {
    if (file.document) {
      file.document->edit(edits);
    } else {
      file.document.emplace(language_.parser.grammar(), std::string(file.buffer.text()),
                            language_.options.parser, file.uri);
    }
    const Result& result = file.document->result();
    file.diagnostics = result.diagnostics();
    // A repair may have moved or lost a definition, so the names of a broken text are not judged.
    if (language_.locals && result.ok()) {
      run_check([&](const Result&) { return file.locals(language_, {}).diagnostics(); }, result,
                file.diagnostics);
    }
    for (const auto& check : language_.options.checks) run_check(check, result, file.diagnostics);
  } catch (...) {
    file.document.reset();
    file.diagnostics = {{.message = fmt::format("cannot parse this text: {}", current_cause())}};
  }

  Json list = Json::array();
  for (const auto& each : file.diagnostics) list.push_back(write_diagnostic(each, file.buffer));
  outbox_.notify("textDocument/publishDiagnostics",
                 {{"uri", file.uri}, {"version", file.version}, {"diagnostics", std::move(list)}});
}

void refuse_unopened(const Json& params) {
  throw Refusal(Code::invalid_params, uri_of(params) + " is not open");
}

}  // namespace aubade::detail::lsp
