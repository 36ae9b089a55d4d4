// Messages as bytes: their framing, their bounds, and the errors of JSON-RPC.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace aubade::detail::lsp {

enum class Code {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  server_not_initialized = -32002,
  request_cancelled = -32800,
  request_failed = -32803,
};

/// Thrown to answer a message with an error.
class Refusal : public std::runtime_error {
 public:
  Refusal(Code why, const std::string& message) : std::runtime_error(message), code(why) {}

  Code code;
};

/// Readies a message for the JSON parser, or refuses one that is too long or too deep.
/// An editor's text may hold invalid bytes or half a surrogate pair. To reject these would lose the
/// change, so each becomes a character of the same width: `?` and U+FFFD.
[[nodiscard]] std::string screen(std::string_view message, std::size_t max_size);

/// The next message, or nothing at the end of the stream. After a `Refusal`, reading can go on.
[[nodiscard]] std::optional<std::string> read_message(std::istream& in, std::size_t max_size);
void write_message(std::ostream& out, std::string_view message);

}  // namespace aubade::detail::lsp
