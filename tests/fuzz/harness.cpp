#include "fuzz/harness.hpp"

#include <fmt/core.h>

#include <array>
#include <aubade/lark.hpp>
#include <aubade/print.hpp>
#include <cstdlib>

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
  const std::size_t choice = input.choice(2 * modes.size());
  ParserOptions options{.lexer = modes[choice % modes.size()], .limits = small_limits};
  if (choice >= modes.size()) options.recovery.reset();
  return options;
}

std::string describe(const Result& result) {
  std::string text = to_string(result.tree(), Format::json);
  for (const Diagnostic& diagnostic : result.diagnostics()) {
    text += to_json(diagnostic) + to_string(diagnostic);
  }
  return text + (result.is_ambiguous() ? "ambiguous" : "");
}

void require_lossless(const Tree& tree, std::string_view text) {
  std::string spelled;
  std::optional<Node> last;
  walk(tree.root(), [&](Node node) {
    for (const Node child : node.children()) {
      require(node.span().start <= child.span().start && child.span().end <= node.span().end,
              "a node lies within its parent", child.name());
    }
    if (!node.is_token()) return;
    for (const Trivia& trivia : node.trivia_before()) spelled += trivia.text;
    spelled += node.text();
    if (!node.is_missing()) last = node;
  });
  require(tree.text() == text, "a tree keeps its text", tree.text());
  if (!last) return;
  for (const Trivia& trivia : last->trivia_after()) spelled += trivia.text;
  require(spelled == text, "tokens and trivia spell out the text", spelled);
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
