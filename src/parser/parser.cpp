#include <aubade/parser.hpp>

#include "model/model_data.hpp"
#include "parser/driver.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

class WholeText final : public ForwardDriver {
 public:
  using ForwardDriver::ForwardDriver;

  Result run(BufferPool& pool) && {
    TokenSource source(*parse_.holder, options_, parse_.text->whole());
    drive(source);
    if (!root_) {
      const std::vector<Token> tokens = all_tokens(source);
      return failure(pool, std::move(parse_), unexpected(), tokens);
    }
    std::vector<Diagnostic> diagnostics;
    if (!errors_.empty()) diagnostics = diagnose(errors_, *parse_.text, *options_.recovery);
    parse_.skipped = skipped_runs(errors_);
    return success(pool, std::move(parse_), *root_, std::move(diagnostics));
  }

 private:
  bool finish(TokenSource& /*source*/) override {
    if (unexpected().empty()) root_ = parse_.finish(static_cast<Offset>(unexpected().start));
    return root_.has_value();
  }

  std::optional<LinkId> root_;
};

}  // namespace

Parser::Parser(Grammar grammar, ParserOptions options)
    : grammar_(std::move(grammar)),
      options_(std::make_shared<const ParserOptions>(std::move(options))),
      start_(Access::compiled(grammar_)->start_index(options_->start)),
      pool_(std::make_shared<BufferPool>(Access::compiled(grammar_), options_->limits)) {
  if (options_->model) check_fit(*options_->model, grammar_);
  if (options_->scanner) static_cast<void>(TokenSource(*pool_->lend_chart(), *options_, {}));
  for (const auto& provider : options_->providers) {
    static_cast<void>(pool_->compiled().symbols_named(provider.first));
  }
}

Result Parser::parse(std::string text, std::string name, const std::stop_token& stop) {
  const Budget budget(options_->limits, text.size(), stop);
  Parse parse{std::make_shared<const Text>(std::move(text), std::move(name)), pool_->lend_chart(),
              start_};
  parse.progress = parse.holder->begin(start_);
  parse.dropped = dropped_by(*options_);
  parse.holder->chart.reserve(parse.text->size());
  return WholeText(grammar_, *options_, parse).run(*pool_);
}

}  // namespace aubade
