// A temporary directory in which tests run shell commands, with the built programs on the path.
#pragma once

#ifndef _WIN32
#include <sys/wait.h>
#endif

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>

namespace aubade::test {

inline std::string read_file(const std::filesystem::path& path) {
  std::ifstream in{path, std::ios::binary};
  if (!in) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

struct Ran {
  int status;
  std::string out;
  std::string err;
};

/// It starts with a link to the project's `grammars`, and is removed at the end.
class Sandbox {
 public:
  Sandbox() {
    namespace fs = std::filesystem;
    do {
      directory_ =
          fs::temp_directory_path() / ("aubade-test-" + std::to_string(std::random_device()()));
    } while (!fs::create_directory(directory_));
#ifdef _WIN32
    fs::copy(AUBADE_SOURCE_DIR "/grammars", path("grammars"), fs::copy_options::recursive);
#else
    fs::create_directory_symlink(AUBADE_SOURCE_DIR "/grammars", path("grammars"));
#endif
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(directory_, ignored);
  }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const {
    return directory_ / name;
  }

  void write(const std::string& name, const std::string& text) const {
    std::ofstream{path(name), std::ios::binary} << text;
  }

#ifndef _WIN32
  /// Runs `command` in `sh`, with nothing on standard input.
  [[nodiscard]] Ran run(const std::string& command) const {
    const std::string script = "cd '" + directory_.string() +
                               "' && PATH='" AUBADE_BIN_DIR "':$PATH && (" + command +
                               "\n) </dev/null >.out 2>.err";
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(path(".out")),
            read_file(path(".err"))};
  }
#endif

 private:
  std::filesystem::path directory_;
};

}  // namespace aubade::test
