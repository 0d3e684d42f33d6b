#include "render/scan_view.hpp"

namespace segscope {
namespace {

constexpr double kGutter = 54;
constexpr double kHeight = 200;

class ScanPainter {
 public:
  ScanPainter(const Chip& chip, double width, bool dark)
      : chip_(chip), ink_(palette(dark)), lit_(chip.display().lit()) {
    const Ram& driven = chip.display().driven;
    const std::vector<Output> segments = outputs_of(chip.spec().segments);
    for (Output& grid : outputs_of(chip.spec().grids)) {
      if (ram_bit(driven, grid.bit + segments[0].bit)) grids_.push_back(std::move(grid));
    }
    for (const Output& segment : segments) {
      if (!grids_.empty() && ram_bit(driven, grids_[0].bit + segment.bit)) segments_.push_back(segment);
    }
    duty_ = !chip.display().on ? 0 : chip.spec().lcd ? 1 : chip.display().intensity();
    row_ = std::max(kHeight / static_cast<double>(grids_.size() + segments_.size() + 1), 11.0);
    slot_ = (width - kGutter - 2) / static_cast<double>(std::max<std::size_t>(grids_.size(), 1));
    picture_.drawing.width = width;
  }

  ScanPicture paint(double phase) {
    Drawing& out = picture_.drawing;
    out.height = row_ * static_cast<double>(grids_.size() + segments_.size() + 1) + 4;
    picture_.caption = "Nothing is scanned";
    if (grids_.empty()) return picture_;
    const double turns = phase * static_cast<double>(grids_.size());
    const std::size_t turn = std::min(static_cast<std::size_t>(turns), grids_.size() - 1);
    const double start = kGutter + slot_ * static_cast<double>(turn);
    out.rect(start, 0, start + slot_, out.height, faded(ink_.focus, 0.18));

    // The pins that sink an LED's current are low while it is lit.
    const bool lcd = chip_.spec().lcd;
    const bool segments_sink = chip_.spec().grids_source;
    add_row("duty", ink_.command, false, ~0U);
    for (std::size_t index = 0; index < grids_.size(); ++index)
      add_row(grids_[index].name, ink_.host, !lcd && !segments_sink, 1U << index);
    for (const Output& segment : segments_) {
      unsigned active = 0;
      for (std::size_t index = 0; index < grids_.size(); ++index)
        set_bits(active, 1U << index, ram_bit(lit_, grids_[index].bit + segment.bit));
      add_row(segment.name, ink_.chip, segments_sink, active);
      if (turns - static_cast<double>(turn) < duty_)
        set_ram_bit(picture_.scanned, grids_[turn].bit + segment.bit, true);
    }
    const double x = kGutter + slot_ * turns;
    out.lines({{x, 0}, {x, out.height}}, ink_.text, 1.5);
    picture_.caption = format("{}'s turn. A whole scan takes {}{}. {}",
                              {grids_[turn].name, Time{chip_.spec().scan_cycle},
                               chip_.spec().scan_cycle_assumed ? " (assumed)" : "",
                               lcd ? "High means selected: the real drive alternates among four levels."
                                   : "Equal turns are assumed."});
    return std::move(picture_);
  }

 private:
  /// `active` has a bit for each turn in which the pin pulses.
  void add_row(const std::string& name, Rgba colour, bool active_low, unsigned active) {
    const double idle = active_low ? top_ + 2.5 : top_ + row_ - 1.5;
    const double pulse = active_low ? top_ + row_ - 1.5 : top_ + 2.5;
    std::vector<Point> ends{{kGutter, idle}};
    for (int turn = 0; turn < std::ssize(grids_) && duty_ > 0; ++turn) {
      if (!bit_of(active, turn)) continue;
      const double from = kGutter + slot_ * turn;
      const double to = from + slot_ * duty_;
      picture_.drawing.rect(from, std::min(idle, pulse), to, std::max(idle, pulse), faded(colour, 0.2));
      for (const Point corner : {Point(from, idle), Point(from, pulse), Point(to, pulse), Point(to, idle)})
        ends.insert(ends.end(), 2, corner);
    }
    ends.emplace_back(picture_.drawing.width - 2, idle);
    picture_.drawing.lines(std::move(ends), colour, 1);
    picture_.drawing.text({kGutter - 6, top_ + row_ / 2}, name, 10, ink_.text, Anchor::End);
    top_ += row_;
  }

  const Chip& chip_;
  const Palette& ink_;
  Ram lit_;
  std::vector<Output> grids_;
  std::vector<Output> segments_;
  double duty_;
  double row_;
  double slot_;
  double top_ = 2;
  ScanPicture picture_;
};

}  // namespace

ScanPicture draw_scan(const Chip& chip, double phase, double width, bool dark) {
  return ScanPainter(chip, width, dark).paint(phase);
}

}  // namespace segscope
