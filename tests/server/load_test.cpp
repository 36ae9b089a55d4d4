// 10,000 requests on 32 connections. The command line is the oracle for every good answer.
#include <gmock/gmock.h>

#include <atomic>
#include <aubade/aubade.hpp>
#include <list>
#include <random>
#include <thread>

#include "server/harness.hpp"

namespace aubade::test {
namespace {

struct Exchange {
  std::string request;
  int status;
  /// The whole body if the status is 200, and otherwise a part of it.
  std::string body;

  [[nodiscard]] bool is_met_by(const Reply& reply) const {
    return reply.status == status &&
           (status == 200 ? reply.body == body : reply.body.find(body) != std::string::npos);
  }
};

std::vector<Exchange> exchanges(const Sandbox& sandbox) {
  std::vector<Exchange> all;
  const auto add = [&](const std::string& command, const std::string& grammar_file,
                       const std::string& text, const std::string& more_fields) {
    const std::string body = fmt::format(R"({{"text":{}{}}})", to_json(text), more_fields);
    const std::string line =
        fmt::format("aubade {} {} --format json --text '{}'", command, grammar_file, text);
    all.push_back({post('/' + command, body), 200, sandbox.run(line).out});
  };
  for (const char* text : {"[1, 2, 3]", R"({"a": [true, null], "é": {}})", "[1 2", R"({"a": )",
                           "[[[[[[[[0]]]]]]]]", "@"}) {
    add("parse", "json", text, "");
    add("complete", "json", text, "");
  }
  // More grammars than the server keeps.
  for (int number = 0; number < 10; ++number) {
    const std::string grammar = fmt::format("start: \"{}\"+\n", number);
    sandbox.write("own.lark", grammar);
    add("parse", "own.lark", fmt::format("{0}{0}", number),
        fmt::format(R"(,"grammar":{})", to_json(grammar)));
  }
  all.push_back({get("/health"), 200, "{\"ok\":true}\n"});
  all.push_back({post("/parse", R"({"text":)"), 400, "not JSON"});
  all.push_back({post("/parse", R"({"text":)" + std::string(2000, '[')), 400, "nested"});
  all.push_back({post("/parse", std::string(50'000, ' ')), 413, "over 4096 bytes"});
  all.push_back({post("/parse", R"({"text":"","grammar":"start: x"})"), 422, "diagnostics"});
  all.push_back({post("/parse", "{}", "Host: elsewhere.example\r\n"), 403, "Host"});
  all.push_back({"nonsense\r\n\r\n", 400, "malformed"});
  return all;
}

/// Each client makes `count` requests. Returns how many answers were right.
int run_load(std::list<Client>& clients, const std::vector<Exchange>& all, int count) {
  std::atomic<int> right = 0;
  std::vector<std::thread> threads;
  for (Client& client : clients) {
    threads.emplace_back([&, seed = threads.size()] {
      std::mt19937_64 random{seed};
      for (int made = 0; made < count; ++made) {
        const Exchange& exchange = all[random() % all.size()];
        const Reply reply = client.ask(exchange.request);
        ASSERT_TRUE(exchange.is_met_by(reply)) << exchange.request.substr(0, 200) << '\n'
                                               << reply.head << reply.body;
        ++right;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  return right;
}

TEST(Load, TenThousandRequestsAreAllAnsweredRightlyInFlatMemory) {
  const Sandbox sandbox;
  const std::vector<Exchange> all = exchanges(sandbox);
  RunningServer server{sandbox, "json --threads 2 --max-body 4096"};
  std::list<Client> clients;
  while (clients.size() < 32) clients.emplace_back(server.port);

  ASSERT_EQ(run_load(clients, all, 125), 4000);
  const long warm = server.resident_kilobytes();
  ASSERT_EQ(run_load(clients, all, 188), 6016);
  const long after = server.resident_kilobytes();

  RecordProperty("kilobytes", fmt::format("{} then {}", warm, after));
#ifndef __SANITIZE_ADDRESS__  // Its allocator grows by itself, and it reports leaks at the exit.
  EXPECT_LT(after, warm + warm / 5);
#endif
  EXPECT_EQ(server.end(SIGTERM), 0);
}

}  // namespace
}  // namespace aubade::test
