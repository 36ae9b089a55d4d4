#include <gmock/gmock.h>

#include <aubade/locals.hpp>

#include "query/shipped_queries.hpp"
#include "support/parsing.hpp"
#include "support/small_stack.hpp"
#include "text/edits.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

struct Language {
  Locals names(const std::string& text) { return {query, parser.parse(text).tree()}; }

  /// The text with the number of its binding after each bound name.
  std::string numbered(const std::string& text) {
    const Locals locals = names(text);
    std::map<std::size_t, Edit> marks;
    for (std::size_t index = 0; index < locals.bindings().size(); ++index) {
      const NameBinding& binding = locals.bindings()[index];
      std::vector<Span> spans = binding.references;
      if (!binding.is_implicit) spans.push_back(binding.span);
      for (const Span span : spans) marks[span.end] = {span.end, span.end, std::to_string(index)};
    }
    std::vector<Edit> edits;
    for (const auto& mark : marks) edits.push_back(mark.second);
    return detail::with_edits(text, edits);
  }

  std::vector<std::string> problems(const std::string& text) {
    std::vector<std::string> messages;
    for (const Diagnostic& problem : names(text).diagnostics()) {
      messages.push_back(problem.message + (problem.help.empty() ? "" : "; " + problem.help));
    }
    return messages;
  }

  /// In these two, `|` is the cursor.
  std::vector<std::string> offered(std::string text) {
    const std::size_t cursor = text.find('|');
    std::vector<std::string> labels;
    for (const Candidate& name : names(text.erase(cursor, 1)).complete(parser, cursor)) {
      labels.push_back(name.label);
    }
    return labels;
  }

  std::string renamed(std::string text, const std::string& name) {
    const std::size_t cursor = text.find('|');
    const Locals locals = names(text.erase(cursor, 1));
    if (locals.binding_at(cursor) == nullptr) return "no binding";
    try {
      return detail::with_edits(text, locals.rename(parser, *locals.binding_at(cursor), name));
    } catch (const std::invalid_argument& refusal) {
      return refusal.what();
    }
  }

  TreeQuery query;
  Parser parser{query.grammar()};
};

Language lua_names() { return {shipped_query(shipped("lua"), "lua.locals")}; }

constexpr std::string_view blocks_grammar = R"(
start: _item*
_item: let | use | block | function
let: "let" NAME ";"
use: NAME ";"
block: "{" _item* "}"
function: "fun" NAME block
NAME: /[a-z]+/
%word NAME
%ignore " "
)";

Language block_names(const std::string& more = "") {
  return {TreeQuery(
      parse_grammar(blocks_grammar),
      "(block) @local.scope (let (NAME) @local.definition) (NAME) @local.reference" + more)};
}

TEST(LocalNames, LuasScopesAreThoseOfItsManual) {
  Language lua = lua_names();
  for (const std::string expected :
       {"local x0 = x; local x1 = x0; return x1", "do local a0 end return a",
        "local function f0(n1) return f0(n1) end", "local f0 = function() return f end",
        "for i0 = i, 9 do print(i0) end return i", "for k0, v1 in next, k do k0.k = v1 end",
        "repeat local done0 until done0", "if a then local a0 = a elseif a then else a() end",
        "local self0; function self0:m() return self1 end",
        "local a0, a1; a1 = {a = a1, [a1] = a1.a}", "goto x1; local x0; ::x1:: x0()",
        "local _ENV = _ENV"}) {
    std::string text = expected;
    for (std::size_t at = 1; at < text.size(); ++at) {
      if (std::isdigit(text[at]) != 0 && std::isalpha(text[at - 1]) != 0) text.erase(at, 1);
    }
    EXPECT_EQ(lua.numbered(text), expected);
    EXPECT_THAT(lua.problems(text), IsEmpty());
  }
}

TEST(LocalNames, UndefinedAndDuplicateNamesAreErrors) {
  EXPECT_THAT(block_names().problems("let total; { let a; let total; } totl; a; let total; zzz;"),
              ElementsAre("'totl' is not defined; replace 'totl' with 'total'",
                          "'a' is not defined; its definition at 1:18 is not visible here",
                          "'total' is already defined, at 1:5", "'zzz' is not defined"));
}

TEST(LocalNames, PropertiesMoveDefinitionsAndCloseScopes) {
  const std::string function = "(function) @local.scope ((function (NAME) @local.definition) ";
  EXPECT_EQ(block_names(function + ")").numbered("f; fun f { f; } f;"), "f; fun f0 { f0; } f;");
  EXPECT_EQ(block_names(function + "(#set! local.scope parent) (#set! local.hoist))")
                .numbered("f; { f; fun f { f; } f; }"),
            "f; { f0; fun f0 { f0; } f0; }");
  EXPECT_EQ(block_names(function + "(#set! local.scope global))").numbered("{ { fun f {} } } f;"),
            "{ { fun f0 {} } } f0;");
  EXPECT_EQ(block_names("((function) @local.scope (#set! local.scope-inherits false))")
                .numbered("let a; fun f { a; let a; { a; } }"),
            "let a0; fun f { a; let a1; { a1; } }");
}

TEST(LocalNames, CompletionOffersWhatIsInScopeWhereAReferenceCanStand) {
  Language lua = lua_names();
  EXPECT_THAT(lua.offered("local a, b; do local c end do local d; f(|) end local e"),
              ElementsAre("d", "b", "a"));
  EXPECT_THAT(lua.offered("local one, other, two; function f(only) o| end"),
              ElementsAre("only", "other", "one"));
  EXPECT_THAT(lua.offered("local a; function t:m() return |"), ElementsAre("self", "a"));
  EXPECT_THAT(lua.offered("local a; goto | ::done::"), ElementsAre("done"));
  EXPECT_THAT(lua.offered("local a; x = a.|"), IsEmpty());
  EXPECT_THAT(lua.offered("local a; local |"), IsEmpty());
  EXPECT_THAT(lua.offered("local a; x = 'a|"), IsEmpty());
}

TEST(LocalNames, ARenamingThatWouldChangeTheMeaningIsRefused) {
  Language lua = lua_names();
  EXPECT_EQ(lua.renamed("local a = a; return a|.a", "b"), "local b = a; return b.a");
  EXPECT_EQ(lua.renamed("local |a; f(a", "b"), "local b; f(b");
  EXPECT_EQ(lua.renamed("local a; |f(a)", "b"), "no binding");
  EXPECT_THAT(lua.renamed("local |a; print(a)", "print"),
              HasSubstr("'print' at 1:10 would then refer"));
  EXPECT_THAT(lua.renamed("local |a; do local b; f(a) end", "b"),
              HasSubstr("'a' at 1:24 would then"));
  EXPECT_THAT(lua.renamed("function t:m() |self() end", "me"), HasSubstr("does not define it"));
  for (const char* name : {"end", "b, c", "1", "", "b --", " b"}) {
    EXPECT_THAT(lua.renamed("local |a\nf(a)", name), HasSubstr("not a name here")) << name;
  }
  EXPECT_THAT(block_names().renamed("let |a; let b;", "b"), HasSubstr("has that name already"));
}

TEST(LocalNames, AMistakeInTheQueryIsShownInPlace) {
  const auto mistake = [](const std::string& source) {
    try {
      return Language{TreeQuery(parse_grammar(blocks_grammar), source)}.numbered("");
    } catch (const QueryError& error) {
      return std::string(error.what());
    }
  };
  EXPECT_THAT(mistake("(NAME) @local.defintion"), HasSubstr("did you mean 'local.definition'?"));
  EXPECT_THAT(mistake("(NAME) @name"), HasSubstr("the query defines no names"));
  EXPECT_THAT(mistake("((NAME) @local.definition (#set! local.host))"),
              HasSubstr("'local.hoist'?"));
  EXPECT_THAT(mistake("((NAME) @local.definition (#set! local.scope up))"),
              HasSubstr("local.scope takes 'parent' or 'global'"));
}

TEST(LocalNames, DeepScopesNeedNoDeepStack) {
  on_a_small_stack(
      [] {
        const Locals locals =
            block_names().names("let a;" + repeated("{a;", 10'000) + repeated("}", 10'000));
        EXPECT_EQ(locals.bindings().at(0).references.size(), 10'000U);
      },
      std::size_t{256} << 10U);
}

}  // namespace
}  // namespace aubade::test
