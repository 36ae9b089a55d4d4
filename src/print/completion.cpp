// Completions as text and as JSON.
#include <fmt/format.h>

#include <aubade/completion.hpp>
#include <aubade/print.hpp>
#include <ostream>

#include "print/escape.hpp"

namespace aubade {
namespace {

using detail::json_array;

std::string_view name_of(Status status) {
  if (status == Status::finished) return "finished";
  return status == Status::on_track ? "on-track" : "dead";
}

std::string_view name_of(CandidateKind kind) {
  if (kind == CandidateKind::keyword) return "keyword";
  if (kind == CandidateKind::mark) return "mark";
  return kind == CandidateKind::name ? "name" : "placeholder";
}

const Context& first_context(const Completion& completion) {
  static const Context nothing;
  return completion.contexts().empty() ? nothing : completion.contexts().front();
}

std::string optional_json(const std::optional<std::string>& text) {
  return text ? to_json(*text) : "null";
}

std::string candidate_json(const Candidate& candidate) {
  return fmt::format(R"({{"token":{},"text":{},"start":{},"end":{},"kind":"{}","label":{}{}}})",
                     to_json(candidate.terminal.name()), optional_json(candidate.text),
                     candidate.span.start, candidate.span.end, name_of(candidate.kind),
                     to_json(candidate.label),
                     candidate.detail.empty() ? "" : R"(,"detail":)" + to_json(candidate.detail));
}

std::string open_rule_json(const OpenRule& open) {
  const auto child_json = [](Node child) {
    return fmt::format(R"({{"{}":{},"start":{},"end":{}}})", child.is_token() ? "token" : "rule",
                       to_json(child.name()), child.span().start, child.span().end);
  };
  return fmt::format(R"({{"rule":{},"start":{},"index":{},"children":{}}})",
                     to_json(open.rule.name()), open.start, open.index(),
                     json_array(open.children, child_json));
}

}  // namespace

std::string to_json(const Completion& completion) {
  const auto& inside = completion.inside();
  return fmt::format(
      R"({{"status":"{}","next":{},"candidates":{},"inside":{},"context":{},"contexts":{},"finish":{}{}}})",
      name_of(completion.status()),
      json_array(completion.next(), [](Symbol terminal) { return to_json(terminal.name()); }),
      json_array(completion.candidates(), candidate_json),
      inside ? to_json(inside->terminal.name()) : "null",
      json_array(first_context(completion),
                 [](const OpenRule& open) { return to_json(open.rule.name()); }),
      json_array(completion.contexts(),
                 [](const Context& context) { return json_array(context, open_rule_json); }),
      optional_json(completion.finish()), completion.has_more() ? R"(,"more":true)" : "");
}

std::ostream& operator<<(std::ostream& out, const Completion& completion) {
  std::string text = fmt::format("status: {}\n", name_of(completion.status()));
  if (const auto& inside = completion.inside()) {
    text += fmt::format("inside: {}\n", printable(inside->terminal.display_name()));
  }
  text += "context:";
  for (const OpenRule& open : first_context(completion))
    text.append(" ").append(printable(open.rule.name()));
  if (completion.finish()) detail::append_quoted(text += "\nfinish: ", *completion.finish());
  text += "\ncandidates:\n";
  for (const Candidate& candidate : completion.candidates()) {
    text += fmt::format("  {}..{} ", candidate.span.start, candidate.span.end);
    if (candidate.text) {
      detail::append_quoted(text, *candidate.text);
    } else {
      text += printable(candidate.terminal.display_name());
    }
    if (!candidate.detail.empty()) text.append("  ").append(printable(candidate.detail));
    text += '\n';
  }
  if (completion.has_more()) text += "  and more\n";
  return out << text;
}

}  // namespace aubade
