// The protocol's own types, to and from JSON.
#pragma once

#include <aubade/diagnostic.hpp>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <span>
#include <string>

#include "tools/lsp/buffer.hpp"
#include "tools/lsp/message.hpp"

namespace aubade::detail::lsp {

using Json = nlohmann::json;

/// These refuse a member that is absent or of another type, by its name.
[[nodiscard]] const Json& member(const Json& object, const char* name);
[[nodiscard]] const Json& list_member(const Json& object, const char* name);
[[nodiscard]] const std::string& string_member(const Json& object, const char* name);
[[nodiscard]] std::int64_t integer_member(const Json& object, const char* name);
[[nodiscard]] std::size_t count_member(const Json& object, const char* name);
/// Null if a member on the way is left out.
[[nodiscard]] const Json& optional_member(const Json& object,
                                          std::initializer_list<const char*> path);

[[nodiscard]] std::size_t read_position(const Json& position, const Buffer& buffer);
[[nodiscard]] Span read_range(const Json& range, const Buffer& buffer);

[[nodiscard]] Json write_range(Span span, const Buffer& buffer);
[[nodiscard]] Json write_location(const std::string& uri, Span span, const Buffer& buffer);
[[nodiscard]] Json write_edit(const Edit& edit, const Buffer& buffer);
[[nodiscard]] Json write_edits(std::span<const Edit> edits, const Buffer& buffer);
[[nodiscard]] Json write_diagnostic(const Diagnostic& diagnostic, const Buffer& buffer);

}  // namespace aubade::detail::lsp
