// Draws readings over their boxes as SVG, one below another: a frame for each symbol, and an arrow
// for each link, which is dashed where its grade is low.
#pragma once

#include <algorithm>
#include <aubade/spatial.hpp>
#include <span>
#include <sstream>

namespace picture {

constexpr double width = 760, margin = 20, tallest = 220, caption_height = 30;

inline std::string escaped(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    if (byte == '<' || byte == '&' || byte == '>') {
      result.append("&#").append(std::to_string(byte)) += ';';
    } else if (static_cast<unsigned char>(byte) >= ' ') {
      result += byte;
    }
  }
  return result;
}

/// The symbols' boxes, scaled to fit and moved to start at `top`.
inline std::vector<aubade::spatial::Box> fitted(const aubade::spatial::Reading& reading,
                                                double top) {
  aubade::spatial::Box all = reading.symbols()[0].box;
  for (const auto& symbol : reading.symbols()) {
    all = {std::min(all.left, symbol.box.left), std::min(all.top, symbol.box.top),
           std::max(all.right, symbol.box.right), std::max(all.bottom, symbol.box.bottom)};
  }
  const double unit =
      std::max({all.width() / (width - 2 * margin), all.height() / tallest, 1e-300});
  std::vector<aubade::spatial::Box> boxes;
  for (const auto& symbol : reading.symbols()) {
    const auto& [left, upper, right, lower] = symbol.box;
    boxes.push_back({margin + (left - all.left) / unit, top + (upper - all.top) / unit,
                     margin + (right - all.left) / unit, top + (lower - all.top) / unit});
  }
  return boxes;
}

/// Returns where the drawing ends.
inline double draw(std::ostream& out, const aubade::spatial::Reading& reading, double top) {
  const auto text = [&](std::string_view kind, double x, double y, std::string_view content) {
    out << "<text class='" << kind << "' x='" << x << "' y='" << y << "'>" << escaped(content)
        << "</text>\n";
  };
  text("caption", margin, top,
       std::to_string(reading.grade()).substr(0, 5) + ": " + reading.latex());

  const auto boxes = fitted(reading, top + caption_height);
  double bottom = top;
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    const auto& box = boxes[index];
    out << "<rect x='" << box.left << "' y='" << box.top << "' width='"
        << std::max(box.width(), 1.0) << "' height='" << std::max(box.height(), 1.0) << "'/>\n";
    text("label", box.left, box.top - 3, reading.symbols()[index].label);
    bottom = std::max(bottom, box.bottom);
  }
  // A radical's centre is taken by what it contains.
  const auto point_of = [&](std::size_t index) {
    const auto& box = boxes[index];
    const bool is_radical = reading.symbols()[index].shape == aubade::spatial::Shape::radical;
    return std::pair(box.left + box.width() / (is_radical ? 16 : 2), box.top + box.height() / 2);
  };
  for (const auto& link : reading.links()) {
    const auto [x1, y1] = point_of(link.parent);
    const auto [x2, y2] = point_of(link.child);
    out << "<line x1='" << x1 << "' y1='" << y1 << "' x2='" << x2 << "' y2='" << y2
        << (link.grade < 0.5 ? "' stroke-dasharray='4 3'/>\n" : "'/>\n");
    if (link.relation != "right") text("relation", (x1 + x2) / 2, (y1 + y2) / 2, link.relation);
  }
  return bottom + 2 * margin;
}

inline std::string draw(std::span<const aubade::spatial::Reading> readings) {
  std::ostringstream body, svg;
  double height = 1.5 * margin;
  for (const auto& reading : readings) height = draw(body, reading, height);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << width << "' height='" << height
      << R"svg(' style='background: white'>
<style>
rect { fill: #4a7ab522; stroke: #4a7ab5 }
line { stroke: #c2410c; marker-end: url(#arrow) }
text { font: 13px monospace }
.relation { font-size: 11px; fill: #c2410c; text-anchor: middle; stroke: white; stroke-width: 3; paint-order: stroke }
</style>
<marker id='arrow' markerWidth='8' markerHeight='8' refX='8' refY='4' orient='auto'>
<path d='M0 0 8 4 0 8' fill='#c2410c'/></marker>
)svg" << body.str()
      << "</svg>\n";
  return svg.str();
}

}  // namespace picture
