// Many threads on one cold grammar, whose tables they race to build. `scripts/test --threads` runs
// this under ThreadSanitizer.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <latch>
#include <thread>

#include "support/parsing.hpp"
#include "support/table_filler.hpp"

namespace aubade::test {
namespace {

constexpr std::size_t thread_count = 8;

/// What each thread's call returned. They all start together.
std::vector<std::string> in_parallel(const std::function<std::string(std::size_t)>& work) {
  std::vector<std::string> answers(thread_count);
  std::latch ready(thread_count);
  std::vector<std::jthread> threads;
  for (std::size_t i = 0; i < thread_count; ++i) {
    threads.emplace_back([&, i] {
      ready.arrive_and_wait();
      answers[i] = work(i);
    });
  }
  threads.clear();
  return answers;
}

std::string described(const Result& result) {
  std::string text = sexpr(result.tree()) + to_string(Ast(result.tree()), Format::sexpr);
  for (const Diagnostic& diagnostic : result.diagnostics()) text += to_json(diagnostic);
  return text;
}

/// Parses, repairs, completes and edits, at a place that differs from thread to thread.
std::string use(const Grammar& grammar, const Parser& shared, std::string text,
                std::size_t thread) {
  const std::size_t cut = text.find(' ', text.size() * thread / thread_count / 2);
  const LexerMode mode = thread % 4 == 3 ? LexerMode::basic : LexerMode::contextual;
  std::string answer = to_json(shared.complete(text, cut));
  answer += described(Parser(grammar, {.lexer = mode}).parse(text));
  Document document(grammar, std::move(text));
  document.edit({cut, cut, " ( "});
  return answer + described(document.result());
}

TEST(Threads, ShareOneColdGrammarAndGetWhatOneThreadGets) {
  for (const auto& [name, sample] : {std::pair{"lua", "queue.lua"}, {"sql", "managers.sql"}}) {
    const std::string text =
        read_text(std::string(AUBADE_SOURCE_DIR "/grammars/samples/") + sample);
    const Grammar cold = shipped(name);
    const Parser shared(cold);
    const auto answers = in_parallel([&](std::size_t i) { return use(cold, shared, text, i); });
    const Grammar own = shipped(name);
    for (std::size_t i = 0; i < thread_count; ++i)
      EXPECT_EQ(answers[i], use(own, Parser(own), text, i));
  }
}

TEST(Threads, ShareAResultAndItsForest) {
  const auto read = [](const Result& result) {
    std::string answer = result.forest().count().to_string();
    for (const Reading& reading : result.forest().readings().best(5))
      answer += sexpr(reading.tree());
    return answer + std::to_string(result.forest().ambiguities().front().position.column);
  };
  const char* grammar = "%lexer dynamic\ns: s s | \"a\" | \"aa\"";
  const Result result = parse(grammar, "aaaaaaaa");
  EXPECT_THAT(in_parallel([&](std::size_t) { return read(result); }),
              testing::Each(read(parse(grammar, "aaaaaaaa"))));
}

TEST(Threads, ReadATreeWhileItsDocumentIsEdited) {
  Document document(shipped("json"), "[" + repeated("[1, 2], ", 200) + "0]");
  const Tree tree = document.tree();
  const auto answers = in_parallel([&](std::size_t i) {
    for (int edit = 0; i == 0 && edit < 200; ++edit) document.edit({1, 1, "3,"});
    return sexpr(tree);
  });
  EXPECT_THAT(answers, testing::Each(sexpr(tree)));
  EXPECT_EQ(sexpr(document.tree()),
            sexpr(Parser(shipped("json")).parse(std::string(document.text())).tree()));
}

TEST(Threads, EveryTextParsesWhileOthersFillTheTables) {
  const Grammar grammar = missing_letter_grammar();
  EXPECT_THAT(in_parallel([&](std::size_t thread) {
                std::mt19937 random(static_cast<unsigned>(thread));
                Parser parser(grammar);
                std::string rejected;
                for (int i = 0; i < 40; ++i) {
                  const std::string text = missing_letter_sentence(random);
                  if (!parser.parse(text).ok()) rejected += text;
                }
                return rejected;
              }),
              testing::Each(""));
}

}  // namespace
}  // namespace aubade::test
