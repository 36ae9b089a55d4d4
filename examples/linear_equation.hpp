// Linear equations in exact fractions, as the tutor reads and writes them. The equation
// ax + b = cx + d is the term `equation[a, b, c, d]`.
#pragma once

#include <aubade/aubade.hpp>
#include <aubade/term.hpp>
#include <numeric>
#include <sstream>

namespace linear {

using aubade::strategy::Term;

/// In lowest terms, with a positive denominator. Throws `std::invalid_argument` for division by
/// zero, and for parts so large that the next operation could overflow.
class Fraction {
 public:
  Fraction(std::int64_t top = 0, std::int64_t bottom = 1) {
    constexpr std::int64_t largest = 2'000'000'000;
    if (bottom == 0) throw std::invalid_argument("cannot divide by zero");
    if (top == INT64_MIN || bottom == INT64_MIN) throw too_large();
    const std::int64_t common = std::gcd(top, bottom) * (bottom < 0 ? -1 : 1);
    top_ = top / common;
    bottom_ = bottom / common;
    if (std::abs(top_) > largest || bottom_ > largest) throw too_large();
  }

  /// From a term such as `3` or `-12 / 8`.
  static Fraction of(const Term& term) {
    const auto is_number = [](const Term& part) { return part.kind() == Term::Kind::number; };
    if (is_number(term)) return term.number();
    if (term.name() == "/" && term.arguments().size() == 2 && is_number(term[0]) &&
        is_number(term[1]))
      return {term[0].number(), term[1].number()};
    throw std::invalid_argument(aubade::printable(to_string(term)) + " is not a number");
  }

  /// From digits with perhaps a decimal point.
  static Fraction of_decimal(std::string digits) {
    if (digits.size() > 18) throw too_large();
    std::int64_t bottom = 1;
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
      digits.erase(point, 1);
      for (std::size_t place = point; place < digits.size(); ++place) bottom *= 10;
    }
    return {std::stoll(digits), bottom};
  }

  [[nodiscard]] Term term() const {
    return bottom_ == 1 ? Term(top_) : Term::symbol("/", {top_, bottom_});
  }
  [[nodiscard]] std::int64_t top() const { return top_; }
  [[nodiscard]] std::int64_t bottom() const { return bottom_; }

  friend bool operator==(Fraction, Fraction) = default;
  friend Fraction operator-(Fraction a) { return {-a.top_, a.bottom_}; }
  friend Fraction operator+(Fraction a, Fraction b) {
    return {a.top_ * b.bottom_ + b.top_ * a.bottom_, a.bottom_ * b.bottom_};
  }
  friend Fraction operator-(Fraction a, Fraction b) { return a + -b; }
  friend Fraction operator*(Fraction a, Fraction b) {
    return {a.top_ * b.top_, a.bottom_ * b.bottom_};
  }
  friend Fraction operator/(Fraction a, Fraction b) {
    return {a.top_ * b.bottom_, a.bottom_ * b.top_};
  }

 private:
  static std::invalid_argument too_large() {
    return std::invalid_argument("the numbers are too large");
  }

  std::int64_t top_ = 0, bottom_ = 1;
};

/// One side of an equation, with its like terms gathered.
struct Side {
  Fraction with_x, alone;

  [[nodiscard]] Side times(Fraction factor) const { return {with_x * factor, alone * factor}; }
  [[nodiscard]] Side plus(Side other) const { return {with_x + other.with_x, alone + other.alone}; }
  [[nodiscard]] Fraction constant() const {
    if (with_x != 0) throw std::invalid_argument("that equation is not linear");
    return alone;
  }
};

/// Reads equations such as `-4 = x` and `x/2 - 9 = 3(x + 1)`. `1/2x` is half of x.
class Reader {
 public:
  Reader() {
    evaluator_.on("X",
                  [](const std::string&) {
                    return Side{1, 0};
                  })
        .on("NUMBER",
            [](const std::string& text) {
              return Side{0, Fraction::of_decimal(text)};
            })
        .on("negate", [](Side a) { return a.times(-1); })
        .on("add", [](Side a, Side b) { return a.plus(b); })
        .on("subtract", [](Side a, Side b) { return a.plus(b.times(-1)); })
        .on("multiply",
            [](Side a, Side b) { return a.with_x == 0 ? b.times(a.alone) : a.times(b.constant()); })
        .on("divide", [](Side a, Side b) { return a.times(1 / b.constant()); })
        .on("start", [](Side left, Side right) {
          return Term::symbol("equation", {left.with_x.term(), left.alone.term(),
                                           right.with_x.term(), right.alone.term()});
        });
  }

  /// Throws `std::invalid_argument` with what is wrong.
  Term read(const std::string& text) {
    const aubade::Result result = parser_.parse(text);
    if (result.ok()) return evaluator_.evaluate<Term>(result.tree());
    std::ostringstream problems;
    for (const auto& problem : result.diagnostics()) problems << problem;
    const std::string message = problems.str();
    throw std::invalid_argument(message.substr(0, message.find_last_not_of('\n') + 1));
  }

 private:
  aubade::Grammar grammar_ = aubade::parse_grammar(R"lark(
    start: sum "=" sum
    ?sum: product | sum "+" product -> add | sum "-" product -> subtract
    ?product: factor | product ("*" factor | unit) -> multiply | product "/" factor -> divide
    ?factor: NUMBER | unit | "+" factor | "-" factor -> negate
    ?unit: X | "(" sum ")"
    X: "x"
    NUMBER: /[0-9]+(\.[0-9]+)?/
    %ignore /\s+/
  )lark");
  aubade::Parser parser_{grammar_};
  aubade::Evaluator evaluator_{grammar_};
};

inline std::string shown(Side side) {
  if (side.with_x == 0) return to_string(side.alone.term());
  const std::int64_t top = side.with_x.top(), bottom = side.with_x.bottom();
  std::string text = (top == 1 ? "" : top == -1 ? "-" : std::to_string(top)) + 'x';
  if (bottom != 1) text += " / " + std::to_string(bottom);
  if (side.alone.top() > 0) text += " + " + to_string(side.alone.term());
  if (side.alone.top() < 0) text += " - " + to_string((-side.alone).term());
  return text;
}

inline std::string shown(const Term& equation) {
  const auto side = [&](std::size_t first) {
    return shown(Side{Fraction::of(equation[first]), Fraction::of(equation[first + 1])});
  };
  return side(0) + " = " + side(2);
}

/// With its sides exchanged.
inline Term mirrored(const Term& equation) {
  return Term::symbol("equation", {equation[2], equation[3], equation[0], equation[1]});
}

}  // namespace linear
