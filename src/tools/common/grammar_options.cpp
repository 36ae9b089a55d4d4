// Shipped grammars are found from the program's own place, so an installation can be moved.
#include "tools/common/grammar_options.hpp"

#include <cctype>
#include <charconv>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>

#include "tools/common/recovery_choice.hpp"
#include "tools/common/system.hpp"

namespace aubade::cli {
namespace {

namespace fs = std::filesystem;

const std::map<std::string, Encoding> encodings{{"utf-8", Encoding::utf8},
                                                {"utf-16le", Encoding::utf16le},
                                                {"utf-16be", Encoding::utf16be},
                                                {"latin-1", Encoding::latin1},
                                                {"windows-1252", Encoding::windows1252},
                                                {"bytes", Encoding::bytes}};

/// Takes any letter case, and the other usual names.
Encoding encoding_named(const std::string& name) {
  const auto bare = [](std::string word) {
    std::erase_if(word, [](char each) { return each == '-' || each == '_'; });
    for (char& each : word)
      each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
    return word;
  };
  if (bare(name) == "iso88591") return Encoding::latin1;
  if (bare(name) == "cp1252") return Encoding::windows1252;
  if (bare(name) == "utf16") return Encoding::utf16le;
  std::string known;
  for (const auto& [own, encoding] : encodings) {
    if (bare(own) == bare(name)) return encoding;
    known.append(known.empty() ? "" : ", ").append(own);
  }
  throw std::invalid_argument("--encoding takes " + known + "; not '" + name + "'");
}

Indentation indentation_from(const std::string& argument) {
  const char* const usage =
      "--indent takes three names: NL,INDENT,DEDENT; then perhaps ,contextual and ,tab=4";
  std::vector<std::string> words;
  std::istringstream list(argument);
  for (std::string word; std::getline(list, word, ',');) words.push_back(word);
  if (words.size() < 3) throw std::invalid_argument(usage);
  Indentation indentation{words[0], words[1], words[2]};
  for (const std::string& word : std::span(words).subspan(3)) {
    const char* const end = word.data() + word.size();
    if (word == "contextual") {
      indentation.style.contextual = true;
    } else if (!word.starts_with("tab=") ||
               std::from_chars(&word[4], end, indentation.style.tab_width).ptr != end) {
      throw std::invalid_argument(usage);
    }
  }
  return indentation;
}

/// A file of that name goes first. Anything with a dot or a slash is left for the loader to report.
fs::path find_grammar(const std::string& argument) {
  std::error_code ignored;
  const bool is_file = fs::exists(argument, ignored) && !fs::is_directory(argument, ignored);
  if (is_file || argument.find_first_of("./") != std::string::npos) return argument;

  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator{shipped_directory(), ignored}) {
    if (entry.path().extension() != ".lark") continue;
    if (entry.path().stem() == argument) return entry.path();
    names.insert(entry.path().stem().string());
  }
  if (fs::exists(argument + ".lark", ignored)) {
    throw std::runtime_error("there is no grammar '" + argument + "'; did you mean " + argument +
                             ".lark?");
  }
  std::string message = "'" + argument + "' is neither a file nor a shipped grammar";
  for (const auto& name : names) message += (name == *names.begin() ? ": " : ", ") + name;
  throw std::runtime_error(message);
}

}  // namespace

fs::path shipped_directory() {
  std::error_code ignored;
  const fs::path bin = own_program().parent_path();
  for (const char* relative : {AUBADE_INSTALLED_GRAMMARS, AUBADE_BUILT_GRAMMARS}) {
    if (fs::is_directory(bin / relative, ignored)) return fs::canonical(bin / relative);
  }
  return {};
}

void GrammarOptions::declare(Options& options) {
  options.push_back(
      {.name = "GRAMMAR",
       .target = &grammar_,
       .help = "A .lark, .g4, .y or .abnf file, or the name of a shipped grammar such as lua",
       .required = true});
  options.push_back({"--start", &start_, "The rule to start from", "RULE"});
  options.push_back({"--import-path", &import_paths_,
                     "Look for imported grammars here too; may be repeated", "DIR"});
  options.push_back({"--indent", &indent_,
                     "Follow the offside rule with these three terminals; add ,contextual or "
                     ",tab=N as in %indent",
                     "NL,INDENT,DEDENT"});
  options.push_back({.name = "--prefer",
                     .target = &prefer_,
                     .help = "Settle conflicts as yacc does, so that a text has one tree",
                     .choices = {"shift"}});
  options.push_back(
      {"--lark-lalr", &lark_lalr_, "Read grammar and text as Lark's LALR parser does"});
  options.push_back({.name = "--lark-earley",
                     .target = &lark_earley_,
                     .help = "Read terminals as Lark's Earley parser does",
                     .excludes = {"--lark-lalr"}});
  options.push_back({"--terminals", &terminals_,
                     "Patterns and ignored text for a yacc or ABNF grammar", "FILE.lark"});
  options.push_back({"--token", &tokens_, "Read this rule as one token; may be repeated", "RULE"});
  options.push_back({"--predicate", &predicates_,
                     "The value of a predicate of an ANTLR grammar; may be repeated",
                     "CODE=true|false"});
  options.push_back({"--assume-true", &assume_true_,
                     "Take its other predicates as true, and do without a superClass"});
  options.push_back({.name = "--lexer",
                     .target = &lexer_,
                     .help = "Which terminals compete for the text (default: as the grammar says)",
                     .choices = {"basic", "contextual", "dynamic"}});
  options.push_back({.name = "--recovery",
                     .target = &recovery_,
                     .help = "How to repair syntax errors; none stops at the first (default: auto)",
                     .choices = recovery_choices()});
  options.push_back({"--encoding", &encoding_,
                     "Of files with no byte-order mark: utf-8 (default), latin-1, windows-1252, "
                     "utf-16le, utf-16be or bytes",
                     "NAME"});
  limits_.declare(options);
}

void GrammarOptions::declare_model(Options& options) {
  options.push_back({"--model", &model_path_,
                     "Rank repairs and candidates by this file from 'aubade learn'", "MODEL"});
}

LoadOptions GrammarOptions::load_options() const {
  const Encoding encoding = encoding_named(encoding_);
  const bool bytes = encoding == Encoding::bytes;
  LoadOptions options{.encoding = bytes ? Encoding::utf8 : encoding,
                      .bytes = bytes,
                      .limits = limits_.for_grammars(),
                      .prefer_shift = !prefer_.empty(),
                      .lark_lalr = lark_lalr_,
                      .terminals_file = terminals_,
                      .token_rules = tokens_,
                      .assume_true = assume_true_,
                      .lark_earley = lark_earley_};
  for (const std::string& setting : predicates_) {
    if (!setting.ends_with("=true") && !setting.ends_with("=false"))
      throw std::invalid_argument("--predicate takes CODE=true or CODE=false, not '" + setting +
                                  "'");
    options.predicates[setting.substr(0, setting.rfind('='))] = setting.ends_with("=true");
  }
  if (!start_.empty()) options.start = {start_};
  options.import_paths.assign(import_paths_.begin(), import_paths_.end());
  if (!indent_.empty()) options.indentation = indentation_from(indent_);
  return options;
}

Grammar GrammarOptions::load(const Console& console) {
  try {
    Grammar grammar = load_grammar(path(), load_options());
    for (const auto& warning : grammar.warnings()) console.report(warning);
    if (model_path_) {
      model_ = load_model(*model_path_);
      static_cast<void>(Parser{grammar, {.model = model_}});
    }
    return grammar;
  } catch (const GrammarError& error) {
    for (const auto& mistake : error.diagnostics()) console.report(mistake);
    throw Reported{error.limit_reached() ? Status::limit_reached : Status::unusable};
  }
}

fs::path GrammarOptions::path() const { return find_grammar(grammar_); }

std::optional<fs::path> GrammarOptions::query_file(const std::optional<std::string>& name,
                                                   std::string_view kind) const {
  std::error_code ignored;
  const std::string ending = kind.empty() ? ".scm" : std::string(".").append(kind).append(".scm");
  if (!name) {
    const fs::path beside = path().replace_extension(ending);
    return fs::exists(beside, ignored) ? std::optional{beside} : std::nullopt;
  }
  if (fs::exists(*name, ignored) && !fs::is_directory(*name, ignored)) return *name;

  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator{shipped_directory(), ignored}) {
    const std::string shipped = entry.path().filename().string();
    if (shipped.ends_with(".scm") && (shipped == *name || shipped == *name + ending))
      return entry.path();
    if (shipped.ends_with(ending)) names.insert(shipped);
  }
  std::string message = "'" + *name + "' is neither a file nor a shipped query";
  for (const auto& each : names) message += (each == *names.begin() ? ": " : ", ") + each;
  throw std::runtime_error(message);
}

FileOptions GrammarOptions::file_options(const Grammar& grammar) const {
  return {grammar.reads_bytes() ? Encoding::bytes : encoding_named(encoding_),
          limits_.for_texts().input_bytes};
}

bool GrammarOptions::is_shipped() const {
  std::error_code ignored;
  return fs::equivalent(fs::absolute(path()).parent_path(), shipped_directory(), ignored);
}

ParserOptions GrammarOptions::parser_options(std::string_view recovery) const {
  ParserOptions options{.limits = limits_.for_texts(), .model = model_};
  if (lexer_ == "basic") options.lexer = LexerMode::basic;
  if (lexer_ == "contextual") options.lexer = LexerMode::contextual;
  if (lexer_ == "dynamic") options.lexer = LexerMode::dynamic;
  options.recovery = recovery_named(recovery);
  return options;
}

}  // namespace aubade::cli
