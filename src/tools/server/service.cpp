// Answers are written by the command line's own code, into a buffer that will not grow past a
// limit: a small request can ask for a huge forest.
#include "tools/server/service.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <aubade/diagram.hpp>
#include <new>
#include <nlohmann/json.hpp>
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

std::string json_list(const auto& items, const auto& to_text) {
  std::ostringstream out;
  cli::write_json_array(out, items, [&](const auto& item) { out << to_text(item); });
  return out.str();
}

std::string json_diagnostics(std::span<const Diagnostic> diagnostics) {
  return json_list(diagnostics, [](const Diagnostic& each) { return to_json(each); });
}

/// Adds a member at the end of an answer.
void add_member(std::string& answer, std::string_view key, std::string_view json) {
  answer.insert(answer.rfind('}'), fmt::format(R"(,"{}":{})", key, json));
}

std::string with_first_candidates(const std::string& completion, std::size_t count) {
  auto answer = nlohmann::ordered_json::parse(completion);
  answer["candidates"].get_ref<nlohmann::ordered_json::array_t&>().resize(count);
  answer["more"] = true;
  return answer.dump() + '\n';
}

/// One request. A route returns the body of its answer, or throws.
class Call {
 public:
  using Handler = std::string (Call::*)();

  Call(const Languages& languages, const Options& options, const Request& request)
      : languages_(languages), options_(options), request_(request) {}

  Answer answer(Handler handler) try {
    return {(this->*handler)()};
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
  } catch (...) {
    return error_answer(Code::fault, "a provider, a hook or a scanner has thrown");
  }

  std::string parse() {
    read({"text", "language", "grammar", "start", "show", "best", "recovery", "offsets"});
    cli::Input input = take_input(fields_);
    const cli::Views views = views_for(fields_);
    const Offsets offsets{input.text, fields_.offsets};
    Setup setup = setup_for_request();
    const Result result =
        Parser{setup.grammar, std::move(setup.options)}.parse(std::move(input.text), input.name);
    std::string json = offsets.convert_json(written([&](std::ostream& out) {
      cli::write_json(out, input, {result, {}}, views);
    }));
    if (views.shows("warnings"))
      add_member(json, "warnings", about_grammar(setup.grammar.warnings()));
    return json;
  }

  std::string complete() {
    read({"text", "at", "language", "grammar", "start", "offsets", "names", "limit"});
    cli::Input input = take_input(fields_);
    const Offsets offsets{input.text, fields_.offsets};
    const auto cursor = fields_.at ? offsets.to_bytes(*fields_.at) : input.text.size();
    if (!cursor) {
      throw Refusal(Code::bad_request, fmt::format("'at' is {}, past the end of a text of {}",
                                                   *fields_.at, offsets.length()));
    }
    Setup setup = setup_for_request();
    const Completion completion =
        Parser{setup.grammar, std::move(setup.options)}.complete(std::move(input.text), *cursor);
    std::string json = written([&](std::ostream& out) { cli::write_json(out, input, completion); });
    if (fields_.limit && completion.candidates().size() > *fields_.limit) {
      json = with_first_candidates(json, *fields_.limit);
    }
    return offsets.convert_json(std::move(json));
  }

  std::string diagram() {
    read({"language", "grammar", "start"});
    const Grammar grammar = setup_for_request().grammar;
    return written([&](std::ostream& out) {
      out << R"({"html":)" << to_json(railroad_diagram(grammar)) << "}\n";
    });
  }

  std::string grammar() {
    const auto name = request_.query.find("language");
    if (name != request_.query.end()) fields_.language = name->second;
    served_ = languages_.find(fields_.language);
    return fmt::format(
        R"({{"name":{},"text":{},"editable":{},"sample":{},"starts":{},"warnings":{}}})"
        "\n",
        to_json(served_->name()), to_json(served_->text()), takes_grammars(),
        to_json(served_->language().sample),
        json_list(served_->starts(), [](const std::string& rule) { return to_json(rule); }),
        about_grammar(served_->language().grammar.warnings()));
  }

  std::string languages() {
    const auto describe = [](const std::string& name) {
      return fmt::format(R"({{"name":{}}})", to_json(name));
    };
    return fmt::format("{{\"languages\":{}}}\n", json_list(languages_.names(), describe));
  }

  std::string examples() {
    const auto describe = [](const Example& example) {
      return fmt::format(R"({{"name":{},"grammar":{},"sample":{}}})", to_json(example.name),
                         to_json(example.grammar), to_json(example.sample));
    };
    return fmt::format("{{\"examples\":{}}}\n",
                       takes_grammars() ? json_list(options_.examples, describe) : "[]");
  }

 private:
  void read(std::initializer_list<std::string_view> known) {
    fields_ = read_fields(request_.body, known);
    served_ = languages_.find(fields_.language);
  }

  [[nodiscard]] bool takes_grammars() const {
    return options_.client_grammars && !request_.is_foreign;
  }

  [[nodiscard]] Setup setup_for_request() const {
    if (!fields_.grammar || takes_grammars()) return served_->setup_for(fields_);
    throw Refusal(Code::forbidden,
                  fmt::format("this server does not take grammars from {}",
                              options_.client_grammars ? "other origins" : "clients"));
  }

  [[nodiscard]] std::string written(const std::function<void(std::ostream&)>& write) const {
    BoundedBuffer buffer{std::max(smallest_answer_limit, answer_to_body_ratio * options_.max_body)};
    std::ostream out{&buffer};
    out.exceptions(std::ios::badbit);
    write(out);
    return buffer.take();
  }

  /// Their offsets are into the grammar's text.
  [[nodiscard]] std::string about_grammar(std::span<const Diagnostic> diagnostics) const {
    const Offsets offsets{fields_.grammar ? *fields_.grammar : served_->text(), fields_.offsets};
    return offsets.convert_json(json_diagnostics(diagnostics));
  }

  [[nodiscard]] Answer bad_grammar(const std::vector<Diagnostic>& mistakes) const {
    const std::string first = mistakes.empty() ? "" : mistakes.front().message;
    Answer answer =
        error_answer(Code::unprocessable, fmt::format("the grammar cannot be used: {}", first));
    add_member(answer.body, "diagnostics", about_grammar(mistakes));
    return answer;
  }

  const Languages& languages_;
  const Options& options_;
  const Request& request_;
  Fields fields_;
  std::shared_ptr<Served> served_;
};

std::string_view media_type(std::string_view name) {
  if (name.ends_with(".html")) return "text/html; charset=utf-8";
  if (name.ends_with(".js") || name.ends_with(".mjs")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  if (name.ends_with(".json")) return "application/json";
  if (name.ends_with(".svg")) return "image/svg+xml";
  return "application/octet-stream";
}

Route constant(Answer answer) {
  return {"GET", [fixed = std::move(answer)](const Request& /*request*/) { return fixed; }};
}

}  // namespace

Routes make_routes(const Languages& languages, const Options& options) {
  const auto route = [&](std::string_view method, Call::Handler handler) -> Route {
    return {method, [&languages, &options, handler](const Request& request) {
              return Call{languages, options, request}.answer(handler);
            }};
  };
  Routes routes{
      {"/parse", route("POST", &Call::parse)},        {"/complete", route("POST", &Call::complete)},
      {"/diagram", route("POST", &Call::diagram)},    {"/grammar", route("GET", &Call::grammar)},
      {"/languages", route("GET", &Call::languages)}, {"/examples", route("GET", &Call::examples)},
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
