#include "render/board_view.hpp"

#include <cmath>

#include "render/insides.hpp"

namespace segscope {
namespace {

using Kind = Part::Kind;

constexpr double kScale = 8;  // Drawing units to a board unit.
constexpr double kMargin = 2.2;
constexpr double kHeader = 2.6;
constexpr double kFooter = 3.6;  // Under each module of a chain, for its id.
constexpr double kGapInChain = 0.2;
// A longer chain goes on in a new row. A row holds eight dot matrices, or four on a narrow screen.
constexpr double kLongestRow = 160;
constexpr double kLongestNarrowRow = 80;
constexpr double kWidestPlainChain = 90;  // A wider one is shown smaller, so its lettering grows.
constexpr double kLabelSize = 1.8;
constexpr double kLabelRoom = 23;  // The margins and the longest label, beside the board's name.
constexpr double kSlant = 0.09;

constexpr Rgba kPcb = 0x14303CFF;
constexpr Rgba kPcbEdge = 0x24505FFF;
constexpr Rgba kSilk = 0xC4D6DCFF;
constexpr Rgba kWindow = 0x0A0C0EFF;
constexpr Rgba kGlass = 0x8E9B84FF;
constexpr Rgba kLitGlass = 0xC9F2B4FF;
constexpr Rgba kCrystal = 0x101810FF;
constexpr Rgba kCopper = 0xD9A45BFF;
constexpr Rgba kFocus = 0xFFE14AFF;
constexpr Rgba kGlassFocus = 0xB00060FF;
constexpr Rgba kWhite = 0xFFFFFFFF;
constexpr double kGapBetweenBoards = 10;

/// A segment's two ends, in halves of the digit's width and height.
struct Stroke {
  signed char x0, y0, x1, y1;
};
constexpr std::array<Stroke, 14> kStrokes{{{-1, -1, 1, -1},
                                           {1, -1, 1, 0},
                                           {1, 0, 1, 1},
                                           {-1, 1, 1, 1},
                                           {-1, 0, -1, 1},
                                           {-1, -1, -1, 0},
                                           {-1, 0, 0, 0},
                                           {0, 0, 1, 0},
                                           {-1, -1, 0, 0},
                                           {0, -1, 0, 0},
                                           {1, -1, 0, 0},
                                           {-1, 1, 0, 0},
                                           {0, 0, 0, 1},
                                           {1, 1, 0, 0}}};
constexpr Stroke kMiddle{-1, 0, 1, 0};

/// In board units.
struct Offset {
  double x = 0;
  double y = 0;
};

/// Half a part's width and height.
Point extent_of(const Part& part) {
  const auto scaled = [&](double x, double y) { return Point(x * part.size, y * part.size); };
  switch (part.kind) {
    case Kind::Digit:
    case Kind::Digit14: return scaled(4.6, 6.2);
    case Kind::Matrix: return scaled(part.columns * kDotPitch / 2, part.rows() * kDotPitch / 2);
    case Kind::Colon: return scaled(1, 6.2);
    case Kind::Key:
    case Kind::Buzzer: return scaled(3.6, 3.2);
    case Kind::Icon: return scaled(text_width(part.name, 2.4) / 2 + 0.8, 2);
    case Kind::Label: return scaled(text_width(part.name, 2) / 2, 1.2);
    default: return scaled(1.4, 1.4);
  }
}

/// Paints one board, or a chain of them as one. A chain is laid out like text, and its first chip comes last.
class Painter {
 public:
  /// `head` is the index of the chain's first module. `has_id`: there are other chains.
  Painter(ChainState chain, int head, bool has_id, bool narrow, Nanos now, const BoardLook& look)
      : chain_(chain),
        board_(chain[0].board()),
        head_(head),
        has_id_(has_id),
        narrow_(narrow),
        now_(now),
        whole_look_(look) {}

  BoardPicture paint() {
    frame();
    for (int place = static_cast<int>(chain_.size()); place-- > 0;) {
      turn_to(place);
      for (const Part& part : board_.parts) {
        if (part.is_digit() || part.kind == Kind::Matrix) window(part);
      }
    }
    for (int place = 0; place < std::ssize(chain_); ++place) {
      turn_to(place);
      for (const Part& part : board_.parts) draw(part);
      mark_module(place);
    }
    return std::move(picture_);
  }

 private:
  /// What follows is painted for this module of the chain.
  void turn_to(int place) {
    state_ = &chain_[place];
    module_ = head_ + place;
    const int slot = static_cast<int>(chain_.size()) - 1 - place;
    const int row = slot / per_row_;
    shift_ = {pitch_.x * (slot % per_row_), pitch_.y * row};
    look_ = whole_look_.module == module_ ? &whole_look_ : nullptr;
    glow_ = state_->glowing();
    const double intensity = state_->display().intensity();
    // The eye's response is far from linear: 1/16 is dim, but plain to see.
    strength_ = is_lcd() ? intensity : std::min(0.2 + 0.86 * std::sqrt(intensity), 1.0);
    if (look_ == nullptr || !look_->scanned) return;
    for (int address = 0; address < kMaxRam; ++address) glow_[address] &= (*look_->scanned)[address];
    if (!is_lcd()) strength_ = 1;
  }

  [[nodiscard]] bool is_lcd() const { return board_.chip->lcd; }
  [[nodiscard]] Point at(const Part& part, double x, double y) const {
    return {(part.x + x * part.size + shift_.x - left_) * kScale,
            (part.y + y * part.size + shift_.y - top_) * kScale};
  }
  [[nodiscard]] Point slanted(const Part& part, double x, double y) const {
    return at(part, x - y * kSlant - 0.3, y);
  }
  static double length(const Part& part, double units) { return units * part.size * kScale; }
  Drawing& out() { return picture_.drawing; }

  void frame() {
    double right = -1e9;
    double bottom = -1e9;
    for (const Part& part : board_.parts) {
      if (part.kind == Kind::Backlight) {
        const Pulse pulse = chain_[0].chip->pulse(part.wires[0]);
        if (pulse.period != 0)
          glass_ = mixed(kGlass, kLitGlass,
                         std::sqrt(static_cast<double>(pulse.high) / static_cast<double>(pulse.period)));
        continue;
      }
      const Point extent = extent_of(part);
      left_ = std::min(left_, part.x - extent.x - kMargin);
      top_ = std::min(top_, part.y - extent.y - kMargin - kHeader);
      right = std::max(right, part.x + extent.x + kMargin);
      bottom = std::max(bottom, part.y + extent.y + kMargin);
    }
    const bool chained = chain_.size() > 1;
    if (chained) lay_out_chain(right, bottom);
    const std::string caption =
        format(chained   ? "{3} × {1} · {2}"
               : has_id_ ? "{0}: {1} · {2}"
                         : "{1} · {2}",
               {chain_[0].module->id, board_.chip->name, board_.title, chain_.size()});
    const double spare = (text_width(caption, 1.5) + kLabelRoom) * lettering_ - std::max(right - left_, 0.0);
    if (spare > 0) left_ -= spare / 2;
    out().width = (std::max(right - left_, spare / 2) + std::max(spare / 2, 0.0)) * kScale;
    out().height = std::max(bottom - top_, 2 * kHeader) * kScale;
    out()
        .rect(1, 1, out().width - 1, out().height - 1, kPcb, 1.5 * kScale)
        .outlined(has_id_ && !chained && whole_look_.module == head_ ? kCopper : kPcbEdge, 2);
    const double unit = lettering_ * kScale;
    out().text({kMargin * kScale, 2.4 * unit}, caption, 1.5 * unit, kSilk, Anchor::Start);
    const std::string label = chain_label(chain_);
    if (label.empty()) return;
    const double end = out().width - kMargin * kScale;
    const double width = text_width(label, kLabelSize * unit) + unit;
    out().rect(end - width, 0.9 * unit, end, 3.7 * unit, kFocus, 0.6 * unit);
    out().text({end - width / 2, 2.3 * unit}, label, kLabelSize * unit, kWindow);
  }

  /// Widens one module's edges to those of the whole chain, whose rows are as even as they can be.
  void lay_out_chain(double& right, double& bottom) {
    const int length = static_cast<int>(chain_.size());
    parts_corner_ = {left_ + kMargin, top_ + kMargin + kHeader};
    pitch_.x = right - kMargin - parts_corner_.x + kGapInChain;
    const int fit = std::max(static_cast<int>((narrow_ ? kLongestNarrowRow : kLongestRow) / pitch_.x), 1);
    const int rows = (length + fit - 1) / fit;
    per_row_ = (length + rows - 1) / rows;
    lettering_ = std::max(pitch_.x * per_row_ / kWidestPlainChain, 1.0);
    pitch_.y = bottom - kMargin - parts_corner_.y + kFooter * lettering_;
    top_ -= (kMargin + kHeader) * (lettering_ - 1);
    right += pitch_.x * (per_row_ - 1);
    bottom = parts_corner_.y + pitch_.y * rows;
  }

  /// Notes the module's area. In a chain, its id goes under it.
  void mark_module(int place) {
    if (chain_.size() == 1) return picture_.boards.push_back({{}, {out().width, out().height}});
    const double left = (parts_corner_.x + shift_.x - left_) * kScale;
    const double top = (parts_corner_.y + shift_.y - top_) * kScale;
    const double width = (pitch_.x - kGapInChain) * kScale;
    const double unit = lettering_ * kScale;
    picture_.boards.push_back({{left, top}, {width, pitch_.y * kScale}});
    out().text({left + width / 2, top + pitch_.y * kScale - kFooter / 2 * unit},
               format(place == 0 ? "{} ← host" : "{}", {state_->module->id}), 1.5 * unit,
               look_ != nullptr ? kCopper : kSilk);
  }

  /// Digits that stand side by side share one window.
  void window(const Part& part) {
    const Point extent = extent_of(part);
    const Point corner = at(part, -extent.x / part.size, -extent.y / part.size);
    const Point opposite = at(part, extent.x / part.size, extent.y / part.size);
    Shape& last = out().shapes.back();
    const float reach = static_cast<float>(length(part, 4));
    if (part.is_digit() && last.kind == Shape::Kind::Rect && last.points[0].y == corner.y &&
        corner.x < last.points[1].x + reach && opposite.x > last.points[0].x - reach) {
      last.points[0].x = std::min(last.points[0].x, corner.x);
      last.points[1].x = std::max(last.points[1].x, opposite.x);
    } else {
      out().rect(corner.x, corner.y, opposite.x, opposite.y, is_lcd() ? glass_ : kWindow, length(part, 0.6));
    }
  }

  /// Colours the shape just added as a light, with a halo behind it if it glows.
  void light(const Part& part, int wire) {
    const bool lit = ram_bit(glow_, wire);
    const bool crystal = is_lcd() && (part.is_digit() || part.kind == Kind::Colon);
    const Rgba colour = row_of(kColours, part.colour).rgba;
    Shape shape = std::move(out().shapes.back());
    out().shapes.pop_back();
    if (lit && !crystal) {
      for (const double spread : {1.9, 0.8}) {
        out().shapes.emplace_back(shape).outlined(
            faded(colour, 0.16 * strength_ * strength_ / std::sqrt(spread)), length(part, spread));
      }
    }
    if (crystal) {
      shape.fill = faded(kCrystal, lit ? strength_ : 0.06);
    } else {
      const Rgba dark = mixed(mixed(kWindow, kWhite, 0.08), colour,
                              part.is_digit() || part.kind == Kind::Colon ? 0.04 : 0.14);
      shape.fill = lit ? mixed(dark, mixed(colour, kWhite, 0.14), strength_) : dark;
    }
    if (look_ != nullptr && ram_bit(look_->highlight, wire))
      shape.outlined(faded(crystal ? kGlassFocus : kFocus, lit ? 1 : 0.35), lit ? 1.6 : 1);
    shape.ram_bit = module_ * kBitsPerModule + wire;
    out().shapes.push_back(std::move(shape));
  }

  void spot(const Part& part, Point centre, double radius, int wire) {
    if (wire < 0) return;
    out().circle(centre, length(part, radius), 0);
    light(part, wire);
  }

  void segment(const Part& part, Stroke stroke, int wire) {
    if (wire < 0) return;
    const bool diagonal = stroke.x0 != stroke.x1 && stroke.y0 != stroke.y1;
    const double half = part.kind == Kind::Digit ? 0.55 : diagonal ? 0.27 : 0.36;
    const double x0 = stroke.x0 * 2.3;
    const double y0 = stroke.y0 * 4.3;
    const double run = (stroke.x1 - stroke.x0) * 2.3;
    const double rise = (stroke.y1 - stroke.y0) * 4.3;
    const double whole = std::sqrt(run * run + rise * rise);
    const double gap = diagonal ? 0.85 : 0.16;
    const auto corner = [&](double along, double across) {
      return slanted(part, x0 + (run * along - rise * across) / whole,
                     y0 + (rise * along + run * across) / whole);
    };
    out().polygon({corner(gap, 0), corner(gap + half, -half), corner(whole - gap - half, -half),
                   corner(whole - gap, 0), corner(whole - gap - half, half), corner(gap + half, half)},
                  0);
    light(part, wire);
  }

  void arc(const Part& part, double radius, double from, double to, Rgba colour, double thickness) {
    constexpr int kPieces = 24;
    // Turning a vector by small steps spares the module the trigonometric functions.
    const auto turned = [](Point point, double turns) {
      const double angle = turns * 6.2831853 / kPieces;
      const double sine = angle - angle * angle * angle / 6;
      const double cosine = 1 - angle * angle / 2 + angle * angle * angle * angle / 24;
      return Point(point.x * cosine - point.y * sine, point.x * sine + point.y * cosine);
    };
    Point pen(0, -radius);
    for (int piece = 0; piece < kPieces; ++piece) pen = turned(pen, from);
    std::vector<Point> ends;
    for (int piece = 0; piece < kPieces; ++piece) {
      ends.push_back(at(part, pen.x, pen.y));
      pen = turned(pen, to - from);
      ends.push_back(at(part, pen.x, pen.y));
    }
    out().lines(std::move(ends), colour, length(part, thickness));
  }

  void key(const Part& part) {
    const int number = part.wires[0];
    const bool down = bit_of(state_->keys, number);
    const Point corner = at(part, -3.6, -3.2);
    const Point opposite = at(part, 3.6, 3.2);
    picture_.keys.push_back(
        {&part, {module_, number}, {corner, {opposite.x - corner.x, opposite.y - corner.y}}});
    Rgba ink = down ? kWindow : kWhite;
    double room = 6.2;
    if (keys_[number].touch()) {
      const bool seen = bit_of(state_->inspector().keys_seen(), number);
      out()
          .circle(at(part, 0, 0), length(part, 3), seen ? kCopper : faded(kCopper, down ? 0.4 : 0.14))
          .outlined(kCopper, length(part, 0.22));
      if (const std::optional<KeyWait> wait = state_->inspector().key_wait(number)) {
        arc(part, 3, 0,
            static_cast<double>(now_ - wait->since) / static_cast<double>(wait->until - wait->since), kFocus,
            0.7);
        picture_.animating = true;
      }
      ink = seen ? kWindow : kWhite;
      room = 4.3;
    } else {
      const double sunk = down ? length(part, 0.4) : 0;
      out().rect(corner.x, corner.y + length(part, 0.5), opposite.x, opposite.y, kWindow, length(part, 1));
      out()
          .rect(corner.x, corner.y + sunk, opposite.x, opposite.y - length(part, 0.5) + sunk,
                down ? kFocus : 0x3D4852FF, length(part, 1))
          .outlined(down ? kWhite : 0x66737FFF, 1);
    }
    // A long name such as K1-KS10 takes two lines.
    Names lines = split(part.name, '-');
    if (lines.size() != 2 || part.name.size() < 6) lines = {part.name};
    const double widest = std::max({text_width(lines.front(), 1), text_width(lines.back(), 1), 1.0});
    const double font = std::min(lines.size() == 1 ? 2.2 : 1.9, room / widest);
    double y = (down || keys_[number].touch() ? 0.1 : -0.2) - (lines.size() == 1 ? 0 : 0.6 * font);
    for (std::string& line : lines) {
      out().text(at(part, 0, y), std::move(line), length(part, font), ink);
      y += 1.2 * font;
    }
  }

  void buzzer(const Part& part) {
    const bool sounding = bit_of(state_->pins.level, part.wires[0]);
    picture_.buzzing = picture_.buzzing || sounding;
    out()
        .circle(at(part, 0, 0), length(part, 2.8), kWindow)
        .outlined(sounding ? kFocus : 0x66737FFF, length(part, 0.25));
    out().text(at(part, 0, 0), part.name, length(part, std::min(1.8, 4.5 / text_width(part.name, 1))),
               sounding ? kFocus : kSilk);
    for (int wave = 0; sounding && wave < 4; ++wave) {
      const double side = wave % 2 == 0 ? 0.25 : 0.75;
      arc(part, wave < 2 ? 3.6 : 4.5, side - 0.09, side + 0.09, kFocus, 0.3);
    }
  }

  void draw(const Part& part) {
    switch (part.kind) {
      case Kind::Digit:
      case Kind::Digit14:
        for (std::size_t index = 0; index + 1 < part.wires.size(); ++index) {
          segment(part, part.kind == Kind::Digit && index == 6 ? kMiddle : kStrokes[index],
                  part.wires[index]);
        }
        return spot(part, slanted(part, 3.7, 4.35), 0.55, part.wires.back());
      case Kind::Matrix:
        for (int dot = 0; dot < std::ssize(part.wires); ++dot) {
          const int row = dot / part.columns;
          spot(part,
               at(part, (dot % part.columns - (part.columns - 1) / 2.0) * kDotPitch,
                  (row - (part.rows() - 1) / 2.0) * kDotPitch),
               0.9, part.wires[dot]);
        }
        return;
      case Kind::Colon:
        spot(part, slanted(part, 0.3, -2), 0.6, part.wires[0]);
        return spot(part, slanted(part, 0.3, 2), 0.6, part.wires[0]);
      case Kind::Led:
      case Kind::Dot: return spot(part, at(part, 0, 0), 1.1, part.wires[0]);
      case Kind::Icon: {
        const Point extent = extent_of(part);
        const Point corner = at(part, -extent.x / part.size, -2);
        const Point opposite = at(part, extent.x / part.size, 2);
        out().rect(corner.x, corner.y, opposite.x, opposite.y, 0, length(part, 0.8));
        light(part, part.wires[0]);
        out()
            .text(at(part, 0, 0), part.name, length(part, 2.4),
                  ram_bit(glow_, part.wires[0]) ? kWindow : faded(kSilk, 0.45))
            .ram_bit = module_ * kBitsPerModule + part.wires[0];
        return;
      }
      case Kind::Key: return key(part);
      case Kind::Buzzer: return buzzer(part);
      case Kind::Label: return void(out().text(at(part, 0, 0), part.name, length(part, 2), kSilk));
      case Kind::Backlight: return;
    }
  }

  ChainState chain_;
  const Board& board_;
  int head_;
  bool has_id_;
  bool narrow_;
  Nanos now_;
  const BoardLook& whole_look_;
  std::vector<KeyInfo> keys_ = keys_of(*board_.chip);
  // Of the module that is being painted.
  const ModuleState* state_ = nullptr;
  int module_ = 0;
  Offset shift_;
  const BoardLook* look_ = nullptr;  ///< Null unless the look is about this module.
  Ram glow_{};
  double strength_ = 1;

  Offset pitch_;  ///< From one module of a chain to the next, and from one row to the next.
  Offset parts_corner_;
  int per_row_ = 1;
  double lettering_ = 1;
  double left_ = 1e9;
  double top_ = 1e9;
  Rgba glass_ = kGlass;
  BoardPicture picture_;
};

}  // namespace

BoardPicture draw_boards(const ModuleStates& modules, Nanos now, const BoardLook& look, bool stacked) {
  const std::vector<ChainState> chains = chain_states(modules);
  const std::size_t count = chains.size();
  const std::size_t columns = stacked ? 1 : count <= 6 ? 2 : count <= 12 ? 3 : 4;
  BoardPicture all;
  Point corner;
  for (std::size_t index = 0; index < count; ++index) {
    BoardPicture one =
        Painter(chains[index], static_cast<int>(all.boards.size()), count > 1, stacked, now, look).paint();
    if (index > 0 && index % columns == 0) corner = {0, all.drawing.height + kGapBetweenBoards};
    for (const Area& area : one.boards)
      all.boards.push_back({{corner.x + area.corner.x, corner.y + area.corner.y}, area.size});
    for (KeyArea key : one.keys) {
      key.area.corner = {corner.x + key.area.corner.x, corner.y + key.area.corner.y};
      all.keys.push_back(key);
    }
    all.buzzing = all.buzzing || one.buzzing;
    all.animating = all.animating || one.animating;
    all.drawing.width = std::max(all.drawing.width, corner.x + one.drawing.width);
    all.drawing.height = std::max(all.drawing.height, corner.y + one.drawing.height);
    const Point next(corner.x + one.drawing.width + kGapBetweenBoards, corner.y);
    all.drawing.place(std::move(one.drawing), corner);
    corner = next;
  }
  return all;
}

}  // namespace segscope
