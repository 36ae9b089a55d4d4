// What the protocol says about one document, to and from JSON.
#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "tools/lsp/buffer.hpp"
#include "tools/lsp/structure.hpp"

namespace aubade::detail::lsp {

using Json = nlohmann::json;

/// These refuse a member that is absent or of another type, by its name.
[[nodiscard]] const Json& member(const Json& object, const char* name);
[[nodiscard]] const Json& list_member(const Json& object, const char* name);
[[nodiscard]] const std::string& string_member(const Json& object, const char* name);
[[nodiscard]] std::int64_t integer_member(const Json& object, const char* name);
[[nodiscard]] Span read_range(const Json& range, const Buffer& buffer);

[[nodiscard]] Json diagnostics(const OpenFile& file);

/// A request about a document that has been parsed.
struct Question {
  const Json& params;
  const OpenFile& file;
  const Outline& outline;
  bool nests_symbols;
};

using Answerer = Json (*)(const Question& question);
/// Null for a method that is not supported.
[[nodiscard]] Answerer find_answerer(std::string_view method);

}  // namespace aubade::detail::lsp
