// The fenced blocks of a page of the manual.
#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace aubade::test {

struct Block {
  /// The words after the opening fence: the language, and then perhaps a file name.
  std::string language;
  std::string file_name;
  std::string text;
  /// The line of the opening fence.
  int line = 0;
};

inline std::vector<Block> read_blocks(const std::string& page) {
  std::ifstream in{page};
  if (!in) throw std::runtime_error("cannot read " + page);
  std::vector<Block> blocks;
  bool inside = false;
  int number = 0;
  for (std::string line; std::getline(in, line);) {
    ++number;
    if (line.starts_with("```")) {
      inside = !inside;
      if (!inside) continue;
      Block& block = blocks.emplace_back();
      block.line = number;
      std::istringstream{line.substr(3)} >> block.language >> block.file_name;
    } else if (inside) {
      blocks.back().text += line + '\n';
    }
  }
  if (inside) throw std::runtime_error(page + " ends inside a fenced block");
  return blocks;
}

}  // namespace aubade::test
