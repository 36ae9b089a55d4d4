// Completes MotiveQuery by type: `motive_completion 'Filter(Atoms(), lambda m: m.<|>'`.
//
// It behaves as Table 2 of Sirný (2013) asks. Names of the wanted type come first, but the others
// stay, as a member of theirs may have that type. All it knows comes from the open rules.
#include <aubade/aubade.hpp>
#include <iostream>

#include "cursor.hpp"
#include "motive_query.hpp"

namespace {

using aubade::Context;
using aubade::Node;
using aubade::OpenRule;
using Names = std::vector<aubade::ProvidedName>;
/// Empty if unknown.
using Type = std::string_view;

struct Parameter {
  std::string_view name;
  Type type;
};

struct Entry {
  /// The type that it is a member of; empty for a global name.
  Type receiver;
  std::string_view name;
  Type type;
  std::vector<Parameter> parameters{};
};
using Table = std::vector<Entry>;

Table built_in() {
  return {{"", "Atoms", "list", {{"element", "string"}}},
          {"", "Filter", "list", {{"motives", "list"}, {"test", "lambda"}}},
          {"", "Near", "list", {{"distance", "real"}, {"motives", "list"}}},
          {"", "Find", "motive", {{"name", "string"}}},
          {"", "Count", "integer", {{"motives", "list"}}},
          {"", "SquareRoot", "real", {{"x", "real"}}},
          {"", "IsEmpty", "boolean", {{"motives", "list"}}},
          {"", "Label", "string", {{"motive", "motive"}}},
          {"list", "Length", "integer"},
          {"list", "First", "motive"},
          {"list", "Take", "list", {{"count", "integer"}}},
          {"motive", "Weight", "real"},
          {"motive", "IsRing", "boolean"},
          {"motive", "Name", "string"},
          {"string", "Length", "integer"}};
}

/// Later entries hide earlier ones.
const Entry* look_up(const Table& table, Type receiver, std::string_view name) {
  for (auto entry = table.rbegin(); entry != table.rend(); ++entry) {
    if (entry->receiver == receiver && entry->name == name) return &*entry;
  }
  return nullptr;
}

/// The type of a name or a call.
Type type_of_use(const Table& table, Type receiver, Node use) {
  const Entry* entry = look_up(table, receiver, (use.is_token() ? use : use.child(0)).text());
  return entry ? entry->type : "";
}

/// The type of an expression that is not an access.
Type type_of_operand(const Table& table, Node node) {
  const Type rule = node.name();
  if (rule == "NAME" || rule == "call") return type_of_use(table, "", node);
  if (rule == "list" || rule == "lambda") return rule;
  if (rule == "STRING") return "string";
  if (rule == "INTEGER") return "integer";
  if (rule == "REAL" || rule == "sum" || rule == "product" || rule == "unary" || rule == "power") {
    return "real";
  }
  return rule == "CHARACTER" ? "character" : "boolean";
}

Type type_of(const Table& table, Node node) {
  std::vector<Node> accesses;
  while (!node.is_token()) {
    const bool plain = node.child_count() == 1 && node.name() != "call";
    if (!plain && node.name() != "access" && node.name() != "atom") break;
    if (!plain && node.name() == "access") accesses.push_back(node);
    node = node.child(!plain && node.name() == "atom" ? 1 : 0);
  }
  Type type = type_of_operand(table, node);
  for (; !accesses.empty() && !type.empty(); accesses.pop_back()) {
    const Node selector = accesses.back().child(2);
    if (selector.name() != "subscript") {
      type = type_of_use(table, type, selector);
    } else if (type == "list" && !selector.child(":")) {
      type = "motive";
    }
  }
  return type;
}

/// What the open rules of one reading say about the cursor.
struct Place {
  Table table = built_in();
  Type wanted;
  /// The type before the dot, if the cursor is at a member's name.
  std::optional<Type> receiver;
  /// Whether the name there is a new one.
  bool declares = false;

  explicit Place(const Context& context) {
    for (const OpenRule& open : context) enter(open);
  }

 private:
  void enter(const OpenRule& open) {
    const std::string_view rule = open.rule.name();
    if (open.children.empty()) {
      declares = rule == "parameter";
      return;
    }
    declares = false;
    if (rule == "call") {
      enter_call(open);
    } else if (rule == "argument") {
      for (const Parameter& parameter : parameters_) {
        if (parameter.name == open.children[0].text()) wanted = parameter.type;
      }
    } else if (rule == "lambda") {
      enter_lambda(open);
    } else if (rule == "access") {
      if (open.children.back().text() == ".") {
        receiver = type_of(table, open.children[0]);
      } else {
        wanted = "integer";
      }
    } else if (rule == "list") {
      wanted = open.index() > 1 ? type_of(table, open.children[1]) : "string";
    } else if (rule == "disjunction" || rule == "conjunction" || rule == "negation") {
      wanted = "boolean";
    } else if (rule == "product" && open.children.back().text() == "*") {
      wanted = "";  // It also repeats lists.
    } else if (rule != "atom" && rule != "subscript" && rule != "parameter") {
      wanted = "real";
    }
  }

  void enter_call(const OpenRule& call) {
    const Entry* entry = look_up(table, receiver.value_or(""), call.children[0].text());
    receiver.reset();
    parameters_ = entry ? entry->parameters : std::vector<Parameter>{};
    std::size_t position = 0;
    for (const Node child : call.children) position += child.name() == "argument" ? 1U : 0U;
    wanted = position < parameters_.size() ? parameters_[position].type : "";
  }

  /// Lambdas are tests of motives.
  void enter_lambda(const OpenRule& lambda) {
    wanted = wanted == "lambda" ? "boolean" : "";
    if (lambda.children.back().text() != ":") return;
    for (const Node child : lambda.children) {
      if (child.name() == "parameter") table.push_back({"", child.child(0).text(), "motive"});
    }
  }

  std::vector<Parameter> parameters_;
};

double fit(Type type, Type wanted) {
  return type == wanted || (type == "integer" && wanted == "real") ? 1 : 0;
}

/// The readings in which a name is used differ only in whether it is called, so one is enough.
Names names(const aubade::Inquiry& inquiry) {
  Names found;
  for (const Context& context : inquiry.contexts) {
    const Place place{context};
    if (place.declares || place.receiver == Type{}) continue;
    for (const Entry& entry : place.table) {
      if (&entry != look_up(place.table, place.receiver.value_or(""), entry.name)) continue;
      found.push_back(
          {std::string{entry.name}, fit(entry.type, place.wanted), std::string{entry.type}});
    }
    break;
  }
  return found;
}

Names elements(const aubade::Inquiry& inquiry) {
  if (Place{inquiry.contexts.front()}.wanted != "string") return {};
  return {{R"("C")", 2, "element"}, {R"("N")", 2, "element"}, {R"("Zn")", 2, "element"}};
}

}  // namespace

int main(int argc, char** argv) {
  const auto marked = cursor::read(argc == 2 ? argv[1] : "", {.sign = '$'});
  if (!marked) {
    std::cerr << "usage: motive_completion TEXT, with " << cursor::mark
              << " in TEXT for the cursor\n";
    return 2;
  }

  const aubade::Parser parser{aubade::grammars::motive_query(),
                              {.providers = {{"NAME", names}, {"STRING", elements}}}};
  const aubade::Completion completion = parser.complete(marked->text, marked->offset);
  for (const aubade::Candidate& candidate : completion.candidates()) {
    if (!candidate.text) continue;
    std::cout << *candidate.text << (candidate.detail.empty() ? "" : "\t") << candidate.detail
              << '\n';
  }
}
