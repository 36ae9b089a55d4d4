#include "support/replace_file.hpp"

#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

#include <cerrno>
#include <cstdio>
#include <string>

namespace aubade::detail {
namespace {

namespace fs = std::filesystem;

// `create_new` fails if the file exists. Unlike `mkstemp`, it leaves the permissions to the umask.
#ifdef _WIN32

std::FILE* create_new(const fs::path& path, fs::perms /*permissions*/) {
  const int descriptor =
      _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT,
             _S_IREAD | _S_IWRITE);
  return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}
bool reaches_disk(std::FILE* file) { return _commit(_fileno(file)) == 0; }
bool may_write(const fs::path& path) { return _waccess(path.c_str(), 2) == 0; }

#else

std::FILE* create_new(const fs::path& path, fs::perms permissions) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                static_cast<mode_t>(permissions));
  return descriptor < 0 ? nullptr : ::fdopen(descriptor, "wb");
}
bool reaches_disk(std::FILE* file) { return ::fsync(::fileno(file)) == 0; }
bool may_write(const fs::path& path) { return ::access(path.c_str(), W_OK) == 0; }

#endif

std::error_code last_error() { return {errno, std::generic_category()}; }

std::FILE* create_beside(const fs::path& path, fs::perms permissions, fs::path& name) {
  for (std::size_t attempt = 0;; ++attempt) {
    name = fs::path(path) += ".new-" + std::to_string(attempt);
    std::FILE* file = create_new(name, permissions);
    if (file != nullptr || errno != EEXIST) return file;
  }
}

std::error_code write_and_close(std::FILE* file, std::string_view bytes) {
  const bool is_written =
      (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
      std::fflush(file) == 0 && reaches_disk(file);
  const std::error_code error = is_written ? std::error_code{} : last_error();
  return std::fclose(file) != 0 && !error ? last_error() : error;
}

}  // namespace

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
  constexpr auto read_and_write = static_cast<fs::perms>(0666);
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  const bool exists = fs::exists(old);
  if (fs::is_directory(old)) return std::make_error_code(std::errc::is_a_directory);
  if (exists && !fs::is_regular_file(old)) return std::make_error_code(std::errc::not_supported);
  if (exists && !may_write(path)) return last_error();
  const fs::path target = fs::weakly_canonical(path, error);
  if (error) return error;

  fs::path temporary;
  std::FILE* file = create_beside(target, exists ? old.permissions() : read_and_write, temporary);
  if (file == nullptr) return last_error();
  error = write_and_close(file, bytes);
  if (!error && exists) fs::permissions(temporary, old.permissions(), error);
  if (!error) fs::rename(temporary, target, error);
  if (std::error_code ignored; error) fs::remove(temporary, ignored);
  return error;
}

}  // namespace aubade::detail
