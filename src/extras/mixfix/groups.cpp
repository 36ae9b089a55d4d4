#include "extras/mixfix/groups.hpp"

#include <algorithm>

#include "support/budget.hpp"

namespace aubade::mixfix::detail {
namespace {

/// Some delimiters of a group, and their places in a template.
struct Run {
  std::size_t first = 0;
  const Role* form = nullptr;
  std::vector<std::size_t> places{};
};

/// The template that takes the most delimiters; then the one that lacks fewest, then the earliest.
Run longest_run(const Vocabulary& vocabulary, const Group& group, std::size_t first) {
  Run best;
  for (const Role* form : vocabulary.templates) {
    aubade::detail::Budget::spend(form->delimiters.size() / 4);
    Run run{first, form};
    for (std::size_t place = 0;
         place < form->delimiters.size() && first + run.places.size() < group.delimiters.size();
         ++place) {
      if (form->delimiters[place] ==
          group.delimiters[first + run.places.size()]->meaning->delimiter)
        run.places.push_back(place);
    }
    if (run.places.empty() || run.places.size() < best.places.size()) continue;
    if (run.places.size() > best.places.size() ||
        form->delimiters.size() < best.form->delimiters.size())
      best = std::move(run);
  }
  return best;
}

}  // namespace

PiecePtr assemble(const Vocabulary& vocabulary, Group group) {
  std::vector<Run> runs;
  for (std::size_t first = 0; first < group.delimiters.size(); first += runs.back().places.size()) {
    runs.push_back(longest_run(vocabulary, group, first));
  }
  const bool is_closed =
      !runs.empty() && place_of(*group.delimiters.back()) == Delimiter::Place::last;
  PiecePtr inner = std::move(group.operands.back());
  for (; !runs.empty(); runs.pop_back()) {
    const Run& run = runs.back();
    Piece piece(run.form);
    piece.is_staggered = run.first > 0;
    piece.is_closed = is_closed;
    piece.lexemes.resize(run.form->delimiters.size());
    piece.children.resize(run.form->delimiters.size() - 1);
    // Where delimiters are missing, an operand stays beside the one before it, or else the one
    // after.
    if (run.places[0] > 0) piece.children[run.places[0] - 1] = std::move(group.operands[run.first]);
    for (std::size_t i = 0; i < run.places.size(); ++i) {
      const std::size_t place = run.places[i];
      piece.lexemes[place] = std::move(group.delimiters[run.first + i]);
      if (place == piece.children.size()) continue;
      piece.children[place] =
          std::move(i + 1 == run.places.size() ? inner : group.operands[run.first + i + 1]);
    }
    inner = finish(std::move(piece));
  }
  return inner;
}

Group take_apart(const Piece& form) {
  Group group;
  for (const Piece* piece = &form; piece != nullptr;) {
    const Piece& run = *std::exchange(piece, nullptr);
    for (std::size_t place = 0; place < run.lexemes.size(); ++place) {
      if (run.lexemes[place]) group.add(run.lexemes[place]);
      if (place == run.children.size() || !run.children[place]) continue;
      if (run.children[place]->is_staggered) {
        piece = run.children[place].get();
      } else {
        group.operands.back() = run.children[place];
      }
    }
  }
  return group;
}

}  // namespace aubade::mixfix::detail
