#include "lexer/free_text.hpp"

#include <algorithm>

#include "pattern/sample_generator.hpp"

namespace aubade::detail {

const FreeText::Sets& FreeText::sets() const {
  made_.run([this] {
    constexpr std::size_t few_marks = 4;
    const std::size_t count = definition_.terminals.size();
    sets_ = {lexer_.competitors({}), TerminalSet(count)};
    for (const SymbolId id : definition_.terminals.ids()) {
      if (sets_.closed[raw(id)]) continue;
      sets_.closed[raw(id)] = !is_free(id);
      sets_.introduced[raw(id)] =
          !sets_.closed[raw(id)] && lexer_.first_bytes(id).count() <= few_marks;
    }
  });
  return sets_;
}

/// Whether a short match can go on with a blank and a word, or with most marks.
bool FreeText::is_free(SymbolId terminal) const {
  const TerminalDefinition& source = definition_.terminals[terminal];
  if (source.literal || source.pattern.empty()) return false;
  const std::string begun = sample_text(parse_regex(source.pattern), definition_.bytes, 0);
  const auto goes_on_with = [&](const std::string& more) {
    return lexer_.match(begun + more, 0, terminal) == begun.size() + more.size();
  };
  if (goes_on_with("x x") || goes_on_with("X X")) return true;

  constexpr std::string_view marks = "()[]{},;=+*";
  const auto taken = std::ranges::count_if(marks, [&](char mark) {
    return goes_on_with({mark, 'x'});
  });
  return 2 * static_cast<std::size_t>(taken) > marks.size();
}

}  // namespace aubade::detail
