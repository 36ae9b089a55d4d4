// Lays out a little LaTeX as the boxes that a neat hand would write.
#pragma once

#include <algorithm>
#include <aubade/spatial.hpp>
#include <cctype>

namespace aubade::test {

struct Written {
  std::string label;
  spatial::Box box;
};

/// It knows `^{}`, `_{}`, `\frac{}{}`, `\sqrt[]{}` and the limits of `\sum`.
class Typesetter {
 public:
  static std::vector<Written> set(std::string_view latex) {
    return Typesetter(latex).row().symbols;
  }

 private:
  /// It starts at x = 0, stands on y = 0, and its small letters are 1 high.
  struct Block {
    std::vector<Written> symbols{};
    double top = 0, bottom = 0, width = 0;

    void place(const Block& other, double x, double y, double scale = 1) {
      for (const auto& [label, box] : other.symbols) {
        symbols.push_back({label,
                           {x + box.left * scale, y + box.top * scale, x + box.right * scale,
                            y + box.bottom * scale}});
      }
      top = std::min(top, y + other.top * scale);
      bottom = std::max(bottom, y + other.bottom * scale);
      width = std::max(width, x + other.width * scale);
    }
  };

  explicit Typesetter(std::string_view latex) : rest_(latex) {}

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  static Block symbol(const std::string& label, double top, double bottom, double width) {
    return {{{label, {0, top, width, bottom}}}, top, bottom, width};
  }

  static Block symbol(const std::string& label) {
    const auto among = [&](std::string_view set) { return set.find(label) != set.npos; };
    if (label == "\\sum") return symbol(label, -2, 0.8, 2.2);
    if (label == "\\sin") return symbol(label, -1.4, 0, 2.8);
    if (among("acemnorsuvwxz") || label == "\\alpha") return symbol(label, -1, 0, 1);
    if (among("gpqy")) return symbol(label, -1, 0.8, 1);
    if (among("()[]|")) return symbol(label, -1.9, 0.4, 0.5);
    if (among("+=") || label == "\\lt") return symbol(label, -1.1, -0.2, 1);
    if (among(".,")) return symbol(label, -0.1, label == "." ? 0 : 0.4, 0.1);
    return label == "-" ? symbol(label, -0.7, -0.6, 1) : symbol(label, -1.7, 0, 1);
  }

  Block row() {
    Block line;
    while (!rest_.empty() && !take("}") && !(is_in_index_ && take("]"))) {
      if (!take(" ")) line.place(term(), line.symbols.empty() ? 0 : line.width + 0.45, 0);
    }
    return line;
  }

  Block term() {
    if (take("\\frac{")) return fraction();
    if (take("\\sqrt")) return root();
    std::size_t size = 1;
    while (rest_[0] == '\\' && size < rest_.size() && std::isalpha(rest_[size]) != 0) ++size;
    const std::string label(rest_.substr(0, size));
    rest_.remove_prefix(size);

    const Block base = symbol(label);
    Block whole = base;
    const Block lower = take("_{") ? row() : Block{}, upper = take("^{") ? row() : Block{};
    if (label == "\\sum") {
      whole.place(lower, (base.width - lower.width / 2) / 2, 1.1 - lower.top / 2, 0.5);
      whole.place(upper, (base.width - upper.width / 2) / 2, -2.3 - upper.bottom / 2, 0.5);
    } else {
      whole.place(lower, base.width + 0.1, 0.6, 0.5);
      whole.place(upper, base.width + 0.1, base.top - 0.05 - upper.bottom / 2, 0.5);
    }
    return whole;
  }

  Block fraction() {
    const Block upper = row(), lower = (take("{"), row());
    const double width = std::max(upper.width, lower.width) + 0.8;
    Block whole = symbol("-", -0.7, -0.6, width);
    whole.place(upper, (width - upper.width) / 2, -1.1 - upper.bottom);
    whole.place(lower, (width - lower.width) / 2, -0.2 - lower.top);
    return whole;
  }

  Block root() {
    is_in_index_ = take("[");
    const Block index = is_in_index_ ? row() : Block{};
    is_in_index_ = false;
    const Block inside = (take("{"), row());
    Block whole = symbol("\\sqrt", inside.top - 0.6, inside.bottom + 0.2, inside.width + 1.5);
    whole.place(index, 0.05, inside.top, 0.5);
    whole.place(inside, 1.3, 0);
    return whole;
  }

  std::string_view rest_;
  bool is_in_index_ = false;
};

inline void write(spatial::Page& page, std::string_view latex) {
  for (const auto& [label, box] : Typesetter::set(latex)) page.add(box, {{label}});
}

}  // namespace aubade::test
