// A message from the client, with all that an answer to it may draw on. A hook sees it as a `Call`.
#pragma once

#include <stop_token>

#include "tools/lsp/capabilities.hpp"
#include "tools/lsp/workspace.hpp"

namespace aubade::detail::lsp {

struct Question {
  /// These refuse a message that does not name a file that is open and parsed.
  [[nodiscard]] const OpenFile& file() const;
  [[nodiscard]] const Buffer& buffer() const { return file().buffer; }
  [[nodiscard]] const Document& document() const { return file().document.value(); }
  [[nodiscard]] const Locals& locals() const;
  /// The offset of its `position`, and the span of its `range`.
  [[nodiscard]] std::size_t cursor() const;
  [[nodiscard]] Span range() const;

  const Json& params;
  /// Null if it names no open file.
  const OpenFile* named_file;
  Language& language;
  const ClientCapabilities& client;
  Outbox& outbox;
  std::stop_token stop;
};

/// Throws `std::invalid_argument` if what a hook gave is not JSON.
[[nodiscard]] Json read_hook_json(std::string_view text);

}  // namespace aubade::detail::lsp
