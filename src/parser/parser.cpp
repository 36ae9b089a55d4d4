#include <aubade/parser.hpp>

#include "parser/outcome.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

Parser::Parser(Grammar grammar, ParserOptions options)
    : grammar_(std::move(grammar)),
      options_(std::move(options)),
      start_(Access::language(grammar_)->start_index(options_.start)),
      workshop_(std::make_shared<Workshop>(Access::language(grammar_))) {}

Result Parser::parse(std::string text, std::string name) {
  check_text_size(text.size());
  Parse parse{std::make_shared<const Text>(std::move(text), std::move(name)),
              workshop_->lend_chart(), start_};
  Chart& chart = parse.holder->chart;
  parse.progress = {chart.begin(start_)};
  chart.reserve(parse.text->size());
  const Lexeme misfit =
      Reader(workshop_->language(), options_, parse.text->view(), chart, parse.notes)
          .read(parse.progress);
  return conclude(*workshop_, std::move(parse), {misfit.start, misfit.end});
}

}  // namespace aubade
