// What the tests of `aubade serve` share.
#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <optional>

#include "server/harness.hpp"

namespace aubade::test {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::Not;

MATCHER_P2(IsRefusal, status, reason, "") {
  *result_listener << arg.head << arg.body.substr(0, 300);
  return arg.status == status && arg.header("Content-Type") == "application/json" &&
         std::string(Json::parse(arg.body).at("error")).find(reason) != std::string::npos;
}

class Serve : public testing::Test {
 protected:
  void start(const std::string& arguments) {
    finish();
    server.emplace(sandbox, arguments);
  }
  void TearDown() override { finish(); }
  /// A sanitizer's report would show in the status.
  void finish() {
    if (!server) return;
    EXPECT_EQ(server->end(SIGTERM), 0);
    server.reset();
  }

  Reply ask(const std::string& request) { return Client{server->port}.ask(request); }
  Reply send(const char* path, const Json& body) { return ask(post(path, body.dump())); }
  Json description() { return Json::parse(ask(get("/grammar")).body); }
  std::string cli(const std::string& arguments) {
    const Ran ran = sandbox.run(fmt::format("aubade {} --format json", arguments));
    EXPECT_LE(ran.status, 1) << ran.err;
    return ran.out;
  }
  int status_for_host(const char* host) {
    return ask(get("/health", fmt::format("Host: {}\r\n", host))).status;
  }

  Sandbox sandbox;
  std::optional<RunningServer> server;
};

}  // namespace aubade::test
