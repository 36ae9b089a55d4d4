// Mathematics as it is dictated or typed, as a table for aubade::mixfix. Each row is named after
// its LaTeX, in which `#` stands for an operand, and a number word is named after its digits.
#pragma once

#include <aubade/mixfix.hpp>
#include <cctype>
#include <sstream>

namespace spoken_math {

inline void each_word(const char* words, const auto& add) {
  std::istringstream in{words};
  for (std::string word; in >> word;) add(word);
}

/// Neighbours among these run together into one number.
inline void add_number_words(std::vector<aubade::mixfix::Atom>& rows) {
  // A pattern can say that "often" does not end in "ten".
  const auto whole = [](const std::string& word) {
    return "(?<![A-Za-z])" + word + "(?![A-Za-z])";
  };
  // The hyphen of "twenty-one" is no minus.
  const std::string hyphen =
      "(-(?=" + whole("(one|two|three|four|five|six|seven|eight|nine)") + "))?";
  int value = 0;
  std::string small;
  each_word(
      "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
      "fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty "
      "ninety",
      [&](const std::string& word) {
        rows.push_back({std::to_string(value), {}, whole(word) + (value < 20 ? "" : hyphen), "##"});
        if (value > 0) small += (small.empty() ? "" : "|") + word;
        value += value < 20 ? 1 : 10;
      });
  // An "and" belongs to the number only if the number goes on after it.
  const std::string ending = R"((\s+and(?!\s+one\s+half)(?=\s+)" + whole('(' + small + ')') + "))?";
  std::string digits = "100";
  each_word("hundred thousand million billion trillion", [&](const std::string& word) {
    rows.push_back({digits, {}, whole(R"((a\s+)?)" + word) + ending, "##"});
    digits += word == "hundred" ? "0" : "000";
  });
}

inline std::vector<aubade::mixfix::Atom> atoms() {
  std::vector<aubade::mixfix::Atom> rows{
      {"#", {}, "(?<![A-Za-z])[A-Za-z]{1,2}(?![A-Za-z])"},
      {"#", {}, R"([0-9]+(\.[0-9]+)?)", "##"},
      {".", {"point"}, "", "##"},
      {R"(\infty )", {"infinity"}},
      {R"(\partial )", {"partial"}},
      {R"(\nabla )", {"nabla", "del", "dell"}},
      {R"(\frac{1}{2})", {"half", "a half", "one half", "half of", "a half of", "one half of"}},
      // The printer makes it an arrow if a letter follows.
      {"v", {"vector"}},
  };
  add_number_words(rows);
  const auto capitalised = [](std::string word) {
    word[0] = static_cast<char>(std::toupper(word[0]));
    return word;
  };
  each_word(
      "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november "
      "oscar "
      "papa quebec romeo sierra tango uniform victor whiskey xray yankee zulu",
      [&](const std::string& word) {
        rows.push_back({word.substr(0, 1), {word}});
        rows.push_back({capitalised(word.substr(0, 1)), {"capital " + word}});
      });
  each_word(
      "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
      "upsilon phi chi psi omega",
      [&](const std::string& word) {
        rows.push_back({'\\' + word + ' ', {"greek " + word}});
        if (word != "alpha" && word != "delta") rows.back().spellings.push_back(word);
      });
  each_word("gamma delta theta lambda xi pi sigma phi psi omega", [&](const std::string& word) {
    rows.push_back({'\\' + capitalised(word) + ' ', {"capital greek " + word}});
  });
  return rows;
}

inline aubade::mixfix::Table table() {
  using enum aubade::mixfix::Fixity;
  return {
      .atoms = atoms(),
      .operators =
          {
              {"#, #", list, 1, {",", "comma"}},
              {R"(# \lor #)", list, 2, {"or"}},
              {R"(# \land #)", list, 3, {"and"}},
              {R"(\neg #)", prefix, 4, {"not"}},
              {"# = #", list, 5, {"=", "equals"}},
              {"# < #", list, 5, {"<", "less than", "is less than"}},
              {"# > #", list, 5, {">", "greater than", "is greater than"}},
              {R"(# \leq #)",
               list,
               5,
               {"<=", "less or equal", "less than or equal", "less than or equal to"}},
              {R"(# \geq #)",
               list,
               5,
               {">=", "greater or equal", "greater than or equal", "greater than or equal to"}},
              {"# + #", list, 6, {"+", "plus"}},
              {"# - #", list, 6, {"-", "minus"}},
              {"-#", prefix, 7, {"-", "minus", "negative"}},
              {R"(# \times #)", list, 8, {"*", "times", "multiplied by"}},
              {R"(# \cdot #)", list, 8, {"dot"}},
              {"# / #", list, 8, {"/", "divided by"}},
              {R"(\log #)", prefix, 9, {"log", "log of"}},
              {"# #", list, 10},
              {"#^{#}", right, 11, {"^", "to the power of", "superscript"}},
              {"#^{2}", postfix, 11, {"squared"}},
              {"#^{3}", postfix, 11, {"cubed"}},
              {"#!", postfix, 12, {"!", "factorial"}},
              {"#_{#}", right, 13, {"_", "sub", "subscript"}},
              {R"(\frac{#}{2})", postfix, 14, {"halves"}},
              {R"((# + \frac{1}{2}))", postfix, 14, {"and a half", "and one half"}},
              {"#", prefix, 15, {"the"}},
          },
      .templates =
          {
              {"(#)", "( _ )"},
              {"[#]", "[ _ ]"},
              {R"(\{#\})", "{ _ }"},
              {"{#}", "begin _ end"},
              {R"(\mathit{#})", "name _ end name"},
              {R"(\frac{#}{#})", "fraction _ over _ end fraction"},
              {R"(\sqrt{#})", "square root _ end square root"},
              {R"(\left|#\right|)", "absolute value _ end absolute value"},
              {R"(\sin{#})", "sine _ end sine"},
              {R"(\cos{#})", "cosine _ end cosine"},
              {R"(\tan{#})", "tangent _ end tangent"},
              {R"(\lim_{# \to #})", "limit as _ tends to _ end limit"},
              {R"(\int{#})", "integral of _ end integral"},
              {R"(\int_{#}^{#}{#})", "integral from _ to _ of _ end integral"},
              {R"(\sum{#})", "sum of _ end sum"},
              {R"(\sum_{#}^{#}{#})", "sum from _ to _ of _ end sum"},
          },
      .synonyms =
          {
              {"(", {"open bracket", "open brackets"}},
              {")", {"close bracket", "close brackets"}},
              {"square root", {"square root of"}},
              {"absolute value", {"absolute value of"}},
              {"sine", {"sine of"}},
              {"cosine", {"cosine of"}},
              {"tangent", {"tangent of"}},
          },
      .juxtaposition = "# #",
  };
}

}  // namespace spoken_math
