// Reads handwritten mathematics from the boxes of its symbols; docs/spatial.md has the formats.
#include <aubade/encoding.hpp>
#include <aubade/print.hpp>
#include <aubade/spatial.hpp>
#include <charconv>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <span>

#include "reading_picture.hpp"

namespace {

namespace spatial = aubade::spatial;
using Json = nlohmann::json;

constexpr std::string_view usage =
    "usage: handwritten-math FILE.jsonl [--best K] [--id ID] [--mathml] [--svg FILE] "
    "[--grammar FILE] [--weights FILE] [--max-work STEPS]\n";

struct Options {
  std::string input;
  std::size_t best = 1;
  std::string id, svg, weights, grammar = MATHEMATICS_GRAMMAR;
  bool mathml = false;
  aubade::Limits limits;
};

Options read_options(std::span<char*> arguments) {
  Options options;
  for (auto next = arguments.begin(); next != arguments.end(); ++next) {
    const std::string argument = *next;
    const auto value = [&]() -> std::string_view {
      if (++next == arguments.end()) throw std::invalid_argument(argument + " needs a value");
      return *next;
    };
    const auto count = [&] {
      const std::string_view digits = value();
      std::size_t number = 0;
      if (std::from_chars(digits.begin(), digits.end(), number).ptr != digits.end() || number == 0)
        throw std::invalid_argument(argument + " needs a number from 1 up");
      return number;
    };
    if (argument == "--best") {
      options.best = count();
    } else if (argument == "--max-work") {
      options.limits.work = count();
    } else if (argument == "--id") {
      options.id = value();
    } else if (argument == "--svg") {
      options.svg = value();
    } else if (argument == "--grammar") {
      options.grammar = value();
    } else if (argument == "--weights") {
      options.weights = value();
    } else if (argument == "--mathml") {
      options.mathml = true;
    } else if (options.input.empty() && !argument.starts_with("--")) {
      options.input = argument;
    } else {
      throw std::invalid_argument("unexpected argument " + aubade::printable(argument));
    }
  }
  if (options.input.empty()) throw std::invalid_argument("no file is given");
  return options;
}

/// Throws, saying that it should be `what`, unless the object has the field and it passes the test.
const Json& field(const Json& object, const std::string& name, bool (*is_right)(const Json&),
                  const std::string& what) {
  if (object.contains(name) && is_right(object[name])) return object[name];
  throw std::invalid_argument('"' + name + "\" should be " + what);
}

bool is_string(const Json& value) { return value.is_string(); }
bool is_number(const Json& value) { return value.is_number(); }
bool is_array(const Json& value) { return value.is_array(); }
bool is_list(const Json& value) { return is_array(value) && !value.empty(); }
bool is_id(const Json& value) { return is_string(value) || is_number(value); }
bool is_box(const Json& value) {
  return is_array(value) && value.size() == 4 && std::all_of(value.begin(), value.end(), is_number);
}

std::string label_in(const Json& object) {
  std::string label = field(object, "label", is_string, "a string");
  if (label.find_first_of("\b\f\n\r\t") == std::string::npos) return label;
  throw std::invalid_argument("the label has a control character; JSON needs a backslash doubled");
}

void add_symbol(spatial::Page& page, const Json& symbol) {
  const Json& box = field(symbol, "box", is_box, "[left, top, right, bottom]");
  std::vector<spatial::Candidate> candidates;
  if (!symbol.contains("candidates")) {
    candidates.push_back({label_in(symbol)});
  } else {
    for (const Json& each : field(symbol, "candidates", is_list, "an array of one or more"))
      candidates.push_back({label_in(each), field(each, "grade", is_number, "a number")});
  }
  page.add({box[0], box[1], box[2], box[3]}, candidates);
}

std::vector<spatial::Reading> read(const Json& row, const spatial::Grammar& grammar,
                                   const Options& options) {
  spatial::Page page{grammar, options.limits};
  for (const Json& symbol : field(row, "symbols", is_array, "an array")) try {
      add_symbol(page, symbol);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument("symbol " + std::to_string(page.elements().size()) + ": " +
                                  error.what());
    }
  return page.readings().best(options.best);
}

Json to_json(const spatial::Reading& reading, bool with_mathml) {
  static const std::map<std::string, std::string> short_names{
      {"superscript", "sup"}, {"subscript", "sub"}, {"contains", "inside"}};
  Json result{{"latex", reading.latex()}, {"grade", reading.grade()}, {"relations", Json::array()}};
  // Each symbol here is one element, so their numbers are the same.
  for (const auto& [parent, child, relation, grade] : reading.links()) {
    result["relations"].push_back(
        {parent, child, short_names.contains(relation) ? short_names.at(relation) : relation});
  }
  if (with_mathml) result["mathml"] = reading.mathml();
  return result;
}

Json parse_row(const std::string& line) try {
  Json row = Json::parse(line);
  if (!row.is_object()) throw std::invalid_argument("each line should be an object");
  return row;
} catch (const Json::exception& error) {
  const std::string_view message = error.what();
  throw std::invalid_argument("not JSON: " +
                              aubade::printable(message.substr(message.find(' ') + 1)));
}

/// A byte that cannot be decoded stays, and fails only its own line.
std::string read_input(const std::string& path) {
  std::ifstream file;
  if (path != "-" && !std::filesystem::is_directory(path)) file.open(path, std::ios::binary);
  if (path != "-" && !file.is_open())
    throw std::runtime_error("cannot read " + aubade::printable(path));
  return aubade::decode({std::istreambuf_iterator<char>(path == "-" ? std::cin : file), {}}).text;
}

int run(const Options& options) {
  const spatial::Grammar grammar = spatial::load_grammar(
      options.grammar, options.weights.empty() ? spatial::standard_relations()
                                               : spatial::load_relations(options.weights));
  const std::string text = read_input(options.input);
  std::vector<spatial::Reading> drawn;
  bool has_failed = false, has_matched = false;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string line = text.substr(start, end - start);
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    if (line.find_first_not_of(" \t") == std::string::npos) continue;

    Json result{{"id", nullptr}, {"readings", Json::array()}};
    try {
      const Json row = parse_row(line);
      const Json& id = field(row, "id", is_id, "a string or a number");
      if (!options.id.empty() && id != options.id && id.dump() != options.id) continue;
      has_matched = true;
      result["id"] = id;
      const std::vector<spatial::Reading> readings = read(row, grammar, options);
      for (const spatial::Reading& reading : readings)
        result["readings"].push_back(to_json(reading, options.mathml));
      if (!options.svg.empty()) drawn.insert(drawn.end(), readings.begin(), readings.end());
    } catch (const std::logic_error& error) {
      std::cerr << aubade::printable(options.input) << ':' << number << ": error: " << error.what()
                << '\n';
      result["error"] = error.what();
      has_failed = true;
    }
    std::cout << result.dump(-1, ' ', true) << '\n';
  }
  if (!options.id.empty() && !has_matched)
    throw std::runtime_error("no line has the id " + aubade::printable(options.id));
  if (!options.svg.empty() && !(std::ofstream(options.svg) << picture::draw(drawn) << std::flush))
    throw std::runtime_error("cannot write " + aubade::printable(options.svg));
  if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
  return has_failed ? 1 : 0;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc == 2 && std::string_view(argv[1]) == "--help") {
    std::cout << usage;
    return 0;
  }
  return run(read_options({argv + 1, argv + argc}));
} catch (const std::invalid_argument& error) {
  std::cerr << "handwritten-math: " << error.what() << '\n' << usage;
  return 2;
} catch (const std::exception& error) {
  std::cerr << "handwritten-math: " << error.what() << '\n';
  return 2;
}
