// Texts that are edited and stay parsed.

#include "bindings/c/handles.hpp"
#include "bindings/c/options.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
extern "C" {

AubadeDocument* aubade_document_new(const AubadeGrammar* grammar,
                                    const AubadeParserOptions* options, const char* text,
                                    size_t length, const char* name, const AubadeStop* stop,
                                    AubadeError** error) {
  return guarded(error, [&] {
    return new AubadeDocument{Document(required(grammar, "grammar")->value, text_of(text, length),
                                       options_of(options), name_of(name), token_of(stop))};
  });
}

bool aubade_document_edit(AubadeDocument* document, const AubadeEdit* edits, size_t count,
                          const AubadeStop* stop, AubadeError** error) {
  return guarded(error, [&] {
    Document& self = required(document, "document")->value;
    std::vector<Edit> copies;
    for (const auto& [span, text] : array_of(edits, count, "edits")) {
      copies.push_back({span.start, span.end, text_of(text.data, text.length)});
    }
    self.edit(copies, token_of(stop));
    return true;
  });
}

AubadeResult* aubade_document_result(AubadeDocument* document, AubadeError** error) {
  return guarded(error,
                 [&] { return new AubadeResult{required(document, "document")->value.result()}; });
}

AubadeCompletion* aubade_document_complete(AubadeDocument* document, size_t offset,
                                           const AubadeStop* stop, AubadeError** error) {
  return guarded(error, [&] {
    const Document& self = required(document, "document")->value;
    return new AubadeCompletion{self.complete(offset, token_of(stop))};
  });
}

void aubade_document_free(AubadeDocument* document) { delete document; }

}  // extern "C"
}  // namespace aubade::c_api
