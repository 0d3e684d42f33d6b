#include "render/wave_painter.hpp"

namespace segscope {

enum class LineState : Byte { HostLow, HostHigh, ChipLow, ChipHigh, Released, Rising, Fight, Busy, Pulsing };

namespace {

constexpr double kBusRow = 28;
constexpr double kSideRow = 16;
/// A column with more samples than this is summed up, not walked.
constexpr std::size_t kMostWalked = 6;
/// A longer chain shows only its first and last chips' outputs, which leaves room for the bytes.
constexpr int kLongestChainShown = 4;

bool has_row(const Module& module, int pin) {
  const ChainPlace chain = module.chain;
  return pin != module.spec().protocol.data_out || chain.length <= kLongestChainShown || chain.place == 0 ||
         chain.place == chain.length - 1;
}

/// `push_pull`: the chip drives this pin high, and does not just let go of it.
LineState state_of(const Sample& sample, int line, bool push_pull) {
  if (bit_of(sample.chip_low & sample.host_high, line) && !bit_of(sample.level, line))
    return LineState::Fight;
  if (bit_of(sample.level & sample.host_high, line)) return LineState::HostHigh;
  if (bit_of(sample.level, line)) return push_pull ? LineState::ChipHigh : LineState::Released;
  if (bit_of(sample.chip_low, line)) return LineState::ChipLow;
  return bit_of(sample.host_low, line) ? LineState::HostLow : LineState::Rising;
}

}  // namespace

/// Collects one signal's strokes, from left to right.
class WavePainter::Line {
 public:
  /// `first` indexes the sample at the left edge.
  Line(WavePainter& painter, int line, double top, double height, std::size_t first)
      : painter_(painter),
        line_(line),
        module_(painter.bus_.circuit().lines()[line].module),
        pin_(painter.bus_.circuit().lines()[line].pin),
        push_pull_(pin_ == painter.bus_.circuit()[module_].spec().protocol.data_out),
        track_(painter.trace_.tracks[module_]),
        next_pulse_(track_.pulses_until(pin_, painter.start_ - 1)),
        high_(top + height * 0.2 + 0.5),
        low_(top + height * 0.85 + 0.5),
        x_(painter.left_ - 2),
        since_(track_.samples[first].time),
        state_(state_at(track_.samples[first])) {}

  void move_to_sample(std::size_t index, double x) {
    move(x, track_.samples[index].time, state_at(track_.samples[index]));
  }

  /// `changed` has, for each module, the pins that change in a stretch too dense to draw.
  void mark_if_busy(const std::array<Pins, kMaxModules>& changed, double x, Nanos time) {
    if (bit_of(changed[module_], pin_)) move(x, time, LineState::Busy);
  }

  void start_pulses(Nanos until) {
    const std::vector<PulseChange>& changes = track_.pulses[pin_];
    for (; next_pulse_ < changes.size() && changes[next_pulse_].time <= until; ++next_pulse_) {
      const PulseChange& change = changes[next_pulse_];
      move(painter_.x_of(change.time), change.time,
           change.pulse.period == 0 ? LineState::ChipLow : LineState::Pulsing);
    }
  }

  void finish() {
    draw_to(painter_.x_of(painter_.end_), painter_.end_);
    const Palette& ink = painter_.ink_;
    for (std::size_t index = 0; index < bands_.size(); index += 2) {
      painter_.out_.rect(bands_[index], high_, bands_[index + 1], low_,
                         faded(state_ == LineState::Pulsing ? ink.chip : ink.host, 0.55));
    }
    // Width tells them apart too, for those who cannot by colour.
    painter_.out_.lines(std::move(strokes_[2]), ink.released, 1);
    painter_.out_.lines(std::move(strokes_[0]), ink.host, 1.5);
    painter_.out_.lines(std::move(strokes_[1]), ink.chip, 2.5);
    painter_.out_.lines(std::move(strokes_[3]), ink.problem, 4);
  }

 private:
  [[nodiscard]] LineState state_at(const Sample& sample) const {
    const bool pulsing = track_.pulse_at(pin_, std::max(sample.time, painter_.start_)).period != 0;
    return pulsing ? LineState::Pulsing : state_of(sample, pin_, push_pull_);
  }

  void move(double x, Nanos time, LineState next) {
    if (next == state_ && next != LineState::Pulsing) return;
    // A sliver between two busy stretches is part of them.
    if (next == LineState::Busy && x - busy_end_ < 1.5) {
      state_ = LineState::Busy;
      x_ = busy_end_;
      return;
    }
    const double y = draw_to(x, time);
    if (next != LineState::Busy && next != LineState::Pulsing && state_ != LineState::Busy &&
        y != level_of(next)) {
      add(next == LineState::Released && state_ == LineState::ChipLow ? state_ : next, {x, y},
          {x, level_of(next)});
    }
    if (next == LineState::Pulsing && state_ != next) {
      const Pulse pulse = track_.pulse_at(pin_, time);
      if (pulse.period != 0 && time % pulse.period < pulse.high) add(next, {x, low_}, {x, high_});
    }
    state_ = next;
    since_ = time;
    x_ = x;
  }

  [[nodiscard]] double level_of(LineState state) const {
    const bool high =
        state == LineState::HostHigh || state == LineState::ChipHigh || state == LineState::Released;
    return high ? high_ : low_;
  }

  void add(LineState state, Point from, Point to) {
    static constexpr std::array<Byte, 9> kStrokeOf{0, 0, 1, 1, 2, 2, 3, 0, 1};
    std::vector<Point>& ends = strokes_[kStrokeOf[static_cast<std::size_t>(state)]];
    ends.push_back(from);
    ends.push_back(to);
  }

  void band(double from, double to) {
    if (!bands_.empty() && from - bands_.back() < 0.5) {
      bands_.back() = to;
    } else {
      bands_.push_back(from);
      bands_.push_back(std::max(to, from + 1));
    }
  }

  /// Returns the height at which the stretch ends.
  double draw_to(double x, Nanos time) {
    if (state_ == LineState::Rising) return draw_charging(x);
    if (state_ == LineState::Pulsing) {
      draw_pulses(x, time);
    } else if (state_ == LineState::Busy) {
      band(x_, busy_end_ = x);
    } else {
      add(state_, {x_, level_of(state_)}, {x, level_of(state_)});
    }
    return level_of(state_);
  }

  double draw_charging(double x) {
    const auto rise_time = static_cast<double>(std::max<Nanos>(painter_.bus_.rise_time(line_), 1));
    const int pieces = std::clamp(static_cast<int>((x - x_) / 4), 1, 12);
    Point pen(x_, low_);
    for (int piece = 1; piece <= pieces; ++piece) {
      const double across = x_ + (x - x_) * piece / pieces;
      // 1 − 2^−t, closely enough for the first half of the climb, after which the line reads high.
      const double t =
          std::clamp(static_cast<double>(painter_.view_.time_at(across) - since_) / rise_time, 0.0, 1.0);
      const Point next(across, low_ + (high_ - low_) * t * (0.68 - 0.18 * t));
      add(state_, pen, next);
      pen = next;
    }
    return pen.y;
  }

  void draw_pulses(double x, Nanos until) {
    for (double pen = x_; pen < x;) {
      const Nanos time = std::max(painter_.view_.time_at(pen + 0.01), since_);
      const Pulse pulse = track_.pulse_at(pin_, time);
      const Nanos phase = pulse.period == 0 ? 0 : time % pulse.period;
      const bool high = phase < pulse.high;
      const Nanos edge =
          pulse.period == 0 ? until : std::min(until, time - phase + (high ? pulse.high : pulse.period));
      const double next = std::min(std::max(painter_.x_of(edge), pen + 1), x);
      if (pulse.period != 0 && painter_.view_.x_of(time + pulse.period) - pen < 4) {
        band(pen, next);
      } else {
        add(state_, {pen, high ? high_ : low_}, {next, high ? high_ : low_});
        if (edge < until) add(state_, {next, high_}, {next, low_});
      }
      pen = next;
    }
  }

  WavePainter& painter_;
  int line_;
  int module_;
  int pin_;
  bool push_pull_;
  const Track& track_;
  std::size_t next_pulse_;
  double high_;
  double low_;
  double x_;
  double busy_end_ = -9;
  Nanos since_;
  LineState state_;
  std::array<std::vector<Point>, 4> strokes_;
  std::vector<double> bands_;
};

void WavePainter::paint_signals() {
  const std::vector<Sample>& samples = trace_.samples();
  std::size_t next = std::max<std::size_t>(trace_.samples_until(start_), 1);
  std::vector<Line> lines;
  for (int index = 0; index < std::ssize(bus_.circuit().lines()); ++index) {
    const BusLine& line = bus_.circuit().lines()[index];
    const Module& module = bus_.circuit()[line.module];
    if (!has_row(module, line.pin)) continue;
    const double height = module.spec().protocol.has_pin(line.pin) ? kBusRow : kSideRow;
    lines.emplace_back(*this, index, add_row(line.name, height), height, next - 1);
  }
  const auto walk = [&](std::size_t index, double x) {
    for (Line& line : lines) line.move_to_sample(index, x);
  };
  const auto start_pulses = [&](Nanos until) {
    for (Line& line : lines) line.start_pulses(until);
  };
  for (double x = left_; next < samples.size() && samples[next].time <= end_;) {
    x = std::max(x, static_cast<double>(static_cast<int>(x_of(samples[next].time)))) + 1;
    const std::size_t end = std::max(trace_.samples_until(std::min(view_.time_at(x), end_)), next + 1);
    if (end - next <= kMostWalked) {
      for (; next < end; ++next) walk(next, x_of(samples[next].time));
    } else {
      std::array<Pins, kMaxModules> changed{};
      for (int module = 0; module < bus_.circuit().size(); ++module)
        changed[module] = view_.axis_.changes(trace_, module, next, end);
      for (Line& line : lines) line.mark_if_busy(changed, x - 1, samples[next].time);
      walk(end - 1, x);
      next = end;
    }
    start_pulses(samples[next - 1].time);
    x -= 1;
  }
  start_pulses(end_);
  for (Line& line : lines) line.finish();
  signals_bottom_ = bottom_;
}

}  // namespace segscope
