#include "tools/lsp/file_watcher.hpp"

#include <fstream>
#include <sstream>
#include <utility>

namespace aubade::detail::lsp {
namespace {

std::optional<std::string> content_of(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  std::ostringstream text;
  text << std::ifstream{file, std::ios::binary}.rdbuf();
  return text.str();
}

}  // namespace

FileWatcher::FileWatcher(aubade::lsp::Watch watch)
    : watch_(std::move(watch)), next_look_(Clock::now() + watch_.interval) {
  start_afresh();
}

bool FileWatcher::sees_change() {
  if (Clock::now() < next_look_) return false;
  Contents now;
  for (const auto& entry : known_) now.emplace(entry.first, content_of(entry.first));
  next_look_ = Clock::now() + watch_.interval;
  const bool has_changed = now == last_ && now != known_;
  last_ = std::move(now);
  if (has_changed) start_afresh();
  return has_changed;
}

/// A change may have added imports, or taken some away.
void FileWatcher::start_afresh() {
  known_ = {{watch_.file, content_of(watch_.file)}};
  if (watch_.other_files) {
    for (const auto& file : watch_.other_files()) known_.emplace(file, content_of(file));
  }
  last_ = known_;
}

}  // namespace aubade::detail::lsp
