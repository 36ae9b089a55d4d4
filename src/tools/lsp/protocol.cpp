#include "tools/lsp/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace aubade::detail::lsp {
namespace {

[[noreturn]] void refuse_member(const char* name, const char* wanted) {
  throw Refusal(Code::invalid_params, fmt::format("'{}' must be {}", name, wanted));
}

Json write_place(Place place) { return {{"line", place.line}, {"character", place.character}}; }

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

std::size_t count_member(const Json& object, const char* name) {
  if (!member(object, name).is_number_unsigned()) refuse_member(name, "a whole number from 0 up");
  return object[name].get<std::size_t>();
}

const Json& optional_member(const Json& object, std::initializer_list<const char*> path) {
  static const Json absent;
  const Json* found = &object;
  for (const char* name : path) {
    if (!found->contains(name)) return absent;
    found = &(*found)[name];
  }
  return *found;
}

std::size_t read_position(const Json& position, const Buffer& buffer) {
  return buffer.offset({count_member(position, "line"), count_member(position, "character")});
}

Span read_range(const Json& range, const Buffer& buffer) {
  const Span span{read_position(member(range, "start"), buffer),
                  read_position(member(range, "end"), buffer)};
  if (span.end < span.start) refuse_member("end", "at or after 'start'");
  return span;
}

Json write_range(Span span, const Buffer& buffer) {
  return {{"start", write_place(buffer.place(span.start))},
          {"end", write_place(buffer.place(std::max(span.start, span.end)))}};
}

Json write_edit(const Edit& edit, const Buffer& buffer) {
  return {{"range", write_range({edit.start, edit.end}, buffer)}, {"newText", edit.text}};
}

Json write_edits(std::span<const Edit> edits, const Buffer& buffer) {
  Json list = Json::array();
  for (const Edit& edit : edits) list.push_back(write_edit(edit, buffer));
  return list;
}

Json write_location(const std::string& uri, Span span, const Buffer& buffer) {
  return {{"uri", uri}, {"range", write_range(span, buffer)}};
}

Json write_diagnostic(const Diagnostic& diagnostic, const Buffer& buffer) {
  return {{"range", write_range(diagnostic.span, buffer)},
          {"severity", diagnostic.severity == Severity::error ? 1 : 2},
          {"source", "aubade"},
          {"message", diagnostic.message}};
}

}  // namespace aubade::detail::lsp
