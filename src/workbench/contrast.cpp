#include "workbench/contrast.hpp"

#include <fmt/format.h>

#include <aubade/print.hpp>

namespace aubade::detail::workbench {
namespace {

enum class Detail { plain, terminals, alternatives };

std::string write(const Tree& tree, Detail detail) {
  if (detail == Detail::plain) return to_string(tree, Format::sexpr);
  std::string out;
  const auto enter = [&](Node node) {
    if (!out.empty()) out += ' ';
    if (detail == Detail::alternatives && !node.label().empty()) {
      out += printable(node.label()) + '=';
    }
    if (node.is_token()) {
      if (node.name() != node.text()) out += printable(node.name()) + ':';
      out += to_json(node.text());
      return;
    }
    out += '(' + printable(node.name());
    if (detail == Detail::alternatives) out += fmt::format("/{}", node.alternative() + 1);
  };
  walk(tree.root(), enter, [&](Node node) {
    if (!node.is_token()) out += ')';
  });
  return out;
}

}  // namespace

std::vector<std::string> contrast(const Tree& first, const Tree& second) {
  for (const Detail detail : {Detail::plain, Detail::terminals, Detail::alternatives}) {
    std::vector<std::string> both{write(first, detail), write(second, detail)};
    if (both.front() != both.back()) return both;
  }
  return {write(first, Detail::plain)};
}

}  // namespace aubade::detail::workbench
