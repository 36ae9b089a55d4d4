// Writes a file in one step. The bytes go to a file beside it, which is then renamed over it, so a
// reader, or a crash, finds either the old file or the new one.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace aubade::detail {

/// Follows links, and keeps the permissions of a file that exists. Only regular files are replaced.
[[nodiscard]] std::error_code replace_file(const std::filesystem::path& path,
                                           std::string_view bytes);

}  // namespace aubade::detail
