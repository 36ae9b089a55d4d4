// A scanner for the here-documents of a shell. A body comes after the rest of its line, so the
// state is the queue of delimiters whose bodies are still due.
#pragma once

#include <aubade/aubade.hpp>
#include <string>
#include <vector>

inline constexpr const char* shell_grammar = R"(
  start: (line | _NL)*
  line: command ("|" command)* _NL BODY*
  command: WORD (WORD | HERE)*
  HERE: /<<\w+/
  WORD: /[^\s|<]+/
  _NL: "\n"
  %declare BODY
  %ignore " "
)";

struct HereDocuments {
  std::vector<std::string> due;

  bool operator==(const HereDocuments&) const = default;

  /// A body ends with its delimiter on a line of its own, or else with the text.
  std::optional<aubade::ScannedToken> scan(aubade::ScanSite& site) const {
    if (due.empty()) return std::nullopt;
    for (std::size_t line = 0;;) {
      const std::size_t end = site.find("\n", line);
      if (end == site.npos) return {{"BODY", site.text(0, site.npos).size()}};
      if (site.text(line, end - line) == due.front()) return {{"BODY", end + 1}};
      line = end + 1;
    }
  }

  void advance(aubade::Symbol terminal, std::string_view text) {
    if (terminal.name() == "HERE") {
      due.emplace_back(text.substr(2));
    } else if (!due.empty()) {
      due.erase(due.begin());
    }
  }
};

inline aubade::Scanner here_documents() { return {HereDocuments{}, {"BODY"}, {"HERE"}}; }
