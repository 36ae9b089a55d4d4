// Terms as text, in the brackets of Pasman's Mathematica. The reader is a grammar of the core's.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <cctype>
#include <charconv>
#include <ostream>
#include <variant>

#include "extras/strategy/fold.hpp"

namespace aubade::strategy {
namespace {

/// Loosest first. All group to the left.
constexpr std::array<std::string_view, 6> operator_levels{" || ", " | ",   " >> ",
                                                          " = ",  " + - ", " * / "};

const Grammar& term_grammar() {
  static const Grammar grammar = parse_grammar(R"lark(
    term: term ("||" | "|" | ">>" | "=" | "+" | "-" | "*" | "/") term -> infix
        | "(" term ")" -> group
        | (NAME | QUOTED) ("[" _terms? "]")? -> symbol
        | "{" _terms? "}" -> list
        | VARIABLE "..."? -> variable
        | NUMBER -> number
    _terms: term ("," term)*
    NAME: /([A-Za-z]|[^\x00-\x7f])([0-9A-Z_a-z]|[^\x00-\x7f])*/
    QUOTED: /"([^"\\]|\\.)*"/s
    VARIABLE: /\$([0-9A-Z_a-z]|[^\x00-\x7f])+|_/
    NUMBER: /-?[0-9]+/
    %ignore /[ \t\r\n]+/
    %display term "a term"
    %left "||"
    %left "|"
    %left ">>"
    %left "="
    %left "+" "-"
    %left "*" "/"
  )lark");
  return grammar;
}

std::string name_in(Node token) {
  const std::string_view text = token.text();
  if (token.name() != "QUOTED") return std::string(text);
  std::string name;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) name += text[text[at] == '\\' ? ++at : at];
  return name;
}

Term term_of(const Tree& tree, Node node, std::vector<Term> below) {
  const std::string_view form = node.alias();
  if (form == "infix") return Term::symbol(std::string(node.child(1).text()), std::move(below));
  if (form == "group") return below.front();
  if (form == "list") return Term::list(std::move(below));
  if (form == "symbol") return Term::symbol(name_in(node.child(0)), std::move(below));
  if (form == "variable") {
    Term variable = Term::variable(std::string(node.child(0).text()));
    return node.child_count() == 1 ? variable : Term::symbol("...", {variable});
  }
  std::int64_t value = 0;
  if (std::from_chars(node.text().data(), node.text().data() + node.text().size(), value).ec !=
      std::errc{}) {
    throw TermError(tree.diagnose(node.span(), "this number does not fit in 64 bits"));
  }
  return value;
}

/// For a term that is written with no infix operator, past the tightest.
std::size_t level_of(const Term& term) {
  if (term.arguments().size() != 2 || term.name().find(' ') != std::string::npos)
    return operator_levels.size();
  const std::string spaced = fmt::format(" {} ", term.name());
  const auto has_it = [&](std::string_view level) {
    return level.find(spaced) != std::string_view::npos;
  };
  return static_cast<std::size_t>(std::ranges::find_if(operator_levels, has_it) -
                                  operator_levels.begin());
}

std::string spelling_of(const std::string& name) {
  const auto is_letter = [](unsigned char byte) { return std::isalpha(byte) != 0 || byte >= 0x80; };
  const auto is_in_name = [&](unsigned char byte) {
    return is_letter(byte) || std::isdigit(byte) != 0 || byte == '_';
  };
  if (!name.empty() && is_letter(static_cast<unsigned char>(name[0])) &&
      std::ranges::all_of(name, is_in_name))
    return name;
  std::string text = "\"";
  for (const char byte : name) text.append(byte == '"' || byte == '\\' ? 1 : 0, '\\') += byte;
  return text + '"';
}

}  // namespace

TermError::TermError(Diagnostic diagnostic)
    : std::invalid_argument(aubade::to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Term read_term(std::string_view text) {
  const Result result = Parser(term_grammar(), {.recovery = std::nullopt}).parse(std::string(text));
  if (!result.ok()) throw TermError(result.diagnostics().front());
  // The finished arguments of each open term.
  std::vector<std::vector<Term>> open(1);
  walk(
      result.tree().root(),
      [&](Node node) {
        if (node.name() == "term" && !node.is_token()) open.emplace_back();
      },
      [&](Node node) {
        if (node.name() != "term" || node.is_token()) return;
        Term term = term_of(result.tree(), node, std::move(open.back()));
        open.pop_back();
        open.back().push_back(std::move(term));
      });
  return open.front().front();
}

std::string to_string(const Term& root) {
  const detail::Budget budget({}, 0);
  std::string text;
  // What is still to be written, last first.
  std::vector<std::variant<const Term*, std::string_view>> pending{&root};
  const auto queue_operand = [&](const Term& operand, std::size_t loosest) {
    if (level_of(operand) >= loosest) return pending.push_back(&operand);
    pending.insert(pending.end(), {")", &operand, "("});
  };
  while (!pending.empty()) {
    const auto next = pending.back();
    pending.pop_back();
    if (const auto* piece = std::get_if<std::string_view>(&next)) {
      text += *piece;
      continue;
    }
    const Term& term = *std::get<const Term*>(next);
    detail::Budget::spend(4 + term.name().size() / 4);
    if (term.kind() != Term::Kind::symbol) {
      text += term.kind() == Term::Kind::number ? std::to_string(term.number()) : term.name();
    } else if (const std::size_t level = level_of(term); level < operator_levels.size()) {
      queue_operand(term[1], level + 1);
      pending.insert(pending.end(), {" ", term.name(), " "});
      queue_operand(term[0], level);
    } else if (detail::is(term, "...", 1) && term[0].kind() == Term::Kind::variable) {
      text += term[0].name() + "...";
    } else {
      const bool is_list = term.name() == "List";
      if (!is_list) text += spelling_of(term.name());
      if (!is_list && term.arguments().empty()) continue;
      text += is_list ? '{' : '[';
      pending.emplace_back(is_list ? "}" : "]");
      for (std::size_t i = term.arguments().size(); i-- > 0;) {
        pending.emplace_back(&term[i]);
        if (i > 0) pending.emplace_back(", ");
      }
    }
  }
  return text;
}

std::ostream& operator<<(std::ostream& out, const Term& term) {
  return out << printable(to_string(term));
}

}  // namespace aubade::strategy
