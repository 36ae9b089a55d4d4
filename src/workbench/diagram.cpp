// Railroad diagrams, drawn bottom-up from the grammar as its author wrote it.
//
// Invariant: a figure's track enters at (0, 0) and leaves at (width, 0), and all of the figure lies
// within `up` above that line and `down` below it. Figures are put together by translation alone.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/diagram.hpp>
#include <map>
#include <set>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"
#include "text/display.hpp"

namespace aubade::detail::railroad {
namespace {

constexpr int radius = 10;
constexpr int gap = 10;
constexpr int half_box = 12;
constexpr int cell_width = 8;
constexpr int note_height = 14;

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; --page: #fdfcfa; --ink: #22262e; --track: #687080;
  --line: #e3e0d9; --link: #27569e; --rule: #e3edfc; --literal: #fdecc8; --terminal: #def3e4 }
@media (prefers-color-scheme: dark) {
  :root { --page: #16181d; --ink: #e4e6eb; --track: #98a0b0; --line: #2e323b; --link: #8fb8f8;
    --rule: #203452; --literal: #4a3a18; --terminal: #1d3e2b }
}
body { max-width: 72rem; margin: 0 auto; padding: 1rem 1.5rem; background: var(--page);
  color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
svg { display: block }
section { padding: 1rem 0; border-top: 1px solid var(--line); overflow-x: auto }
nav { padding-bottom: 1rem }
nav a { margin-right: .6em }
h2 { margin: 0 0 .5rem; font: 600 16px ui-monospace, monospace }
p { margin: .25rem 0 0; color: var(--track); font-size: 13px }
:target h2, tr:target { background: var(--rule) }
th, td { padding: .2rem 1rem .2rem 0; text-align: left; vertical-align: top;
  font: 13px ui-monospace, monospace }
td { overflow-wrap: anywhere }
path, rect { fill: none; stroke: var(--track); stroke-width: 1.5 }
rect.rule { fill: var(--rule) }
rect.literal { fill: var(--literal) }
rect.terminal { fill: var(--terminal) }
a:hover rect { stroke: var(--link) }
text { fill: var(--ink); font: 13px ui-monospace, monospace; text-anchor: middle; white-space: pre }
text.note { fill: var(--track); font-size: 11px; font-style: italic }
</style>
)";

std::string html(std::string_view text) {
  std::string escaped;
  for (const char byte : printable(text)) {
    if (std::string_view{"&<>\"'"}.find(byte) == std::string_view::npos) {
      escaped += byte;
    } else {
      escaped += fmt::format("&#{};", int{byte});
    }
  }
  return escaped;
}

int text_width(std::string_view text) {
  int width = 0;
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    width += cell_width * static_cast<int>(glyph.width);
    text.remove_prefix(glyph.size);
  }
  return width;
}

struct Figure {
  int width = 0;
  int up = 0;
  int down = 0;
  std::string svg{};

  void place(const Figure& part, int x, int y) {
    svg += fmt::format("<g transform=\"translate({} {})\">{}</g>", x, y, part.svg);
    up = std::max(up, part.up - y);
    down = std::max(down, part.down + y);
  }
  void track(std::string_view path) { svg += fmt::format("<path d=\"{}\"/>", path); }
  void note(std::string_view text, int y) {
    svg += fmt::format(R"(<text class="note" x="{}" y="{}">{}</text>)", width / 2, y, html(text));
  }
};

/// Quarter circles, named by the heading before and after.
std::string turn(bool clockwise, int x, int y) {
  return fmt::format("a{0} {0} 0 0 {1} {2} {3}", radius, clockwise ? 1 : 0, x * radius, y * radius);
}
std::string east_south() { return turn(true, 1, 1); }
std::string south_east() { return turn(false, 1, 1); }
std::string east_north() { return turn(false, 1, -1); }
std::string north_east() { return turn(true, 1, -1); }

Figure box(std::string_view text, std::string_view kind, bool is_linked) {
  Figure figure{text_width(text) + 2 * half_box, half_box, half_box};
  figure.svg = fmt::format(
      R"(<rect class="{}" y="{}" width="{}" height="{}" rx="{}"/><text x="{}" y="4">{}</text>)",
      kind, -half_box, figure.width, 2 * half_box, kind == "rule" ? 3 : half_box, figure.width / 2,
      html(text));
  if (is_linked)
    figure.svg = fmt::format("<a href=\"#{}-{}\">{}</a>", kind, html(text), figure.svg);
  return figure;
}

/// `part` in the middle of a track of this width.
Figure widen(const Figure& part, int width) {
  Figure figure{width};
  const int left = (width - part.width) / 2;
  figure.track(fmt::format("M0 0H{}M{} 0H{}", left, left + part.width, width));
  figure.place(part, left, 0);
  return figure;
}

Figure labelled(const Figure& part, std::string_view label) {
  if (label.empty()) return part;
  Figure figure = widen(part, std::max(part.width, text_width(label)));
  figure.note(label, -part.up - 4);
  figure.up += note_height;
  return figure;
}

Figure in_sequence(const std::vector<Figure>& parts) {
  Figure figure;
  for (const Figure& part : parts) {
    if (figure.width > 0) {
      figure.track(fmt::format("M{} 0h{}", figure.width, gap));
      figure.width += gap;
    }
    figure.place(part, figure.width, 0);
    figure.width += part.width;
  }
  return figure;
}

/// The first part lies on the track, and the others branch off below it.
Figure in_parallel(const std::vector<Figure>& parts) {
  if (parts.size() == 1) return parts.front();
  int inner = 0;
  for (const Figure& part : parts) inner = std::max(inner, part.width);
  Figure figure{inner + 4 * radius};
  // The branches overlap. As one path they are inked once, and so are no bolder than other tracks.
  std::string branches;
  int y = 0;
  for (const Figure& part : parts) {
    const int end = 2 * radius + part.width;
    if (&part == &parts.front()) {
      branches = fmt::format("M0 0H{}M{} 0H{}", 2 * radius, end, figure.width);
    } else {
      y = std::max(figure.down + gap + part.up, 2 * radius);
      branches += fmt::format("M0 0{}V{}{}M{} {}H{}{}V{}{}", east_south(), y - radius, south_east(),
                              end, y, inner + 2 * radius, east_north(), radius, north_east());
    }
    figure.place(part, 2 * radius, y);
  }
  figure.track(branches);
  return figure;
}

/// `part`, with a track below it that leads back to its start.
Figure looped(const Figure& part, std::string_view count) {
  const int inner = std::max(part.width, text_width(count));
  Figure figure = widen(part, inner + 4 * radius);
  const int y = std::max(part.down + gap, 2 * radius);
  figure.track(fmt::format("M{} 0{}V{}{}H{}{}V{}{}", inner + 2 * radius, east_south(), y - radius,
                           turn(true, -1, 1), 2 * radius, turn(true, -1, -1), radius,
                           north_east()));
  figure.track(fmt::format("M{} {}l-5 4l5 4", figure.width / 2 + 2, y - 4));
  figure.down = y + 4;
  if (!count.empty()) {
    figure.down += note_height;
    figure.note(count, figure.down - 2);
  }
  return figure;
}

Figure repeated(const Figure& part, std::uint32_t min, std::uint32_t max) {
  if (max == 0) return {};
  std::string count;
  if (max != Expression::unbounded) {
    count = min == max ? fmt::format("{} times", min) : fmt::format("{} to {} times", min, max);
  } else if (min > 1) {
    count = fmt::format("{} or more times", min);
  }
  const Figure figure = max == 1 ? part : looped(part, count);
  return min == 0 ? in_parallel({Figure{}, figure}) : figure;
}

Figure draw(const Definition& definition, const Expression& expression) {
  std::vector<Figure> parts;
  for (const Expression& item : expression.items) parts.push_back(draw(definition, item));
  switch (expression.kind) {
    case Expression::Kind::terminal: {
      const TerminalDefinition& terminal = definition.terminals[expression.terminal];
      const bool is_literal = terminal.anonymous && terminal.literal;
      return labelled(box(terminal.name, is_literal ? "literal" : "terminal", !terminal.anonymous),
                      expression.label);
    }
    case Expression::Kind::rule:
      return labelled(box(definition.rules[expression.rule].name, "rule", true), expression.label);
    case Expression::Kind::choice: return in_parallel(parts);
    case Expression::Kind::repeat: return repeated(parts.front(), expression.min, expression.max);
    case Expression::Kind::maybe: return repeated(parts.front(), 0, 1);
    case Expression::Kind::any_order: return looped(in_parallel(parts), "each once");
    case Expression::Kind::not_before: return labelled(in_parallel(parts), "not before");
    case Expression::Kind::end_of_text: return box("end of text", "terminal", false);
    case Expression::Kind::sequence: break;
  }
  return in_sequence(parts);
}

std::string rule_svg(const Definition& definition, const RuleDefinition& rule) {
  std::vector<Figure> alternatives;
  for (const Alternative& alternative : rule.alternatives) {
    alternatives.push_back(draw(definition, alternative.body));
    if (alternative.alias.empty()) continue;
    alternatives.back() =
        in_sequence({alternatives.back(), labelled({}, "→ " + alternative.alias)});
  }
  const Figure body = in_parallel(alternatives);
  Figure figure = widen(body, body.width + 4 * gap);
  figure.track(fmt::format("M0 -7v14M{} -7v14", figure.width));
  return fmt::format(
      R"(<svg aria-label="{0}" width="{1}" height="{2}" viewBox="{3} {4} {1} {2}">{5}</svg>)",
      html(rule.name), figure.width + 2 * gap, figure.up + figure.down + 2 * gap, -gap,
      -figure.up - gap, figure.svg);
}

void collect_rules(const Expression& expression, std::set<RuleId>& named) {
  if (expression.kind == Expression::Kind::rule) named.insert(expression.rule);
  for (const Expression& item : expression.items) collect_rules(item, named);
}

std::string terminal_table(const Definition& definition) {
  std::string rows;
  for (const TerminalDefinition& terminal : definition.terminals) {
    if (terminal.anonymous) continue;
    std::string spelling = terminal.pattern.empty() ? "declared" : '/' + terminal.pattern + '/';
    if (terminal.literal) spelling = '"' + *terminal.literal + (terminal.caseless ? "\"i" : "\"");
    rows += fmt::format("<tr id=\"terminal-{0}\"><th>{0}</th><td>{1}{2}</td></tr>\n",
                        html(terminal.name), html(spelling), terminal.ignored ? " (ignored)" : "");
  }
  return rows.empty() ? rows
                      : "<section><h2>Terminals</h2><table>\n" + rows + "</table></section>\n";
}

std::string page(const Definition& definition) {
  std::string contents;
  std::map<std::string_view, std::string> users;
  for (const RuleDefinition& rule : definition.rules) {
    const std::string link = fmt::format("<a href=\"#rule-{0}\">{0}</a>", html(rule.name));
    contents += link + '\n';
    std::set<RuleId> named;
    for (const Alternative& alternative : rule.alternatives) collect_rules(alternative.body, named);
    for (const RuleId used : named) {
      std::string& links = users[definition.rules[used].name];
      links += (links.empty() ? "Used by " : ", ") + link;
    }
  }
  std::string text =
      fmt::format("{0}<title>{1}</title>\n</head>\n<body>\n<h1>{1}</h1>\n<nav>\n{2}</nav>\n",
                  page_head, "Syntax diagrams", contents);
  for (const RuleDefinition& rule : definition.rules) {
    text += fmt::format("<section id=\"rule-{0}\"><h2>{0}</h2>\n{1}\n<p>{2}</p></section>\n",
                        html(rule.name), rule_svg(definition, rule), users[rule.name]);
  }
  return text + terminal_table(definition) + "</body>\n</html>\n";
}

}  // namespace
}  // namespace aubade::detail::railroad

namespace aubade {

std::string railroad_diagram(const Grammar& grammar) {
  return detail::railroad::page(detail::Access::compiled(grammar)->definition);
}

}  // namespace aubade
