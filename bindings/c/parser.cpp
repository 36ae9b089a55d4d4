// Parsers, and the stops that cancel their work.

#include "bindings/c/handles.hpp"
#include "bindings/c/options.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
extern "C" {

AubadeParser* aubade_parser_new(const AubadeGrammar* grammar, const AubadeParserOptions* options,
                                AubadeError** error) {
  return guarded(error, [&] {
    return new AubadeParser{Parser(required(grammar, "grammar")->value, options_of(options))};
  });
}

AubadeResult* aubade_parser_parse(AubadeParser* parser, const char* text, size_t length,
                                  const char* name, const AubadeStop* stop, AubadeError** error) {
  return guarded(error, [&] {
    Parser& self = required(parser, "parser")->value;
    return new AubadeResult{self.parse(text_of(text, length), name_of(name), token_of(stop))};
  });
}

AubadeCompletion* aubade_parser_complete(const AubadeParser* parser, const char* text,
                                         size_t length, size_t offset, const AubadeStop* stop,
                                         AubadeError** error) {
  return guarded(error, [&] {
    const Parser& self = required(parser, "parser")->value;
    return new AubadeCompletion{self.complete(text_of(text, length), offset, token_of(stop))};
  });
}

void aubade_parser_free(AubadeParser* parser) { delete parser; }

AubadeStop* aubade_stop_new(AubadeError** error) {
  return guarded(error, [] { return new AubadeStop; });
}

void aubade_stop_request(AubadeStop* stop) {
  if (stop != nullptr) stop->value.request_stop();
}

void aubade_stop_free(AubadeStop* stop) { delete stop; }

}  // extern "C"
}  // namespace aubade::c_api
