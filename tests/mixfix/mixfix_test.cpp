#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <aubade/mixfix.hpp>
#include <random>

#include "grammars/spoken_math.hpp"
#include "support/budget.hpp"
#include "support/parsing.hpp"

namespace aubade::mixfix {
namespace {

using testing::HasSubstr;

Table small_table() {
  using enum Fixity;
  return {.atoms = {{"name", {}, "[a-z]+"}, {"digit", {"one"}, "[0-9]", "number"}},
          .operators = {{"seq", list, 1, {";"}},
                        {"not", prefix, 2, {"~"}},
                        {"ask", postfix, 3, {"?"}},
                        {"add", left, 4, {"+", "added to"}},
                        {"sub", left, 4, {"-"}},
                        {"mul", left, 5, {"*"}},
                        {"neg", prefix, 6, {"-"}},
                        {"pow", right, 7, {"^"}},
                        {"fact", postfix, 8, {"!"}}},
          .templates = {{"group", "( _ )"},
                        {"set", "{ _ }"},
                        {"each", "for _ in _ do _ end for"},
                        {"count", "for _ from _ to _ do _ end for"},
                        {"sum", "sum _ to _ of _ end sum"}},
          .synonyms = {{"end for", {"next"}}},
          .juxtaposition = "mul"};
}

const Language& small() {
  static const Language language(small_table());
  return language;
}

std::string tree(std::string_view text) {
  std::string shown = to_string(small().parse(text).root());
  std::erase(shown, '"');
  return shown;
}

/// At every split point, and with a token put in and taken out there.
void expect_splices_equal_parses(const Language& language, const std::vector<std::string>& tokens) {
  const auto parse = [&](auto first, auto last) {
    return language.parse(fmt::format("{}", fmt::join(first, last, " ")));
  };
  const Expression whole = parse(tokens.begin(), tokens.end());
  ASSERT_EQ(whole.size(), tokens.size());
  ASSERT_EQ(whole.text(), fmt::format("{}", fmt::join(tokens, " ")));
  SCOPED_TRACE(whole.text());
  for (std::size_t count = 0; count <= tokens.size(); ++count) {
    const auto seam = tokens.begin() + static_cast<std::ptrdiff_t>(count);
    const Expression left = parse(tokens.begin(), seam), right = parse(seam, tokens.end());
    ASSERT_EQ(merge(left, right), whole) << count;
    ASSERT_EQ(tear(whole, count), std::pair(left, right)) << count;
    if (count == tokens.size()) break;
    ASSERT_EQ(whole.erase({count, count + 1}).insert(count, parse(seam, seam + 1)), whole) << count;
  }
}

TEST(Splicing, EqualsParsingForRandomTablesAndTokens) {
  const std::vector<std::string> plain{"a", "b", "1", "2", "@", ";", "~",
                                       "?", "+", "-", "-", "*", "^", "!"};
  const std::vector<std::string> delimiters{"(",  ")",    "(",    ")",  "{",   "}",  "for",    "in",
                                            "do", "next", "from", "to", "sum", "of", "end sum"};
  for (unsigned seed = 0; seed < test::trials(300) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    Table table = small_table();
    for (Operator& row : table.operators) {
      row.precedence = static_cast<int>(random() % 6);
      constexpr std::array by_level{Fixity::left, Fixity::right, Fixity::list};
      if (row.fixity != Fixity::prefix && row.fixity != Fixity::postfix)
        row.fixity = by_level[(seed + static_cast<unsigned>(row.precedence)) % 3];
    }
    const Language language(table);
    for (const unsigned percent : {0U, 20U, 50U}) {
      std::vector<std::string> tokens(random() % 24);
      for (std::string& token : tokens) {
        const auto& choices = random() % 100 < percent ? delimiters : plain;
        token = choices[random() % choices.size()];
      }
      expect_splices_equal_parses(language, tokens);
    }
  }
}

TEST(Splicing, EqualsParsingForDictatedFragments) {
  const Language language(spoken_math::table());
  for (const char* text : {"{,e,times,(,c,+,(,a,+,b,),^,d,],+,f", "h,^,g,times,v,),end fraction",
                           "=,fraction,greek pi,+,1,over,2,greek pi",
                           "integral from,minus,one,zero,to,x,(,t,),d,t,end integral,squared"}) {
    std::vector<std::string> tokens;
    std::istringstream in(text);
    for (std::string token; std::getline(in, token, ',');) tokens.push_back(token);
    expect_splices_equal_parses(language, tokens);
  }
}

TEST(Splicing, TakesWorkInProportionToHeight) {
  const Expression list = small().parse(test::repeated("( a + b ) * 1 ; ", 12'500));
  const Expression fragment = small().parse("x ) ; ( y");
  for (const std::size_t index : {2U, 49'995U, 99'994U}) {
    const aubade::detail::Budget budget({.work = 600}, 0);
    EXPECT_EQ(list.replace({index, index + 1}, fragment).size(), 100'004);
  }
  const Expression edited = list.insert(50'002, fragment);
  EXPECT_EQ(edited.root().child_count(), 12'502);
  EXPECT_TRUE(edited == small().parse(edited.text()));
}

TEST(Splicing, NeedsNoStackForDepth) {
  for (const char* unit : {"( ", "a ) ", "a ^ ", "a + ", "~ ", "a to "}) {
    const Expression whole = small().parse(test::repeated(unit, 30'000));
    const auto [left, right] = tear(whole, whole.size() / 2);
    EXPECT_TRUE(merge(left, right) == whole) << unit;
  }
}

TEST(Splicing, RefusesTokensThatAreNotThereAndOtherLanguages) {
  const Expression sum = small().parse("a + b");
  EXPECT_THROW(std::ignore = tear(sum, 4), std::out_of_range);
  EXPECT_THROW(std::ignore = sum.erase({2, 1}), std::out_of_range);
  EXPECT_THROW(std::ignore = merge(sum, Language(small_table()).parse("c")), std::invalid_argument);
}

TEST(Parsing, GroupsWholeExpressionsAsTheEarleyParserDoes) {
  Parser earley(parse_grammar(R"g(
    e: "a" | "(" e ")" | "~" e | e "?" | e "+" e | e "-" e | e "*" e | "-" e %prec NEG | e "^" e | e "!"
    %right "~"
    %left "?"
    %left "+" "-"
    %left "*"
    %right NEG
    %right "^"
    %left "!"
    %ignore " ")g"));
  const auto spans = [](auto root, const auto& span_of) {
    std::vector<std::pair<std::size_t, std::size_t>> found;
    walk(root, [&](auto node) {
      if (node.child_count() > 1 || span_of(node).size() > 1)
        found.emplace_back(span_of(node).start, span_of(node).end);
    });
    return found;
  };
  std::mt19937 random(1);
  for (unsigned round = 0; round < test::trials(400); ++round) {
    std::string text = "a";
    for (int growths = 0; growths < 7; ++growths) {
      std::size_t at = text.find('a', random() % text.size());
      if (at == std::string::npos) at = text.find('a');
      text.replace(
          at, 1,
          std::array{"(a)", "~a", "a?", "a+a", "a-a", "a*a", "-a", "a^a", "a!"}[random() % 9]);
    }
    const Result result = earley.parse(text);
    const Expression expression = small().parse(text);
    ASSERT_EQ(spans(expression.root(), [](Node node) { return node.tokens(); }),
              spans(result.tree().root(), [](aubade::Node node) { return node.span(); }))
        << text;
  }
}

TEST(Parsing, LeavesHolesAndUnderstandsJuxtaposition) {
  EXPECT_EQ(tree(""), "?");
  EXPECT_EQ(tree("+ a *"), "(add ? + (mul a * ?))");
  EXPECT_EQ(tree("a b ! - - c"), "(sub (mul a (fact b !)) - (neg - c))");
  EXPECT_EQ(tree("a added \n to @"), "(add a added \\n to @)");
}

TEST(Parsing, StaggersTemplatesThatDoNotMatch) {
  EXPECT_EQ(tree("( a } b"), "(mul (group ( (set _ a }) _) b)");
  EXPECT_EQ(tree("( a to b }"), "(group ( (sum _ a to (set _ b }) _ ? _) _)");
  EXPECT_EQ(tree("a ) + b )"), "(group _ (add (group _ a )) + b) ))");
  EXPECT_EQ(tree("sum a end sum"), "(sum sum a _ ? _ ? end sum)");
}

TEST(Parsing, EndsAtAStopOrALimit) {
  std::stop_source source;
  source.request_stop();
  EXPECT_THROW(std::ignore = small().parse("a + b", {}, source.get_token()), Cancelled);
  Expression list = small().parse("a ; b ;");
  const auto keep_doubling = [&] {
    for (int i = 0; i < 70; ++i) list = merge(list, list);
  };
  EXPECT_THAT(keep_doubling, testing::ThrowsMessage<LimitError>(HasSubstr("tokens")));
  EXPECT_EQ(list.size(), Limits{}.input_bytes);
}

TEST(Parsing, TheRootOfATemporaryKeepsItsTree) {
  const auto root = small().parse("a + b").root();
  EXPECT_EQ(to_string(root), R"((add "a" "+" "b"))");
}

TEST(Parsing, ASharedDelimiterTakesItsTemplateFromItsFellows) {
  const Expression each = small().parse("for word in list do body end for");
  EXPECT_EQ(each.root().name(), "each");
  const Expression count = each.replace({1, 4}, small().parse("i from 1 to n"));
  EXPECT_EQ(count.root().name(), "count");
  EXPECT_THAT(count.diagnostics(), testing::IsEmpty());
  EXPECT_EQ(tree("a to b of c"), "(sum _ a to b of c _)");
}

TEST(Parsing, NamesCanBeLongOrSpeltOutAndListsAreFlat) {
  EXPECT_EQ(tree("format ^ one 2 3 !"), "(pow format ^ (fact (number one 2 3) !))");
  EXPECT_EQ(tree("a ; b ; ; c + d"), "(seq a ; b ; ? ; (add c + d))");
}

TEST(Parsing, SaysWhatIsMissingAndWhere) {
  std::string messages;
  for (const Diagnostic& each : small().parse("(@+").diagnostics())
    messages += fmt::format("{}: {}\n", each.span.start, each.message);
  EXPECT_EQ(messages,
            "2: '@' is not in the language\n5: missing an operand\n5: missing ')' in group\n");
}

TEST(Tables, ThatCannotWorkAreRefusedWithAllTheReasons) {
  Table table = small_table();
  table.atoms.insert(table.atoms.end(), {{"blank", {}, "x*"}, {"broken", {}, "("}, {"mute"}});
  table.operators.insert(table.operators.end(), {{"arrow", Fixity::right, 4, {"->"}},
                                                 {"bang", Fixity::prefix, 1, {"!"}},
                                                 {"open", Fixity::prefix, 1, {"("}}});
  table.templates.insert(table.templates.end(),
                         {{"abs", "| _ |"}, {"if", "if _ then _"}, {"twin", "{  _ }"}});
  table.synonyms.push_back({"until", {"till"}});
  table.juxtaposition = "neg";
  for (const char* reason :
       {"atom 'blank' can match empty text", "atom 'broken' has a bad pattern",
        "'mute' has neither", "'add' and 'arrow' have the same precedence",
        "'!' spells both operator 'fact' and operator 'bang'", "'(' spells both",
        "'|' cannot both open a template and close template 'abs'",
        "'if' needs a delimiter at each end", "'set' and 'twin' have the same form",
        "'until' has synonyms", "'neg', which is no operator between"}) {
    EXPECT_THAT([&] { return Language(table); },
                testing::ThrowsMessage<GrammarError>(HasSubstr(reason)));
  }
}

}  // namespace
}  // namespace aubade::mixfix
