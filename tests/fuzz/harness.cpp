#include "fuzz/harness.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <aubade/lark.hpp>
#include <aubade/print.hpp>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#include "grammars/motive_query.hpp"

namespace aubade::fuzz {

std::size_t Input::choice(std::size_t count) {
  if (empty()) return 0;
  const auto byte = static_cast<unsigned char>(rest_.front() - '0');
  rest_.remove_prefix(1);
  return byte % count;
}

std::string Input::field() {
  std::string field{rest_.substr(0, rest_.find('\f'))};
  rest_.remove_prefix(std::min(rest_.size(), field.size() + 1));
  return field;
}

void require(bool holds, std::string_view rule, std::string_view evidence) {
  if (holds) return;
  fmt::print(stderr, "broken rule: {}\n{}\n", rule, printable(evidence));
  std::abort();
}

const Grammar& shipped_grammar(std::size_t index) {
  const auto load = [](const char* name) {
    return load_grammar(fmt::format("{}/grammars/{}.lark", AUBADE_SOURCE_DIR, name));
  };
  static const std::array<Grammar, shipped_grammar_count> all{load("lua"),
                                                              load("sql"),
                                                              load("json"),
                                                              load("expression"),
                                                              load("ambiguous-expression"),
                                                              grammars::motive_query(),
                                                              load("tasks")};
  return all.at(index);
}

ParserOptions choose_options(Input& input) {
  constexpr std::array modes{LexerMode::basic, LexerMode::contextual, LexerMode::dynamic};
  // One strategy costs a fraction of what all of them do together.
  static const std::vector<RecoveryStrategy> strategies{
      BurkeFisher{}, ReplaceLookAlikes{}, CloseToken{},  QuoteText{},     CloseByIndentation{},
      ShiftBlock{},  BalanceBrackets{},   DeleteMarks{}, SeveralTokens{}, Recovery{}.strategies[0]};
  constexpr std::size_t kinds = 2 * modes.size();
  const std::size_t choice = input.choice(kinds * strategies.size());
  ParserOptions options{
      .lexer = modes[choice % modes.size()], .recovery = std::nullopt, .limits = small_limits};
  if (choice % kinds < modes.size())
    options.recovery = Recovery{.strategies = {strategies[choice / kinds]}, .max_diagnostics = 1};
  return options;
}

const std::filesystem::path& file_with(std::string_view contents) {
  struct Scratch {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / fmt::format("aubade-fuzz-{}", getpid());
    ~Scratch() { std::remove(path.c_str()); }
  };
  static const Scratch scratch;
  // Some file systems flush a file that is truncated and written again.
  std::filesystem::remove(scratch.path);
  std::ofstream(scratch.path, std::ios::binary) << contents;
  return scratch.path;
}

}  // namespace aubade::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    aubade::fuzz::run(aubade::fuzz::Input{{data, size}});
  } catch (const aubade::LimitError&) {
    // A right answer.
  }
  return 0;
}
