#include "tools/lsp/language.hpp"

#include <stdexcept>
#include <utility>

namespace aubade::detail::lsp {
namespace {

std::optional<TreeQuery> compile_query(const Grammar& grammar,
                                       const std::optional<aubade::lsp::QuerySource>& source) {
  if (!source) return std::nullopt;
  return TreeQuery{grammar, source->text, source->name};
}

/// Its captures are checked only when it is used, and the user should not have to wait for that.
void try_on_empty_text(const TreeQuery& locals, ParserOptions options) {
  options.recovery.reset();
  static_cast<void>(Locals{locals, Parser{locals.grammar(), std::move(options)}.parse("").tree()});
}

Json read_capabilities(const std::string& text) {
  Json object = text.empty() ? Json::object() : Json::parse(text, nullptr, false);
  if (!object.is_object()) throw std::invalid_argument("'capabilities' must be a JSON object");
  return object;
}

}  // namespace

Language::Language(Grammar grammar, Options chosen)
    : options(std::move(chosen)),
      parser(std::move(grammar), options.parser),
      outline(parser.grammar(), options.outline),
      highlighter(compile_query(parser.grammar(), options.highlights)),
      locals(compile_query(parser.grammar(), options.locals)),
      more_capabilities(read_capabilities(options.capabilities)) {
  if (locals) try_on_empty_text(*locals, options.parser);
  if (auto rules = compile_query(parser.grammar(), options.rules)) {
    formatter.emplace(std::move(*rules));
  }
}

}  // namespace aubade::detail::lsp
