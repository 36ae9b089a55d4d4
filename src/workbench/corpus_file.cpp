// Corpora on disk. An update keeps the encoding, and replaces the file in one step.
#include <fmt/format.h>

#include <aubade/corpus.hpp>
#include <aubade/print.hpp>
#include <system_error>

#include "support/budget.hpp"
#include "support/replace_file.hpp"
#include "text/encoding.hpp"

namespace aubade {
namespace {

namespace fs = std::filesystem;

std::pair<CorpusReport, detail::Saving> run_saved(Parser& parser, const fs::path& path,
                                                  Encoding encoding, const std::stop_token& stop) {
  const std::string bytes = detail::read_bytes(path, Limits{}.input_bytes);
  detail::check_text_size(bytes.size(), {});
  const auto [text, error] = decode(bytes, encoding);
  if (error) {
    throw CorpusError(fmt::format("{}:{}: {}; {}", printable(path.string()), error->position.line,
                                  error->message, error->help));
  }
  return {run_corpus(parser, text, path.string(), stop), detail::saving_of(bytes, encoding)};
}

}  // namespace

CorpusReport run_corpus_file(Parser& parser, const fs::path& path, Encoding encoding,
                             const std::stop_token& stop) {
  return run_saved(parser, path, encoding, stop).first;
}

CorpusReport update_corpus_file(Parser& parser, const fs::path& path, Encoding encoding,
                                const std::stop_token& stop) {
  const auto [report, saving] = run_saved(parser, path, encoding, stop);
  if (report.ok()) return report;
  const std::optional<std::string> bytes = detail::encode(report.updated, saving);
  const std::error_code error = bytes ? detail::replace_file(path, *bytes)
                                      : std::make_error_code(std::errc::illegal_byte_sequence);
  if (error) throw std::system_error(error, "cannot write " + printable(path.string()));
  return report;
}

}  // namespace aubade
