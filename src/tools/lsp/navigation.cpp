#include "tools/lsp/navigation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "text/text.hpp"

namespace aubade::detail::lsp {
namespace {

const NameBinding* binding_at_cursor(const Question& question) {
  return question.locals().binding_at(question.cursor());
}

/// Where the name is written, in text order.
std::vector<Span> occurrences(const NameBinding* binding, bool with_definition) {
  if (!binding) return {};
  std::vector<Span> spans = binding->references;
  if (with_definition && !binding->is_implicit) {
    spans.insert(std::ranges::lower_bound(spans, binding->span.start, {}, &Span::start),
                 binding->span);
  }
  return spans;
}

const NameBinding& binding_to_rename(const Question& question) {
  const NameBinding* binding = binding_at_cursor(question);
  if (!binding) throw Refusal(Code::request_failed, "there is no name here that this text defines");
  if (binding->is_implicit) {
    throw Refusal(Code::request_failed,
                  fmt::format("{} is implicit, so it cannot be renamed", in_quotes(binding->name)));
  }
  return *binding;
}

}  // namespace

Json definitions(const Question& question) {
  const OpenFile& file = question.file();
  Json found = Json::array();
  if (const auto& hook = question.language.options.definition) {
    for (const auto& [span, uri, text] : hook(aubade::lsp::Call{question})) {
      found.push_back(uri.empty() || uri == file.uri
                          ? write_location(file.uri, span, file.buffer)
                          : write_location(uri, span, {text, file.buffer.unit()}));
    }
  }
  if (!found.empty() || !question.language.locals) return found;
  if (const NameBinding* binding = binding_at_cursor(question)) {
    found.push_back(write_location(file.uri, binding->span, file.buffer));
  }
  return found;
}

Json references(const Question& question) {
  const bool with_definition =
      optional_member(question.params, {"context", "includeDeclaration"}) == true;
  Json found = Json::array();
  for (const Span span : occurrences(binding_at_cursor(question), with_definition)) {
    found.push_back(write_location(question.file().uri, span, question.buffer()));
  }
  return found;
}

Json document_highlights(const Question& question) {
  enum Kind { read = 2, write = 3 };
  const NameBinding* binding = binding_at_cursor(question);
  Json found = Json::array();
  for (const Span span : occurrences(binding, true)) {
    found.push_back({{"range", write_range(span, question.buffer())},
                     {"kind", span == binding->span ? write : read}});
  }
  return found;
}

Json prepare_rename(const Question& question) {
  const NameBinding& binding = binding_to_rename(question);
  const std::size_t cursor = question.cursor();
  Span here = binding.span;
  for (const Span span : binding.references) {
    if (span.start <= cursor && cursor <= span.end) here = span;
  }
  return {{"range", write_range(here, question.buffer())}, {"placeholder", binding.name}};
}

Json rename_edits(const Question& question) try {
  const std::string& name = string_member(question.params, "newName");
  const std::vector<Edit> edits = question.locals().rename(
      question.language.parser, binding_to_rename(question), name, question.stop);
  Json result;
  result["changes"][question.file().uri] = write_edits(edits, question.buffer());
  return result;
} catch (const std::invalid_argument& reason) {
  throw Refusal(Code::request_failed, reason.what());
}

}  // namespace aubade::detail::lsp
