// Corpora on disk. An update is written beside the file and renamed over it, so a reader, or a
// crash, finds either the old corpus or the new one.
#include <unistd.h>

#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <system_error>

namespace aubade {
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

std::error_code replace_file(const fs::path& path, std::string_view text) {
  const fs::perms permissions = fs::status(path).permissions();
  if (!fs::is_regular_file(path)) return std::make_error_code(std::errc::not_supported);
  if (::access(path.c_str(), W_OK) != 0) return last_error();
  std::string temporary = path.string() + ".XXXXXX";
  const int descriptor = ::mkstemp(temporary.data());
  if (descriptor < 0) return last_error();
  std::error_code error = write_durably(descriptor, text);
  if (::close(descriptor) != 0 && !error) error = last_error();
  if (!error) fs::permissions(temporary, permissions, error);
  if (!error) fs::rename(temporary, path, error);
  if (error) ::unlink(temporary.c_str());
  return error;
}

}  // namespace

CorpusReport run_corpus_file(Parser& parser, const fs::path& path) {
  const std::string failure = "cannot read " + printable(path.string());
  std::ifstream in{path, std::ios::binary};
  if (!in) throw std::system_error(last_error(), failure);
  if (fs::is_directory(path)) throw std::system_error(EISDIR, std::generic_category(), failure);
  return run_corpus(parser, std::string{std::istreambuf_iterator<char>{in}, {}}, path.string());
}

CorpusReport update_corpus_file(Parser& parser, const fs::path& path) {
  CorpusReport report = run_corpus_file(parser, path);
  if (report.ok()) return report;
  if (const std::error_code error = replace_file(fs::canonical(path), report.updated)) {
    throw std::system_error(error, "cannot write " + printable(path.string()));
  }
  return report;
}

}  // namespace aubade
