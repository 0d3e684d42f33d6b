#include "base/encoding.hpp"
#include "base/format.hpp"
#include "render/drawing.hpp"

namespace segscope {
namespace {

void append_number(std::string& out, double value) {
  append_decimal(out, static_cast<std::int64_t>(value * 10 + (value < 0 ? -0.5 : 0.5)), 1);
}

void append_attribute(std::string& out, const char* name, double value) {
  append(out, " {}=\"", {name});
  append_number(out, value);
  out += '"';
}

void append_colour(std::string& out, const char* name, Rgba colour) {
  const auto channel = [&](unsigned shift) { return Hex{static_cast<int>((colour >> shift) & 0xFFU)}; };
  append(out, " {}=\"#{}{}{}\"", {name, channel(24), channel(16), channel(8)});
  // A separate opacity, since many SVG readers know no eight-digit colours.
  if ((colour & 0xFFU) == 0xFF) return;
  append(out, " {}-opacity=\"", {name});
  append_decimal(out, (colour & 0xFFU) * 100 / 0xFF, 2);
  out += '"';
}

void append_text(std::string& out, std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      append(out, "&#{};", {static_cast<int>(c)});
    } else {
      append_character(out, c < ' ' || c == 0xFFFE || c == 0xFFFF || c == kNotUtf8 ? 0xFFFD : c);
    }
  }
}

void append_path(std::string& out, const Shape& shape) {
  out += "<path d=\"";
  const Point* pen = nullptr;
  bool starts = true;
  for (const Point& point : shape.points) {
    const bool level = pen != nullptr && pen->y == point.y;
    const bool plumb = pen != nullptr && pen->x == point.x;
    if (!starts || !level || !plumb) {
      out += starts ? 'M' : level ? 'H' : plumb ? 'V' : 'L';
      if (starts || level || !plumb) append_number(out, point.x);
      if (starts || (!level && !plumb)) out += ' ';
      if (starts || !level) append_number(out, point.y);
    }
    pen = &point;
    starts = shape.kind == Shape::Kind::Lines && !starts;
  }
  out += shape.kind == Shape::Kind::Polygon ? "Z\"" : "\"";
}

bool continues_letters(const Shape& first, const Shape& next) {
  return next.kind == Shape::Kind::Text && next.text.size() == 1 && first.text.size() == 1 &&
         next.ram_bit == first.ram_bit && next.points[0].y == first.points[0].y && next.size == first.size &&
         next.fill == first.fill && next.anchor == first.anchor;
}

/// A row of single letters, such as a byte's bits, is one element: a browser lays that out much faster.
void append_shape(std::string& out, std::span<const Shape> run) {
  const Shape& shape = run[0];
  const Point at = shape.points[0];
  if (shape.kind == Shape::Kind::Rect) {
    out += "<rect";
    append_attribute(out, "x", at.x);
    append_attribute(out, "y", at.y);
    append_attribute(out, "width", std::max(shape.points[1].x - at.x, 0.0F));
    append_attribute(out, "height", std::max(shape.points[1].y - at.y, 0.0F));
    if (shape.size > 0) append_attribute(out, "rx", shape.size);
  } else if (shape.kind == Shape::Kind::Circle) {
    out += "<circle";
    append_attribute(out, "cx", at.x);
    append_attribute(out, "cy", at.y);
    append_attribute(out, "r", shape.size);
  } else if (shape.kind == Shape::Kind::Text) {
    out += "<text x=\"";
    for (const Shape& letter : run) {
      append_number(out, letter.points[0].x);
      out += &letter == &run.back() ? '"' : ' ';
    }
    append_attribute(out, "y", at.y + shape.size * 0.35);
    append_attribute(out, "font-size", shape.size);
    if (shape.anchor != Anchor::Middle)
      append(out, " text-anchor=\"{}\"", {shape.anchor == Anchor::End ? "end" : "start"});
  } else {
    append_path(out, shape);
  }
  if (shape.fill != 0) append_colour(out, "fill", shape.fill);
  if (shape.stroke != 0) {
    append_colour(out, "stroke", shape.stroke);
    append_attribute(out, "stroke-width", shape.stroke_width);
  }
  if (shape.ram_bit >= 0) append(out, " data-bit=\"{}\"", {shape.ram_bit});
  if (shape.kind != Shape::Kind::Text) return void(out += "/>");
  out += '>';
  for (const Shape& letter : run) append_text(out, letter.text);
  out += "</text>";
}

}  // namespace

std::string to_svg(const Drawing& drawing, std::string_view title) {
  std::string out = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 ";
  append_number(out, drawing.width);
  out += ' ';
  append_number(out, drawing.height);
  out += '"';
  append_attribute(out, "width", drawing.width);
  append_attribute(out, "height", drawing.height);
  out +=
      " fill=\"none\" stroke-linejoin=\"round\" text-anchor=\"middle\" "
      "font-family=\"ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace\" ";
  if (title.empty()) {
    out += "aria-hidden=\"true\">";
  } else {
    out += "role=\"img\"><title>";
    append_text(out, title);
    out += "</title>";
  }
  for (std::span<const Shape> rest = drawing.shapes; !rest.empty();) {
    std::size_t run = 1;
    while (run < rest.size() && continues_letters(rest[0], rest[run])) ++run;
    if (!rest[0].points.empty()) append_shape(out, rest.first(run));
    rest = rest.subspan(run);
  }
  return out + "</svg>";
}

}  // namespace segscope
