// Short ways to parse in a test.
#pragma once

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <string>
#include <string_view>

namespace aubade::test {

/// How many seeds a property is tried on. Sanitizers make each about twenty times as slow.
constexpr unsigned trials(unsigned usual) {
#ifdef NDEBUG
  return usual;
#else
  return (usual + 9) / 10;
#endif
}

inline Grammar shipped(const std::string& name) {
  return load_grammar(AUBADE_SOURCE_DIR "/grammars/" + name + ".lark");
}

inline Result parse(std::string_view grammar, std::string text, ParserOptions options = {}) {
  return Parser(parse_grammar(grammar), std::move(options)).parse(std::move(text));
}

inline std::string sexpr(const Tree& tree) { return to_string(tree, Format::sexpr); }

inline ParserOptions strict() { return {.recovery = std::nullopt}; }

/// The tree of a valid text, or else the message for its first error.
inline std::string tree_of(std::string_view grammar, std::string text) {
  const Result result = parse(grammar, std::move(text), strict());
  return result.ok() ? sexpr(result.tree()) : result.diagnostics().front().message;
}

inline std::string repeated(std::string_view unit, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += unit;
  return text;
}

}  // namespace aubade::test
