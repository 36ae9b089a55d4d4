// One language in service: from a request to its grammar and its parser's options.
#pragma once

#include <aubade/server.hpp>
#include <list>
#include <mutex>
#include <string>

#include "tools/server/fields.hpp"

namespace aubade::server {

/// What a request is parsed with.
struct Setup {
  Grammar grammar;
  ParserOptions options;
};

/// Threads may share it.
class Served {
 public:
  /// Throws as the constructor of `Parser` does.
  Served(std::string name, Language language);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Language& language() const { return language_; }
  /// Empty if it has no source.
  [[nodiscard]] const std::string& text() const { return source_.text; }
  /// What a request may give as `start`, the default first.
  [[nodiscard]] std::vector<std::string> starts() const;

  /// Throws `GrammarError`, or `Refusal` for names with a mistake.
  [[nodiscard]] Setup setup_for(const Fields& fields);

 private:
  struct Recent {
    std::string text;
    std::string start;
    Grammar grammar;
  };

  [[nodiscard]] bool starts_anywhere() const;
  void add_names(Setup& setup, const Fields& fields) const;
  [[nodiscard]] Grammar load(const std::string& text, const std::string& start) const;
  [[nodiscard]] Grammar load_or_recall(const std::string& text, const std::string& start);
  /// Makes it the most recent. The caller holds the mutex.
  [[nodiscard]] const Grammar* recall(const std::string& text, const std::string& start);

  const std::string name_;
  const Language language_;
  const Source source_;
  std::mutex mutex_;
  /// The last used is first.
  std::list<Recent> recent_;
};

}  // namespace aubade::server
