// What the two sides can do, as `initialize` settles it.
#pragma once

#include "tools/lsp/language.hpp"

namespace aubade::detail::lsp {

struct ClientCapabilities {
  /// From the parameters of `initialize`.
  [[nodiscard]] static ClientCapabilities read(const Json& params);

  ColumnUnit unit = ColumnUnit::utf16;
  bool nests_symbols = false;
  bool prepares_renames = false;
  bool refreshes_tokens = false;
};

/// Only what the language really has.
[[nodiscard]] Json server_capabilities(const Language& language, const ClientCapabilities& client);

}  // namespace aubade::detail::lsp
