// Completes SQL from a schema: `sql_completion 'select e.<|> from employees e'`.
//
// Which columns are in scope depends on a FROM clause that may lie after the cursor. So the whole
// text is parsed with a name put in at the cursor, and the tables are read from that tree.
#include <algorithm>
#include <aubade/aubade.hpp>
#include <cctype>
#include <iostream>
#include <map>

#include "cursor.hpp"

namespace {

using aubade::Inquiry;
using aubade::Node;
using Names = std::vector<aubade::ProvidedName>;
/// The columns of each table.
using Tables = std::map<std::string, std::vector<std::string>>;

const Tables& schema() {
  static const Tables tables{{"departments", {"id", "name", "budget"}},
                             {"employees", {"id", "name", "salary", "department", "manager"}},
                             {"projects", {"id", "title", "lead"}}};
  return tables;
}

const aubade::Grammar& sql() {
  static const aubade::Grammar grammar = aubade::load_grammar(SQL_GRAMMAR);
  return grammar;
}

/// A name in lower case and without its quotes.
std::string plain(Node name) {
  std::string text{name.text()};
  if (text.size() >= 2 && text.find_first_of("\"'`[") == 0) text = text.substr(1, text.size() - 2);
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

/// The last child of one of a node's children: `t` in `main.t` or in `as t`.
std::optional<Node> last_part(Node node, std::string_view child) {
  const auto found = node.child(child);
  if (!found || found->child_count() == 0) return std::nullopt;
  return found->children().back();
}

/// The names of the columns that a query yields, where it spells them out.
std::vector<std::string> yielded(Node query) {
  std::vector<std::string> columns;
  const auto select = query.child("select");
  if (!select) return columns;
  for (const Node result : select->children("result")) {
    Node last = result;
    while (last.child_count() > 0 && !last.name().ends_with("alias") &&
           last.name() != "column_name") {
      last = last.children().back();
    }
    if (last.child_count() > 0) columns.push_back(plain(last));
  }
  return columns;
}

/// What can be named at the cursor.
struct Scope {
  /// The schema, and what WITH adds to it.
  Tables tables = schema();
  /// What the FROM clauses round the cursor bring in, by alias if there is one.
  Tables sources;
  /// The name before the dot, in `t.<|>`.
  std::optional<std::string> qualifier;

  explicit Scope(const Inquiry& inquiry) {
    const aubade::Result result =
        aubade::Parser{sql()}.parse(std::string{inquiry.text}.insert(inquiry.offset, "_"));
    std::vector<Node> path{result.tree().node_at(inquiry.offset)};
    while (const auto parent = path.back().parent()) path.push_back(*parent);
    // Outermost first, so that inner names hide outer ones.
    std::reverse(path.begin(), path.end());
    for (const Node node : path) enter(node, inquiry.offset);
  }

 private:
  void enter(Node node, std::size_t offset) {
    if (const auto with = node.child("with")) {
      for (const Node table : with->children("common_table")) define(table);
    }
    if (node.name() == "select") bring_in(node);
    if (node.name() == "order_by" && node.parent()->name() == "query") {
      for (const Node select : node.parent()->children("select")) bring_in(select);
    }
    const auto name = node.child("qualifier");
    if (name && name->span().end < offset) qualifier = plain(*name);
  }

  void define(Node table) {
    const std::vector<Node> names = table.children("new_name");
    const auto query = table.child("query");
    if (names.empty() || !query) return;
    std::vector<std::string> columns;
    for (std::size_t i = 1; i < names.size(); ++i) columns.push_back(plain(names[i]));
    tables[plain(names[0])] = columns.empty() ? yielded(*query) : columns;
  }

  void bring_in(Node select) {
    aubade::walk(select, [&](Node node) {
      if (node.name() != "source") return node.name() != "query";
      const auto table = last_part(node, "_table");
      const auto alias = last_part(node, "_as");
      if (table && tables.contains(plain(*table))) {
        sources[plain(alias.value_or(*table))] = tables.at(plain(*table));
      } else if (const auto query = node.child("query"); query && alias) {
        sources[plain(*alias)] = yielded(*query);
      }
      return true;
    });
  }
};

Names table_names(const Inquiry& inquiry) {
  const Scope scope{inquiry};
  Names names;
  for (const auto& table : scope.tables) names.push_back({table.first, 0, "table"});
  return names;
}

Names qualifiers(const Inquiry& inquiry) {
  const Scope scope{inquiry};
  Names names;
  if (scope.qualifier) return names;
  for (const auto& source : scope.sources) names.push_back({source.first, 0, "in scope"});
  return names;
}

/// Before there is a FROM clause, any table's columns may be meant.
Names column_names(const Inquiry& inquiry) {
  const Scope scope{inquiry};
  Names names;
  for (const auto& [table, columns] : scope.sources.empty() ? scope.tables : scope.sources) {
    if (scope.qualifier && *scope.qualifier != table) continue;
    for (const std::string& column : columns) names.push_back({column, 1, "column of " + table});
  }
  return names;
}

}  // namespace

int main(int argc, char** argv) {
  const auto marked = cursor::read(argc == 2 ? argv[1] : "", {.sign = '|', .doubles = true});
  if (!marked) {
    std::cerr << "usage: sql_completion TEXT, with " << cursor::mark << " in TEXT for the cursor\n";
    return 2;
  }

  const aubade::Parser parser{
      sql(),
      {.providers = {
           {"table_name", table_names}, {"qualifier", qualifiers}, {"column_name", column_names}}}};
  const aubade::Completion completion = parser.complete(marked->text, marked->offset);
  for (const aubade::Candidate& candidate : completion.candidates()) {
    if (!candidate.text) continue;
    std::cout << *candidate.text << (candidate.detail.empty() ? "" : "\t") << candidate.detail
              << '\n';
  }
}
