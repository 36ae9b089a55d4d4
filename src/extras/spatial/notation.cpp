// Reads the `.spatial` notation, which docs/spatial.md describes, with a parser of Aubade's own.
#include <fmt/format.h>

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <charconv>
#include <set>

#include "extras/spatial/rules.hpp"
#include "notation/source.hpp"
#include "support/access.hpp"
#include "text/number.hpp"
#include "text/spelling.hpp"
#include "text/text.hpp"

namespace aubade::spatial {
namespace detail {
namespace {

const aubade::Grammar& notation() {
  static const aubade::Grammar grammar = aubade::parse_grammar(R"lark(
    start: (starts | shapes | spelling | rule)*
    starts: "%start" NAME+
    shapes: "%shape" NAME STRING+
    spelling: "%print" STRING output+
    rule: NAME ":" production ("|" production)*
    production: part+ ("->" (output | grade)+)?
    part: operand | NAME "(" operand ")"
    operand: NAME | STRING
    output: NAME STRING
    grade: NAME NUMBER

    NAME: /[^\W\d]\w*/
    STRING: /"[^"\r\n]*"|'[^'\r\n]*'/
    NUMBER: /[0-9]*\.?[0-9]+(e-?[0-9]+)?/
    COMMENT: /\/\/[^\r\n]*/
    %ignore COMMENT
    %ignore /\s+/
  )lark");
  return grammar;
}

const std::map<std::string, Shape>& shapes_by_name() {
  static const std::map<std::string, Shape> shapes{
      {"ascender", Shape::ascender}, {"small", Shape::small},     {"descender", Shape::descender},
      {"tall", Shape::tall},         {"digit", Shape::digit},     {"word", Shape::word},
      {"opening", Shape::opening},   {"closing", Shape::closing}, {"sign", Shape::sign},
      {"line", Shape::line},         {"low", Shape::low},         {"high", Shape::high},
      {"large", Shape::large},       {"radical", Shape::radical}};
  return shapes;
}

class NotationReader {
 public:
  NotationReader(const Tree& tree, std::vector<Relation> relations)
      : tree_(tree), definition_{.relations = std::move(relations)} {
    places_.diagnose = [&](Span span, std::string message) {
      return tree_.diagnose(span, std::move(message));
    };
  }

  std::shared_ptr<const Rules> run() && {
    for (const aubade::Node statement : tree_.root().children()) {
      if (statement.name() == "rule") read_rule(statement);
      if (statement.name() == "starts") read_starts(statement);
      if (statement.name() == "shapes") read_shapes(statement);
      if (statement.name() == "spelling") read_outputs(statement, label(statement.child(1)));
    }
    for (const auto& [name, described] : labels_) definition_.labels.push_back(described);
    return compile(definition_, places_, std::move(mistakes_));
  }

 private:
  static std::string unquoted(aubade::Node string) {
    return std::string(string.text().substr(1, string.text().size() - 2));
  }

  /// `message` has a `{}` for the node's text.
  void refuse(aubade::Node node, std::string_view message, std::string help = {}) {
    const std::string text = node.name() == "STRING" ? unquoted(node) : std::string(node.text());
    mistakes_
        .emplace_back(
            tree_.diagnose(node.span(), fmt::format(fmt::runtime(message), in_quotes(text))))
        .help = std::move(help);
  }

  Label& label(aubade::Node string) {
    return labels_.try_emplace(unquoted(string), Label{unquoted(string)}).first->second;
  }

  void read_starts(aubade::Node statement) {
    for (const aubade::Node name : statement.children("NAME")) {
      definition_.start.push_back({std::string(name.text())});
      places_.start.push_back(name.span());
    }
  }

  void read_shapes(aubade::Node statement) {
    const std::string name(statement.child(1).text());
    const auto shape = shapes_by_name().find(name);
    if (shape == shapes_by_name().end())
      return refuse(statement.child(1), "{} is not a shape",
                    aubade::detail::did_you_mean_key(name, shapes_by_name()));
    for (const aubade::Node string : statement.children("STRING")) {
      label(string).shape = shape->second;
      if (!shaped_.insert(unquoted(string)).second) refuse(string, "{} has a shape already");
    }
  }

  /// For a label or a production. Returns where the texts are.
  std::array<Span, notation_count> read_outputs(aubade::Node parent, auto& printed) {
    std::array<Span, notation_count> spans{};
    for (const aubade::Node output : parent.children("output")) {
      const aubade::Node name = output.child(0);
      const bool is_latex = name.text() == "latex";
      std::optional<std::string>& text = is_latex ? printed.latex : printed.mathml;
      if (!is_latex && name.text() != "mathml") {
        refuse(name, "{} is not an output", "the outputs are latex and mathml");
      } else if (text) {
        refuse(name, "{} is given twice");
      } else {
        text = unquoted(output.child(1));
        spans[is_latex ? in_latex : in_mathml] = output.child(1).span();
      }
    }
    return spans;
  }

  void read_grade(aubade::Node node, Production& production, Places::OfProduction& place) {
    const aubade::Node name = node.child(0), number = node.child(1);
    if (name.text() != "grade") return refuse(name, "{} takes no number", "only grade does");
    if (!place.grade.empty()) return refuse(name, "{} is given twice");
    place.grade = number.span();
    production.grade = 0;
    aubade::detail::read_number(number.text(), production.grade);
  }

  static Part read_part(aubade::Node node) {
    const aubade::Node operand = node.child("operand")->child(0);
    Part part = operand.name() == "NAME" ? Part(Rule{std::string(operand.text())})
                                         : Part(unquoted(operand));
    if (node.child_count() > 1) part.relation = node.child(0).text();
    return part;
  }

  void read_rule(aubade::Node statement) {
    const aubade::Node name = statement.child(0);
    for (const aubade::Node node : statement.children("production")) {
      Production production{{std::string(name.text())}, {}};
      Places::OfProduction place{.rule = name.span(), .templates = read_outputs(node, production)};
      for (const aubade::Node grade : node.children("grade")) read_grade(grade, production, place);
      for (const aubade::Node part : node.children("part")) {
        production.parts.push_back(read_part(part));
        place.parts.push_back(part.span());
      }
      definition_.productions.push_back(std::move(production));
      places_.productions.push_back(std::move(place));
    }
  }

  const Tree& tree_;
  Definition definition_;
  Places places_;
  std::map<std::string, Label> labels_;
  std::set<std::string> shaped_;
  std::vector<Diagnostic> mistakes_;
};

Grammar read_notation(std::string bytes, const std::string& name, std::vector<Relation> relations) {
  if (const std::size_t most = GrammarLimits{}.source_bytes; bytes.size() > most) {
    throw GrammarError({{.message = fmt::format("the grammar is over {} bytes", most),
                         .file = name,
                         .position = {0, 0}}},
                       true);
  }
  Decoded decoded = decode(std::move(bytes), Encoding::utf8, name);
  if (decoded.error) {
    decoded.error->help = "save it as UTF-8";
    throw GrammarError({*decoded.error});
  }
  // The least repair of a mistake here is seldom what was meant, so the form is shown instead.
  const Result result =
      Parser{notation(), {.recovery = std::nullopt}}.parse(std::move(decoded.text), name);
  if (!result.ok()) {
    Diagnostic mistake = result.diagnostics().front();
    mistake.help =
        R"(a rule is like: power: "x" | power superscript(row) -> latex "$1^{$2}"  // A comment.)";
    throw GrammarError({mistake});
  }
  return aubade::detail::Access::make<Grammar>(
      NotationReader(result.tree(), std::move(relations)).run());
}

}  // namespace
}  // namespace detail

Grammar load_grammar(const std::filesystem::path& path, std::vector<Relation> relations) {
  std::string bytes = aubade::detail::read_source_bytes(path, GrammarLimits{}.source_bytes);
  return detail::read_notation(std::move(bytes), path.string(), std::move(relations));
}

Grammar parse_grammar(std::string text, std::vector<Relation> relations) {
  return detail::read_notation(std::move(text), "", std::move(relations));
}

}  // namespace aubade::spatial
