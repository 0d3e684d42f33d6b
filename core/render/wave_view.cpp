#include "render/wave_view.hpp"

#include "render/stepping.hpp"

namespace segscope {
namespace {

constexpr double kLeastSpan = 20;
// Pixels to a byte: the least at which a whole run is shown, and what a longer one gets.
constexpr double kLeastByte = 32;
constexpr double kReadableByte = 56;
constexpr double kSnapPixels = 8;

}  // namespace

void WaveView::update(const Bus& bus, double width) {
  width_ = width;
  gutter_ = kLeastGutter;
  for (const BusLine& line : bus.circuit().lines())
    gutter_ = std::max(gutter_, text_width(line.name, kFont) + kFont);
  axis_.update(bus, folding);
  if (zoom_ == Zoom::Whole) span_ = axis_.length();
  if (zoom_ == Zoom::Readable) {
    const bool fits = axis_.length() <= plot_width() / kLeastByte * axis_.byte_length();
    span_ = fits ? axis_.length() : std::max(plot_width() / kReadableByte * axis_.byte_length(), revealed_);
  }
  clamp();
}

void WaveView::clamp() {
  span_ = std::max(std::min(span_, axis_.length()), kLeastSpan);
  left_ = std::max(std::min(left_, axis_.length() - span_), 0.0);
}

void WaveView::fit() {
  zoom_ = Zoom::Whole;
  span_ = axis_.length();
  clamp();
}

void WaveView::zoom(double factor, double x) {
  const double anchor = place_at(x);
  span_ = std::max(span_ / factor, kLeastSpan);
  zoom_ = span_ >= axis_.length() ? Zoom::Whole : Zoom::Manual;
  left_ = anchor - (x - gutter_) / scale();
  clamp();
}

void WaveView::pan(double pixels) {
  left_ += pixels / scale();
  clamp();
}

void WaveView::reveal(TimeSpan span) {
  if (zoom_ == Zoom::Readable) {
    revealed_ = (axis_.place_of(span.end) - axis_.place_of(span.start)) * 1.2;
    span_ = std::max(span_, revealed_);
  }
  const double margin = span_ / 16;
  left_ = std::max(left_, axis_.place_of(span.end) + margin - span_);
  left_ = std::min(left_, axis_.place_of(span.start) - margin);
  clamp();
}

void WaveView::show(TimeSpan span) {
  const double start = axis_.place_of(span.start);
  const double end = axis_.place_of(span.end);
  zoom_ = Zoom::Manual;
  span_ = std::max((end - start) * 1.5, axis_.byte_length() * 1.5);
  left_ = (start + end - span_) / 2;
  clamp();
}

Nanos WaveView::snap(const Bus& bus, double x) const {
  const std::vector<Sample>& samples = bus.trace().samples();
  Nanos time = std::min(time_at(x), bus.now());
  const std::size_t after = bus.trace().samples_until(time);
  double nearest = kSnapPixels;
  // A few each way, since a sample may be a change of driver with no edge.
  for (std::size_t index = std::max<std::size_t>(after, 4) - 3; index < std::min(after + 3, samples.size());
       ++index) {
    const double distance = std::max(x_of(samples[index].time) - x, x - x_of(samples[index].time));
    if (distance >= nearest || !has_edge(bus, index, false)) continue;
    nearest = distance;
    time = samples[index].time;
  }
  return time;
}

std::string WaveView::measurement() const {
  if (!cursors[0] || !cursors[1]) return {};
  const Nanos apart = std::max(*cursors[0] - *cursors[1], *cursors[1] - *cursors[0]);
  return apart == 0 ? "Δ 0 ns" : format("Δ {} ({})", {Time{apart}, Rate{apart}});
}

}  // namespace segscope
