// The items of a completion, as an editor would take them.
#include <aubade/names.hpp>

#include "client.hpp"

namespace aubade::test {
namespace {

Json menu_after(const std::string& text) {
  const Grammar grammar = parse_grammar(R"g(
    start: (NAME ("<" | "<=") (value | "nil") ["else" | "elseif"] "end")+
    value: NAME | STRING | INT
    NAME: /[a-z]+/
    INT: /[0-9]+/
    STRING: /"[^"]*"/
    %ignore " "
  )g");
  Client client{grammar, {.parser = {.providers = {{"value", NameList({{"\"To Do\""}})}}}}};
  client.open(text);
  return client.ask("completion", {{"position", place(0, text.size())}}).at("items");
}

TEST(Menu, AllItemsStartAtOneColumnAndPlaceholdersAreLeftOut) {
  std::map<std::string, std::string> written;
  for (const Json& item : menu_after("a <")) {
    EXPECT_EQ(item["textEdit"]["range"], range(0, 2, 3));
    EXPECT_EQ(item.value("filterText", item["label"]), item["textEdit"]["newText"]);
    written[item["label"]] = item["textEdit"]["newText"];
  }
  EXPECT_EQ(Json(written), json(R"({"<=": "<=", "nil": "<nil", "To Do": "<\"To Do\""})"));
}

TEST(Menu, AnItemThatGoesOnWithWhatIsTypedNeedsNoFilter) {
  const Json item = menu_after("a < \"To D").at(0);
  EXPECT_EQ(item["label"], "\"To Do\"");
  EXPECT_FALSE(item.contains("filterText"));
}

TEST(Menu, AFinishedWordLeavesNothingForEnterToInsert) {
  EXPECT_EQ(menu_after("abc"), json("[]"));
  EXPECT_EQ(menu_after("a < 1"), json("[]"));
  EXPECT_EQ(menu_after("a < 1 end"), json("[]"));
}

TEST(Menu, AWordThatIsAnItemIsSelectedBeforeLongerOnes) {
  Client client{parse_grammar(R"(start: "elseif" | "else")")};
  client.open("else");
  const Json items = client.ask("completion", {{"position", place(0, 4)}}).at("items");
  ASSERT_EQ(items.size(), 2);
  EXPECT_EQ(items[0].at("label"), "else");
  EXPECT_EQ(items[0].at("preselect"), true);
  EXPECT_FALSE(items[1].contains("preselect"));
}

TEST(Menu, ANameFoundByALaterWordPassesTheEditorsFilter) {
  const Json item = menu_after("a < do").at(0);
  EXPECT_EQ(item["label"], "To Do");
  EXPECT_THAT(item["filterText"].get<std::string>(), testing::StartsWith("do"));
  EXPECT_EQ(item["textEdit"], (Json{{"range", range(0, 4, 6)}, {"newText", "\"To Do\""}}));
}

}  // namespace
}  // namespace aubade::test
