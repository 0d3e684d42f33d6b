// Lays out one picture of a WaveView: wave_signals.cpp has the lines, and wave_rows.cpp what is under them.
#pragma once

#include "render/wave_view.hpp"

namespace segscope {

class WavePainter {
 public:
  WavePainter(const WaveView& view, const Bus& bus);
  Drawing paint();

 private:
  static constexpr double kFont = WaveView::kFont;
  static constexpr double kRow = 19;
  class Line;

  [[nodiscard]] double x_of(Nanos time) const { return std::clamp(view_.x_of(time), left_ - 4, right_ + 4); }
  /// Starts a row, and returns its top.
  double add_row(std::string name, double height);
  /// Centres the first of the labels that fits.
  void label(double left, double right, double y, std::initializer_list<std::string_view> labels,
             Rgba colour);
  /// Calls `draw(index, left, right)` for each span in view that is wide enough, and draws the rest as bars.
  template <typename Span, typename Draw>
  void each_span(const std::vector<Span>& spans, double top, Rgba bar, const Draw& draw);

  void paint_folds();
  void paint_signals();
  void paint_keys();
  [[nodiscard]] Names keys_down_at(Nanos time) const;
  void paint_bits(const ByteRecord& byte, double top, double font);
  void paint_bytes();
  void paint_meanings();
  void paint_marks();
  void paint_axis();
  void paint_overlays();

  const WaveView& view_;
  const Bus& bus_;
  const Trace& trace_;
  const Palette& ink_;
  double left_;
  double right_;
  Nanos start_;
  Nanos end_;
  double bottom_ = 4;
  double signals_bottom_ = 0;
  Drawing out_;
  Drawing names_;
};

}  // namespace segscope
