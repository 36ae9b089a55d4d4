// A recovery strategy of one's own, and a reporter.

#include <aubade/aubade.hpp>
#include <iostream>

namespace {

/// Whoever writes `a != b` means `a ~= b`. The built-in strategies could only guess.
void translate_not_equal(aubade::ErrorSite& site) {
  const std::vector<aubade::Token> ahead = site.tokens_from(site.offset(), 2);
  if (ahead.size() < 2) return;
  const aubade::Span span{ahead[0].span.start, ahead[1].span.end};
  if (site.text().substr(span.start, span.size()) != "!=") return;
  site.offer({.span = span,
              .inserted = {{site.grammar().terminal("~=")}},
              .message = "'not equal' is written '~='"});
}

}  // namespace

int main() {
  const aubade::Grammar grammar = aubade::parse_grammar(R"(
    start: (NAME ("=" | "~=") NAME ";")*
    NAME: /[a-z]+/
    %ignore /\s+/
  )");

  aubade::Recovery recovery;
  recovery.strategies.insert(recovery.strategies.begin(), translate_not_equal);
  recovery.reporter = [](const aubade::Repair&, aubade::Diagnostic& diagnostic) {
    diagnostic.severity = aubade::Severity::warning;
  };

  const aubade::Result result =
      aubade::Parser{grammar, {.recovery = recovery}}.parse("a != b; c = d;", "rules");
  for (const aubade::Diagnostic& diagnostic : result.diagnostics()) std::cout << diagnostic;
  std::cout << result.repaired() << '\n';
}
