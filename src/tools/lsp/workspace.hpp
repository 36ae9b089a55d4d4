// The documents that the client has open, kept parsed, with their diagnostics published.
//
// Invariant: the text of every open document is the client's. A document whose change makes no
// sense is closed rather than answered for wrongly.
#pragma once

#include <aubade/document.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "tools/lsp/language.hpp"
#include "tools/lsp/rpc.hpp"

namespace aubade::detail::lsp {

struct OpenFile {
  /// Resolves the names of this version, unless that has been done. The language must have a query.
  [[nodiscard]] const Locals& locals(const Language& language, const std::stop_token& stop) const;

  std::string uri;
  std::int64_t version = 0;
  Buffer buffer;
  /// Nothing while the text cannot be parsed at all; `diagnostics` then says why.
  std::optional<Document> document{};
  std::vector<Diagnostic> diagnostics{};
  mutable std::optional<Locals> resolved{};
};

class Workspace {
 public:
  Workspace(const Language& language, Outbox& outbox) : language_(language), outbox_(outbox) {}

  /// Each takes the parameters of its notification.
  void open(const Json& params, ColumnUnit unit);
  void change(const Json& params);
  void close(const Json& params);
  /// For when the language has changed.
  void parse_again();

  /// The file that the parameters name; null if they name none that is open.
  [[nodiscard]] const OpenFile* find(const Json& params) const;

 private:
  [[nodiscard]] OpenFile& at(const Json& params);
  void analyse(OpenFile& file, std::span<const Edit> edits);

  const Language& language_;
  Outbox& outbox_;
  std::map<std::string, OpenFile> files_;
};

/// Refuses parameters that name no open file, with the reason.
[[noreturn]] void refuse_unopened(const Json& params);

}  // namespace aubade::detail::lsp
