// Corpora on disk. An update is written beside the file and renamed over it, so a reader, or a
// crash, finds either the old corpus or the new one.
#include <fmt/core.h>
#include <unistd.h>

#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "support/budget.hpp"
#include "text/encoding.hpp"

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

std::pair<CorpusReport, detail::Saving> run_saved(Parser& parser, const fs::path& path,
                                                  Encoding encoding) {
  const std::string bytes = detail::read_bytes(path, Limits{}.input_bytes);
  detail::check_text_size(bytes.size(), {});
  const auto [text, error] = decode(bytes, encoding);
  if (error) {
    throw CorpusError(fmt::format("{}:{}: {}; {}", printable(path.string()), error->position.line,
                                  error->message, error->help));
  }
  return {run_corpus(parser, text, path.string()), detail::saving_of(bytes, encoding)};
}

}  // namespace

CorpusReport run_corpus_file(Parser& parser, const fs::path& path, Encoding encoding) {
  return run_saved(parser, path, encoding).first;
}

CorpusReport update_corpus_file(Parser& parser, const fs::path& path, Encoding encoding) {
  const auto [report, saving] = run_saved(parser, path, encoding);
  if (report.ok()) return report;
  const std::optional<std::string> bytes = detail::encode(report.updated, saving);
  const std::error_code error = bytes ? replace_file(fs::canonical(path), *bytes)
                                      : std::make_error_code(std::errc::illegal_byte_sequence);
  if (error) throw std::system_error(error, "cannot write " + printable(path.string()));
  return report;
}

}  // namespace aubade
