// Lists of names as providers.
#include <gmock/gmock.h>

#include <algorithm>
#include <aubade/lark.hpp>
#include <aubade/names.hpp>
#include <aubade/parser.hpp>
#include <random>

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;
using Texts = std::vector<std::string>;

Texts found(const NameList& list, std::string_view prefix) {
  Texts texts;
  for (const ProvidedName& name : list({prefix, prefix.size(), prefix, {}}))
    texts.push_back(name.text);
  return texts;
}

Completion completed(const NameList& values, const std::string& text) {
  const Grammar grammar = parse_grammar(R"g(
    start: clause ("," clause)*
    clause: field op=("=" | "<") (value | "(" value+ ")" | "{" clause "}")
    field: NAME | STRING
    value: NAME | STRING
    NAME: /[a-z]+/i
    STRING: /"[^"]*"/
    %ignore " "
  )g");
  return Parser{grammar, {.providers = {{"value", values}}}}.complete(text);
}

Texts offered(const NameList& values, const std::string& text) {
  Texts texts;
  for (const Candidate& each : completed(values, text).candidates()) {
    if (each.kind == CandidateKind::name) texts.push_back(each.label);
  }
  return texts;
}

TEST(NameList, ANameIsFoundByAnyWordInAnyCaseWithOrWithoutItsQuote) {
  const NameList list({{"\"In Progress\"", 9}, {"program"}, {"dueDate"}, {"\"Ça Éclate\""}});
  EXPECT_THAT(found(list, "PROG"), ElementsAre("program", "\"In Progress\""));
  EXPECT_THAT(found(list, "\"in p"), ElementsAre("\"In Progress\""));
  EXPECT_THAT(found(list, "date"), ElementsAre("dueDate"));
  EXPECT_THAT(found(list, "écl"), ElementsAre("\"Ça Éclate\""));
  EXPECT_THAT(found(list, "gress"), IsEmpty());
  EXPECT_THAT(found(NameList(std::vector<ListedName>()), ""), IsEmpty());
}

TEST(NameList, AConditionIsAboutTheNearestFinishedChild) {
  const NameList list({{.text = "open", .when = {{"field", "status"}}},
                       {.text = "old", .when = {{"field", "status"}, {"op", "<"}}},
                       {.text = "me", .when = {{"field", " Owner "}}},
                       {.text = "any"}});
  EXPECT_THAT(offered(list, "owner = me, status = "), UnorderedElementsAre("open", "any"));
  EXPECT_THAT(offered(list, "\"STATUS\" < (a "), UnorderedElementsAre("open", "old", "any"));
  EXPECT_THAT(offered(list, "status = { owner = "), UnorderedElementsAre("me", "any"));
  EXPECT_THAT(offered(list, "size = "), ElementsAre("any"));
}

TEST(NameList, ANameThatStartsWithThePrefixIsOfferedFirstWhateverItsScore) {
  const NameList list({{"\"In Progress\"", 9}, {"program"}});
  EXPECT_THAT(offered(list, "x = prog"), ElementsAre("program", "In Progress"));
}

TEST(NameList, ACompletionSaysWhetherNamesWereLeftOut) {
  const NameList list({{"a"}, {"b", 1}, {"c"}, {"a"}});
  EXPECT_THAT(offered(list.with_limit(2), "x = "), ElementsAre("b", "a"));
  EXPECT_TRUE(completed(list.with_limit(2), "x = ").has_more());
  EXPECT_FALSE(completed(list.with_limit(3), "x = ").has_more());
}

TEST(NameList, TheIndexAgreesWithAScanOfRandomNames) {
  std::mt19937 random(20);
  const auto word = [&](std::size_t size) {
    std::string letters;
    while (letters.size() < size) letters += "abc"[random() % 3];
    return letters;
  };
  for (int round = 0; round < 300; ++round) {
    std::vector<ListedName> names(random() % 60);
    for (ListedName& name : names) {
      name = {word(2), static_cast<double>(random() % 3)};
      while (random() % 2 == 0) name.text += "_" + word(1 + random() % 3);
    }
    const std::size_t limit = 1 + random() % 20;
    const NameList list = NameList(names).with_limit(limit);
    const std::string prefix = word(random() % 3);

    std::ranges::stable_sort(names, std::greater{}, &ListedName::score);
    Texts wanted;
    for (const bool at_start : {true, false}) {
      for (const ListedName& name : names) {
        const bool matches = at_start ? name.text.starts_with(prefix)
                                      : name.text.find("_" + prefix) != std::string::npos;
        if (matches && wanted.size() < limit && std::ranges::count(wanted, name.text) == 0)
          wanted.push_back(name.text);
      }
    }
    ASSERT_EQ(found(list, prefix), wanted) << "round " << round;
  }
}

}  // namespace
}  // namespace aubade::test
