#include "tools/lsp/capabilities.hpp"

namespace aubade::detail::lsp {
namespace {

const char* encoding_name(ColumnUnit unit) {
  if (unit == ColumnUnit::bytes) return "utf-8";
  return unit == ColumnUnit::utf16 ? "utf-16" : "utf-32";
}

/// The first that the client offers, or else the one that all must support.
ColumnUnit choose_unit(const Json& encodings) {
  for (const Json& name : encodings) {
    for (const ColumnUnit unit : {ColumnUnit::bytes, ColumnUnit::utf16, ColumnUnit::characters}) {
      if (name == encoding_name(unit)) return unit;
    }
  }
  return ColumnUnit::utf16;
}

}  // namespace

ClientCapabilities ClientCapabilities::read(const Json& params) {
  const Json& all = member(params, "capabilities");
  const auto has = [&](std::initializer_list<const char*> path) {
    return optional_member(all, path) == true;
  };
  return {
      .unit = choose_unit(optional_member(all, {"general", "positionEncodings"})),
      .nests_symbols = has({"textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"}),
      .prepares_renames = has({"textDocument", "rename", "prepareSupport"}),
      .refreshes_tokens = has({"workspace", "semanticTokens", "refreshSupport"})};
}

Json server_capabilities(const Language& language, const ClientCapabilities& client) {
  const Options& options = language.options;
  Json offer = Json::parse(R"({
    "textDocumentSync": {"openClose": true, "change": 2},
    "codeActionProvider": {"codeActionKinds": ["quickfix"]},
    "completionProvider": {},
    "foldingRangeProvider": true,
    "selectionRangeProvider": true,
    "semanticTokensProvider": {"full": true, "range": true}
  })");
  offer["positionEncoding"] = encoding_name(client.unit);
  offer["documentSymbolProvider"] = !options.outline.empty();
  offer["semanticTokensProvider"]["legend"] = {{"tokenTypes", token_types},
                                               {"tokenModifiers", token_modifiers}};
  if (options.hover) offer["hoverProvider"] = true;
  if (options.definition || language.locals) offer["definitionProvider"] = true;
  if (options.formatting || language.formatter) offer["documentFormattingProvider"] = true;
  if (language.locals) {
    offer["referencesProvider"] = true;
    offer["documentHighlightProvider"] = true;
    offer["renameProvider"] =
        client.prepares_renames ? Json{{"prepareProvider", true}} : Json(true);
  }
  offer.merge_patch(language.more_capabilities);
  return offer;
}

}  // namespace aubade::detail::lsp
