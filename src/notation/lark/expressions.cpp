#include "notation/lark/expressions.hpp"

#include "notation/lark/literals.hpp"

namespace aubade::detail::lark {

Term ExpressionParser::choice(std::size_t depth) {
  Term term = alternative(depth);
  while (accept("|")) term = join(Term::Kind::choice, std::move(term), alternative(depth));
  return term;
}

Term ExpressionParser::sequence(std::size_t depth) {
  Term term =
      at_item() ? item(depth) : Term{.origin = {here().text, {end_of_last(), end_of_last()}}};
  while (at_item()) term = join(Term::Kind::sequence, std::move(term), item(depth));
  return term;
}

Term ExpressionParser::alternative(std::size_t depth) {
  const bool has_item = at_item();
  Term term = sequence(depth);
  while (has_item && accept("&")) {
    if (!at_item()) fail_expecting("an item after '&'");
    term = join(Term::Kind::any_order, std::move(term), sequence(depth));
  }
  for (;;) {
    if (term.prec.empty() && accept("%prec")) {
      term = with_precedence(std::move(term), symbol());
    } else if (!term.weight && accept("%weight")) {
      term.weight = number<double>("a weight");
    } else if (term.alias.empty() && accept("->")) {
      term.alias = alias();
    } else {
      return term;
    }
  }
}

std::string ExpressionParser::alias() {
  Name alias = name("an alias");
  if (alias.is_terminal()) {
    report().error(alias.origin, fmt::format("alias {} must be in lower case, like a rule",
                                             in_quotes(alias.text)));
  }
  return std::move(alias.text);
}

bool ExpressionParser::at_symbol() const {
  return at(Kind::name) || at(Kind::string) || at(Kind::single_quoted) ||
         (at(Kind::pattern) && !peek().text.starts_with("/*"));
}

bool ExpressionParser::at_item() const { return at_symbol() || at("(") || at("[") || at("!"); }

Term ExpressionParser::guard(std::size_t depth) {
  const Origin first = take();
  if (!at_symbol() && !at("(")) fail_expecting("a terminal after '!'");
  Term term = not_before(at_symbol() ? symbol() : group(depth + 1));
  term.origin = since(first);
  return term;
}

Term ExpressionParser::item(std::size_t depth) {
  if (at("!")) return guard(depth);
  std::string label;
  if (at(Kind::name) && peek(1).text == "=") {
    label = name("a label").text;
    take();
    if (!at_item() || at("!")) fail_expecting("an item after the label " + in_quotes(label));
  }
  const Origin first = here();
  Term term = at_symbol() ? symbol_or_use(depth) : group(depth + 1);
  if (const auto counts = repeat_counts()) {
    term = repeated(std::move(term), counts->first, counts->second);
    term.origin = since(first);
  }
  if (term.label.empty()) term.label = std::move(label);
  return term;
}

std::optional<std::pair<std::size_t, std::size_t>> ExpressionParser::repeat_counts() {
  if (accept("?")) return {{0, 1}};
  if (accept("*")) return {{0, Term::unbounded}};
  if (accept("+")) return {{1, Term::unbounded}};
  if (!accept("~")) return std::nullopt;
  const auto min = number<std::uint32_t>("a repeat count");
  return {{min, accept("..") ? number<std::uint32_t>("a repeat count") : min}};
}

void ExpressionParser::check_depth(std::size_t depth, const Origin& origin) {
  if (depth <= report().limits().nesting) return;
  report_nesting(origin, report());
  throw Abandon{};
}

Term ExpressionParser::group(std::size_t depth) {
  const bool is_maybe = at("[");
  const std::string_view closer = is_maybe ? "]" : ")";
  const Origin opener = take();
  check_depth(depth, opener);
  Term term = choice(depth);
  if (at(Kind::line_end)) {
    fail(opener, fmt::format("this {} is never closed", in_quotes(text().view(opener.span))),
         fmt::format(
             "add '{}'; a definition only continues on a line that starts with '|', or after '\\'",
             closer));
  }
  if (!accept(closer))
    fail_expecting(in_quotes(closer), at(")") || at("]") ? "" : help_after_expression());
  if (is_maybe) term = optional_with_nulls(std::move(term));
  term.bracketed = term.kind == Term::Kind::choice || term.kind == Term::Kind::any_order;
  if (!term.is_symbol()) term.origin = since(opener);
  return term;
}

std::vector<Term> ExpressionParser::symbols() {
  std::vector<Term> terms;
  do terms.push_back(symbol());
  while (at_symbol());
  return terms;
}

Term ExpressionParser::symbol_or_use(std::size_t depth) {
  Term term = symbol();
  if (term.kind != Term::Kind::name || !accept_brace()) return term;
  check_depth(depth + 1, term.origin);
  do term.items.push_back(symbol_or_use(depth + 1));
  while (accept(","));
  if (!accept("}")) fail_expecting("',' or '}'");
  return term;
}

Term ExpressionParser::symbol() {
  if (!at_symbol()) fail_expecting("a terminal");
  if (at(Kind::pattern)) return read_pattern(take(), dialect_, report());
  if (at(Kind::name)) return name_term("a name");
  if (at(Kind::single_quoted)) return single_quoted();
  const Origin first = take();
  if (!accept("..")) return read_string(first, dialect_, report());
  if (!at(Kind::string)) fail_expecting("a string to end the range");
  return read_range(first, take(), dialect_, report());
}

Term ExpressionParser::single_quoted() {
  std::string inside;
  for (const char byte : peek().text.substr(1, peek().text.size() - 2)) {
    if (byte == '"' && !inside.ends_with('\\')) inside += '\\';
    if (byte == '\'') inside.pop_back();
    inside += byte;
  }
  const Origin origin = take();
  report().error(origin, "a string is written in double quotes",
                 {.help = fmt::format("write \"{}\"", inside)});
  if (at("..") && peek(1).kind == Kind::single_quoted) {
    take();
    take();
  }
  return {.kind = Term::Kind::broken, .origin = origin};
}

Term ExpressionParser::name_term(std::string_view what) {
  Name found = name(what);
  return {.kind = Term::Kind::name, .text = std::move(found.text), .origin = found.origin};
}

bool ExpressionParser::accept_brace() {
  return at("{") && peek(1).kind != Kind::number && peek().span.start == end_of_last() &&
         accept("{");
}

std::string ExpressionParser::help_after_expression() const {
  if (at("{")) return "to repeat, write (item)* or item~3";
  if (at(",")) return "items follow each other with only spaces between them";
  if (at(":")) return "start each definition on a line of its own";
  if (at("*") || at("+") || at("?"))
    return "an operator follows one item: bracket it, as in (item+)?";
  if (at(")") || at("]")) return "no bracket is open here";
  return at(Kind::sign) ? "to match this text, put it in double quotes" : "";
}

}  // namespace aubade::detail::lark
