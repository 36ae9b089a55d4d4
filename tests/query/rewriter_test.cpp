#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <aubade/rewriter.hpp>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

class Rewriting : public testing::Test {
 protected:
  [[nodiscard]] Node statement(std::size_t index) const { return block.child(index); }

  const Grammar lua = shipped("lua");
  const Tree tree = Parser(lua).parse("do\n  a = 1 -- one\n  b = f(2,  3)\n  c = 4\nend\n").tree();
  const Node block = tree.root().child(0).child(0).at("block");
  Rewriter rewriter{tree};
};

TEST_F(Rewriting, CommentsAndLayoutStay) {
  rewriter.replace(statement(0).at("explist"), "10")
      .insert_before(statement(1), "local ")
      .insert_after(statement(1), ";")
      .insert_after(statement(1), " ;");
  EXPECT_EQ(rewriter.text(), "do\n  a = 10 -- one\n  local b = f(2,  3); ;\n  c = 4\nend\n");
}

TEST_F(Rewriting, ANodeOnLinesOfItsOwnTakesThemWithIt) {
  EXPECT_EQ(rewriter.remove(statement(1)).remove(statement(2)).text(), "do\n  a = 1 -- one\nend\n");
  EXPECT_EQ(rewriter.remove(statement(0)).text(), "do\n   -- one\nend\n");
  EXPECT_EQ(rewriter.insert_before(statement(2), "d()").text(), "do\n   -- one\n  d()\nend\n");
}

TEST_F(Rewriting, AMovedNodeGetsALineOrASpace) {
  EXPECT_EQ(Rewriter(tree).move_before(statement(2), statement(1)).text(),
            "do\n  a = 1 -- one\n  c = 4\n  b = f(2,  3)\nend\n");
  EXPECT_EQ(Rewriter(tree).move_after(statement(2), statement(0)).text(),
            "do\n  a = 1 c = 4 -- one\n  b = f(2,  3)\nend\n");
  const Tree pair = parse("start: A B\nA: \"a\"\nB: \"b\"", "ab").tree();
  EXPECT_EQ(Rewriter(pair).move_after(pair.root().child(0), pair.root().child(1)).text(), "ba");
}

TEST_F(Rewriting, AnOverlapIsRefusedAndChangesNothing) {
  rewriter.replace(statement(1), "x()").replace(statement(1), "x()");
  const std::string before = rewriter.text();
  EXPECT_THAT([&] { rewriter.remove(statement(1).at("explist")); },
              testing::ThrowsMessage<std::invalid_argument>(
                  "two changes overlap: 'b = f(2,  3)' at 3:3, and 'f(2,  3)' at 3:7"));
  EXPECT_THROW(rewriter.replace(statement(1), "y()"), std::invalid_argument);
  EXPECT_THROW(rewriter.remove(block), std::invalid_argument);
  EXPECT_THROW(rewriter.move_after(statement(0), statement(1).child(0)), std::invalid_argument);
  EXPECT_THROW(rewriter.remove(Parser(lua).parse("a()").tree().root()), std::invalid_argument);
  EXPECT_THROW(rewriter.replace(Span{0, 99}, ""), std::out_of_range);
  EXPECT_EQ(rewriter.text(), before);
}

TEST_F(Rewriting, ATemplateHoldsCaptures) {
  const TreeQuery query(lua, "(functioncall (var) @f (args (explist (_)+ @all))) @call");
  EXPECT_THAT(Rewriter(tree).replace(query, "call", "@f.@{f}x(@all) --@@").text(),
              testing::HasSubstr("b = f.fx(2,  3) --@\n"));
  EXPECT_THAT(Rewriter(tree).replace(query, "@all", "-@all").text(),
              testing::HasSubstr("f(-2,  -3)"));
  EXPECT_THAT([&] { rewriter.replace(query, "call", "@al"); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("no capture 'al'")));
  EXPECT_THROW(rewriter.replace(query, "nothing", ""), std::invalid_argument);
}

TEST_F(Rewriting, WhatARepairInsertedIsNotReplaced) {
  const Grammar json = shipped("json");
  Rewriter broken(Parser(json).parse("[true, tru]").tree());
  EXPECT_EQ(broken.replace(TreeQuery(json, "(true) @t"), "t", "1").text(), "[1, tru]");
}

TEST_F(Rewriting, ItsEditsGiveADocumentTheSameText) {
  std::vector<Edit> edits =
      rewriter.move_before(statement(2), statement(1)).remove(statement(0)).edits();
  std::reverse(edits.begin(), edits.end());
  Document document(lua, std::string(tree.text()));
  document.edit(edits);
  EXPECT_EQ(document.text(), rewriter.text());
}

}  // namespace
}  // namespace aubade::test
