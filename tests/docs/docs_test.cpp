// Runs the examples of README.md and docs/*.md. Each page has a directory of its own, and in order:
//
//   ```LANGUAGE NAME   is saved there as the file NAME, for later blocks to use;
//   ```lark            must load;
//   ```cpp             is a whole program that must succeed, and print the next block if that is
//                      an ```output;
//   ```c               must be a part of examples/from_c.c;
//   ```console         has `$ ` commands, each followed by all that it prints. Only those that
//                      use `aubade`, `scripts/run` or a program in build/release/bin are run.
//
// A line of output that ends in "..." stands for any line that starts the same way.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

#include "cli/sandbox.hpp"
#include "docs/markdown.hpp"

namespace aubade::test {
namespace {

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream in{text};
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

void expect_output(const std::string& printed, const std::vector<std::string>& shown) {
  auto lines = lines_of(printed);
  for (std::size_t index = 0; index < std::min(lines.size(), shown.size()); ++index) {
    const std::string& line = shown[index];
    if (line.ends_with("...") && lines[index].starts_with(line.substr(0, line.size() - 3))) {
      lines[index] = line;
    }
  }
  EXPECT_EQ(lines, shown) << "It printed:\n" << printed;
}

bool replace(std::string& text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at != std::string::npos) text.replace(at, from.size(), to);
  return at != std::string::npos;
}

void check_console(const Sandbox& sandbox, const Block& block) {
  const auto lines = lines_of(block.text);
  const auto is_command = [](const std::string& line) { return line.starts_with("$ "); };
  for (auto line = lines.begin(); line != lines.end();) {
    ASSERT_TRUE(is_command(*line)) << *line;
    std::string command = line->substr(1);
    const auto next = std::find_if(++line, lines.end(), is_command);
    replace(command, "scripts/run ", "aubade ");
    if (replace(command, "build/release/bin/", "") || command.find(" aubade ") != command.npos ||
        command.starts_with(" echo ")) {
      SCOPED_TRACE(command);
      expect_output(sandbox.run("exec 2>&1;" + command).out, {line, next});
    }
    line = next;
  }
}

void check_page(const std::string& page) {
  const Sandbox sandbox;
  const auto blocks = read_blocks(page);
  for (auto block = blocks.begin(); block != blocks.end(); ++block) {
    const std::string place = page + ':' + std::to_string(block->line);
    SCOPED_TRACE(place);
    if (!block->file_name.empty()) sandbox.write(block->file_name, block->text);
    if (block->language == "lark") {
      EXPECT_NO_THROW(static_cast<void>(parse_grammar(block->text)));
    } else if (block->language == "console") {
      check_console(sandbox, *block);
    } else if (block->language == "c") {
      EXPECT_THAT(read_file(AUBADE_SOURCE_DIR "/examples/from_c.c"),
                  testing::HasSubstr(block->text));
    } else if (block->language == "cpp") {
      const Ran ran = sandbox.run("docs_programs '" + place + "' 2>&1");
      EXPECT_EQ(ran.status, 0) << ran.out;
      const auto next = block + 1;
      if (next != blocks.end() && next->language == "output") {
        expect_output(ran.out, lines_of(next->text));
      }
    }
  }
}

TEST(Docs, TheReadmesExamplesWork) { check_page(AUBADE_SOURCE_DIR "/README.md"); }

TEST(Docs, EveryPageIsInTheReadmeAndItsExamplesWork) {
  const std::string readme = read_file(AUBADE_SOURCE_DIR "/README.md");
  for (const auto& entry : std::filesystem::directory_iterator{AUBADE_SOURCE_DIR "/docs"}) {
    if (entry.path().extension() != ".md") continue;
    const std::string link = "(docs/" + entry.path().filename().string() + ")";
    EXPECT_NE(readme.find(link), std::string::npos) << "README.md has no link " << link;
    check_page(entry.path());
  }
}

TEST(Docs, TheReadmesProgramIsTheFirstExample) {
  const std::string source = read_file(AUBADE_SOURCE_DIR "/examples/first_program.cpp");
  EXPECT_THAT(read_file(AUBADE_SOURCE_DIR "/README.md"),
              testing::HasSubstr(source.substr(source.find("#include"))));
}

}  // namespace
}  // namespace aubade::test
