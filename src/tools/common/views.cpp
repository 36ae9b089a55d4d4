// The table of views. The first is the default.
#include "tools/common/views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <aubade/ast.hpp>

#include "tools/common/console.hpp"
#include "tools/editing/token_classes.hpp"

namespace aubade::cli {
namespace {

void write_tree(std::ostream& out, const Result& result, const Views& views) {
  print(out, result.tree(), views.format());
}

void write_ast(std::ostream& out, const Result& result, const Views& views) {
  print(out, Ast(result.tree()), views.format());
}

void write_forest(std::ostream& out, const Result& result, const Views& views) {
  print(out, result.forest(), views.format());
}

void write_count(std::ostream& out, const Result& result, const Views& views) {
  const bool has_one = result.ok() && !result.is_ambiguous();
  const std::string count = has_one ? "1" : result.forest().count().to_string();
  if (views.format() == Format::json) {
    out << to_json(count);
  } else {
    out << views.comment() << count << '\n';
  }
}

void write_repaired(std::ostream& out, const Result& result, const Views& views) {
  const std::string text = result.repaired();
  if (views.format() == Format::json) {
    out << to_json(text);
  } else if (views.format() == Format::dot) {
    out << views.comment() << printable(text) << '\n';
  } else {
    write_text(out, text);
  }
}

void write_classes(std::ostream& out, const Result& result, const Views& views) {
  const std::vector<detail::ClassifiedSpan> spans = detail::classify_tokens(result.tree());
  if (views.format() == Format::json) {
    return write_json_array(out, spans, [&](const detail::ClassifiedSpan& each) {
      out << fmt::format(R"({{"start":{},"end":{},"class":"{}"}})", each.span.start, each.span.end,
                         to_string(each.token_class));
    });
  }
  for (const auto& [span, token_class] : spans) {
    out << fmt::format("{}{}..{} {}\n", views.comment(), span.start, span.end,
                       to_string(token_class));
  }
}

void write_ambiguities(std::ostream& out, const Result& result, const Views& views) {
  std::vector<Ambiguity> found;
  if (result.is_ambiguous()) found = result.forest().ambiguities();
  const auto write_reading = [&](const Reading& reading) {
    print(out, reading.tree(), views.format());
  };
  if (views.format() == Format::json) {
    write_json_array(out, found, [&](const Ambiguity& ambiguity) {
      out << fmt::format(
          R"({{"rule":{},"start":{},"end":{},"line":{},"column":{},"endless":{},"readings":)",
          to_json(ambiguity.rule.name()), ambiguity.span.start, ambiguity.span.end,
          ambiguity.position.line, ambiguity.position.column, ambiguity.is_endless);
      write_json_array(out, ambiguity.readings, write_reading);
      out << '}';
    });
    return;
  }
  for (const Ambiguity& ambiguity : found) {
    if (views.format() == Format::dot) {
      std::ranges::for_each(ambiguity.readings, write_reading);
    } else {
      out << ambiguity;
    }
  }
}

void write_best(std::ostream& out, const Result& result, const Views& views) {
  const std::vector<Reading> readings = result.forest().readings().best(views.best());
  const bool is_shaped = views.shows("ast");
  const auto write_reading = [&](const Reading& reading) {
    if (is_shaped) return print(out, Ast(reading.tree()), views.format());
    print(out, reading.tree(), views.format());
  };
  if (views.format() == Format::json) {
    write_json_array(out, readings, [&](const Reading& reading) {
      out << fmt::format(R"({{"score":{},"{}":)", reading.score(), is_shaped ? "ast" : "tree");
      write_reading(reading);
      out << '}';
    });
    return;
  }
  for (std::size_t i = 0; i < readings.size(); ++i) {
    out << fmt::format("{}reading {}, score {}\n", views.comment(), i + 1, readings[i].score());
    write_reading(readings[i]);
  }
}

constexpr std::array all_views{
    View{"tree", write_tree},
    View{"ast", write_ast},
    View{"forest", write_forest},
    View{"count", write_count},
    View{"ambiguities", write_ambiguities},
    View{"repaired", write_repaired},
    View{"classes", write_classes},
};

/// The error nearest before a byte that could not be decoded is due to it, and says so.
std::vector<Diagnostic> diagnostics_of(const Input& input, const Result& result) {
  std::vector<Diagnostic> diagnostics = result.diagnostics();
  if (!input.encoding_error || diagnostics.empty()) return diagnostics;
  const auto is_before = [&](const Diagnostic& each) {
    return each.span.start <= input.encoding_error->span.start;
  };
  const auto nearest =
      std::ranges::partition_point(diagnostics.begin() + 1, diagnostics.end(), is_before) - 1;
  nearest->message = input.encoding_error->message + "; " + input.encoding_error->help;
  return diagnostics;
}

}  // namespace

std::vector<std::string> Views::choices() {
  std::vector<std::string> names;
  for (const View& view : all_views) names.emplace_back(view.name);
  names.emplace_back("none");
  return names;
}

void Views::declare(Options& options) {
  options.push_back({.name = "--show",
                     .target = &names_,
                     .help = "What to print; may be repeated (default: tree)",
                     .choices = choices()});
  options.push_back({.name = "--format",
                     .target = &format_,
                     .help = "How to print it (default: text)",
                     .choices = {"text", "json", "dot"}});
  options.push_back({"--best", &best_, "Print the K best readings, with their scores", "K"});
}

std::vector<View> Views::chosen() const {
  std::vector<View> views;
  if (names_.empty()) views.push_back(all_views.front());
  for (const std::string_view name : names_) {
    const auto view = std::ranges::find(all_views, name, &View::name);
    const bool is_new = std::ranges::find(views, name, &View::name) == views.end();
    if (view != all_views.end() && is_new) views.push_back(*view);
  }
  if (best_ == 0) return views;
  // A reader need not see the best tree twice. A program may count on its key.
  if (format() != Format::json) {
    std::erase_if(views,
                  [](const View& view) { return view.name == "tree" || view.name == "ast"; });
  }
  views.push_back({"best", write_best});
  return views;
}

bool Views::shows(std::string_view name) const { return std::ranges::count(names_, name) != 0; }

void Views::build_forest(const Result& result) const {
  const bool reads_ambiguity = result.is_ambiguous() && (shows("count") || shows("ambiguities"));
  if (reads_ambiguity || shows("forest") || best_ != 0) static_cast<void>(result.forest());
}

Format Views::format() const {
  if (format_ == "json") return Format::json;
  return format_ == "dot" ? Format::dot : Format::outline;
}

void report_errors(const Console& console, const Input& input, const Result& result,
                   std::ostream& err) {
  // Errors in a text that was misread would only mislead.
  const bool is_misread = input.encoding_error && !result.ok();
  for (Diagnostic diagnostic :
       is_misread ? std::vector{*input.encoding_error} : result.diagnostics()) {
    if (input.line) diagnostic.position.line = *input.line;
    console.report(diagnostic, err);
  }
}

std::string json_verdict(const Input& input, const Result& result, std::string_view error) {
  std::string keys = fmt::format(R"("ok":{},"diagnostics":[)", result.ok() && error.empty());
  const char* before = "";
  for (const Diagnostic& diagnostic : diagnostics_of(input, result))
    keys.append(std::exchange(before, ",")) += to_json(diagnostic);
  return keys += error.empty() ? "]" : R"(],"error":)" + to_json(error);
}

void write_json(std::ostream& out, const Input& input, const MeasuredParse& parse,
                const Views& views) {
  views.build_forest(parse.result);
  out << '{' << json_keys(input) << ',' << json_verdict(input, parse.result);
  for (const View& view : views.chosen()) {
    out << ',' << to_json(view.name) << ':';
    view.write(out, parse.result, views);
  }
  if (!parse.figures.empty()) {
    const char* before = R"(,"stats":{)";
    for (const Figure& figure : parse.figures) {
      out << std::exchange(before, ",") << to_json(figure.name) << ':' << figure.value;
    }
    out << '}';
  }
  out << "}\n";
}

void write_json(std::ostream& out, const Input& input, const Completion& completion) {
  out << '{' << json_keys(input) << ',' << to_json(completion).substr(1) << '\n';
}

}  // namespace aubade::cli
