// A real `aubade serve` in a child process.
#pragma once

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <string>
#include <utility>

#include "cli/sandbox.hpp"
#include "server/client.hpp"

namespace aubade::test {

class RunningServer {
 public:
  /// `arguments` are read by a shell in the sandbox. Returns once the server is listening.
  RunningServer(const Sandbox& sandbox, const std::string& arguments) {
    const std::string script = fmt::format("cd '{}' && exec '{}/aubade' serve --port 0 {}",
                                           sandbox.path("").string(), AUBADE_BIN_DIR, arguments);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0 || (child_ = fork()) < 0) throw std::runtime_error("cannot fork");
    if (child_ == 0) {
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      dup2(ends[1], STDOUT_FILENO);
      execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
      _exit(127);
    }
    close(ends[1]);
    for (char next = 0; read(ends[0], &next, 1) == 1 && next != '\n';) greeting += next;
    close(ends[0]);
    if (greeting.empty()) throw std::runtime_error("the server did not start");
    port = port_of(greeting);
  }
  RunningServer(const RunningServer&) = delete;
  RunningServer& operator=(const RunningServer&) = delete;
  ~RunningServer() {
    if (child_ > 0) end(SIGKILL);
  }

  /// Returns the exit status, or -1 if the signal killed it.
  int end(int signal) {
    int status = 0;
    kill(child_, signal);
    waitpid(std::exchange(child_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  [[nodiscard]] long resident_kilobytes() const {
    const std::string status = read_file(fmt::format("/proc/{}/status", child_));
    return std::stol(status.substr(status.find("VmRSS:") + 6));
  }

  std::string greeting;
  std::uint16_t port = 0;

 private:
  pid_t child_ = 0;
};

}  // namespace aubade::test
