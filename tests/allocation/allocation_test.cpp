// Fails each allocation of a piece of work in turn, and then uses the same objects again.
//
// Every try has a grammar of its own, so that the tables which grow on demand are hit too.

#include <aubade/aubade.h>
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <functional>
#include <sstream>

#include "allocation/failing_memory.hpp"
#include "support/buffer.hpp"
#include "support/parsing.hpp"
#include "support/random_edits.hpp"

namespace aubade::test {
namespace {

constexpr std::string_view lists = R"lark(
  start: item*
  item: NAME | "if" NAME | "(" item* ")"
  NAME: /[a-z]+/
  %ignore " "
)lark";

/// Under a sanitizer, a sample of the allocations has to do.
constexpr std::size_t usual_stride = trials(4) == 4 ? 1 : 7;

/// Does some work that is short of memory, and says whether it came to its end.
using Attempt = std::function<bool(const std::function<void()>&)>;

/// Whichever allocation of its attempt fails, the story must end as it does when none does, and
/// leak nothing. If the shortage `lasts`, then what cleans up must do without memory too.
void check_each_failure(const std::function<std::string(const Attempt&)>& story, bool lasts = false,
                        std::size_t stride = usual_stride) {
  std::size_t granted = SIZE_MAX;
  const Attempt attempt = [&](const std::function<void()>& work) {
    try {
      const Shortage shortage(granted, lasts);
      work();
      return true;
    } catch (const std::bad_alloc&) {
      return false;
    }
  };
  const std::string expected = story(attempt);
  for (granted = 0;; granted += stride) {
    const std::size_t blocks = live_blocks();
    ASSERT_EQ(story(attempt), expected) << "after " << granted << " allocations";
    ASSERT_EQ(live_blocks(), blocks) << "after " << granted << " allocations";
    if (!Shortage::has_struck()) break;
  }
  EXPECT_GT(granted, 0U);
  testing::Test::RecordProperty("allocations", std::to_string(granted));
}

/// What `make` gives, at the second try if need be.
template <class Make>
auto persist(const Attempt& attempt, const Make& make) {
  std::optional<decltype(make())> made;
  return attempt([&] { made.emplace(make()); }) ? *std::move(made) : make();
}

std::string with_forest(const Result& result) {
  std::ostringstream out;
  print(out, result.forest());
  return printed(result) + out.str() + result.forest().count().to_string();
}

void check_parse(std::string_view grammar, const std::string& text,
                 const ParserOptions& options = {}) {
  check_each_failure([&](const Attempt& attempt) {
    Parser parser(parse_grammar(grammar), options);
    const Result result = persist(attempt, [&] { return parser.parse(text); });
    return printed(result) + printed(parser.parse(text));
  });
}

TEST(Allocation, MayFailInALoad) {
  check_each_failure([](const Attempt& attempt) {
    return printed(Parser(persist(attempt, [] { return parse_grammar(lists); })).parse("a (if b)"));
  });
}

TEST(Allocation, MayFailInAParse) {
  check_parse(lists, "a (if b)");
  check_parse(lists, "a (if b)", {.lexer = LexerMode::dynamic});
  check_parse(lists, "a ) b", strict());
}

TEST(Allocation, MayFailWhereATableOfShapesGrows) {
  constexpr int depth = 64;
  std::string chain;
  for (int i = 0; i < depth; ++i) {
    chain += "r" + std::to_string(i) + ": r" + std::to_string(i + 1) + "\n";
  }
  chain += "r" + std::to_string(depth) + ": \"a\"";
  check_each_failure([&](const Attempt& attempt) {
    Parser parser(parse_grammar(chain));
    return sexpr(persist(attempt, [&] { return parser.parse("a"); }).tree());
  });
}

TEST(Allocation, MayFailInARepair) { check_parse(lists, "((if"); }

TEST(Allocation, MayFailInAnAmbiguousParse) { check_parse(R"(s: s s | "a")", "aaaa"); }

TEST(Allocation, MayFailInAForest) {
  const auto check = [](std::string_view grammar, const std::string& text) {
    check_each_failure([&](const Attempt& attempt) {
      const Result result = parse(grammar, text);
      const Tree best = persist(attempt, [&] {
        static_cast<void>(result.forest().count());
        return result.forest().readings().begin()->tree();
      });
      return sexpr(best) + with_forest(result);
    });
  };
  check(R"(s: s s | "a")", "aaaa");
  check(R"(s: "a" s | "a")", "aaa");
  // Chains of right recursion that meet, and that only the forest needs.
  check("s: x | r \"a\"\nx: \"a\"+\nr: \"a\" r | \"a\" | \"a\" \"a\"", repeated("a", 24));
}

/// Goes through the C interface with no check on the way, as its manual allows.
AubadeErrorKind use_from_c() {
  AubadeError* error = nullptr;
  AubadeGrammar* grammar = aubade_grammar_from_text("s: \"a\"+", 7, nullptr, &error);
  AubadeStop* stop = aubade_stop_new(&error);
  AubadeParser* parser = aubade_parser_new(grammar, nullptr, &error);
  aubade_result_free(aubade_parser_parse(parser, "a", 1, nullptr, stop, &error));
  aubade_completion_free(aubade_parser_complete(parser, "a", 1, 1, stop, &error));
  AubadeDocument* document = aubade_document_new(grammar, nullptr, "a", 1, nullptr, stop, &error);
  const AubadeEdit edit{{0, 0}, {"a", 1}};
  aubade_document_edit(document, &edit, 1, stop, &error);
  AubadeResult* result = aubade_document_result(document, &error);
  const AubadeNode root = aubade_node_parent(aubade_result_node_at(result, 1));
  aubade_node_position(root);
  aubade_node_text(root);
  aubade_string_free(aubade_result_repaired(result, nullptr, &error));
  aubade_string_free(aubade_node_to_string(aubade_result_root(result), 0, nullptr, &error));
  aubade_ast_free(aubade_ast_new(result, &error));
  aubade_parser_new(nullptr, nullptr, &error);  // To tell of this takes memory too.

  const AubadeErrorKind kind = aubade_error_kind(error);
  aubade_error_free(error);
  aubade_grammar_free(grammar);
  aubade_stop_free(stop);
  aubade_parser_free(parser);
  aubade_document_free(document);
  aubade_result_free(result);
  return kind;
}

TEST(Allocation, FailureIsAnErrorValueInC) {
  ASSERT_EQ(use_from_c(), AUBADE_ERROR_ARGUMENT);
  for (std::size_t granted = 0;; granted += usual_stride) {
    const std::size_t blocks = live_blocks();
    const AubadeErrorKind kind = [&] {
      const Shortage shortage(granted, /*lasts=*/true);
      return use_from_c();
    }();
    ASSERT_EQ(live_blocks(), blocks) << "after " << granted << " allocations";
    if (!Shortage::has_struck()) break;
    ASSERT_EQ(kind, AUBADE_ERROR_MEMORY) << "after " << granted << " allocations";
  }
}

void check_edit(const std::string& text, const std::vector<Edit>& edits, bool lasts) {
  check_each_failure(
      [&](const Attempt& attempt) {
        Document document(parse_grammar(lists), text, strict());
        const std::string before = printed(document.result());
        if (!attempt([&] { document.edit(edits); })) {
          EXPECT_EQ(document.text(), text);
          EXPECT_EQ(printed(document.result()), before);
          document.edit(edits);
        }
        document.edit({0, 0, "z "});
        return std::string(document.text()) + printed(document.result());
      },
      lasts);
}

TEST(Allocation, MayFailInAnEdit) {
  check_edit("a (b c) d", {{3, 4, "if x"}, {0, 1, "(e)"}}, false);
  check_edit("a (b c) d", {{3, 4, "if x"}, {0, 1, ")"}}, true);
}

TEST(Allocation, MayFailInAnEditThatOutgrowsTheText) {
  check_edit("a (b c) d", {{1, 1, std::string(13'000, ' ')}, {0, 1, "b"}}, true);
}

TEST(Allocation, MayFailInACompletion) {
  check_each_failure([](const Attempt& attempt) {
    const Parser parser(parse_grammar(lists));
    return to_json(persist(attempt, [&] { return parser.complete("a (i"); }));
  });
}

TEST(Allocation, MayFailInTheCompletionOfADocument) {
  check_each_failure([](const Attempt& attempt) {
    Document document(parse_grammar(lists), "a (b if c) d");
    const Completion completion = persist(attempt, [&] { return document.complete(8); });
    document.edit({3, 4, "(e)"});
    return to_json(completion) + printed(document.result());
  });
}

TEST(Allocation, MayFailInWhatACompletionWorksOutLater) {
  check_each_failure([](const Attempt& attempt) {
    const Completion completion = Parser(parse_grammar(lists)).complete("a (b (");
    const Tree tree = persist(attempt, [&] {
      static_cast<void>(completion.contexts());
      return completion.finished_tree();
    });
    return sexpr(tree) + to_json(completion);
  });
}

TEST(Allocation, MayFailInAPushParser) {
  const std::string text = repeated("(", 35) + repeated(")", 35);
  check_each_failure([&](const Attempt& attempt) {
    const Grammar grammar = parse_grammar(lists);
    const std::vector<Token> tokens = tokenize(grammar, text);
    PushParser parser(grammar);
    std::size_t fed = 0;
    const auto feed = [&] {
      while (fed < tokens.size() && parser.feed(tokens[fed])) ++fed;
    };
    attempt(feed);
    feed();
    const Result result = parser.finish(text);
    return printed(result) + result.forest().count().to_string();
  });
}

TEST(Allocation, AFinishThatFailsLeavesAPushParserAtTheStart) {
  check_each_failure([](const Attempt& attempt) {
    const Grammar grammar = parse_grammar(lists);
    PushParser parser(grammar);
    const auto feed = [&] {
      for (const Token& token : tokenize(grammar, "(a)")) EXPECT_TRUE(parser.feed(token));
    };
    feed();
    attempt([&] { static_cast<void>(parser.finish("(a)")); });
    feed();
    return with_forest(parser.finish("(a)"));
  });
}

TEST(Allocation, ABufferThatCannotGrowKeepsWhatItHas) {
  for (const bool keeps_old_copies : {false, true}) {
    check_each_failure(
        [&](const Attempt& attempt) {
          detail::Buffer<char> buffer;
          if (keeps_old_copies) buffer.keep_old_copies();
          const auto fill = [&] {
            while (buffer.size() < 3) {
              buffer.reserve(buffer.size() * (3U << 20U));
              buffer.push_back(static_cast<char>('a' + buffer.size()));
            }
          };
          attempt(fill);
          fill();
          return std::string(buffer.begin(), buffer.end());
        },
        false, 1);
  }
  EXPECT_GT(refused_mappings(), 0U);
}

}  // namespace
}  // namespace aubade::test
