#include "notation/source.hpp"

#include <system_error>

#include "grammar/report.hpp"
#include "text/encoding.hpp"

namespace aubade::detail {

std::string read_source_bytes(const std::filesystem::path& path, std::size_t most) try {
  return read_bytes(path, most);
} catch (const std::system_error& error) {
  throw GrammarError({{.message = "cannot read the grammar: " + error.code().message(),
                       .file = path.string(),
                       .position = {0, 0}}});
}

std::string read_source(const std::filesystem::path& path, const LoadOptions& options) {
  const std::string bytes = read_source_bytes(path, options.limits.source_bytes);
  Report report(options.limits);
  check_source_size(bytes.size(), path.string(), report);
  Decoded decoded = decode(bytes, Encoding::utf8, path.string());
  if (decoded.error) decoded = decode(bytes, options.encoding, path.string());
  if (decoded.error) throw GrammarError({*decoded.error});
  return std::move(decoded.text);
}

std::string plain_source(std::string_view text) {
  if (const Saving saving = saving_of(text, Encoding::utf8); saving.encoding == Encoding::utf8) {
    text.remove_prefix(saving.mark.size());
  }
  std::string plain(text);
  for (std::size_t at = 0; at < plain.size(); ++at) {
    if (plain[at] == '\r' && plain[at + 1] != '\n') plain[at] = '\n';
  }
  return plain;
}

}  // namespace aubade::detail
