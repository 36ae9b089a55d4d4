// From a request to its grammar and its parser. Every option that a request is served under is set
// in this class.
#pragma once

#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <filesystem>
#include <list>
#include <mutex>
#include <string>

#include "tools/common/grammar_options.hpp"
#include "tools/server/fields.hpp"

namespace aubade::server {

/// The grammar that the command line named.
struct Served {
  Grammar grammar;
  cli::GrammarOptions options;
  std::filesystem::path path;
  std::string text;
  /// A text for the playground to start with.
  std::string sample;
};

/// Threads may share it.
class Grammars {
 public:
  Grammars(Served served, bool takes_client_grammars)
      : served_(std::move(served)), takes_client_grammars_(takes_client_grammars) {}

  [[nodiscard]] const Served& served() const { return served_; }
  [[nodiscard]] bool takes_client_grammars() const { return takes_client_grammars_; }

  /// These throw `Refusal` or `GrammarError`.
  [[nodiscard]] Grammar grammar_for(const Fields& fields);
  [[nodiscard]] Parser parser_for(const Fields& fields);

 private:
  struct Recent {
    std::string text;
    std::string start;
    Grammar grammar;
  };

  [[nodiscard]] LoadOptions load_options(const std::string& text, const std::string& start) const;
  [[nodiscard]] Grammar load(const std::string& text, const std::string& start) const;
  /// Makes it the most recent. The caller holds the mutex.
  [[nodiscard]] const Grammar* recall(const std::string& text, const std::string& start);

  const Served served_;
  const bool takes_client_grammars_;
  std::mutex mutex_;
  /// The last used is first.
  std::list<Recent> recent_;
};

}  // namespace aubade::server
