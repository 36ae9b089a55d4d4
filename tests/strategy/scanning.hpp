// Short ways to take actions in a test.
#pragma once

#include <aubade/strategy.hpp>
#include <sstream>

namespace aubade::strategy {

/// After the actions, which have blanks between them and none within.
inline State after(State state, const std::string& actions) {
  std::istringstream words(actions);
  for (std::string word; words >> word;) state = state.scan(read_term(word));
  return state;
}

inline std::string actions_of(const std::vector<Move>& moves) {
  std::string text;
  for (const Move& move : moves)
    text.append(text.empty() ? "" : " ").append(to_string(move.action));
  return text;
}

inline std::string outline(const Hint& hint, Format format = Format::outline) {
  std::ostringstream out;
  print(out, hint, format);
  return out.str();
}

}  // namespace aubade::strategy
