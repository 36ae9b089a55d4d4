#include "support/replace_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <string>

namespace aubade::detail {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_durably(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return last_error();
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return ::fsync(descriptor) == 0 ? std::error_code{} : last_error();
}

/// Unlike `mkstemp`, this leaves a new file's permissions to the umask.
int create_beside(const fs::path& path, fs::perms permissions, std::string& name) {
  for (std::size_t attempt = 0;; ++attempt) {
    name = path.string() + '.' + std::to_string(::getpid()) + '-' + std::to_string(attempt);
    const int descriptor = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                  static_cast<mode_t>(permissions));
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

}  // namespace

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
  constexpr auto read_and_write = static_cast<fs::perms>(0666);
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  const bool exists = fs::exists(old);
  if (fs::is_directory(old)) return std::make_error_code(std::errc::is_a_directory);
  if (exists && !fs::is_regular_file(old)) return std::make_error_code(std::errc::not_supported);
  if (exists && ::access(path.c_str(), W_OK) != 0) return last_error();
  const fs::path target = fs::weakly_canonical(path, error);
  if (error) return error;

  std::string temporary;
  const int descriptor =
      create_beside(target, exists ? old.permissions() : read_and_write, temporary);
  if (descriptor < 0) return last_error();
  error = write_durably(descriptor, bytes);
  if (::close(descriptor) != 0 && !error) error = last_error();
  if (!error && exists) fs::permissions(temporary, old.permissions(), error);
  if (!error) fs::rename(temporary, target, error);
  if (error) ::unlink(temporary.c_str());
  return error;
}

}  // namespace aubade::detail
