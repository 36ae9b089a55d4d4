// Forests and ambiguities as text. A forest is a graph, so its nodes are numbered, root first.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/forest.hpp>
#include <aubade/print.hpp>
#include <ostream>
#include <unordered_map>
#include <utility>

#include "forest/forest_data.hpp"
#include "print/escape.hpp"
#include "support/access.hpp"
#include "text/display.hpp"

namespace aubade {
namespace {

using Kind = ForestNode::Kind;

struct NumberedDerivation {
  Derivation derivation;
  std::vector<std::size_t> children;
};
using Derivations = std::vector<NumberedDerivation>;

/// Calls `write(number, node, derivations, nodes)` for each node, breadth first.
void for_each_node(const Forest& forest, const auto& write) {
  using detail::Access, detail::Budget;
  const Budget budget = Access::data(forest).data()->source->budget(Access::stop(forest));
  std::vector<ForestNode> nodes;
  std::unordered_map<std::uint64_t, std::size_t> numbers;
  const auto number_of = [&](ForestNode node) {
    const auto [entry, is_new] = numbers.try_emplace(node.id(), nodes.size());
    Budget::spend(is_new ? 16 : 4);
    if (is_new) nodes.push_back(node);
    return entry->second;
  };
  if (const auto root = forest.root()) number_of(*root);
  for (std::size_t number = 0; number < nodes.size(); ++number) {
    Derivations derivations;
    for (const Derivation& derivation : nodes[number].derivations()) {
      Budget::spend(4);
      derivations.push_back({derivation, {}});
      for (const ForestNode child : derivation.children()) {
        derivations.back().children.push_back(number_of(child));
      }
    }
    write(number, nodes[number], derivations, nodes);
  }
}

std::string caption(ForestNode node) {
  std::string text;
  if (node.kind() == Kind::token) {
    detail::append_quoted(text, node.text());
    return text;
  }
  return fmt::format("{}{} {}..{}", node.kind() == Kind::part ? "part of " : "",
                     printable(node.symbol().name()), node.span().start, node.span().end);
}

void print_list(std::ostream& out, const Forest& forest) {
  for_each_node(forest, [&](std::size_t number, ForestNode node, const Derivations& derivations,
                            const std::vector<ForestNode>& nodes) {
    if (node.kind() == Kind::token) return;
    out << '#' << number << ' ' << caption(node) << '\n';
    for (const auto& [derivation, children] : derivations) {
      out << "  =";
      for (const std::size_t child : children) {
        const bool is_token = nodes[child].kind() == Kind::token;
        out << ' ' << (is_token ? caption(nodes[child]) : fmt::format("#{}", child));
      }
      if (!derivation.alias().empty()) out << " -> " << printable(derivation.alias());
      out << '\n';
    }
  });
}

void print_json(std::ostream& out, const Forest& forest) {
  out << '[';
  for_each_node(forest, [&](std::size_t number, ForestNode node, const Derivations& derivations,
                            const auto& /*nodes*/) {
    const char* key = node.kind() == Kind::token  ? "token"
                      : node.kind() == Kind::rule ? "rule"
                                                  : "part";
    out << fmt::format(R"({}{{"{}":{},"start":{},"end":{})", number == 0 ? "" : ",", key,
                       to_json(node.symbol().name()), node.span().start, node.span().end);
    if (node.kind() == Kind::token) {
      out << R"(,"text":)" << to_json(node.text()) << '}';
      return;
    }
    const char* before = R"(,"derivations":[)";
    for (const auto& [derivation, children] : derivations) {
      out << std::exchange(before, ",") << R"({"alternative":)" << derivation.alternative()
          << R"(,"children":[)";
      for (std::size_t i = 0; i < children.size(); ++i) out << (i == 0 ? "" : ",") << children[i];
      out << "]}";
    }
    out << "]}";
  });
  out << ']';
}

/// A node with several derivations is filled in, and has a dot for each.
void print_dot(std::ostream& out, const Forest& forest) {
  out << "digraph forest {\n  ordering=out;\n";
  for_each_node(forest, [&](std::size_t number, ForestNode node, const Derivations& derivations,
                            const auto& /*nodes*/) {
    const bool is_packed = derivations.size() > 1;
    std::string label;
    detail::append_dot(label, caption(node));
    out << fmt::format("  {} [label={}{}{}];\n", number, label,
                       node.kind() == Kind::token ? ", shape=box" : "",
                       is_packed ? ", style=filled, fillcolor=gold" : "");
    for (std::size_t i = 0; i < derivations.size(); ++i) {
      const std::string from =
          is_packed ? fmt::format("d{}_{}", number, i) : std::to_string(number);
      if (is_packed) out << fmt::format("  {0} [shape=point];\n  {1} -> {0};\n", from, number);
      for (const std::size_t child : derivations[i].children) {
        out << fmt::format("  {} -> {};\n", from, child);
      }
    }
  });
  out << "}\n";
}

/// Lines of one width, in terminal cells.
struct Column {
  static constexpr std::size_t widest = 36;
  static constexpr std::size_t longest = 30;

  void add(std::string_view line) {
    Line& kept = lines.emplace_back();
    while (!line.empty()) {
      const detail::Glyph glyph = detail::first_glyph(line);
      const bool is_cut = kept.width + glyph.width > widest;
      kept.text += is_cut ? "..." : glyph.shown;
      kept.width += is_cut ? 3 : glyph.width;
      line.remove_prefix(is_cut ? line.size() : glyph.size);
    }
    width = std::max(width, kept.width);
  }

  struct Line {
    std::string text;
    std::size_t width = 0;
  };
  std::vector<Line> lines;
  std::size_t width = 0;
};

/// An outline of the top levels. Each node below them shows its text in place of its children.
Column sketch(const Tree& tree, std::size_t levels) {
  Column column;
  std::size_t depth = 0;
  const auto enter = [&](Node node) {
    if (column.lines.size() > Column::longest) return false;
    std::string line(2 * depth, ' ');
    if (!node.is_token()) {
      line += printable(node.name());
      if (!node.alias().empty()) line += " -> " + printable(node.alias());
    }
    const bool is_opened = depth < levels && node.child_count() > 0;
    if (!is_opened) {
      if (!node.is_token()) line += ' ';
      detail::append_quoted(line, node.text().substr(0, 4 * Column::widest));
    }
    column.add(column.lines.size() == Column::longest ? "..." : line);
    depth += is_opened ? 1 : 0;
    return is_opened;
  };
  walk(tree.root(), enter, [&](Node) { --depth; });
  return column;
}

/// As few levels as tell all the trees apart.
std::vector<Column> sketches(const std::vector<Tree>& trees) {
  const auto same = [](const Column& a, const Column& b) {
    return std::ranges::equal(a.lines, b.lines, {}, &Column::Line::text, &Column::Line::text);
  };
  for (std::size_t levels = 1;; ++levels) {
    std::vector<Column> columns;
    bool all_differ = true;
    for (const Tree& tree : trees) {
      Column column = sketch(tree, levels);
      for (const Column& other : columns) all_differ &= !same(column, other);
      columns.push_back(std::move(column));
    }
    if (all_differ || levels == Column::longest) return columns;
  }
}

}  // namespace

void print(std::ostream& out, const Forest& forest, Format format) {
  if (format == Format::json) return print_json(out, forest);
  if (format == Format::dot) return print_dot(out, forest);
  print_list(out, forest);
}

std::ostream& operator<<(std::ostream& out, const Ambiguity& ambiguity) {
  constexpr std::size_t most_shown = 3;
  const std::size_t count = ambiguity.readings.size();
  out << fmt::format("{}:{}: {} can be read in {} ways here", ambiguity.position.line,
                     ambiguity.position.column, printable(ambiguity.rule.name()),
                     ambiguity.is_endless ? "endlessly many" : std::to_string(count));
  out << (ambiguity.is_endless ? ", as it can derive itself\n" : "\n");

  std::vector<Tree> trees;
  for (std::size_t i = 0; i < std::min(count, most_shown); ++i) {
    trees.push_back(ambiguity.readings[i].tree());
  }
  const std::vector<Column> columns = sketches(trees);
  for (std::size_t row = 0;; ++row) {
    std::string line;
    bool has_text = false;
    for (const Column& column : columns) {
      const Column::Line cell = row < column.lines.size() ? column.lines[row] : Column::Line{};
      has_text |= row < column.lines.size();
      line +=
          (line.empty() ? "  " : " | ") + cell.text + std::string(column.width - cell.width, ' ');
    }
    if (!has_text) return out;
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace aubade
