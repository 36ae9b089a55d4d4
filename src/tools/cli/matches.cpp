// In JSON the matches come before the verdict, which is known only when the search has ended.
#include "tools/cli/matches.hpp"

#include <fmt/format.h>

#include <iostream>
#include <new>
#include <utility>

#include "tools/common/console.hpp"
#include "tools/common/views.hpp"

namespace aubade::cli {
namespace {

/// Throws once nobody reads the output, so that the search ends too.
void print_piece(std::string_view piece) {
  if (!(std::cout << piece)) flush_output();
}

std::string match_as_json(const QueryMatch& match) {
  std::string json = fmt::format(R"({{"pattern":{},"captures":[)", match.pattern);
  const char* before = "";
  for (const QueryCapture& capture : match.captures) {
    json += fmt::format(R"({}{{"name":{},"text":{},"start":{},"end":{}{}}})",
                        std::exchange(before, ","), to_json(capture.name), to_json(capture.text),
                        capture.span.start, capture.span.end,
                        capture.node.is_missing() ? R"(,"missing":true)" : "");
  }
  if (!match.captures.empty()) return json + "]}";
  const Span span = match.node.span();
  return json + fmt::format(R"(],"start":{},"end":{}}})", span.start, span.end);
}

}  // namespace

void print_matches(const Input& input, const Tree& tree, QueryCursor matches) {
  const std::string file = printable(input.name);
  const auto print_line = [&](std::size_t start, std::string_view label, std::string_view text) {
    const Position position = tree.position(start);
    print_piece(fmt::format("{}:{}:{}: {}{}\n", file, input.line.value_or(position.line),
                            position.column, label,
                            printable(text.substr(0, text.find_first_of("\r\n")))));
  };
  for (const QueryMatch& match : matches) {
    bool is_shown = false;
    for (const QueryCapture& capture : match.captures) {
      if (capture.name.starts_with('_')) continue;
      print_line(capture.span.start, "@" + printable(capture.name) + ": ", capture.text);
      is_shown = true;
    }
    if (!is_shown) print_line(match.node.span().start, "", match.node.text());
  }
}

bool print_matches_as_json(const Input& input, const Result& result, QueryCursor matches) {
  std::cout << '{' << json_keys(input) << R"(,"matches":[)";
  std::string error;
  try {
    const char* before = "";
    for (const QueryMatch& match : matches)
      print_piece(std::exchange(before, ",") + match_as_json(match));
  } catch (const LimitError& limit) {
    error = limit.what();
  } catch (const std::bad_alloc&) {
    error = "out of memory";
  }
  std::cout << "]," << json_verdict(input, result, error) << "}\n";
  if (!error.empty()) complain(place_of(input) + ": " + error);
  return error.empty();
}

}  // namespace aubade::cli
