// A picture as plain shapes, which the page, the workbench and the SVG export each paint.
#pragma once

#include <string>
#include <vector>

#include "base/units.hpp"

namespace segscope {

/// 0xRRGGBBAA. Zero paints nothing.
using Rgba = std::uint32_t;

Rgba faded(Rgba colour, double opacity);
/// `share` of the way from one colour to the other.
Rgba mixed(Rgba from, Rgba to, double share);

struct Point {
  float x = 0;
  float y = 0;

  Point() = default;
  Point(double across, double down) : x(static_cast<float>(across)), y(static_cast<float>(down)) {}
};

enum class Anchor : Byte { Start, Middle, End };

struct Shape {
  enum class Kind : Byte {
    Rect,     ///< Two opposite corners; `size` rounds them.
    Circle,   ///< The centre; `size` is the radius.
    Polygon,  ///< Convex.
    Lines,    ///< Each two points are a line.
    Text,     ///< One point, level with the middle of the letters; `size` is the font's. Monospaced.
  };

  Kind kind;
  std::vector<Point> points;
  Rgba fill = 0;
  Rgba stroke = 0;
  float stroke_width = 1;
  float size = 0;
  std::string text;
  Anchor anchor = Anchor::Middle;
  int ram_bit = -1;  ///< The RAM bit that lights it.

  Shape& outlined(Rgba colour, double width);
};

/// A letter's width, as a share of the font's size.
inline constexpr double kLetterWidth = 0.61;
double text_width(std::string_view text, double size);

struct Drawing {
  double width = 0;
  double height = 0;
  std::vector<Shape> shapes;  ///< From back to front.

  Shape& rect(double left, double top, double right, double bottom, Rgba fill, double rounding = 0);
  Shape& circle(Point centre, double radius, Rgba fill);
  Shape& polygon(std::vector<Point> corners, Rgba fill);
  Shape& lines(std::vector<Point> ends, Rgba colour, double thickness = 1);
  Shape& text(Point at, std::string words, double size, Rgba colour, Anchor anchor = Anchor::Middle);
  /// Adds another drawing with its corner at this point.
  void place(Drawing other, Point corner, double scale = 1);
};

/// An `<svg>` element. With a title it is a picture of its own; without, screen readers skip it.
std::string to_svg(const Drawing& drawing, std::string_view title = {});

/// The colours of diagrams.
struct Palette {
  Rgba paper, stripe, rule, text, quiet;
  Rgba host, chip, released;  ///< Who sets a line's level.
  Rgba command, data, reply;  ///< Kinds of byte.
  Rgba problem, note, focus, cursor;
};
const Palette& palette(bool dark);

}  // namespace segscope
