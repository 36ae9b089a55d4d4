// The text of a grammar, in any notation, from a file as it was saved.
#pragma once

#include <aubade/lark.hpp>

namespace aubade::detail {

/// Undecoded, and cut off soon after `most` bytes. Throws `GrammarError`.
[[nodiscard]] std::string read_source_bytes(const std::filesystem::path& path, std::size_t most);

/// As UTF-8. Throws `GrammarError`.
[[nodiscard]] std::string read_source(const std::filesystem::path& path,
                                      const LoadOptions& options);

/// With no byte-order mark, and with LF for each CR that ends a line alone. So readers need only
/// know of LF and CR LF.
[[nodiscard]] std::string plain_source(std::string_view text);

}  // namespace aubade::detail
