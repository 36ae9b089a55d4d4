// Noticing that files have changed. They are polled, which works on every file system and through
// an editor's or a deployment's renames.
#pragma once

#include <aubade/lark.hpp>
#include <cstdint>
#include <filesystem>
#include <map>
#include <utility>
#include <vector>

namespace aubade::cli {

/// A grammar's file, and every file that loading it may look for.
[[nodiscard]] std::vector<std::filesystem::path> files_of_grammar(const std::filesystem::path& path,
                                                                  const LoadOptions& options);

class WatchedFiles {
 public:
  /// Call it before reading the file, so that no change is missed. The file need not exist.
  void add(const std::filesystem::path& path);
  void add_grammar(const std::filesystem::path& path, const LoadOptions& options);

  [[nodiscard]] bool have_changed() const;

 private:
  /// When it was written, and its size.
  using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
  [[nodiscard]] static Stamp stamp_of(const std::filesystem::path& path);

  std::map<std::filesystem::path, Stamp> stamps_;
};

}  // namespace aubade::cli
