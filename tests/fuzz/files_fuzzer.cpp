// Any bytes are a file that can be used, or else are refused with the reader's own exception.
//
// Input: a reader (0 model, 1 the counts within a model, 2 names, 3 corpus, 4 edit list,
// 5 encoding), and its file. Models, names and corpora are for the JSON grammar.
#include <array>
#include <aubade/corpus.hpp>
#include <aubade/encoding.hpp>
#include <aubade/model.hpp>
#include <boost/crc.hpp>

#include "fuzz/harness.hpp"
#include "model/model_file.hpp"
#include "text/display.hpp"
#include "tools/common/edit_list.hpp"
#include "tools/editing/names_file.hpp"

namespace aubade::fuzz {
namespace {

const Grammar& json() { return shipped_grammar(2); }

void use_model(const std::string& bytes) try {
  const Model model = Model::from_bytes(bytes);
  require(Model::from_bytes(model.to_bytes()).to_bytes() == model.to_bytes(),
          "a model reads back as it was written");
  if (!model.fits(json())) return;
  Parser parser(json(), {.limits = small_limits, .model = model});
  require(parser.parse(parser.parse("[1 2]").repaired()).ok(), "a model spoils no repair");
} catch (const ModelError&) {
  // A right answer.
}

void read_model(Input input) { use_model(input.rest()); }

/// No mutation gets past the checksum, so this puts the input in a right envelope.
void read_counts(Input input) {
  const auto word = [](std::size_t value) {
    return std::string{static_cast<char>(value), static_cast<char>(value >> 8U),
                       static_cast<char>(value >> 16U), static_cast<char>(value >> 24U)};
  };
  static const std::string empty = [] {
    detail::ModelContents contents =
        detail::read_model(ModelLearner(json()).model().to_bytes(), "");
    contents.counts.clear();
    return detail::write_model(contents);
  }();
  constexpr std::size_t word_size = 4;
  std::string bytes = empty.substr(0, empty.size() - word_size) + input.rest();
  bytes.replace(bytes.find('\0') + 1, word_size, word(bytes.size() + word_size));
  boost::crc_32_type checksum;
  checksum.process_bytes(bytes.data(), bytes.size());
  use_model(bytes + word(checksum.checksum()));
}

void read_names(Input input) {
  const std::filesystem::path& path = file_with(input.rest());
  ParserOptions options{.limits = small_limits};
  try {
    detail::add_names(options.providers, detail::load_names(path, json()));
  } catch (const std::runtime_error& error) {
    require(std::string_view(error.what()).find(path.string()) != std::string_view::npos,
            "a mistake has a place", error.what());
    return;
  }
  const Completion completion = Parser(json(), options).complete(R"({"a": )");
  require(!completion.candidates().empty(), "names take no candidates away");
}

void read_corpus(Input input) {
  static Parser parser(json(), {.limits = small_limits});
  CorpusReport report;
  try {
    report = run_corpus(parser, input.rest(), "file");
  } catch (const CorpusError& error) {
    require(std::string_view(error.what()).starts_with("file:"), "a mistake has a place",
            error.what());
    return;
  }
  require(report.ok() || run_corpus(parser, report.updated).ok(), "an updated corpus passes",
          report.updated);
}

void read_edits(Input input) try {
  Document document(json(), "[1, 2]", {.recovery = std::nullopt, .limits = small_limits});
  for (const auto& [edit, place] : cli::read_edit_list(input.rest(), "file")) {
    const std::size_t size = document.text().size();
    document.edit(edit);
    require(edit.start <= edit.end && edit.end <= size, "an edit lies within the text", place);
  }
} catch (const std::runtime_error& error) {
  require(std::string_view(error.what()).starts_with("file:"), "a mistake has a place",
          error.what());
} catch (const std::out_of_range&) {
  // An edit outside the text.
} catch (const std::invalid_argument&) {
  // One that would split a character.
}

/// Its first byte is the encoding.
void read_encoded(Input input) {
  constexpr std::array encodings{Encoding::utf8, Encoding::utf16le, Encoding::utf16be,
                                 Encoding::latin1, Encoding::windows1252};
  const Encoding encoding = encodings[input.choice(encodings.size())];
  const Decoded decoded = decode(input.rest(), encoding);
  if (decoded.error) {
    require(decoded.error->span.end <= decoded.text.size(), "a mistake lies within the text");
    return;
  }
  for (std::string_view rest = decoded.text; !rest.empty();) {
    const auto [character, size] = detail::first_code_point(rest);
    require(size > 0, "a decoded text is UTF-8", decoded.text);
    rest.remove_prefix(size);
  }
}

}  // namespace

void run(Input input) {
  constexpr std::array readers{&read_model,  &read_counts, &read_names,
                               &read_corpus, &read_edits,  &read_encoded};
  const auto read = readers[input.choice(readers.size())];
  read(input);
}

}  // namespace aubade::fuzz
