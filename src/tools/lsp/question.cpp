#include "tools/lsp/question.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace aubade::detail::lsp {

const OpenFile& Question::file() const {
  if (!named_file) refuse_unopened(params);
  if (!named_file->document) {
    throw Refusal(Code::request_failed, named_file->diagnostics.front().message);
  }
  return *named_file;
}

const Locals& Question::locals() const {
  if (!language.locals) throw std::logic_error("the server's options have no 'locals' query");
  return file().locals(language, stop);
}

std::size_t Question::cursor() const { return read_position(member(params, "position"), buffer()); }

Span Question::range() const { return read_range(member(params, "range"), buffer()); }

Json read_hook_json(std::string_view text) try {
  return Json::parse(text);
} catch (const Json::parse_error& error) {
  throw std::invalid_argument(fmt::format("what a hook gave is not JSON at byte {}", error.byte));
}

}  // namespace aubade::detail::lsp

namespace aubade::lsp {

std::string Call::params() const { return question_->params.dump(); }
const std::stop_token& Call::stop() const { return question_->stop; }

bool Call::has_document() const {
  return question_->named_file != nullptr && question_->named_file->document;
}

const std::string& Call::uri() const {
  return detail::lsp::string_member(detail::lsp::member(question_->params, "textDocument"), "uri");
}

const Result& Call::result() const { return question_->document().result(); }
const Locals& Call::locals() const { return question_->locals(); }
std::size_t Call::offset() const { return question_->cursor(); }
Span Call::range() const { return question_->range(); }

std::string Call::to_json(Span span) const {
  return detail::lsp::write_range(span, question_->buffer()).dump();
}

void Call::notify(const std::string& method, std::string_view params) const {
  question_->outbox.notify(method, detail::lsp::read_hook_json(params));
}

}  // namespace aubade::lsp
