// The waveform: which part of a run is in view, and its layout. Drawing costs by pixels, not by edges.
#pragma once

#include "render/drawing.hpp"
#include "render/time_axis.hpp"

namespace segscope {

struct TimeSpan {
  Nanos start = 0;
  Nanos end = 0;
};

/// Positions are pixels from the drawing's left edge. Use one view with one bus, or call restart().
class WaveView {
 public:
  /// Catches up with the bus and the width. Call it before the others whenever either may have changed.
  void update(const Bus& bus, double width);
  /// For another bus. A view that the user has zoomed stays where it is.
  void restart() { axis_ = {}; }

  /// Shows the whole run.
  void fit();
  /// A factor over 1 zooms in, about this pixel.
  void zoom(double factor, double x);
  void pan(double pixels);
  /// Scrolls as little as shows the span.
  void reveal(TimeSpan span);
  /// Zooms so that the span fills the middle of the view.
  void show(TimeSpan span);

  [[nodiscard]] double x_of(Nanos time) const { return gutter_ + (axis_.place_of(time) - left_) * scale(); }
  [[nodiscard]] Nanos time_at(double x) const { return axis_.time_at(place_at(x)); }
  /// The time of an edge within a few pixels, or else of the pixel itself.
  [[nodiscard]] Nanos snap(const Bus& bus, double x) const;
  /// How far along the whole run a time is, from 0 to 1, and the reverse: for a scrub bar.
  [[nodiscard]] double share_of(Nanos time) const { return axis_.place_of(time) / axis_.length(); }
  [[nodiscard]] Nanos time_at_share(double share) const { return axis_.time_at(share * axis_.length()); }
  [[nodiscard]] double byte_length() const { return axis_.byte_length(); }

  [[nodiscard]] Drawing draw(const Bus& bus) const;
  /// What the two cursors measure, or nothing.
  [[nodiscard]] std::string measurement() const;

  /// The width of the column of names.
  [[nodiscard]] double gutter() const { return gutter_; }
  static constexpr double kFont = 11;

  bool dark = false;
  bool folding = true;
  std::optional<Nanos> playhead;
  std::array<std::optional<Nanos>, 2> cursors;
  std::optional<TimeSpan> highlight;

 private:
  friend class WavePainter;
  /// Readable shows the whole run if its bytes can be read so, and else as much as can be.
  enum class Zoom : Byte { Readable, Whole, Manual };

  [[nodiscard]] double plot_width() const { return std::max(width_ - gutter_, 1.0); }
  [[nodiscard]] double scale() const { return plot_width() / span_; }
  [[nodiscard]] double place_at(double x) const { return left_ + (x - gutter_) / scale(); }
  void clamp();

  TimeAxis axis_;
  static constexpr double kLeastGutter = 54;
  double gutter_ = kLeastGutter;
  double width_ = 800;
  double left_ = 0;
  double span_ = 1;
  double revealed_ = 0;  ///< A readable view widens to hold what was last revealed.
  Zoom zoom_ = Zoom::Readable;
};

}  // namespace segscope
