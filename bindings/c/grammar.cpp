// Loading a grammar.

#include "bindings/c/handles.hpp"
#include "bindings/c/options.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
extern "C" {

AubadeGrammar* aubade_grammar_from_text(const char* text, size_t length,
                                        const AubadeLoadOptions* options, AubadeError** error) {
  return guarded(error, [&] {
    return new AubadeGrammar{parse_grammar(text_of(text, length), options_of(options))};
  });
}

AubadeGrammar* aubade_grammar_from_file(const char* path, const AubadeLoadOptions* options,
                                        AubadeError** error) {
  return guarded(error, [&] {
    return new AubadeGrammar{load_grammar(path_of(required(path, "path")), options_of(options))};
  });
}

void aubade_grammar_free(AubadeGrammar* grammar) { delete grammar; }

}  // extern "C"
}  // namespace aubade::c_api
