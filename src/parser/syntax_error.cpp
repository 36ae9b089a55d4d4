#include "parser/syntax_error.hpp"

#include <fmt/core.h>

namespace aubade::detail {
namespace {

/// "a, b or c"; a long list is cut short.
std::string list_of(std::vector<std::string> choices) {
  constexpr std::size_t longest = 8;
  if (choices.size() > longest) {
    const std::size_t others = choices.size() - (longest - 1);
    choices.resize(longest - 1);
    choices.push_back(fmt::format("{} others", others));
  }
  std::string list;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i > 0) list += i + 1 == choices.size() ? " or " : ", ";
    list += choices[i];
  }
  return list;
}

}  // namespace

Diagnostic syntax_error(const Language& language, const Text& text, Span found,
                        const TerminalSet& expected) {
  const std::string the_end = "end of text";
  std::vector<std::string> names;
  std::vector<std::string> choices;
  for (const Symbol terminal : language.vocabulary.symbols(expected)) {
    names.emplace_back(terminal.name());
    const auto literal = terminal.literal();
    choices.push_back(literal ? quoted(*literal) : names.back());
  }
  if (expected[raw(language.form.bnf.end_of_text)]) choices.push_back(the_end);

  Diagnostic diagnostic = text.diagnose(
      found, fmt::format("unexpected {}; expected {}",
                         found.empty() ? the_end : quoted(text.view(found)), list_of(choices)));
  diagnostic.expected = std::move(names);
  return diagnostic;
}

}  // namespace aubade::detail
