// Random grammars and pages, against brute force and against a fresh parse.
#include <gmock/gmock.h>

#include <random>
#include <set>

#include "spatial/brute_force.hpp"
#include "support/parsing.hpp"

namespace aubade::spatial {
namespace {

using Mask = BruteForce::Mask;

/// Its grades jump about with both labels and both bounds, so a best whole often has poor parts.
Relation erratic(std::string name, Order order, bool continues_line, double salt) {
  const auto is_possible = [salt](const Symbol& parent, const Box& child) {
    return child.top <= parent.box.bottom + salt + (parent.label == "a" ? 0 : 3);
  };
  const auto grade = [salt](const Side& parent, const Side& child) {
    const double mixed = salt + 7 * parent.symbol.label[0] + 3 * child.symbol.label[0] +
                         parent.symbol.box.left + 5 * child.symbol.box.top +
                         11 * parent.bounds.height() + 13 * child.bounds.width();
    return std::fmod(mixed, 8) / 7;
  };
  Relation made{std::move(name), order, grade, {}, continues_line};
  if (salt > 0) made.is_possible = is_possible;
  return made;
}

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t count) { return random_() % count; }

  Definition definition() {
    Definition made{.labels = {{"a"}, {"b"}, {"c"}},
                    .relations = {erratic("right", Order::left_to_right, true, 0),
                                  erratic("up", Order::left_edges, false, 1),
                                  erratic("down", Order::left_edges, false, 2),
                                  erratic("under", Order::top_to_bottom, false, 3),
                                  erratic("over", Order::top_to_bottom, false, 4),
                                  erratic("next", Order::top_to_bottom, true, 5)}};
    for (std::size_t index = 0; index < 3; ++index) {
      made.productions.push_back({rule(index), {label()}});
      made.productions.push_back(
          {rule(index), {index < 2 ? Part(rule(index + 1)) : Part(label())}});
      for (std::size_t count = below(2) + (index == 0 ? 2 : 0); count > 0; --count) {
        std::vector<Part> parts;
        for (std::size_t size = below(9) == 0 ? 4 : 2 + below(2); size > 0; --size) {
          parts.emplace_back(made.relations[below(6)].name,
                             below(4) == 0 ? Part(label()) : Part(rule(below(3))));
        }
        parts[below(2) * below(parts.size())].relation.clear();
        made.productions.push_back({rule(index), parts});
      }
    }
    for (Production& production : made.productions) production.grade = below(4) == 0 ? 0.3 : 1;
    for (Relation& relation : made.relations) {
      if (below(4) == 0)
        relation.placement = below(2) == 0 ? Placement::child_first : Placement::parent_first;
    }
    return made;
  }

  /// On a coarse grid, so that there are ties.
  Box box() {
    const auto left = static_cast<double>(below(8)), top = static_cast<double>(below(6));
    return {left, top, left + static_cast<double>(below(3)), top + static_cast<double>(below(3))};
  }

  std::vector<Candidate> candidates() {
    std::vector<Candidate> made;
    for (const char* name : {"a", "b", "c"}) {
      if (below(3) > 0) made.push_back({name, static_cast<double>(1 + below(4)) / 4});
    }
    return made;
  }

  Elements some_of(const Elements& elements) {
    Elements some{elements[below(elements.size())], elements[below(elements.size())]};
    if (below(3) == 0) some.push_back(elements[below(elements.size())]);
    return some;
  }

  static Rule rule(std::size_t index) { return {std::string(1, "xyz"[index])}; }

 private:
  std::string label() { return std::string(1, "abc"[below(3)]); }

  std::mt19937 random_;
};

Mask mask_of(const Elements& elements) {
  Mask mask = 0;
  for (const Element element : elements) mask |= 1U << element;
  return mask;
}

std::string text_of(const Reading& reading, std::size_t index = 0) {
  const Node& node = reading.nodes()[index];
  if (node.children.empty()) return node.name + "@" + std::to_string(mask_of(node.elements));
  std::string text = "(" + node.name + "/" + std::to_string(node.alternative);
  for (const std::size_t child : node.children) text.append(" ") += text_of(reading, child);
  return text + ")";
}

struct SmallPage {
  SmallPage(Dice& dice, std::size_t size) : definition(dice.definition()) {
    for (Element element = 0; element < size; ++element) {
      boxes.push_back(dice.box());
      page.add(boxes.back(), candidates[1U << element] = dice.candidates());
    }
    for (int count = 0; count < 2; ++count) {
      const Elements group = dice.some_of(page.elements());
      page.set_candidates(group, candidates[mask_of(group)] = dice.candidates());
    }
  }

  Definition definition;
  Page page{Grammar(definition)};
  std::vector<Box> boxes;
  std::map<Mask, std::vector<Candidate>> candidates;
};

void expect_brute_force_order(SmallPage& small, const Elements& part, Grading grading,
                              const std::vector<BruteForce::Found>& all) {
  std::map<std::string, double> expected;
  std::vector<double> grades;
  for (const BruteForce::Found& found : all) {
    grades.push_back(grading == Grading::minimum ? found.minimum
                     : grading == Grading::nested_product
                         ? found.nested_product
                         : std::pow(found.product, 1.0 / std::popcount(mask_of(part))));
    expected[found.text] = grades.back();
  }
  std::ranges::sort(grades, std::greater());
  const auto readings = small.page.readings({.part = part, .grading = grading});
  std::size_t rank = 0;
  for (const Reading& reading : readings.best(60)) {
    const auto entry = expected.extract(text_of(reading));
    ASSERT_TRUE(entry) << "wrong or repeated: " << text_of(reading);
    std::set<std::size_t> children;
    for (const Link& link : reading.links()) children.insert(link.child);
    ASSERT_EQ(children.size(), reading.symbols().size() - 1);
    ASSERT_NEAR(reading.grade(), entry.mapped(), 1e-9);
    ASSERT_NEAR(reading.grade(), grades[rank++], 1e-9);
  }
  EXPECT_FALSE(readings.at(all.size()));
  EXPECT_TRUE(all.empty() || readings.at(all.size() - 1));
}

TEST(RandomPages, TheReadingsOfTheWholeAndOfAPartAreThoseOfBruteForceInItsOrder) {
  std::size_t total = 0;
  for (unsigned seed = 0; seed < test::trials(160); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    SmallPage small(dice, 3 + seed % 3);
    BruteForce oracle(small.definition, small.boxes, small.candidates);
    for (const Elements& part : {small.page.elements(), dice.some_of(small.page.elements())}) {
      const auto& all = oracle.read(Dice::rule(0), mask_of(part));
      total += all.size();
      for (const Grading grading : {Grading::product, Grading::nested_product, Grading::minimum})
        ASSERT_NO_FATAL_FAILURE(expect_brute_force_order(small, part, grading, all));
    }
  }
  EXPECT_GT(total, 20 * test::trials(160));
}

/// Each symbol as its label and its elements, and each link as its two symbols and its relation.
std::set<std::string> facts_of(const Reading& reading) {
  std::set<std::string> facts;
  const auto name = [](const Symbol& symbol) {
    return symbol.label + std::to_string(mask_of(symbol.elements));
  };
  for (const Symbol& symbol : reading.symbols()) facts.insert(name(symbol));
  for (const Link& link : reading.links())
    facts.insert(name(reading.symbols()[link.parent]) + link.relation +
                 name(reading.symbols()[link.child]));
  return facts;
}

std::set<std::string> texts_of(const std::vector<Reading>& readings, const auto& is_wanted) {
  std::set<std::string> texts;
  for (const Reading& reading : readings) {
    if (is_wanted(reading)) texts.insert(text_of(reading));
  }
  return texts;
}

bool anything(const Reading& /*reading*/) { return true; }

TEST(RandomPages, ASemanticLockLeavesTheReadingsThatHaveItsNode) {
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    SmallPage small(dice, 4);
    const std::vector<Reading> all = small.page.readings().best(300);
    if (all.size() == 300) continue;
    const Elements part = dice.some_of(small.page.elements());
    const std::string rule = Dice::rule(dice.below(3)).name;
    const auto expected = texts_of(all, [&](const Reading& reading) {
      return std::ranges::any_of(reading.nodes(), [&](const Node& node) {
        return node.name == rule && mask_of(node.elements) == mask_of(part);
      });
    });
    small.page.lock(part, rule);
    ASSERT_EQ(texts_of(small.page.readings().best(300), anything), expected) << seed;
    narrowed += !expected.empty() && expected.size() < all.size();
  }
  EXPECT_GT(narrowed, 8);
}

TEST(RandomPages, AnExpressionLockLeavesReadingsWithItsFactsAndAllThatHaveItsTree) {
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    SmallPage small(dice, 4);
    const std::vector<Reading> all = small.page.readings().best(300);
    const auto locked =
        small.page.readings({dice.some_of(small.page.elements())}).at(dice.below(2));
    if (all.size() == 300 || !locked) continue;
    small.page.lock(*locked);
    const auto left = texts_of(small.page.readings().best(300), anything);
    const auto has_facts = [&](const Reading& reading) {
      return std::ranges::includes(facts_of(reading), facts_of(*locked));
    };
    const auto has_tree = [&](const Reading& reading) {
      return text_of(reading).find(text_of(*locked)) != std::string::npos;
    };
    ASSERT_TRUE(std::ranges::includes(texts_of(all, has_facts), left));
    ASSERT_TRUE(std::ranges::includes(left, texts_of(all, has_tree)));
    narrowed += !left.empty() && left.size() < all.size();

    const auto alone = small.page.readings({locked->nodes()[0].elements}).best(2);
    ASSERT_EQ(texts_of(alone, anything), std::set{text_of(*locked)});
    EXPECT_EQ(alone[0].grade(), 1);
  }
  EXPECT_GT(narrowed, 8);
}

std::vector<std::pair<std::string, double>> first_readings(Page& page) {
  std::vector<std::pair<std::string, double>> found;
  for (const Reading& reading : page.readings().best(8))
    found.emplace_back(text_of(reading), reading.grade());
  return found;
}

TEST(RandomPages, AfterAnyEditsTheReadingsAreThoseOfAFreshPage) {
  std::size_t total = 0;
  for (unsigned seed = 0; seed < test::trials(40); ++seed) {
    Dice dice(seed);
    const Grammar grammar(dice.definition());
    Page page(grammar);
    std::vector<std::function<void(Page&)>> edits;
    for (int count = 0; count < 24; ++count) {
      const Elements elements = page.elements();
      const std::size_t kind = elements.empty() ? 0 : elements.size() > 6 ? 9 : dice.below(10);
      if (kind < 5) {
        edits.emplace_back(
            [box = dice.box(), all = dice.candidates()](Page& p) { p.add(box, all); });
      } else if (const Elements some = dice.some_of(elements); kind < 7) {
        edits.emplace_back([=, all = dice.candidates()](Page& p) { p.set_candidates(some, all); });
      } else if (kind == 7) {
        edits.emplace_back([=](Page& p) { p.lock({some[0]}, "y"); });
      } else {
        edits.emplace_back([=](Page& p) { p.remove(some[0]); });
      }
      edits.back()(page);
      Page fresh(grammar);
      for (const auto& edit : edits) edit(fresh);
      const auto readings = first_readings(page);
      ASSERT_EQ(readings, first_readings(fresh)) << "seed " << seed << ", edit " << count;
      total += readings.size();
    }
  }
  EXPECT_GT(total, 24 * test::trials(40));
}

}  // namespace
}  // namespace aubade::spatial
