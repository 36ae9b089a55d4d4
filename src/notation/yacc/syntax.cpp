#include "notation/yacc/syntax.hpp"

#include <algorithm>
#include <array>

#include "text/spelling.hpp"

namespace aubade::detail::importing {
namespace {

using Kind = Word::Kind;

/// Directives about the code that bison writes, which say nothing of the language.
constexpr std::string_view idle_directives =
    " code debug define defines destructor error-verbose expect expect-rr file-prefix"
    " fixed-output-files glr-parser header ident initial-action language lex-param locations"
    " name-prefix no-lines nondeterministic-parser nterm output param parse-param printer"
    " pure-parser require skeleton token-table type union verbose yacc ";

bool is_symbol(const Word& word) {
  return word.kind == Kind::name || word.kind == Kind::character || word.kind == Kind::string;
}

class YaccParser {
 public:
  YaccParser(std::vector<Word> words, Report& report) : words_(std::move(words)), report_(report) {}

  YaccFile parse() && {
    read_sections();
    return std::move(file_);
  }

 private:
  [[nodiscard]] const Word& peek() const { return words_[next_]; }
  const Word* take(Kind kind) { return peek().kind == kind ? &words_[next_++] : nullptr; }

  /// Reports a mistake, unless it follows from one that the scanner found, and skips to a word
  /// that `resumes`.
  void recover(const Mistake& mistake, std::initializer_list<Kind> resumes) {
    const bool follows =
        peek().kind == Kind::broken || (next_ > 0 && words_[next_ - 1].kind == Kind::broken);
    if (!follows) report_.error(mistake.origin, mistake.message, {.help = mistake.help});
    while (peek().kind != Kind::end && std::ranges::count(resumes, peek().kind) == 0) ++next_;
  }

  void read_sections() {
    while (take(Kind::separator) == nullptr) {
      if (const Word* directive = take(Kind::directive)) {
        declaration_or_mistake(*directive);
      } else if (take(Kind::semicolon) == nullptr) {
        const bool is_lost = peek().kind == Kind::end && next_ > 0 && report_.has_errors();
        if (!is_lost) {
          recover({peek().origin, "expected a declaration or '%%'",
                   "put a line with '%%' before the rules"},
                  {Kind::directive, Kind::separator, Kind::head});
        }
        if (peek().kind == Kind::end || peek().kind == Kind::head) break;
      }
    }
    while (peek().kind != Kind::end) {
      if (const Word* head = take(Kind::head)) {
        alternatives(*head);
      } else if (const Word* directive = take(Kind::directive)) {
        declaration_or_mistake(*directive);
      } else if (take(Kind::semicolon) == nullptr) {
        recover({peek().origin, "expected a rule", "write a name, a colon and its alternatives"},
                {Kind::head});
      }
    }
  }

  void alternatives(const Word& head) {
    do {
      try {
        production(head);
      } catch (const Mistake& mistake) {
        recover(mistake, {Kind::bar, Kind::semicolon, Kind::head});
      }
      while (take(Kind::semicolon) != nullptr) continue;
    } while (take(Kind::bar) != nullptr);
  }

  void declaration_or_mistake(const Word& directive) try {
    declaration(directive);
  } catch (const Mistake& mistake) {
    recover(mistake, {Kind::directive, Kind::separator, Kind::head});
  }

  void declaration(const Word& directive) {
    std::string name = directive.text;
    std::replace(name.begin(), name.end(), '_', '-');
    std::vector<Word> operands;
    while (is_symbol(peek()) || peek().kind == Kind::number) operands.push_back(words_[next_++]);

    if (name == "token" || name == "term") return declare_tokens(operands);
    if (name == "left") return add_level(Associativity::left, std::move(operands));
    if (name == "nonassoc" || name == "binary")
      return add_level(Associativity::none, std::move(operands));
    // `%precedence` leaves a tie unresolved, and bison then shifts.
    if (name == "right" || name == "precedence")
      return add_level(Associativity::right, std::move(operands));
    if (name == "default-prec" || name == "no-default-prec") {
      file_.has_default_precedence = name == "default-prec";
      return;
    }
    if (name == "start") {
      if (operands.empty())
        throw Mistake{directive.origin, "%start names no rule", "put a rule's name after it"};
      file_.starts.insert(file_.starts.end(), operands.begin(), operands.end());
      return;
    }
    if (idle_directives.find(" " + name + " ") != std::string_view::npos) return;
    constexpr auto meaningful = std::to_array<std::string_view>(
        {"token", "left", "right", "nonassoc", "precedence", "start"});
    const auto closest = closest_name(name, meaningful);
    report_.error(directive.origin, "%" + directive.text + " is not supported here",
                  {.help = closest ? "did you mean %" + std::string(*closest) + "?" : "remove it"});
  }

  void declare_token(const Word& word) {
    if (word.kind != Kind::name || word.text == "error" || word.text == "YYerror") return;
    if (file_.token_names.insert(word.text).second) file_.tokens.push_back(word);
  }

  void declare_tokens(const std::vector<Word>& operands) {
    const Word* token = nullptr;
    for (const Word& word : operands) {
      if (word.kind == Kind::name || word.kind == Kind::character) {
        declare_token(word);
        token = &word;
      } else if (token == nullptr) {
        throw Mistake{word.origin, "expected the name of a token",
                      "write %token NAME 300 \"alias\""};
      } else if (word.kind == Kind::string) {
        file_.aliases.try_emplace(word.text, *token);
        if (token->kind == Kind::name) file_.alias_of.insert_or_assign(token->text, word);
      } else if (word.text == "0") {
        file_.ends.insert(token->text);
      }
    }
  }

  void add_level(Associativity associativity, std::vector<Word> members) {
    std::erase_if(members, [](const Word& word) { return !is_symbol(word); });
    for (const Word& member : members) declare_token(member);
    file_.levels.emplace_back(associativity, std::move(members));
  }

  void production(const Word& head) {
    YaccProduction production{head};
    const Word* empty = nullptr;
    while (is_symbol(peek()) || peek().kind == Kind::directive || peek().kind == Kind::broken) {
      const Word& word = words_[next_++];
      if (word.kind == Kind::broken) continue;
      if (is_symbol(word)) {
        if (word.text == "YYUNDEF") declare_token(word);
        production.symbols.push_back(word);
      } else if (word.text == "empty") {
        empty = &word;
      } else if (word.text == "prec") {
        if (!is_symbol(peek()) || production.precedence) {
          throw Mistake{word.origin, "an alternative takes one %prec, with a token",
                        "write it as %prec UMINUS"};
        }
        production.precedence = words_[next_++];
      } else if (word.text == "dprec" || word.text == "merge") {
        take(Kind::number);
        report_.warning(word.origin, "%" + word.text + " is ignored",
                        {.help = "choose among the trees of the forest"});
      } else if (word.text == "expect" || word.text == "expect-rr") {
        take(Kind::number);
      } else {
        --next_;
        break;
      }
    }
    if (empty != nullptr && !production.symbols.empty()) {
      throw Mistake{empty->origin, "%empty is in an alternative that is not empty", "remove it"};
    }
    file_.productions.push_back(std::move(production));
  }

  std::vector<Word> words_;
  std::size_t next_ = 0;
  Report& report_;
  YaccFile file_;
};

}  // namespace

YaccFile parse_yacc_words(std::vector<Word> words, Report& report) {
  return YaccParser(std::move(words), report).parse();
}

}  // namespace aubade::detail::importing
