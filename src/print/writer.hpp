// A writer turns the events of a walk into one format. It knows nothing of the structure being
// walked, so any kind of tree can be printed by describing its nodes.
#pragma once

#include <aubade/print.hpp>
#include <memory>
#include <string>
#include <string_view>

namespace aubade::detail {

struct PrintedRule {
  std::string_view name;
  std::string_view alias;
  std::string_view label;
  Span span;
};

struct PrintedToken {
  std::string_view name;
  std::string_view text;
  std::string_view label;
  Span span;
  bool is_missing;
};

/// Takes exactly one tree: a token, a null, or a rule that is opened, given its children, and
/// closed.
class TreeWriter {
 public:
  virtual ~TreeWriter() = default;

  virtual void open(const PrintedRule& rule) = 0;
  virtual void close() = 0;
  virtual void token(const PrintedToken& token) = 0;
  virtual void null() = 0;
};

/// The writer only ever appends to `out`, which may be emptied between events.
[[nodiscard]] std::unique_ptr<TreeWriter> make_writer(Format format, std::string& out);

}  // namespace aubade::detail
