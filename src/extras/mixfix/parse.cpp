// The batch parser: a shunting yard for the operand in hand of each group that is open.
#include <aubade/push_parser.hpp>

#include "extras/mixfix/groups.hpp"
#include "extras/mixfix/operators.hpp"
#include "support/access.hpp"
#include "support/budget.hpp"

namespace aubade::mixfix {
namespace detail {
namespace {

class BatchParser {
 public:
  explicit BatchParser(const Vocabulary& vocabulary) : vocabulary_(vocabulary) { open_level(); }

  void take(const LexemePtr& lexeme) {
    if (lexeme->meaning->delimiter == nullptr) return levels_.back().yard.take(lexeme);
    if (place_of(*lexeme) == Delimiter::Place::first) open_level();
    Level& level = levels_.back();
    level.group.operands.back() = level.yard.finish();
    level.group.add(lexeme);
    if (place_of(*lexeme) == Delimiter::Place::last) close_level();
  }

  PiecePtr finish() && {
    while (levels_.size() > 1) close_level();
    return end_level();
  }

 private:
  /// The outermost is the group that nothing opened, which has no delimiters unless some are stray.
  struct Level {
    Group group;
    Yard yard;
  };

  void open_level() { levels_.push_back({{}, Yard(vocabulary_)}); }

  PiecePtr end_level() {
    Level level = std::move(levels_.back());
    levels_.pop_back();
    level.group.operands.back() = level.yard.finish();
    return assemble(vocabulary_, std::move(level.group));
  }

  void close_level() {
    PiecePtr form = end_level();
    if (levels_.empty()) open_level();
    levels_.back().yard.take_operand(std::move(form));
  }

  const Vocabulary& vocabulary_;
  std::vector<Level> levels_;
};

}  // namespace
}  // namespace detail

Language::Language(const Table& table)
    : vocabulary_(std::make_shared<const detail::Vocabulary>(table)) {}

Expression Language::parse(std::string_view text, const Limits& limits,
                           const std::stop_token& stop) const {
  const std::vector<aubade::Token> tokens = tokenize(*vocabulary_->lexicon, text, limits);
  const aubade::detail::Budget budget(limits, text.size(), stop);
  aubade::detail::Budget::hold(tokens.size() * 2 * sizeof(detail::Piece));
  detail::BatchParser parser(*vocabulary_);
  for (const auto& [terminal, span] : tokens) {
    parser.take(std::make_shared<const detail::Lexeme>(detail::Lexeme{
        &vocabulary_->meaning_of(terminal), std::string(text.substr(span.start, span.size()))}));
  }
  return aubade::detail::Access::make<Expression>(vocabulary_, std::move(parser).finish());
}

}  // namespace aubade::mixfix
