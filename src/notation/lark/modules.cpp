#include "notation/lark/modules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "notation/lark/dialect.hpp"
#include "notation/lark/library.hpp"
#include "notation/source.hpp"
#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail::lark {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t deepest_import = 32;
constexpr std::size_t most_files = 1000;

Define* find_definition(std::vector<Statement>& statements, std::string_view name) {
  for (Statement& statement : statements) {
    auto* define = std::get_if<Define>(&statement);
    Budget::spend(1);
    if (define != nullptr && define->name.text == name) return define;
  }
  return nullptr;
}

void for_each_term(Term& term, const auto& visit) {
  visit(term);
  for (Term& item : term.items) for_each_term(item, visit);
}

std::string library_pattern(const LibraryTerminal& terminal, Dialect dialect) {
  if (dialect != Dialect::lark) return std::string(terminal.pattern);
  // In this dialect nothing else would bracket a choice when it becomes a part of a terminal.
  return fmt::format("(?:{})",
                     terminal.lark_pattern.empty() ? terminal.pattern : terminal.lark_pattern);
}

class Linker {
 public:
  Linker(const LoadOptions& options, Report& report)
      : options_(options), dialect_(dialect_of(options)), report_(report) {}

  std::vector<Statement> link(std::string_view text, const std::string& name) {
    check_source_size(bytes_ += text.size(), name, report_);
    std::vector<Statement> statements;
    std::vector<Define> changes;
    std::map<std::string, Import> from_files;
    std::set<std::tuple<std::string, std::string, std::string>> imported;
    for (Statement& statement :
         parse(std::make_shared<const Text>(plain_source(text), name), report_, dialect_)) {
      if (const auto* import = std::get_if<Import>(&statement)) {
        const std::string& module = import->module.text;
        for (const Import::Item& item : import->items) {
          if (!imported.emplace(module, item.name.text, item.local.text).second) continue;
          if (module == "common" || module == "unicode") {
            statements.emplace_back(from_library(module, item));
          } else {
            from_files.try_emplace(module, Import{import->module})
                .first->second.items.push_back(item);
          }
        }
      } else if (auto* define = std::get_if<Define>(&statement);
                 define && define->mode != Define::Mode::fresh) {
        changes.push_back(std::move(*define));
      } else {
        statements.push_back(std::move(statement));
      }
    }
    for (const auto& entry : from_files) import_file(entry.second, name, statements);
    for (Define& change : changes) apply(std::move(change), statements);
    return statements;
  }

 private:
  Define from_library(const std::string& module, const Import::Item& item) {
    Define define{.name = item.local};
    define.name.made_as_terminal = true;
    std::vector<std::string_view> known;
    for (const LibraryTerminal& terminal : library) {
      if (terminal.module != module) continue;
      known.push_back(terminal.name);
      if (terminal.name != item.name.text) continue;
      define.body = {.kind = Term::Kind::pattern,
                     .text = library_pattern(terminal, dialect_),
                     .lark_length = terminal.lark_length,
                     .origin = item.name.origin};
      check_terminal_name(item.local, report_);
      return define;
    }
    report_.error(
        item.name.origin,
        fmt::format("{} has no terminal {}", in_quotes(module), in_quotes(item.name.text)),
        {.help = did_you_mean(item.name.text, known)});
    return define;
  }

  /// Empty, after an error, if it cannot be imported.
  fs::path locate(const Name& module, const std::string& importer) {
    const auto refuse = [&](std::string help) {
      report_.error(module.origin, "cannot import from " + in_quotes(module.text),
                    {.help = std::move(help)});
      return fs::path();
    };
    if (!options_.allow_file_imports)
      return refuse("only 'common' and 'unicode' may be imported here");
    if (open_.size() == deepest_import || ++files_ > most_files) {
      report_.too_large(module.origin, "there are too many imports of imports", "");
      return {};
    }

    const bool is_relative = module.text.starts_with('.');
    std::string file = module.text.substr(is_relative ? 1 : 0);
    std::ranges::replace(file, '.', '/');
    file += ".lark";
    std::vector<fs::path> folders = options_.import_paths;
    folders.insert(is_relative ? folders.begin() : folders.end(), fs::path(importer).parent_path());
    for (const fs::path& folder : folders) {
      std::error_code ignored;
      const fs::path path = folder / file;
      if (!fs::is_regular_file(path, ignored)) continue;
      const auto is_same = [&](const fs::path& other) {
        return fs::equivalent(path, other, ignored);
      };
      return std::ranges::any_of(open_, is_same) ? refuse("the files import each other") : path;
    }
    return refuse(fmt::format("there is no {} beside the grammar or on the import path", file));
  }

  /// Brings in the items and what they depend on, which is renamed `module__name`.
  void import_file(const Import& import, const std::string& importer,
                   std::vector<Statement>& statements) {
    const fs::path path = locate(import.module, importer);
    std::vector<Statement> theirs;
    if (!path.empty()) {
      open_.push_back(path);
      theirs = link(read_source(path, options_), path.string());
      open_.pop_back();
    }
    std::map<std::string, Define> available;
    // For each: whether it is the end of the text.
    std::map<std::string, bool> declared;
    std::set<std::string> tight;
    for (Statement& statement : theirs) {
      if (auto* define = std::get_if<Define>(&statement))
        available.emplace(define->name.text, *define);
      if (const auto* declare = std::get_if<Declare>(&statement)) {
        for (const Name& name : declare->names) declared.emplace(name.text, declare->is_end);
      }
      const auto* trait = std::get_if<Trait>(&statement);
      if (trait != nullptr && trait->kind == Trait::Kind::tight) tight.insert(trait->subject.text);
    }

    std::string prefix = import.module.text.substr(import.module.text.starts_with('.') ? 1 : 0);
    for (std::size_t dot = 0; (dot = prefix.find('.')) != std::string::npos;)
      prefix.replace(dot, 1, "__");
    const auto mangle = [&](const std::string& name) {
      return name.starts_with('_') ? fmt::format("_{}__{}", prefix, name.substr(1))
                                   : fmt::format("{}__{}", prefix, name);
    };
    std::map<std::string, std::string> local_names;
    std::vector<std::pair<Name, std::string>> wanted;
    for (const auto& [name, local] : import.items) {
      local_names.emplace(name.text, local.text);
      wanted.emplace_back(name, local.text);
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const Name theirs_called = wanted[i].first;
      const auto found = available.find(theirs_called.text);
      Define define = found == available.end() ? Define{.name = theirs_called} : found->second;
      define.name.made_as_terminal = define.name.is_terminal();
      define.name.text = wanted[i].second;
      if (declared.contains(theirs_called.text)) {
        statements.emplace_back(Declare{{define.name}, declared[theirs_called.text]});
        continue;
      }
      if (tight.contains(theirs_called.text)) {
        statements.emplace_back(Trait{
            Trait::Kind::tight,
            {.kind = Term::Kind::name, .text = define.name.text, .origin = define.name.origin}});
      }
      if (found == available.end() && !path.empty()) {
        report_.error(theirs_called.origin,
                      fmt::format("{} does not define {}", in_quotes(path.string()),
                                  in_quotes(theirs_called.text)));
      }
      for_each_term(define.body, [&](Term& term) {
        if (!term.alias.empty()) term.alias = mangle(term.alias);
        if (term.kind != Term::Kind::name || std::ranges::count(define.parameters, term.text) != 0)
          return;
        const auto [entry, is_new] = local_names.try_emplace(term.text, mangle(term.text));
        if (is_new) wanted.emplace_back(Name{term.text, term.origin}, entry->second);
        term.text = entry->second;
      });
      statements.emplace_back(std::move(define));
    }
  }

  void apply(Define change, std::vector<Statement>& statements) {
    const bool extends = change.mode == Define::Mode::extend;
    Define* const target = find_definition(statements, change.name.text);
    if (target == nullptr) {
      report_.error(change.name.origin,
                    fmt::format("cannot {} {}, which is not defined",
                                extends ? "extend" : "override", in_quotes(change.name.text)));
    } else if (extends) {
      target->body = join(Term::Kind::choice, std::move(change.body), std::move(target->body));
    } else {
      *target = std::move(change);
    }
  }

  const LoadOptions& options_;
  Dialect dialect_;
  Report& report_;
  std::vector<fs::path> open_;
  std::size_t files_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::vector<Statement> link(std::string_view text, const LoadOptions& options, Report& report) {
  std::vector<Statement> statements = Linker(options, report).link(text, options.name);
  refuse_other_lexing(statements, options, report);
  return statements;
}

}  // namespace aubade::detail::lark
