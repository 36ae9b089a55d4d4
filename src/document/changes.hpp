// The net effect of a batch of edits: which pieces of the old text became which of the new.
#pragma once

#include <aubade/text.hpp>
#include <vector>

namespace aubade::detail {

class Changes {
 public:
  struct Change {
    Span before;
    Span after;
  };

  /// `edit` refers to the text after those added so far.
  void add(const Edit& edit);
  /// In order, and apart from each other.
  [[nodiscard]] const std::vector<Change>& list() const { return list_; }

  /// Where an old span is now. An end that was replaced moves outwards, to cover the new text.
  [[nodiscard]] Span map(Span old) const;
  /// Whether text inside an old span has changed.
  [[nodiscard]] bool alters(Span old) const;

 private:
  std::vector<Change> list_;
};

}  // namespace aubade::detail
