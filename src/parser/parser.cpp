#include <aubade/parser.hpp>

#include "parser/outcome.hpp"
#include "recovery/recoverer.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

Parser::Parser(Grammar grammar, ParserOptions options)
    : grammar_(std::move(grammar)),
      options_(std::make_shared<const ParserOptions>(std::move(options))),
      start_(Access::compiled(grammar_)->start_index(options_->start)),
      pool_(std::make_shared<BufferPool>(Access::compiled(grammar_), options_->limits)) {
  for (const auto& provider : options_->providers) {
    static_cast<void>(pool_->compiled().symbols_named(provider.first));
  }
}

Result Parser::parse(std::string text, std::string name, const std::stop_token& stop) {
  const Budget budget(options_->limits, text.size(), stop);
  const CompiledGrammar& compiled = pool_->compiled();
  Parse parse{std::make_shared<const Text>(std::move(text), std::move(name)), pool_->lend_chart(),
              start_};
  Chart& chart = parse.holder->chart;
  parse.progress = {chart.begin(start_)};
  chart.reserve(parse.text->size());
  TokenSource source(compiled, *options_, parse.text->whole(), chart, parse.notes);
  Lexeme unexpected = *source.read(parse.progress);
  if (!options_->recovery)
    return conclude(*pool_, std::move(parse), {unexpected.start, unexpected.end});

  const ChartHistory history(compiled, chart, parse.progress);
  const ParseContext stage{grammar_, compiled, source, chart, history};
  Recoverer recoverer(stage, *options_->recovery);
  std::vector<RecoveredError> errors;
  for (;; unexpected = *source.read(parse.progress)) {
    if (const auto root =
            unexpected.start == unexpected.end ? parse.finish(unexpected.start) : std::nullopt) {
      for (const RecoveredError& error : errors) {
        if (!error.skipped.empty()) parse.skipped.push_back(error.skipped);
      }
      std::vector<Diagnostic> diagnostics = diagnose(errors, *parse.text, *options_->recovery);
      return success(*pool_, std::move(parse), *root, std::move(diagnostics));
    }
    errors.push_back(recoverer.recover(parse.progress, {unexpected.start, unexpected.end}, errors));
    recoverer.apply(errors.back().repair, parse.progress);
  }
}

}  // namespace aubade
