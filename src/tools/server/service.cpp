// Answers are written by the command line's own code, into a buffer that will not grow past a
// limit: a small request can ask for a huge forest.
#include "tools/server/service.hpp"

#include <fmt/core.h>

#include <aubade/diagram.hpp>
#include <new>
#include <ostream>
#include <sstream>

#include "tools/common/views.hpp"
#include "tools/server/playground_files.hpp"

namespace aubade::server {
namespace {

constexpr std::size_t max_best = 100;
/// An answer may be this many times the largest body, or of `smallest_answer_limit` bytes.
constexpr std::size_t answer_to_body_ratio = 64;
constexpr std::size_t smallest_answer_limit = std::size_t{16} << 20;

class BoundedBuffer final : public std::streambuf {
 public:
  explicit BoundedBuffer(std::size_t limit) : limit_(limit) {}
  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    if (static_cast<std::size_t>(count) > limit_ - text_.size()) {
      throw std::length_error(fmt::format("the answer would be over {} bytes", limit_));
    }
    text_.append(bytes, static_cast<std::size_t>(count));
    return count;
  }

  int_type overflow(int_type character) override {
    const char byte = traits_type::to_char_type(character);
    xsputn(&byte, 1);
    return character;
  }

  std::size_t limit_;
  std::string text_;
};

cli::Input take_input(Fields& fields) {
  if (!fields.text) throw Refusal(Code::bad_request, "the field 'text' is missing");
  return {"<text>", std::move(*fields.text)};
}

cli::Views views_for(const Fields& fields) {
  if (fields.best > max_best) {
    throw Refusal(Code::bad_request, fmt::format("'best' may be at most {}", max_best));
  }
  return {fields.show, fields.best.value_or(0)};
}

void parse(Grammars& grammars, std::string_view body, std::ostream& out) {
  Fields fields = read_fields(body, {"text", "grammar", "start", "show", "best", "recovery"});
  cli::Input input = take_input(fields);
  const cli::Views views = views_for(fields);
  const Result result = grammars.parser_for(fields).parse(std::move(input.text), input.name);
  cli::write_json(out, input, {result, {}}, views);
}

void complete(Grammars& grammars, std::string_view body, std::ostream& out) {
  Fields fields = read_fields(body, {"text", "at", "grammar", "start"});
  cli::Input input = take_input(fields);
  const std::size_t cursor = fields.at.value_or(input.text.size());
  if (cursor > input.text.size()) {
    throw Refusal(Code::bad_request, fmt::format("'at' is {}, past the end of a text of {} bytes",
                                                 cursor, input.text.size()));
  }
  const Completion completion = grammars.parser_for(fields).complete(std::move(input.text), cursor);
  cli::write_json(out, input, completion);
}

void diagram(Grammars& grammars, std::string_view body, std::ostream& out) {
  const Grammar grammar = grammars.grammar_for(read_fields(body, {"grammar", "start"}));
  out << R"({"html":)" << to_json(railroad_diagram(grammar)) << "}\n";
}

Answer bad_grammar(const std::vector<Diagnostic>& mistakes) {
  std::ostringstream out;
  const std::string first = mistakes.empty() ? "" : mistakes.front().message;
  out << R"({"error":)" << to_json(fmt::format("the grammar cannot be used: {}", first))
      << R"(,"diagnostics":)";
  cli::write_json_array(out, mistakes, [&](const Diagnostic& mistake) { out << to_json(mistake); });
  out << "}\n";
  return {out.str(), Code::unprocessable};
}

using Writer = void (*)(Grammars& grammars, std::string_view body, std::ostream& out);

Answer run(Writer write, Grammars& grammars, std::string_view body, std::size_t limit) try {
  BoundedBuffer buffer{limit};
  std::ostream out{&buffer};
  out.exceptions(std::ios::badbit);
  write(grammars, body, out);
  return {buffer.take()};
} catch (const Refusal& refusal) {
  return refusal.answer();
} catch (const GrammarError& error) {
  return bad_grammar(error.diagnostics());
} catch (const std::length_error& error) {
  return error_answer(Code::unprocessable, error.what());
} catch (const std::invalid_argument& error) {
  return error_answer(Code::unprocessable, error.what());
} catch (const std::bad_alloc&) {
  return error_answer(Code::unavailable, "out of memory");
} catch (const std::exception& error) {
  return error_answer(Code::fault, error.what());
}

Answer describe(const Grammars& grammars) {
  const Served& served = grammars.served();
  return {fmt::format(R"({{"name":{},"text":{},"editable":{},"sample":{}}})"
                      "\n",
                      to_json(served.path.stem().string()), to_json(served.text),
                      grammars.takes_client_grammars(), to_json(served.sample))};
}

std::string_view media_type(std::string_view name) {
  if (name.ends_with(".html")) return "text/html; charset=utf-8";
  if (name.ends_with(".js") || name.ends_with(".mjs")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  if (name.ends_with(".json")) return "application/json";
  if (name.ends_with(".svg")) return "image/svg+xml";
  return "application/octet-stream";
}

Route constant(Answer answer) {
  return {"GET", [fixed = std::move(answer)](std::string_view /*body*/) { return fixed; }};
}

}  // namespace

Routes make_routes(Grammars& grammars, std::size_t max_body) {
  const std::size_t limit = std::max(smallest_answer_limit, answer_to_body_ratio * max_body);
  const auto post = [&grammars, limit](Writer write) -> Route {
    return {"POST", [&grammars, limit, write](std::string_view body) {
              return run(write, grammars, body, limit);
            }};
  };
  Routes routes{
      {"/parse", post(parse)},
      {"/complete", post(complete)},
      {"/diagram", post(diagram)},
      {"/grammar", constant(describe(grammars))},
      {"/health", constant({"{\"ok\":true}\n"})},
  };
  for (const auto& [name, contents] : playground_files()) {
    routes.emplace(fmt::format("/{}", name),
                   constant({std::string{contents}, Code::ok, media_type(name)}));
  }
  routes.emplace("/", routes.at("/index.html"));
  return routes;
}

}  // namespace aubade::server
