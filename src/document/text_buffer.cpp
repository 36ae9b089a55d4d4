#include "document/text_buffer.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "support/once.hpp"
#include "text/display.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t piece_size = 4096;
constexpr std::size_t spare_bytes = 4096;

std::size_t piece_at(const std::vector<std::size_t>& starts, std::size_t offset) {
  return static_cast<std::size_t>(std::upper_bound(starts.begin(), starts.end() - 1, offset) -
                                  starts.begin()) -
         1;
}

/// It is joined into one string only if someone asks for a view across pieces.
class PiecewiseText final : public Text {
 public:
  PiecewiseText(std::vector<std::shared_ptr<const Text>> pieces, std::vector<std::size_t> starts,
                std::string name)
      : Text({}, std::move(name)), pieces_(std::move(pieces)), starts_(std::move(starts)) {}

  [[nodiscard]] std::size_t size() const override { return starts_.back(); }

  [[nodiscard]] std::string_view view(Span span) const override {
    const std::size_t piece = piece_at(starts_, span.start);
    if (span.end <= starts_[piece + 1]) {
      return pieces_[piece]->view({span.start - starts_[piece], span.end - starts_[piece]});
    }
    joined_.run([this] { whole_ = copy({0, size()}); });
    return std::string_view(whole_).substr(span.start, span.size());
  }

  [[nodiscard]] std::string copy(Span span) const override {
    std::string bytes;
    bytes.reserve(span.size());
    for (std::size_t piece = piece_at(starts_, span.start); bytes.size() < span.size(); ++piece) {
      const std::size_t from = span.start + bytes.size() - starts_[piece];
      bytes += pieces_[piece]->whole().substr(from, span.size() - bytes.size());
    }
    return bytes;
  }

  [[nodiscard]] Position position(std::size_t offset) const override {
    counted_.run([this] {
      positions_.reserve(pieces_.size() + 1);
      positions_.emplace_back();
      for (const auto& piece : pieces_) positions_.push_back(join(positions_.back(), piece->end()));
    });
    const std::size_t piece = piece_at(starts_, offset);
    return join(positions_[piece], pieces_[piece]->position(offset - starts_[piece]));
  }

  [[nodiscard]] const std::vector<std::shared_ptr<const Text>>& pieces() const { return pieces_; }
  [[nodiscard]] const std::vector<std::size_t>& starts() const { return starts_; }

 private:
  static Position join(Position start, Position within) {
    if (within.line > 1) return {start.line + within.line - 1, within.column};
    return {start.line, start.column + within.column - 1};
  }

  std::vector<std::shared_ptr<const Text>> pieces_;
  std::vector<std::size_t> starts_;
  mutable Once joined_;
  mutable std::string whole_;
  mutable Once counted_;
  mutable std::vector<Position> positions_;
};

}  // namespace

TextBuffer::TextBuffer(std::string_view text, std::string name)
    : name_(std::move(name)), lead_(spare_bytes) {
  bytes_.reserve(text.size() + 2 * spare_bytes);
  bytes_.append(spare_bytes, '\0').append(text);
  cut_pieces(0, 0, {0, text.size()});
}

void TextBuffer::apply(const Edit& edit) {
  const std::size_t removed = edit.end - edit.start;
  const std::size_t growth = edit.text.size() - removed;
  if (edit.start < view().size() - edit.end && edit.text.size() <= lead_ + removed) {
    std::memmove(&bytes_[lead_ - growth], &bytes_[lead_], edit.start);
    lead_ -= growth;
    edit.text.copy(&bytes_[lead_ + edit.start], edit.text.size());
  } else {
    bytes_.replace(lead_ + edit.start, removed, edit.text);
    if (lead_ < spare_bytes / 4)
      bytes_.insert(std::exchange(lead_, lead_ + spare_bytes), spare_bytes, '\0');
  }

  // The edit may join or split a character, or a CR LF, at the edge of a piece.
  constexpr std::size_t margin = 4;
  const std::size_t first = piece_at(starts_, edit.start - std::min(edit.start, margin));
  const std::size_t last = piece_at(starts_, edit.end + margin) + 1;
  for (std::size_t piece = last; piece < starts_.size(); ++piece) starts_[piece] += growth;
  cut_pieces(first, last, {starts_[first], starts_[last]});
}

/// Replaces the pieces [first, last) by new ones for `span`.
void TextBuffer::cut_pieces(std::size_t first, std::size_t last, Span span) {
  const std::string_view text = view();
  std::vector<std::shared_ptr<const Text>> pieces;
  std::vector<std::size_t> starts;
  const bool is_all = first == 0 && last == pieces_.size();
  for (std::size_t start = span.start; start < span.end || (is_all && pieces.empty());) {
    std::size_t end = span.end;
    if (end - start > 2 * piece_size) {
      end = character_start(text, start + piece_size);
      if (text[end - 1] == '\r' && text[end] == '\n') ++end;
    }
    starts.push_back(start);
    pieces.push_back(
        std::make_shared<const Text>(std::string(text.substr(start, end - start)), ""));
    start = end;
  }
  const auto splice = [&](auto& all, auto& fresh) {
    const auto at = all.begin() + static_cast<std::ptrdiff_t>(first);
    if (fresh.size() == last - first) {
      std::ranges::move(fresh, at);
    } else {
      all.insert(all.erase(at, at + static_cast<std::ptrdiff_t>(last - first)), fresh.begin(),
                 fresh.end());
    }
  };
  splice(pieces_, pieces);
  splice(starts_, starts);
  starts_.back() = text.size();
}

std::shared_ptr<const Text> TextBuffer::snapshot() const {
  return std::make_shared<const PiecewiseText>(pieces_, starts_, name_);
}

void TextBuffer::restore(const Text& snapshot) noexcept {
  const auto& old = static_cast<const PiecewiseText&>(snapshot);
  pieces_ = old.pieces();
  starts_ = old.starts();
  lead_ = std::min(spare_bytes, bytes_.capacity() - old.size());
  bytes_.resize(lead_);
  for (const auto& piece : pieces_) bytes_ += piece->whole();
}

}  // namespace aubade::detail
