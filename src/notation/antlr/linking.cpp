#include "notation/antlr/linking.hpp"

#include <fmt/format.h>

#include <set>

#include "notation/source.hpp"

namespace aubade::detail::antlr {
namespace {

namespace fs = std::filesystem;

class FileLinker {
 public:
  FileLinker(const LoadOptions& options, Report& report) : options_(options), report_(report) {}

  File run(std::string_view text) && {
    check_source_size(bytes_ = text.size(), options_.name, report_);
    File whole = with_imports(read_file(text, options_.name, report_));
    if (const auto vocabulary = whole.options.find("tokenVocab");
        vocabulary != whole.options.end()) {
      if (auto lexer = open(vocabulary->second)) {
        File tokens = with_imports(*std::move(lexer));
        tokens.parser_rules.clear();
        add_missing(whole, std::move(tokens));
      }
    }
    for (std::vector<Rule>* rules : {&whole.parser_rules, &whole.lexer_rules}) {
      for (Rule& rule : *rules) settle_predicates(rule.body);
    }
    for (const auto& [code, value] : options_.predicates) {
      if (!target_code_.contains(code))
        report_.warning(whole.name.origin,
                        fmt::format("a value is given for {}, but no predicate has just that code",
                                    in_quotes(code)));
    }
    if (whole.first_action) {
      report_.warning(*whole.first_action, "this action is ignored, and so are all others",
                      {.help = "act on the tree, with a Visitor or an Evaluator"});
    }
    return whole;
  }

 private:
  std::optional<File> open(const Word& name) {
    if (!opened_.insert(name.text).second) return std::nullopt;
    if (!options_.allow_file_imports) {
      report_.error(name.origin, fmt::format("cannot read {}, as files may not be imported here",
                                             in_quotes(name.text)));
      return std::nullopt;
    }
    std::vector<fs::path> folders{fs::path(options_.name).parent_path()};
    folders.insert(folders.end(), options_.import_paths.begin(), options_.import_paths.end());
    for (const fs::path& folder : folders) {
      const fs::path path = folder / (name.text + ".g4");
      if (std::error_code ignored; !fs::exists(path, ignored)) continue;
      const std::string text = read_source(path, options_);
      check_source_size(bytes_ += text.size(), options_.name, report_);
      return read_file(text, path.string(), report_);
    }
    report_.error(name.origin, fmt::format("cannot find {}", in_quotes(name.text + ".g4")),
                  {.help = "put it beside this grammar, or name its folder with --import-path"});
    return std::nullopt;
  }

  /// As in ANTLR, the first rule of a name wins, depth first, and only the root's options count.
  File with_imports(File root) {
    check_super_class(root);
    std::vector<Word> pending(root.imports.rbegin(), root.imports.rend());
    while (!pending.empty()) {
      std::optional<File> file = open(pending.back());
      pending.pop_back();
      if (!file) continue;
      pending.insert(pending.end(), file->imports.rbegin(), file->imports.rend());
      add_missing(root, *std::move(file));
    }
    for (Rule& rule : root.lexer_rules)
      rule.is_caseless = rule.is_caseless.value_or(root.is_caseless());
    return root;
  }

  static void add_missing(File& root, File other) {
    const auto add = [](std::vector<Rule>& rules, std::vector<Rule>& more) {
      std::set<std::string> known;
      for (const Rule& rule : rules) known.insert(rule.name.text);
      for (Rule& rule : more) {
        if (!known.contains(rule.name.text)) rules.push_back(std::move(rule));
      }
    };
    add(root.parser_rules, other.parser_rules);
    add(root.lexer_rules, other.lexer_rules);
    root.tokens.insert(root.tokens.end(), other.tokens.begin(), other.tokens.end());
    if (!root.first_action) root.first_action = other.first_action;
  }

  void check_super_class(const File& file) {
    const auto found = file.options.find("superClass");
    if (found != file.options.end()) target_code_.insert(found->second.text);
    if (found == file.options.end() || options_.assume_true ||
        options_.predicates.contains(found->second.text))
      return;
    report_.error(found->second.origin,
                  fmt::format("the superClass {} is target code, which cannot be run",
                              in_quotes(found->second.text)),
                  {.help = "do without it by --assume-true; or do its work in a token hook or a "
                           "scanner, and list it in LoadOptions::predicates"});
  }

  void settle_predicates(Element& element) {
    for (Element& item : element.items) settle_predicates(item);
    if (element.kind != Element::Kind::predicate) return;
    target_code_.insert(element.text);
    const auto given = options_.predicates.find(element.text);
    const bool is_given = given != options_.predicates.end();
    element.kind = is_given && !given->second ? Element::Kind::choice : Element::Kind::sequence;
    if (is_given || options_.assume_true) return;
    report_.error(element.origin,
                  fmt::format("the predicate {} is target code, which cannot be run",
                              in_quotes(element.text)),
                  {.help = "give its value with --predicate CODE=true or CODE=false "
                           "(LoadOptions::predicates), or take all as true with --assume-true"});
  }

  const LoadOptions& options_;
  Report& report_;
  std::set<std::string> opened_;
  std::set<std::string> target_code_;
  std::size_t bytes_ = 0;
};

}  // namespace

File link_files(std::string_view text, const LoadOptions& options, Report& report) {
  return FileLinker(options, report).run(text);
}

}  // namespace aubade::detail::antlr
