// Handles from temporary owners, checked names of children, and exceptions from callbacks.
// The sanitizer build sees any handle that dangles.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using testing::ThrowsMessage;

Grammar settings() {
  return parse_grammar(R"(start: setting+
                          setting: NAME "=" _value unit=NAME?
                          _value: number
                          ?number: DIGIT | "-" DIGIT -> negative
                          NAME: /[a-z]+/
                          DIGIT: /[0-9]/
                          %ignore /\s/)");
}

Result parse_settings(const char* text) { return Parser(settings()).parse(text); }

TEST(Temporaries, GiveNodesThatKeepTheirTree) {
  auto node = parse_settings("a = 1").tree().root();
  node = node.child(0);
  EXPECT_EQ(node.text(), "a = 1");
  const Node& leaf = parse_settings("a = 1").tree().node_at(4);
  EXPECT_EQ(leaf.text(), "1");
  const auto name = Ast(parse_settings("b = 2").tree()).root().child(0).child("NAME");
  EXPECT_EQ(name->text(), "b");
  const auto top = parse_settings("c = 3").forest().root();
  EXPECT_EQ(top->symbol().name(), "start");
}

TEST(Temporaries, CanBeLoopedOver) {
  std::vector<std::string> seen;
  for (const Node node : parse_settings("a = 1").tree().root().children())
    seen.emplace_back(node.text());
  for (const AstNode& node : Ast(parse_settings("b = 2").tree()).root().children())
    seen.emplace_back(node.text());
  for (const auto& context : Parser(settings()).complete("c ").contexts())
    seen.emplace_back(context.back().children.at(0).text());
  for (const Symbol rule : settings().start_rules()) seen.emplace_back(rule.name());
  for (const Diagnostic& error : Document(settings(), "d 4").diagnostics())
    seen.push_back(error.message);
  EXPECT_THAT(seen, ElementsAre("a = 1", "b = 2", "c", "start", HasSubstr("'='")));
}

TEST(CheckedNames, TellAMistypedNameFromAnAbsentChild) {
  const Result result = parse_settings("a = 1");
  const Node setting = result.tree().root().at("setting");
  EXPECT_EQ(setting.at("NAME").text(), "a");
  EXPECT_FALSE(setting.find("unit"));
  EXPECT_THAT([&] { return setting.find("NAEM"); },
              ThrowsMessage<std::invalid_argument>(
                  "'setting' never has a child 'NAEM'; did you mean 'NAME'?"));
  EXPECT_THAT([&] { return setting.at("unit"); },
              ThrowsMessage<std::out_of_range>("the 'setting' at 1:1 has no child 'unit'"));
  EXPECT_THROW(static_cast<void>(setting.find("DIGIT")), std::invalid_argument);
  EXPECT_THROW(static_cast<void>(setting.at("NAME").find("NAME")), std::invalid_argument);
}

TEST(CheckedNames, FollowShaping) {
  const Ast ast(parse_settings("a = 1").tree());
  const AstNode setting = ast.root().at("setting");
  EXPECT_EQ(setting.at("DIGIT").text(), "1");
  EXPECT_FALSE(setting.find("negative"));
  for (const char* gone : {"_value", "="})
    EXPECT_THROW(static_cast<void>(setting.find(gone)), std::invalid_argument);
}

TEST(LocatedExceptions, ShowTheNodeAndNestTheCause) {
  const Grammar grammar = settings();
  const Result result = Parser(grammar).parse("a =\n -2", "in");
  const auto refuse = [](const AstNode&) { throw std::domain_error("too small"); };
  Evaluator evaluator(grammar);
  evaluator.on("negative", [&](const AstNode& node, std::string_view) { refuse(node); });
  Visitor visitor(grammar);
  visitor.leave("negative", refuse);
  const std::vector<std::function<void()>> runs{[&] { evaluator.evaluate(result.tree()); },
                                                [&] { visitor.visit(result.tree()); }};
  for (const auto& run : runs) EXPECT_THROW(run(), std::domain_error);

  evaluator.locate_exceptions();
  visitor.locate_exceptions();
  for (const auto& run : runs) {
    try {
      run();
      ADD_FAILURE() << "nothing was thrown";
    } catch (const EvaluationError& error) {
      EXPECT_THAT(error.what(), StartsWith("in:2:2: error: too small"));
      EXPECT_THROW(std::rethrow_if_nested(error), std::domain_error);
    }
  }
}

TEST(Phrases, TakeStringsAsLiterals) {
  const std::string plus = "+";
  GrammarBuilder g;
  const Terminal digits = g.token("DIGITS", std::string("[0-9]+"));
  const Rule sum = g.rule("sum");
  sum <<= digits >> plus >> digits >> std::string_view(".*");
  g.ignore(std::string(" +"));
  EXPECT_TRUE(Parser(g.build(sum)).parse("12 + 3.*").ok());
}

}  // namespace
}  // namespace aubade::test
