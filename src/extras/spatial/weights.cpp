// Reads a file of weights, which docs/spatial.md describes and scripts/spatial/fit.py writes.
//
// Weights are whole thousandths, so no locale, rounding or infinity comes into it. The shipped ones
// are the text of such a file.
#include "extras/spatial/weights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <span>
#include <system_error>

#include "text/encoding.hpp"
#include "text/text.hpp"

namespace aubade::spatial::detail {
namespace {

constexpr std::string_view weights_mark = "aubade-spatial-weights";
constexpr int weights_version = 1;
constexpr std::size_t most_weights_bytes = 1 << 20;
constexpr std::array<std::string_view, 7> fitted_relations{
    "right", "superscript", "subscript", "above", "below", "contains", "index"};

class WeightsReader {
 public:
  WeightsReader(std::string_view text, std::string file) : rest_(text), file_(std::move(file)) {
    if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);
  }

  Networks run() && {
    if (rest_.size() >= most_weights_bytes) refuse("this is too large to be a file of weights");
    read_version();
    Networks networks;
    for (std::string_view key = begin_line(); key != "end"; key = begin_line()) {
      if (key != "relation") refuse_word(key, "'relation' or 'end'");
      const std::string name(next_word());
      if (std::ranges::count(fitted_relations, name) == 0) refuse_word(name, "a standard relation");
      if (networks.contains(name)) refuse(fmt::format("relation '{}' is given twice", name));
      networks[name] = read_network();
    }
    if (const std::string_view key = begin_line(); !key.empty())
      refuse_word(key, "nothing after 'end'");
    return networks;
  }

 private:
  [[noreturn]] void refuse(std::string message) const {
    throw GrammarError({{.message = std::move(message),
                         .file = file_,
                         .position = {std::max<std::size_t>(line_number_, 1), 0}}});
  }

  [[noreturn]] void refuse_word(std::string_view word, std::string_view expected) const {
    const std::string nothing = rest_.empty() ? "the end of the file" : "the end of the line";
    refuse(fmt::format("the weights are damaged: expected {}, but found {}", expected,
                       word.empty() ? nothing : in_quotes(word.substr(0, 40))));
  }

  /// Empty at the end of the line.
  std::string_view next_word() {
    line_.remove_prefix(std::min(line_.find_first_not_of(" \t\r"), line_.size()));
    const std::string_view word = line_.substr(0, line_.find_first_of(" \t\r"));
    line_.remove_prefix(word.size());
    return word;
  }

  /// The first word of the next line that has any. Empty at the end of the file.
  std::string_view begin_line() {
    std::string_view word = next_word();
    if (!word.empty()) refuse_word(word, "the end of the line");
    for (; word.empty() && !rest_.empty(); word = next_word()) {
      line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
      ++line_number_;
    }
    return word;
  }

  int read_number() {
    const std::string_view word = next_word();
    int number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc{} || end != word.data() + word.size())
      refuse_word(word, "a whole number");
    return number;
  }

  void read_version() {
    if (begin_line() != weights_mark)
      refuse(fmt::format("this is not a file of weights, which begins with '{}'", weights_mark));
    if (const int version = read_number(); version != weights_version) {
      refuse(fmt::format("the weights are of version {}, and this Aubade reads only version {}",
                         version, weights_version));
    }
  }

  void read_row(std::string_view key, std::span<float> row) {
    if (const std::string_view word = begin_line(); word != key)
      refuse_word(word, fmt::format("'{}'", key));
    for (float& weight : row) weight = static_cast<float>(read_number()) / 1000;
  }

  Network read_network() {
    Network network{};
    for (Network::Weights& row : network.measures) read_row("measure", row);
    for (Network::Weights& row : network.parent_shapes) read_row("parent", row);
    for (Network::Weights& row : network.child_shapes) read_row("child", row);
    read_row("output", network.output);
    read_row("bias", {&network.bias, 1});
    return network;
  }

  std::string_view rest_;
  std::string_view line_;
  std::size_t line_number_ = 0;
  std::string file_;
};

}  // namespace

Networks shipped_networks() {
  constexpr std::string_view text =
#include "extras/spatial/weights.inc"
      ;
  return parse_networks(text, "weights.inc");
}

Networks parse_networks(std::string_view text, const std::string& file) {
  return WeightsReader(text, file).run();
}

Networks load_networks(const std::filesystem::path& path) try {
  return parse_networks(aubade::detail::read_bytes(path, 2 * most_weights_bytes), path.string());
} catch (const std::system_error& error) {
  throw GrammarError({{.message = "cannot read the weights: " + error.code().message(),
                       .file = path.string(),
                       .position = {0, 0}}});
}

}  // namespace aubade::spatial::detail
