// Texts that fill a grammar's tables do not spoil it for others.
#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <aubade/push_parser.hpp>
#include <set>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"
#include "support/table_filler.hpp"

namespace aubade::test {
namespace {

/// Runs `use` on new sentences until the shared tables have been replaced twice.
void storm(const Grammar& grammar, const std::function<void(const std::string&)>& use) {
  std::mt19937 random(1);
  std::set<std::shared_ptr<const detail::Tables>> seen;
  for (int i = 0; i < 2000 && seen.size() < 3; ++i) {
    const std::string text = missing_letter_sentence(random);
    use(text);
    EXPECT_TRUE(Parser(grammar).parse(missing_letter_sentence(random)).ok());
    seen.insert(detail::Access::compiled(grammar)->tables.current());
  }
  EXPECT_EQ(seen.size(), 3);
}

TEST(FullTables, AreReplacedForAParser) {
  Parser parser(missing_letter_grammar());
  const Result early = parser.parse("bA");
  storm(parser.grammar(), [&](const std::string& text) { EXPECT_TRUE(parser.parse(text).ok()); });
  EXPECT_EQ(early.forest().readings().at(0)->tree().root().symbol(),
            parser.grammar().rule("start"));
}

TEST(FullTables, AreReplacedForCompletion) {
  const Parser parser(missing_letter_grammar());
  storm(parser.grammar(), [&](const std::string& text) {
    EXPECT_EQ(parser.complete(text).status(), Status::finished);
  });
}

TEST(FullTables, AreReplacedForADocument) {
  const Grammar grammar = missing_letter_grammar();
  Document document(grammar, "!");
  storm(grammar, [&](const std::string& text) {
    document.edit(Edit{0, document.text().size(), text});
    EXPECT_TRUE(document.result().ok());
    EXPECT_EQ(document.complete(text.size()).status(), Status::finished);
  });
}

TEST(FullTables, AreReplacedInTheMiddleOfPushedTokens) {
  const Grammar grammar = missing_letter_grammar();
  PushParser parser(grammar);
  storm(grammar, [&](const std::string& text) {
    const auto start = parser.checkpoint();
    for (int round = 0; round < 2; ++round) {
      parser.rollback(start);
      for (const Token& token : tokenize(grammar, text)) EXPECT_TRUE(parser.feed(token));
    }
    EXPECT_EQ(parser.finish(text).tree().root().text(), text);
  });
}

TEST(FullTables, AreAnErrorForATextThatFillsThemByItself) {
  Parser parser(missing_letter_grammar());
  std::mt19937 random(1);
  std::string many;
  for (int i = 0; i < 500; ++i) many += missing_letter_sentence(random);
  EXPECT_THAT([&] { return parser.parse(many); },
              testing::ThrowsMessage<LimitError>(testing::HasSubstr("--max-table-bytes")));
  EXPECT_TRUE(parser.parse("bcdA").ok());
}

}  // namespace
}  // namespace aubade::test
