// Corpora on disk. An update keeps the encoding, and replaces the file in one step.
#include <fmt/format.h>

#include <aubade/corpus.hpp>
#include <aubade/print.hpp>

#include "support/budget.hpp"
#include "text/encoding.hpp"

namespace aubade {

CorpusReport run_corpus_file(Parser& parser, const std::filesystem::path& path, Encoding encoding,
                             const std::stop_token& stop, TreeForm new_cases) {
  std::string bytes = detail::read_bytes(path, Limits{}.input_bytes);
  detail::check_text_size(bytes.size(), {});
  const auto [text, error] = decode(std::move(bytes), encoding);
  if (error) {
    throw CorpusError(fmt::format("{}:{}: {}; {}", printable(path.string()), error->position.line,
                                  error->message, error->help));
  }
  return run_corpus(parser, text, path.string(), stop, new_cases);
}

CorpusReport update_corpus_file(Parser& parser, const std::filesystem::path& path,
                                Encoding encoding, const std::stop_token& stop,
                                TreeForm new_cases) {
  CorpusReport report = run_corpus_file(parser, path, encoding, stop, new_cases);
  if (!report.ok()) save_text(path, report.updated, encoding);
  return report;
}

}  // namespace aubade
