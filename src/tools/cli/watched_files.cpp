// Imports are found by a look at the text, not by loading it, so those of a broken grammar are
// watched too. That names more files than are read, which does no harm.
#include "tools/cli/watched_files.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <sstream>
#include <vector>

#include "tools/common/notation.hpp"

namespace aubade::cli {
namespace {

namespace fs = std::filesystem;

/// `%import a.b.c` may read `a/b.lark` or, with a list after it, `a/b/c.lark`.
std::vector<fs::path> files_imported_by(std::string_view text) {
  constexpr std::string_view directive = "%import";
  const auto is_in_module = [](unsigned char each) {
    return std::isalnum(each) != 0 || each == '_' || each == '.';
  };
  std::vector<fs::path> files;
  for (std::size_t at = 0; (at = text.find(directive)) != std::string_view::npos;) {
    text.remove_prefix(
        std::min(text.find_first_not_of(" \t.", at + directive.size()), text.size()));
    std::string module{text.begin(), std::ranges::find_if_not(text, is_in_module)};
    std::ranges::replace(module, '.', '/');
    files.emplace_back(module + ".lark");
    files.emplace_back(module.substr(0, module.rfind('/')) + ".lark");
  }
  return files;
}

/// Any word of an `import` or `tokenVocab` statement may name a grammar.
std::vector<fs::path> antlr_files_named_by(std::string_view text) {
  std::vector<fs::path> files;
  for (const std::string_view keyword : {"import", "tokenVocab"}) {
    for (std::size_t at = 0; (at = text.find(keyword, at)) != std::string_view::npos;) {
      const std::size_t start = at + keyword.size();
      at = std::min(text.find(';', start), text.size());
      std::string words(text.substr(start, at - start));
      std::ranges::replace_if(
          words, [](unsigned char each) { return std::isalnum(each) == 0 && each != '_'; }, ' ');
      std::istringstream in(words);
      for (std::string word; in >> word;) files.emplace_back(word + ".g4");
    }
  }
  return files;
}

/// Empty if it cannot be read, which loading will report.
std::string text_or_nothing(const fs::path& path) try {
  return fs::is_regular_file(path) ? decode(read_text(path, Encoding::bytes), Encoding::latin1).text
                                   : "";
} catch (const std::runtime_error&) {
  return "";
}

}  // namespace

std::vector<fs::path> files_of_grammar(const fs::path& path, const LoadOptions& options) {
  std::vector<fs::path> pending{path};
  if (!options.terminals_file.empty()) pending.push_back(options.terminals_file);
  std::vector<fs::path> files;
  std::set<fs::path> seen;
  while (!pending.empty()) {
    const fs::path file = std::move(pending.back());
    pending.pop_back();
    files.push_back(file);
    std::error_code missing;
    if (!seen.insert(fs::canonical(file, missing)).second) continue;
    const auto named_by =
        notation_of(file) == Notation::antlr ? antlr_files_named_by : files_imported_by;
    for (const fs::path& imported : named_by(text_or_nothing(file))) {
      pending.push_back(file.parent_path() / imported);
      for (const fs::path& folder : options.import_paths) pending.push_back(folder / imported);
    }
  }
  return files;
}

WatchedFiles::Stamp WatchedFiles::stamp_of(const fs::path& path) {
  std::error_code missing;
  if (!fs::is_regular_file(path, missing)) return {};
  return {fs::last_write_time(path, missing), fs::file_size(path, missing)};
}

void WatchedFiles::add(const fs::path& path) { stamps_.emplace(path, stamp_of(path)); }

void WatchedFiles::add_grammar(const fs::path& path, const LoadOptions& options) {
  for (const fs::path& file : files_of_grammar(path, options)) add(file);
}

bool WatchedFiles::have_changed() const {
  return std::ranges::any_of(stamps_,
                             [](const auto& each) { return stamp_of(each.first) != each.second; });
}

}  // namespace aubade::cli
