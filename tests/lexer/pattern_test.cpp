// The dialect of patterns: what each construct matches, and what each mistake is called.
#include <gtest/gtest.h>

#include <filesystem>

#include "lexer/terminals.hpp"
#include "pattern/backtracker.hpp"

namespace aubade::detail {
namespace {

using namespace std::string_literals;

constexpr const char* nothing = "(no match)";

/// The match at the start of `text`, which the DFA and PCRE2 must agree on.
std::string match(const std::string& source, const std::string& text) {
  const auto read = [&](const std::string& spelling) -> std::string {
    const Lexer lexer(define({pattern("T", spelling)}));
    const Lexeme lexeme = lexer.next(text, 0);
    return lexeme.kind == LexemeKind{0} ? text.substr(0, lexeme.end) : nothing;
  };
  EXPECT_EQ(read(source + "(?<!\\x7f\\x7f)"), read(source)) << source;
  return read(source);
}

std::string utf8(char32_t character) {
  const std::u8string text = std::filesystem::path(std::u32string(1, character)).u8string();
  return {text.begin(), text.end()};
}

/// The faulty text and the message.
std::string error_in(const std::string& source) {
  const auto error = examine_pattern(source).error;
  return error ? source.substr(error->span.start, error->span.size()) + ": " + error->message : "";
}

TEST(Pattern, TheFirstAlternativeThatWorksWinsNotTheLongest) {
  EXPECT_EQ(match("(a|ab)", "ab"), "a");
  EXPECT_EQ(match("(a|ab)c", "abc"), "abc");
  EXPECT_EQ(match(R"(/\*.*?\*/)", "/* a */ b */"), "/* a */");
}

TEST(Pattern, AnEmptyIterationEndsARepeat) {
  EXPECT_EQ(match("x(|a)*", "xaa"), "x");
  EXPECT_EQ(match("x(a||b)*", "xab"), "xa");
  EXPECT_EQ(match("x(a*)*b", "xaab"), "xaab");
}

TEST(Pattern, ClassesAreUnicodeUnlessFlaggedAscii) {
  EXPECT_EQ(match(R"(\w+)", "naïve_名٣→"), "naïve_名٣");
  EXPECT_EQ(match(R"((?a)\w+)", "naïve"), "na");
  EXPECT_EQ(match(R"(\d+)", "1٣²"), "1٣");
  EXPECT_EQ(match(R"(\s+)", " \x1c\u00a0\u200b"), " \x1c\u00a0");
  EXPECT_EQ(match(R"([^\W\d]+)", "é_1"), "é_");
  EXPECT_EQ(match(R"(\p{Lu}\P{L}\pN)", "É-Ⅳ"), "É-Ⅳ");
  EXPECT_EQ(match(R"([\p{Greek}x]+)", "αxβy"), "αxβ");
}

TEST(Pattern, FlagsApplyToTheirScope) {
  EXPECT_EQ(match("(?i)σk+", "ςkK\u212a"), "ςkK\u212a");
  EXPECT_EQ(match("(?ia)k+", "kK\u212a"), "kK");
  EXPECT_EQ(match("(?i)[^a]", "A"), nothing);
  EXPECT_EQ(match("(?i:a(?-i:b))c+", "AbcC"), "Abc");
  EXPECT_EQ(match("(?s:.).+", "\na\r\n"), "\na\r");
  EXPECT_EQ(match("(?x) a + # many\n [ ] \\# (?#note) b", "aa #b"), "aa #b");
}

TEST(Pattern, EscapesAndBracesAreReadAsPythonReadsThem) {
  EXPECT_EQ(match(R"(\x41\u00e9\U0001F600\101\0\v[\b])", "Aé😀A\0\v\b"s), "Aé😀A\0\v\b"s);
  EXPECT_EQ(match("a{,2}b{}c{1", "aab{}c{1"), "aab{}c{1");
  EXPECT_EQ(match("[]a-]+", "]-ab"), "]-a");
}

TEST(Pattern, AnchorsAreThoseOfPython) {
  EXPECT_EQ(match("a$", "a\n"), "a");
  EXPECT_EQ(match("a$", "a\nb"), nothing);
  EXPECT_EQ(match("(?m)a$\n^b", "a\nb"), "a\nb");
  EXPECT_EQ(match(R"(a\Z)", "a\n"), nothing);
  EXPECT_EQ(match(R"(a\b)", "aé"), nothing);
  EXPECT_EQ(match(R"((?a)a\b)", "aé"), "a");
  EXPECT_EQ(match(R"(a\B)", "aé"), "a");
}

TEST(Pattern, WhatIsNotRegularStillMatches) {
  EXPECT_EQ(match(R"(\[(=*)\[[\s\S]*?\]\1\])", "[=[ ]] ]=] ]=]"), "[=[ ]] ]=]");
  EXPECT_EQ(match("(?P<q>['\"]).*?(?P=q)", "'a\"b'c'"), "'a\"b'");
  EXPECT_EQ(match("a++a", "aaa"), nothing);
  EXPECT_EQ(match("(?>a|ab)c", "abc"), nothing);
  EXPECT_EQ(match("(<)?a(?(1)>|!)", "<a>"), "<a>");
}

TEST(Pattern, ACaselessBackreferenceComparesLowerCasesAsPythonDoes) {
  for (const std::string group : {"(.)", "(.+?)", "()()()(?:(.+?))"}) {
    const std::string twice = group + (group.size() > 5 ? "\\4" : "\\1");
    for (const char* text : {"éÉ", "k\u212a", "\u212ak", "İi", "ẞß", "aA"})
      EXPECT_EQ(match("(?i)" + twice, text + "!"s), text) << twice;
    for (const char* text : {"σς", "sſ", "ıI", "µμ", "ab", "a", "a\xFF"})
      EXPECT_EQ(match("(?i)" + twice, text), nothing) << twice;
    for (const char* text : {"éÉ", "k\u212a", "@`"})
      EXPECT_EQ(match("(?ai)" + twice, text), nothing) << twice;
    EXPECT_EQ(match("(?ai)" + twice, "éé"), "éé");
  }
  EXPECT_EQ(match(R"((?ai)(\S+) \1)", "aéb AéBc"), "aéb AéB");
  EXPECT_EQ(match(R"((?i)(a)?b\1)", "ba"), nothing);
  EXPECT_EQ(match(R"((?i)(a*)b\1+c)", "bc"), "bc");
  EXPECT_EQ(match(R"((?i)(é).(?<=\1))", "éÉ"), "éÉ");
  const std::string longer_than_a_window = std::string(700, 'a') + " " + std::string(700, 'A');
  EXPECT_EQ(match(R"((?i)(a+) \1)", longer_than_a_window + "a"), longer_than_a_window);
}

TEST(Pattern, BothEnginesKnowTheSameUnicode) {
  for (const std::string source :
       {R"(\w)", R"(\W)", R"(\d)", R"(\D)", R"(\s)", R"([^\W\d])", R"(\pL)", R"(\pM)", R"(\pP)",
        R"(\pS)", R"(\pC)", R"(\P{Cn})", R"(\p{Ll})", R"([\p{Lo}\p{Mn}])", "(?i)[À-ⴀ]"}) {
    const Regex regex = parse_regex(source);
    const Backtracker member(regex, "T", false, 1000);
    const Backtracker boundary(parse_regex(R"(\b)"), "T", false, 1000);
    const CharSet word = CharSet::word(false);
    // Versions of Unicode differ by ranges that are new, or that have grown.
    for (const auto [first, last] : regex.set.ranges()) {
      for (const char32_t character : std::u32string{first - 1, first, last, last + 1}) {
        if (character > last_character || (character >= 0xD800 && character <= 0xDFFF)) continue;
        const std::string text = utf8(character);
        ASSERT_EQ(member.match(text, 0).has_value(), regex.set.contains(character))
            << source << " on " << text;
        ASSERT_EQ(boundary.match(text, 0).has_value(), word.contains(character)) << text;
      }
    }
  }
  EXPECT_EQ(match(R"(\w+\b)", "a\U00031350 "), match(R"(\w+)", "a\U00031350 "));
}

TEST(Pattern, LongListsOfAlternativesNeedNotBeRegular) {
  const auto list = [](int count, const std::string& before, const std::string& after) {
    std::string result = before + "0" + after;
    for (int i = 1; i < count; ++i) result += "|" + before + std::to_string(i) + after;
    return result;
  };
  const auto end_of = [](const std::string& source) {
    return [pattern = std::make_shared<Backtracker>(parse_regex(source), "T", false, 100'000)](
               std::string_view text) { return pattern->match(text, 0).value_or(0); };
  };
  const std::string keywords = list(200, R"(\bkw)", R"(\b)");
  EXPECT_EQ(match(keywords, "kw199 "), "kw199");
  EXPECT_EQ(match(keywords, "kw19é"), nothing);
  EXPECT_EQ(end_of("(?:" + list(300, R"(\w)", R"(\w*+)") + ")(?<=\\w)-")("é299é-"), 8);

  EXPECT_EQ(end_of(list(2100, R"((?a:\bk))", ""))("k7"), 2);

  const std::string stem(60, 'k');
  const auto sliced = end_of(R"(\b(?:(a)|)" + list(600, stem, "") + R"(|(b))(?(2)\2|\b))");
  EXPECT_EQ(sliced(stem + "0 "), stem.size() + 1);
  EXPECT_EQ(sliced(stem + "599 "), stem.size() + 3);
  EXPECT_EQ(sliced(stem + "600 "), 0);
  EXPECT_EQ(sliced("bb"), 2);
  EXPECT_EQ(end_of(list(600, stem, ""))(stem + "599"), stem.size() + 1) << "the first one wins";
}

TEST(Pattern, OnlyValidUtf8Matches) {
  for (const char* bad : {"\x80", "\xC0\x80", "\xE0\x9F\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80",
                          "\xF0\x8F\x80\x80", "\xFF", "\xE2\x82"}) {
    EXPECT_EQ(match("[^x]+", "é\U0010FFFF"s + bad + "b"), "é\U0010FFFF");
    EXPECT_EQ(match(R"(a(?![^x]))", "a"s + bad), "a");
  }
}

TEST(Pattern, WidthsCountCharacters) {
  const PatternFacts bounded = examine_pattern(R"((é|abc){2,3}\1(?=xyz))");
  EXPECT_EQ(bounded.min_width, 3);
  EXPECT_EQ(bounded.max_width, 12);
  EXPECT_EQ(examine_pattern("a*").min_width, 0);
  EXPECT_EQ(examine_pattern("a*").max_width, PatternFacts::unbounded);
}

TEST(Pattern, AnEscapedTextMatchesItselfUnderAnyFlags) {
  std::string text = "é";
  for (char byte = 0; byte < 127; ++byte) text += byte;
  EXPECT_EQ(match(escape_pattern(text), text), text);
  EXPECT_EQ(match("(?x)" + escape_pattern(text), text), text);
}

TEST(Pattern, AnErrorPointsAtItsCause) {
  EXPECT_EQ(error_in("a(b"), "(: this '(' is never closed");
  EXPECT_EQ(error_in("a)"), "): this ')' closes nothing");
  EXPECT_EQ(error_in("a[b-"), "[b-: this '[' is never closed");
  EXPECT_EQ(error_in("[z-a]"), "z-a: the range 'z-a' runs backwards");
  EXPECT_EQ(error_in("a|*"), "*: '*' has nothing to repeat");
  EXPECT_EQ(error_in("a+{2}"), "{2}: a repeat cannot be repeated directly");
  EXPECT_EQ(error_in("a{3,2}"), "{3,2}: this repeat's minimum is above its maximum");
  EXPECT_EQ(error_in(R"(a\q)"), R"(\q: unknown escape '\q')");
  EXPECT_EQ(error_in(R"(\x4g)"), R"(\x4: this escape needs 2 hexadecimal digits)");
  EXPECT_EQ(error_in(R"((a)\2)"), R"(\2: there is no group 2 before this)");
  EXPECT_EQ(error_in(R"(\p{Elvish})"), R"(\p{Elvish}: unknown Unicode property 'Elvish')");
  EXPECT_EQ(error_in("(?<=a+)b"), "(?<=a+): a lookbehind must have a fixed width");
  EXPECT_EQ(error_in("a(?i)"), "(?i): flags for the whole pattern must be turned on at its start");
  EXPECT_EQ(error_in("a\xFF"), "\xFF: the pattern is not valid UTF-8");
}

TEST(Pattern, DepthAndSizeAreBounded) {
  EXPECT_EQ(error_in(std::string(100'000, '(')), "(: groups nest more than 200 deep");
  EXPECT_EQ(error_in("a{99999999999999999999}"),
            "{99999999999999999999}: a count goes no higher than 65535");
  EXPECT_EQ(error_in("x(a{999}){999}"),
            "(a{999}){999}: the pattern is too large once its repeats are written out");
}

}  // namespace
}  // namespace aubade::detail
