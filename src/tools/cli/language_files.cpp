// The files of a language are read together, as names and a model must fit their grammar.
#include "tools/cli/language_files.hpp"

#include <algorithm>

#include "tools/editing/names_file.hpp"

namespace aubade::cli {
namespace {

namespace fs = std::filesystem;

/// A sample has the grammar's name as its stem or as its extension.
std::string shipped_sample(const fs::path& grammar) {
  const std::string name = grammar.stem().string();
  std::vector<fs::path> samples;
  std::error_code no_folder;
  for (const fs::path& sample :
       fs::directory_iterator{grammar.parent_path() / "samples", no_folder}) {
    if (sample.stem() == name || sample.extension() == '.' + name) samples.push_back(sample);
  }
  return samples.empty() ? "" : read_text(std::ranges::min(samples));
}

}  // namespace

server::Language LanguageFiles::load(const Console& console) {
  const fs::path path = grammar.path();
  const LoadOptions options = grammar.load_options();
  watched = {};
  watched.add_grammar(path, options);
  for (const std::string& file : names) watched.add(file);
  for (const auto& file : {model, sample}) {
    if (file) watched.add(*file);
  }

  grammar.choose_model(model);
  server::Language language{grammar.load(console), grammar.parser_options()};
  language.source = server::Source{path, read_other_file(path.string(), options.encoding), options};
  for (const std::string& file : names)
    language.names.merge(detail::load_names(file, language.grammar));
  if (sample) {
    language.sample = read_text(*sample, options.encoding);
  } else if (grammar.is_shipped()) {
    language.sample = shipped_sample(path);
  }
  return language;
}

std::vector<server::Example> shipped_examples() {
  std::vector<server::Example> examples;
  std::error_code no_folder;
  for (const fs::path& file : fs::directory_iterator{shipped_directory(), no_folder}) {
    if (file.extension() != ".lark") continue;
    examples.push_back({file.stem().string(), read_text(file), shipped_sample(file)});
  }
  std::ranges::sort(examples, {}, &server::Example::name);
  return examples;
}

}  // namespace aubade::cli
