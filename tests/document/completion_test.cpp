// Completion in a document, against completion in its text.

#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <random>

#include "cli/sandbox.hpp"
#include "support/budget.hpp"
#include "support/parsing.hpp"
#include "support/random_edits.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

std::string described(std::span<const Context> contexts) {
  std::string text;
  for (const Context& context : contexts) {
    for (const OpenRule& open : context) {
      text += std::string(open.rule.name()) + "@" + std::to_string(open.start);
      for (const Node child : open.children) text += to_string(child, Format::json);
    }
    text += '\n';
  }
  return text;
}

std::string described(const Completion& completion) {
  return to_json(completion) + described(completion.contexts());
}

/// Each completion is looked at only after the next edit, which must itself be right.
void check_completions(const Grammar& grammar, const ParserOptions& options, std::string text,
                       const std::string& supply, unsigned seed) {
  std::mt19937 random(seed);
  std::erase_if(text, [](char byte) { return (byte & 0x80) != 0; });
  Parser parser(grammar, options);
  Document document(grammar, text, options);
  for (int round = 0; round < 8; ++round) {
    std::vector<std::pair<Completion, std::string>> pending;
    for (int i = 0; i < 4; ++i) {
      const std::size_t offset = random() % (text.size() + 2);
      pending.emplace_back(document.complete(offset), described(parser.complete(text, offset)));
    }
    const std::string before = text;
    const std::size_t start = random() % (text.size() + 1);
    const Edit edit{start, std::min<std::size_t>(text.size(), start + random() % 3),
                    supply.substr(random() % supply.size(), random() % 3)};
    text.replace(edit.start, edit.end - edit.start, edit.text);
    document.edit(edit);
    for (const auto& [completion, expected] : pending) {
      ASSERT_EQ(described(completion), expected) << "seed " << seed << ": " << before;
    }
    ASSERT_EQ(printed(document.result()), printed(parser.parse(text))) << "seed " << seed;
  }
}

TEST(DocumentCompletion, EqualsThatOfTheTextOnRandomGrammars) {
  for (unsigned seed = 0; seed < trials(200) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random);
    const std::string lark =
        seed % 2 == 0 ? small.lark() + "%ignore \" \"" : small.overlapping_lark(random);
    SCOPED_TRACE(lark);
    ParserOptions options{.lexer = static_cast<LexerMode>(seed % 3)};
    if (seed % 5 == 0) options.recovery.reset();
    check_completions(parse_grammar(lark), options, overlapping_text(random, 30), "aabbab ba",
                      seed);
  }
}

TEST(DocumentCompletion, EqualsThatOfTheTextOnTheShippedGrammars) {
  for (const auto& [name, file] : {std::pair("lua", "queue.lua"),
                                   {"json", "station.json"},
                                   {"sql", "managers.sql"},
                                   {"tasks", "build.tasks"}}) {
    const std::string text = read_file(AUBADE_SOURCE_DIR "/grammars/samples/" + std::string(file));
    for (unsigned seed = 0; seed < trials(6) && !HasFailure(); ++seed) {
      check_completions(shipped(name), {.lexer = static_cast<LexerMode>(seed % 3)}, text,
                        "end (\"a\", [[ x ]] --\n  {1:'} ", seed);
    }
  }
}

TEST(DocumentCompletion, ShowsProvidersTheSameContexts) {
  ParserOptions options;
  options.providers["NAME"] = [](const Inquiry& inquiry) {
    return std::vector<ProvidedName>{
        {.text = std::string(inquiry.prefix) + "x", .detail = described(inquiry.contexts)}};
  };
  for (unsigned seed = 0; seed < trials(10) && !HasFailure(); ++seed) {
    check_completions(shipped("lua"), options, repeated("if a then b = f(c, {d}) end\n", 8),
                      "ab c,(", seed);
  }
}

TEST(DocumentCompletion, ReadsOnlyNearTheCursorAndOutlivesTheDocument) {
  const std::string text = "x = = 1\n" + repeated("x = f(1)\n", 5000) + "if x th";
  std::optional<Document> document(std::in_place, shipped("lua"), text);
  const std::size_t memory = document->memory();
  const std::uint64_t parsing = detail::Budget::last_spent();
  const Completion completion = document->complete(text.size());
  EXPECT_LT(detail::Budget::last_spent(), parsing / 5);
  EXPECT_LE(document->memory(), memory);
  document.reset();
  EXPECT_EQ(completion.status(), Status::dead);
  EXPECT_EQ(completion.candidates().at(0).text, "then");
  EXPECT_EQ(completion.contexts().at(0).front().rule.name(),
            Parser(shipped("lua")).complete(text).contexts().at(0).front().rule.name());
  EXPECT_EQ(completion.finished_tree().text(), text);
}

}  // namespace
}  // namespace aubade::test
