#include "support/random_edits.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <aubade/aubade.hpp>
#include <map>
#include <random>

namespace aubade::test {

std::string printed(const Result& result) {
  std::string text = to_string(result.tree(), Format::json);
  for (const Diagnostic& diagnostic : result.diagnostics()) {
    text += '\n' + to_json(diagnostic) + to_string(diagnostic);
  }
  return text + (result.is_ambiguous() ? "ambiguous" : "");
}

/// The first place from `offset` on that is not inside a character.
static std::size_t boundary(std::string_view text, std::size_t offset) {
  while (offset < text.size() && (text[offset] & 0xC0) == 0x80) ++offset;
  return offset;
}

void check_edits(const Grammar& grammar, const ParserOptions& options, const std::string& start,
                 const std::string& supply, unsigned seed, int count) {
  std::mt19937 random(seed);
  Parser parser(grammar, options);
  Document document(grammar, start, options);
  std::map<std::uint64_t, std::string> by_id;
  std::vector<Edit> undo;
  for (std::string text = start; count-- > 0;) {
    const std::string before = text;
    std::vector<Edit> batch;
    for (auto edits = random() % 4 == 0 ? 3 : 1; edits > 0; --edits) {
      Edit edit;
      const bool undoes = !undo.empty() && random() % 5 < 3;
      if (undoes) {
        edit = undo.back();
        undo.pop_back();
      } else {
        edit.start = random() % (text.size() + 1);
        edit.end = std::min<std::size_t>(text.size(), edit.start + random() % 3 * (random() % 3));
        edit = {boundary(text, edit.start), boundary(text, edit.end)};
        const std::size_t from = boundary(supply, random() % supply.size());
        edit.text =
            supply.substr(from, boundary(supply, from + random() % 3 * (random() % 4)) - from);
        undo.push_back({edit.start, edit.start + edit.text.size(),
                        text.substr(edit.start, edit.end - edit.start)});
      }
      text.replace(edit.start, edit.end - edit.start, edit.text);
      batch.push_back(edit);
    }
    document.edit(batch);
    ASSERT_EQ(document.tree().text(), text);
    const Result fresh = parser.parse(text);
    const std::string is = printed(document.result());
    const std::string should_be = printed(fresh);
    const auto same =
        static_cast<std::size_t>(std::ranges::mismatch(is, should_be).in1 - is.begin());
    const std::size_t from = same - std::min<std::size_t>(same, 80);
    ASSERT_EQ(is.substr(from, 200), should_be.substr(from, 200))
        << "seed " << seed << ": " << printable(before) << " became " << printable(text);
    if (text.size() > 100) continue;
    if (count % 8 == 0) {
      ASSERT_EQ(document.forest().count().to_string(), fresh.forest().count().to_string());
    }
    walk(document.tree().root(), [&](Node node) {
      const std::string content = std::string(node.text()) + to_string(node, Format::sexpr);
      ASSERT_EQ(by_id.try_emplace(node.id(), content).first->second, content);
    });
  }
}

}  // namespace aubade::test
