// A set of elements as a bit vector (MacLean and Labahn 2010, section 3.3).
//
// Invariant: the highest bit is set. So a subset is the same key however many elements are added
// to the page after it was made.
#pragma once

#include <aubade/spatial_grammar.hpp>
#include <boost/dynamic_bitset.hpp>
#include <span>

namespace aubade::spatial::detail {

class Subset {
 public:
  Subset() = default;
  explicit Subset(std::span<const Element> elements) {
    std::size_t size = 0;
    for (const Element element : elements) size = std::max(size, element + 1);
    bits_.resize(size);
    for (const Element element : elements) bits_.set(element);
  }

  [[nodiscard]] bool has(Element element) const {
    return element < bits_.size() && bits_.test(element);
  }
  [[nodiscard]] bool holds(const Subset& other) const {
    for (auto bit = other.bits_.find_first(); bit != Bits::npos; bit = other.bits_.find_next(bit)) {
      if (!has(bit)) return false;
    }
    return true;
  }
  [[nodiscard]] bool meets(const Subset& other) const { return bits_.intersects(other.bits_); }

  [[nodiscard]] Elements elements() const {
    Elements found;
    found.reserve(bits_.count());
    for (auto bit = bits_.find_first(); bit != Bits::npos; bit = bits_.find_next(bit))
      found.push_back(bit);
    return found;
  }

  [[nodiscard]] std::size_t bytes() const { return bits_.num_blocks() * sizeof(Bits::block_type); }

  friend bool operator==(const Subset&, const Subset&) = default;
  struct Hash {
    std::size_t operator()(const Subset& subset) const { return hash_value(subset.bits_); }
  };

 private:
  using Bits = boost::dynamic_bitset<>;
  Bits bits_;
};

}  // namespace aubade::spatial::detail
