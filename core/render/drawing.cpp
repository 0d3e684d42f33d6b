#include "render/drawing.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace segscope {

Rgba faded(Rgba colour, double opacity) {
  return (colour & ~0xFFU) | static_cast<Rgba>((colour & 0xFFU) * std::clamp(opacity, 0.0, 1.0));
}

Rgba mixed(Rgba from, Rgba to, double share) {
  Rgba result = 0;
  for (unsigned shift = 0; shift < 32; shift += 8) {
    const double channel = ((from >> shift) & 0xFFU) * (1 - share) + ((to >> shift) & 0xFFU) * share;
    result |= static_cast<Rgba>(std::clamp(channel + 0.5, 0.0, 255.0)) << shift;
  }
  return result;
}

double text_width(std::string_view text, double size) { return characters_in(text) * size * kLetterWidth; }

Shape& Shape::outlined(Rgba colour, double width) {
  stroke = colour;
  stroke_width = static_cast<float>(width);
  return *this;
}

Shape& Drawing::polygon(std::vector<Point> corners, Rgba fill) {
  shapes.push_back({Shape::Kind::Polygon, std::move(corners), fill});
  return shapes.back();
}

Shape& Drawing::rect(double left, double top, double right, double bottom, Rgba fill, double rounding) {
  Shape& shape = polygon({{left, top}, {right, bottom}}, fill);
  shape.kind = Shape::Kind::Rect;
  shape.size = static_cast<float>(rounding);
  return shape;
}

Shape& Drawing::circle(Point centre, double radius, Rgba fill) {
  Shape& shape = polygon({centre}, fill);
  shape.kind = Shape::Kind::Circle;
  shape.size = static_cast<float>(radius);
  return shape;
}

Shape& Drawing::lines(std::vector<Point> ends, Rgba colour, double thickness) {
  Shape& shape = polygon(std::move(ends), 0).outlined(colour, thickness);
  shape.kind = Shape::Kind::Lines;
  return shape;
}

Shape& Drawing::text(Point at, std::string words, double size, Rgba colour, Anchor anchor) {
  Shape& shape = circle(at, size, colour);
  shape.kind = Shape::Kind::Text;
  shape.text = std::move(words);
  shape.anchor = anchor;
  return shape;
}

void Drawing::place(Drawing other, Point corner, double scale) {
  for (Shape& original : other.shapes) {
    Shape& shape = shapes.emplace_back(std::move(original));
    for (Point& point : shape.points) point = {corner.x + point.x * scale, corner.y + point.y * scale};
    shape.size *= static_cast<float>(scale);
    shape.stroke_width *= static_cast<float>(scale);
  }
}

const Palette& palette(bool dark) {
  static constexpr Palette kLight{0xFFFFFFFF, 0xF1F3EEFF, 0xD5D8D0FF, 0x1B1F23FF, 0x596068FF,
                                  0x0B62B8FF, 0xC2570CFF, 0x8A929BFF, 0x7A4FD0FF, 0x1B8A4AFF,
                                  0xC2570CFF, 0xD02A20FF, 0x8A929BFF, 0xE8B400FF, 0x0E8A96FF};
  static constexpr Palette kDark{0x171B20FF, 0x1E242BFF, 0x303841FF, 0xE4E8ECFF, 0x9AA4AFFF,
                                 0x6CB6FFFF, 0xFFA657FF, 0x78828DFF, 0xB79CFFFF, 0x5FCF8AFF,
                                 0xFFA657FF, 0xFF6B61FF, 0x78828DFF, 0xFFD54AFF, 0x4FD6E0FF};
  return dark ? kDark : kLight;
}

}  // namespace segscope
