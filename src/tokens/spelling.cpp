#include "tokens/spelling.hpp"

#include "tokens/indentation.hpp"

namespace aubade::detail {

bool would_merge(const Lexer& lexer, const TerminalSet& competing, std::string_view left,
                 std::string_view right) {
  if (left.empty() || right.empty()) return false;
  return lexer.at(std::string(left).append(right), 0, competing) != lexer.at(left, 0, competing);
}

TokenWriter::TokenWriter(const CompiledGrammar& compiled, Spacing spacing,
                         std::string_view previous, std::vector<std::uint32_t> levels)
    : compiled_(compiled), spacing_(spacing), previous_(previous), levels_(std::move(levels)) {
  if (levels_.empty()) levels_.push_back(0);
}

Span TokenWriter::write(SymbolId terminal, std::string_view word) {
  const auto& rule = compiled_.definition.offside;
  if (rule && word.empty() && rule->holds(terminal)) {
    write_layout(*rule, terminal);
    return {text_.size(), text_.size()};
  }
  if (word.empty()) word = compiled_.samples.of(terminal);
  if (word.empty()) return {text_.size(), text_.size()};

  if (wants_separator(word)) text_ += compiled_.samples.separator();
  text_ += word;
  margin_ = no_margin;
  // A strategy may put a token on a line of its own.
  const std::size_t lead = word.find_first_not_of(" \t\r\n");
  const bool has_lead = lead != std::string_view::npos &&
                        compiled_.definition.terminals[terminal].literal &&
                        word.size() > compiled_.samples.of(terminal).size();
  previous_ = word.substr(has_lead ? lead : 0);
  return {text_.size() - previous_.size(), text_.size()};
}

/// A newline brings the indentation that the indents and dedents after it ask for.
void TokenWriter::write_layout(const OffsideRule& rule, SymbolId terminal) {
  if (terminal == rule.newline) {
    text_.resize(std::min(text_.size(), margin_));
    text_ += '\n';
    margin_ = text_.size();
  } else if (terminal == rule.indent) {
    levels_.push_back(levels_.back() + Indenter::step_width);
    if (!starts_line()) text_.append(Indenter::step_width, ' ');
  } else if (levels_.size() > 1) {
    levels_.pop_back();
  }
  if (starts_line()) indent_line();
  previous_.clear();
}

void TokenWriter::resume_line(std::string_view margin) {
  margin_ = 0;
  typed_margin_ = margin;
  indent_line();
}

/// A margin that is there already can only grow, so it may take a new line to go back.
void TokenWriter::indent_line() {
  const std::size_t width = levels_.back();
  text_.resize(margin_);
  if (margin_ == 0 &&
      (typed_margin_.size() > width || typed_margin_.find_first_not_of(' ') != std::string::npos)) {
    text_ += '\n';
  }
  if (text_.empty() && !typed_margin_.empty()) {
    text_.append(width - typed_margin_.size(), ' ');
    return;
  }
  const std::size_t tab_width = compiled_.definition.offside->style.tab_width;
  const std::size_t tabs = uses_tabs_ ? width / tab_width : 0;
  text_.append(tabs, '\t').append(width - tabs * tab_width, ' ');
}

void TokenWriter::separate_from(std::string_view rest) {
  if (spacing_ != Spacing::none &&
      would_merge(compiled_.lexer, compiled_.free_text.closed(), previous_, rest)) {
    text_ += compiled_.samples.separator();
  }
}

bool TokenWriter::wants_separator(std::string_view word) const {
  if (previous_.empty() || spacing_ == Spacing::none) return false;
  const auto is_among = [](std::string_view token, std::string_view marks) {
    return token.size() == 1 && marks.find(token) != std::string_view::npos;
  };
  const std::string_view previous = previous_;
  const bool hugs = is_among(previous.substr(previous.size() - 1), " \t\n") ||
                    is_among(previous, "([{.") || is_among(word, "([)]},;:.") ||
                    is_among(word.substr(0, 1), " \t\r\n");
  if (spacing_ == Spacing::readable && !hugs && compiled_.samples.separator() == " ") return true;
  const bool is_layout =
      is_among(previous.substr(0, 1), " \n") || is_among(word.substr(0, 1), " \n");
  return !is_layout && would_merge(compiled_.lexer, compiled_.free_text.closed(), previous, word);
}

}  // namespace aubade::detail
