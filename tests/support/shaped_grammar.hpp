// Random grammars with every mark that shapes a tree, over the letters a to d.
#pragma once

#include <random>
#include <string>
#include <vector>

namespace aubade::test {

/// Rules refer only to later ones, and most alternatives have one symbol, which makes deep stacks.
/// A rule's name tells its mark: `c` collapses, `_` is spliced, and `n` is a plain node.
inline std::string random_shaped_grammar(std::mt19937& random) {
  std::vector<std::string> symbols{"A", "B", "_C", "\"d\""};
  std::string rules = "A: \"a\"\nB: \"b\"\n_C: \"c\"\n";
  for (int rule = 0; rule < 6; ++rule) {
    const char mark = "ccccn_"[random() % 6];
    const std::string name = mark + ("r" + std::to_string(rule));
    rules += (mark == 'c' ? "?" : "") + name + ":";
    for (int alternative = 0; alternative < 2; ++alternative) {
      if (alternative != 0) rules += " |";
      for (int size = random() % 3 == 0 ? 2 : 1; size > 0; --size) {
        rules += random() % 4 == 0 ? " l" + std::to_string(rule) + "=" : " ";
        rules += random() % 2 == 0 ? symbols.back() : symbols[random() % symbols.size()];
      }
      if (mark != '_' && random() % 8 == 0) rules += " -> named";
    }
    rules += '\n';
    symbols.push_back(name);
  }
  return "?start: " + symbols.back() + "+\n" + rules;
}

}  // namespace aubade::test
