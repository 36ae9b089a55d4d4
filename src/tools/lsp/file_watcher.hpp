// Noticing that a language's files have changed. It goes by content, as times are coarse and saving
// may replace a file or leave it as it was.
#pragma once

#include <aubade/lsp.hpp>
#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace aubade::detail::lsp {

class FileWatcher {
 public:
  using Clock = std::chrono::steady_clock;

  explicit FileWatcher(aubade::lsp::Watch watch);

  [[nodiscard]] Clock::time_point next_look() const { return next_look_; }
  /// Looks if it is time to. True once for each change, when two looks in a row have seen it.
  [[nodiscard]] bool sees_change();

 private:
  /// Nothing for a missing file, or for a pipe, which cannot be read twice.
  using Contents = std::map<std::filesystem::path, std::optional<std::string>>;

  void start_afresh();

  aubade::lsp::Watch watch_;
  Clock::time_point next_look_;
  Contents known_;
  Contents last_;
};

}  // namespace aubade::detail::lsp
