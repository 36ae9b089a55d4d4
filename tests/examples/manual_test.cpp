// Every example program is in docs/examples.md, whose commands tests/docs runs.
#include <gmock/gmock.h>

#include <algorithm>

#include "cli/sandbox.hpp"
#include "docs/markdown.hpp"

namespace aubade::test {
namespace {

TEST(Examples, EachProgramHasALinkAndACommandInTheManual) {
  const std::string page = AUBADE_SOURCE_DIR "/docs/examples.md";
  std::string commands;
  for (const Block& block : read_blocks(page)) {
    if (block.language != "console") continue;
    std::istringstream lines{block.text};
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("$ ")) commands += line + ' ';
    }
  }
  // A program may have a hyphen where its source has an underscore.
  std::ranges::replace(commands, '-', '_');

  std::size_t programs = 0;
  for (const auto& entry : std::filesystem::directory_iterator{AUBADE_SOURCE_DIR "/examples"}) {
    const std::filesystem::path& source = entry.path();
    if (source.extension() != ".cpp" && source.extension() != ".c") continue;
    ++programs;
    EXPECT_NE(commands.find("build/release/bin/" + source.stem().string() + ' '), std::string::npos)
        << "docs/examples.md has no command for " << source;
    EXPECT_NE(read_file(page).find("(../examples/" + source.filename().string() + ')'),
              std::string::npos)
        << "docs/examples.md has no link to " << source;
  }
  EXPECT_GT(programs, 0U);
}

}  // namespace
}  // namespace aubade::test
