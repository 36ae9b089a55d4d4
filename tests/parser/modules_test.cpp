// Templates, imports, `%override` and `%extend`.
#include <gmock/gmock.h>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Templates, MakeARuleForEachUseUnderTheirOwnName) {
  const char* grammar = R"(start: list{pair{"a", B}, ","} list{B, ";"}
                           list{item, separator}: item (separator item)*
                           pair{left, right}: left right
                           B: "b")";
  EXPECT_EQ(tree_of(grammar, "ab,abb;b"),
            R"((start (list (pair "a" "b") "," (pair "a" "b")) (list "b" ";" "b")))");
  EXPECT_THAT([] { return parse_grammar("start: t{\"a\"}\nt{x}: x | t{t{x}}"); },
              ThrowsMessage<GrammarError>(HasSubstr("templates expand to more than")));
}

TEST(Imports, BringWhatTheyDependOnAndCanBeChanged) {
  const Sandbox sandbox;
  sandbox.write("m.lark",
                "pair: atom \",\" atom\natom: INT\nunit: \"u\"\n%import common.INT\n%ignore \"x\"");
  const auto load = [&](const std::string& text, bool allowed = true) {
    return Parser(
        parse_grammar(text, {.import_paths = {sandbox.path("")}, .allow_file_imports = allowed}));
  };
  Parser renamed = load("start: two\n%import m.pair -> two");
  EXPECT_EQ(sexpr(renamed.parse("1,2").tree()), R"((start (two (m__atom "1") "," (m__atom "2"))))");
  EXPECT_FALSE(renamed.parse("1,x2").ok());

  const std::string both = "start: pair\n%import m (pair, atom)\n";
  EXPECT_TRUE(load(both + "%extend atom: \"a\"").parse("a,2").ok());
  EXPECT_FALSE(load(both + "%override atom: \"a\"").parse("a,2").ok());
  EXPECT_TRUE(load(both + "%override atom: \"a\"").parse("a,a").ok());
  EXPECT_THAT([&] { load(both, false); },
              ThrowsMessage<GrammarError>(HasSubstr("may be imported here")));

  sandbox.write("loop.lark", "a: b\n%import .loop.a -> b");
  EXPECT_THAT([&] { return load_grammar(sandbox.path("loop.lark")); },
              ThrowsMessage<GrammarError>(HasSubstr("import each other")));
}

TEST(Imports, KeepWhatIsTightOrDeclaredAndNameWhatIsMissing) {
  const Sandbox sandbox;
  sandbox.write("m.lark", R"(path: "a" _more END
    _more: "." "a" _more?
    %tight path
    %eof END)");
  const auto load = [&](const std::string& text) {
    return Parser(parse_grammar(text, {.import_paths = {sandbox.path("")}}), strict());
  };
  Parser parser = load("start: \"go\" path\n%import m.path\n%ignore \" \"");
  EXPECT_TRUE(parser.parse("go a.a.a").ok());
  EXPECT_FALSE(parser.parse("go a.a. a").ok()) << "A spliced rule is as tight as its parent.";
  EXPECT_THAT([&] { load("start: road\n%import m.road"); },
              ThrowsMessage<GrammarError>(HasSubstr("does not define 'road'")));
}

}  // namespace
}  // namespace aubade::test
