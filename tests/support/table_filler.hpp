// A grammar whose automaton is exponential, and texts that call for ever new states of it.
#pragma once

#include <fmt/format.h>

#include <aubade/lark.hpp>
#include <random>
#include <string>

namespace aubade::test {

/// A sentence is small letters, and then the capital of a letter that is not among them. So a state
/// has to know which letters it has seen. Its tables have room for a few dozen of them.
inline Grammar missing_letter_grammar() {
  constexpr char last = 'n';
  std::string start = "start: sentence+\nsentence: \"!\"";
  std::string rules;
  for (char absent = 'a'; absent <= last; ++absent) {
    start += fmt::format(" | no_{}", absent);
    rules += fmt::format("\nno_{}: \"{}\"", absent, static_cast<char>(absent - 'a' + 'A'));
    for (char letter = 'a'; letter <= last; ++letter) {
      if (letter != absent) rules += fmt::format(" | \"{}\" no_{}", letter, absent);
    }
  }
  return parse_grammar(start + rules, {.limits = {.table_bytes = 150'000}});
}

inline std::string missing_letter_sentence(std::mt19937& random) {
  std::string text;
  for (int i = 0; i < 5; ++i) text += static_cast<char>('b' + random() % 13);
  return text + 'A';
}

}  // namespace aubade::test
