// The two completion examples, run as a user would. The MotiveQuery cases follow Table 2 of Sirný
// (2013).
#include <gmock/gmock.h>

#include "cli/sandbox.hpp"

namespace aubade::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// The candidates that come from providers, best first, each followed by a space.
std::string names(const std::string& program, const std::string& text) {
  const Ran ran = Sandbox{}.run(program + " '" + text + "'");
  EXPECT_EQ(ran.status, 0) << ran.err;
  std::istringstream lines{ran.out};
  std::string found;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t tab = line.find('\t');
    if (tab != std::string::npos) found += line.substr(0, tab) + ' ';
  }
  return found;
}

std::string motive(const std::string& text) { return names("motive_completion", text); }
std::string sql(const std::string& text) { return names("sql_completion", text); }

TEST(MotiveCompletion, AnArgumentsTypeRanksNamesButExcludesNone) {
  EXPECT_THAT(motive("SquareRoot(<|>"), AllOf(StartsWith("Count SquareRoot "), HasSubstr("Atoms")));
  EXPECT_THAT(motive("Near(1, <|>"), StartsWith("Atoms Filter Near "));
  EXPECT_THAT(motive("Near(motives = Atoms(), distance = <|>"), StartsWith("Count SquareRoot "));
  EXPECT_THAT(motive("Atoms().Take(<|>"), StartsWith("Count Atoms "));
}

TEST(MotiveCompletion, OnlyTheInnermostOpenCallCounts) {
  EXPECT_THAT(motive("Near(1, Label(<|>"), StartsWith("Find "));
  EXPECT_THAT(motive("Near(SquareRoot(2), <|>"), StartsWith("Atoms Filter Near "));
}

TEST(MotiveCompletion, MembersAreThoseOfTheReceiversType) {
  EXPECT_EQ(motive("Atoms().<|>"), "Length First Take ");
  EXPECT_EQ(motive("(Atoms().Take(2))[0].<|>"), "Weight IsRing Name ");
  EXPECT_EQ(motive("Atoms()[1:].First().Name.<|>"), "Length ");
  EXPECT_EQ(motive("Filter(Atoms(), lambda m: m.<|>"), "IsRing Weight Name ");
  EXPECT_EQ(motive("unknown.<|>"), "");
}

TEST(MotiveCompletion, AListOfStringsGoesOnWithElements) {
  EXPECT_THAT(motive(R"(["aaa", <|>)"), StartsWith(R"("C" "N" "Zn" Label )"));
}

TEST(MotiveCompletion, LambdaParametersAreInScopeInTheBodyAlone) {
  EXPECT_THAT(motive("lambda x, y: 1+<|>"), HasSubstr(" x y "));
  EXPECT_THAT(motive("Near(lambda x: 1, <|>"), AllOf(HasSubstr("Atoms"), Not(HasSubstr(" x "))));
  EXPECT_EQ(motive("lambda x, <|>"), "");
}

TEST(MotiveCompletion, AnIndexIsAnInteger) {
  EXPECT_THAT(motive("Atoms()[<|>"), StartsWith("Count Atoms "));
}

TEST(MotiveCompletion, APrefixNarrowsTheNames) { EXPECT_EQ(motive("fi<|>"), "Filter Find "); }

TEST(MotiveCompletion, OperatorsWantTheirOperandsTypes) {
  for (const char* text : {"1 + <|>", "1 / <|>", "-<|>", "2 ^ <|>", "1 < <|>", "1 == <|>"}) {
    EXPECT_THAT(motive(text), StartsWith("Count SquareRoot ")) << text;
  }
  for (const char* text : {"a & <|>", "a | <|>", "! <|>"}) {
    EXPECT_THAT(motive(text), StartsWith("IsEmpty ")) << text;
  }
  EXPECT_THAT(motive("2 * <|>"), StartsWith("Atoms Filter Near Find "));
}

TEST(SqlCompletion, TablesComeFromTheSchemaAndFromWith) {
  EXPECT_EQ(sql("select * from <|>"), "departments employees projects ");
  EXPECT_EQ(sql("with early as (select 1) select * from e<|>"), "early employees ");
}

TEST(SqlCompletion, ColumnsComeFromAFromClauseAfterTheCursor) {
  EXPECT_EQ(sql("select <|> from projects"), "id title lead projects ");
  EXPECT_EQ(sql("select id || ti<|> from Projects"), "title ");
  EXPECT_EQ(sql("select max(<|> from projects p"), "id title lead p ");
}

TEST(SqlCompletion, AQualifierPicksOneTable) {
  EXPECT_EQ(sql("select d.<|> from employees e join departments as d"), "id name budget ");
  EXPECT_EQ(sql("select * from projects order by projects.<|>"), "id title lead ");
  EXPECT_EQ(sql("select s.<|> from (select id, lead as boss from projects) s"), "id boss ");
  EXPECT_EQ(sql("select x.<|> from projects p"), "");
}

TEST(SqlCompletion, ASubquerySeesOuterTablesButHidesItsOwn) {
  EXPECT_EQ(sql("select (select p.<|> from employees) from projects p"), "id title lead ");
  EXPECT_EQ(sql("select <|>, (select 1 from employees) from projects p"), "id title lead p ");
}

TEST(Cursor, EachProgramHasAShortMarkForATextWithoutTheSharedOne) {
  EXPECT_EQ(motive("a | Atoms().$"), "Length First Take ");
  EXPECT_EQ(sql("select id || ti| from projects"), "title ");
  EXPECT_EQ(motive(R"(Atoms("$").<|>)"), "Length First Take ");
  EXPECT_EQ(sql("select id | ti<|> from projects"), "title ");
}

TEST(Cursor, ATextWithoutOneIsRefused) {
  for (const char* command : {"motive_completion 'a | b'", "sql_completion 'select $a || b'"}) {
    const Ran ran = Sandbox{}.run(command);
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("with <|> in TEXT"));
  }
}

}  // namespace
}  // namespace aubade::test
