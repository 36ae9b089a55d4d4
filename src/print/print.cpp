// The public printers. A tree goes to a stream in blocks, so its text is never held whole.
#include <fmt/format.h>

#include <aubade/ast.hpp>
#include <aubade/print.hpp>
#include <ostream>

#include "print/escape.hpp"
#include "print/writer.hpp"

namespace aubade {
namespace {

/// Writes a leaf, or opens a rule and returns true.
bool begin_node(detail::TreeWriter& writer, Node node) {
  if (node.is_token()) {
    writer.token({node.name(), node.text(), node.label(), node.span(), node.is_missing()});
    return false;
  }
  writer.open({node.name(), node.alias(), node.label(), node.span()});
  return true;
}

bool begin_node(detail::TreeWriter& writer, const AstNode& node) {
  if (node.is_null()) {
    writer.null();
  } else if (node.is_token()) {
    writer.token({node.name(), node.text(), node.label(), node.span(), node.is_missing()});
  } else {
    writer.open({node.name(), {}, node.label(), node.span()});
    return true;
  }
  return false;
}

/// Appends the tree to `out`, and calls `drain()` between nodes.
void write_tree(const auto& root, Format format, std::string& out, const auto& drain) {
  const auto writer = detail::make_writer(format, out);
  const auto enter = [&](const auto& node) {
    drain();
    return begin_node(*writer, node);
  };
  walk(root, enter, [&](const auto&) { writer->close(); });
}

void write_in_blocks(std::ostream& out, const auto& node, Format format) {
  constexpr std::size_t block_size = 1 << 16;
  std::string block;
  const auto flush = [&] {
    out.write(block.data(), static_cast<std::streamsize>(block.size()));
    block.clear();
  };
  write_tree(node, format, block, [&] {
    if (block.size() >= block_size) flush();
  });
  flush();
}

std::string write_string(const auto& root, Format format) {
  std::string out;
  write_tree(root, format, out, [] {});
  return out;
}

using detail::json_array;

}  // namespace

void print(std::ostream& out, const Node& node, Format format) {
  write_in_blocks(out, node, format);
}
void print(std::ostream& out, const AstNode& node, Format format) {
  write_in_blocks(out, node, format);
}
void print(std::ostream& out, const Tree& tree, Format format) { print(out, tree.root(), format); }
void print(std::ostream& out, const Ast& ast, Format format) { print(out, ast.root(), format); }

std::string to_string(const Node& node, Format format) { return write_string(node, format); }
std::string to_string(const AstNode& node, Format format) { return write_string(node, format); }
std::string to_string(const Tree& tree, Format format) { return to_string(tree.root(), format); }
std::string to_string(const Ast& ast, Format format) { return to_string(ast.root(), format); }

std::ostream& operator<<(std::ostream& out, const AstNode& node) {
  print(out, node);
  return out;
}

std::ostream& operator<<(std::ostream& out, const Ast& ast) { return out << ast.root(); }

std::ostream& operator<<(std::ostream& out, const Node& node) {
  print(out, node);
  return out;
}

std::ostream& operator<<(std::ostream& out, const Tree& tree) { return out << tree.root(); }

std::string to_json(const Diagnostic& diagnostic) {
  const auto name_to_json = [](std::string_view name) { return to_json(name); };
  const auto fix_to_json = [](const Edit& fix) {
    return fmt::format(R"({{"start":{},"end":{},"text":{}}})", fix.start, fix.end,
                       to_json(fix.text));
  };
  const auto suggestion_to_json = [&](const Suggestion& other) {
    return fmt::format(R"({{"title":{},"edits":{}}})", to_json(other.title),
                       json_array(other.edits, fix_to_json));
  };
  std::string json = fmt::format(
      R"({{"message":{},"start":{},"end":{},"line":{},"column":{},"expected":{},"fixes":{})",
      to_json(diagnostic.message), diagnostic.span.start, diagnostic.span.end,
      diagnostic.position.line, diagnostic.position.column,
      json_array(diagnostic.expected, name_to_json), json_array(diagnostic.fixes, fix_to_json));
  if (!diagnostic.help.empty()) json += R"(,"help":)" + to_json(diagnostic.help);
  if (!diagnostic.other_fixes.empty()) {
    json += R"(,"other_fixes":)" + json_array(diagnostic.other_fixes, suggestion_to_json);
  }
  return json + '}';
}

std::string to_json(std::string_view text) {
  std::string out;
  detail::append_json(out, text);
  return out;
}

std::string printable(std::string_view text) {
  std::string out;
  detail::append_printable(out, text);
  return out;
}

}  // namespace aubade
