#include "bindings/c/options.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "bindings/c/values.hpp"

namespace aubade::c_api {
namespace {

/// The sizes that the structs had at first.
constexpr std::size_t least_load_options =
    offsetof(AubadeLoadOptions, import_path_count) + sizeof(std::size_t);
constexpr std::size_t least_parser_options =
    offsetof(AubadeParserOptions, timeout_ms) + sizeof(std::size_t);
/// A larger size was never set by anyone.
constexpr std::size_t most_options = 4096;

/// The caller's struct, as this release declares it.
template <class Options>
Options brought_up_to_date(const Options* given, std::size_t least) {
  Options options{};
  if (given == nullptr) return options;
  if (given->size < least || given->size > most_options) {
    throw std::invalid_argument("'options->size' is " + std::to_string(given->size) +
                                "; set it to the size of the struct");
  }
  const std::string_view bytes(reinterpret_cast<const char*>(given), given->size);
  if (bytes.find_first_not_of('\0', sizeof options) != std::string_view::npos) {
    throw std::invalid_argument("an option is set that only a later release of Aubade has");
  }
  std::memcpy(&options, given, std::min(sizeof options, bytes.size()));
  return options;
}

}  // namespace

std::filesystem::path path_of(std::string_view path) {
  return std::u8string(path.begin(), path.end());
}

LoadOptions options_of(const AubadeLoadOptions* given) {
  const AubadeLoadOptions from = brought_up_to_date(given, least_load_options);
  LoadOptions options{.name = name_of(from.name),
                      .allow_file_imports = !from.no_file_imports,
                      .lark_lalr = from.lark_lalr};
  for (const char* rule : array_of(from.start_rules, from.start_rule_count, "start_rules")) {
    options.start.emplace_back(required(rule, "start_rules[i]"));
  }
  for (const char* path : array_of(from.import_paths, from.import_path_count, "import_paths")) {
    options.import_paths.push_back(path_of(required(path, "import_paths[i]")));
  }
  return options;
}

ParserOptions options_of(const AubadeParserOptions* given) {
  const AubadeParserOptions from = brought_up_to_date(given, least_parser_options);
  ParserOptions options{.start = name_of(from.start)};
  if (from.no_recovery) options.recovery.reset();
  if (from.input_bytes != 0) options.limits.input_bytes = from.input_bytes;
  if (from.memory_bytes != 0) options.limits.memory_bytes = from.memory_bytes;
  if (from.work != 0) options.limits.work = from.work;
  if (from.timeout_ms != 0) {
    options.limits.timeout.emplace(std::min<std::uint64_t>(from.timeout_ms, INT64_MAX));
  }
  return options;
}

}  // namespace aubade::c_api
