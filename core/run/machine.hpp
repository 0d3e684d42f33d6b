#pragma once

#include "board/board.hpp"

namespace segscope {

/// A chip on its board, with the wires that lead to it and the time. A host drives it, or a capture does.
class Machine {
 public:
  Machine(Board board, const PowerOn& power_on, Keep keep);

  // For a host.
  void drive(int line, Drive drive);
  void set_key(int key, bool down);
  /// Runs the chip's timers, and finishes slow edges, up to `time`.
  void advance_to(Nanos time);
  /// How long a released line takes to read high; 0 is ideal.
  void set_rise_time(int line, Nanos time) { rise_time_[static_cast<std::size_t>(line)] = time; }
  [[nodiscard]] Nanos rise_time(int line) const { return rise_time_[static_cast<std::size_t>(line)]; }

  // For a capture. Lines outside `captured` show what the model drives.
  void begin_capture(Nanos time, Pins captured, Pins level, Nanos resolution);
  /// The captured lines took these levels at `time`. Changes in one sample belong in one call.
  [[gnu::always_inline]] void observe(Nanos time, Pins level) {
    Chip& chip = *chip_;
    if (time >= chip.next_timer()) advance_to(time);
    recorder_.now = time;
    level = static_cast<Pins>((level & captured_) | (wires_.level & ~captured_));
    wires_.level = level;
    ++edges_;
    chip.set_pins(recorder_, level);
    if (recorder_.keep() == Keep::Everything || chip.pulled_low() != wires_.chip_low) settle_capture();
  }
  void end_capture(Nanos time);

  [[nodiscard]] Nanos now() const { return recorder_.now; }
  /// When the chip or a wire will next change by itself.
  [[nodiscard]] Nanos next_event() const { return std::min(chip_->next_timer(), next_rise_); }
  [[nodiscard]] bool level(int line) const { return bit_of(wires_.level, line); }
  /// The same for a line that may carry a free-running pulse, which leaves no edges.
  [[nodiscard]] bool level_with_pulse(int line) const {
    const Pulse pulse = chip_->pulse(line);
    return pulse.period == 0 ? level(line) : now() % pulse.period < pulse.high;
  }
  [[nodiscard]] const Sample& wires() const { return wires_; }
  [[nodiscard]] std::int64_t edges() const { return edges_; }
  /// Grows whenever anything that can be seen may have changed.
  [[nodiscard]] std::int64_t revision() const { return edges_ + other_changes_; }
  [[nodiscard]] const Board& board() const { return board_; }
  [[nodiscard]] const ChipSpec& spec() const { return *board_.chip; }
  [[nodiscard]] const PowerOn& power_on() const { return power_on_; }
  [[nodiscard]] const Chip& chip() const { return *chip_; }
  [[nodiscard]] Recorder& recorder() { return recorder_; }
  [[nodiscard]] const Recorder& recorder() const { return recorder_; }
  [[nodiscard]] const Trace& trace() const { return recorder_.trace; }
  [[nodiscard]] Ram glowing() const { return board_.glowing(*chip_, wires_.keys); }

  /// What was reported so far, then the remarks on the run as a whole.
  [[nodiscard]] Diagnostics diagnostics() const;

  struct Instant {
    std::unique_ptr<Chip> chip;
    Sample wires;
  };
  /// The state at an earlier time, from a snapshot and a short replay. Needs Keep::Everything.
  [[nodiscard]] Instant at(Nanos time) const;
  /// Bounds memory: past this many samples the older half of the trace is dropped.
  void limit_trace(std::size_t samples) { sample_limit_ = samples; }
  /// How many samples have been dropped.
  [[nodiscard]] std::size_t forgotten() const { return forgotten_; }

 private:
  struct Snapshot {
    std::size_t sample;  ///< The chip has seen this sample and none after it.
    std::unique_ptr<Chip> chip;
  };

  void settle();
  void settle_capture();
  [[nodiscard]] Pins resolve_levels();
  void report_slow(const Rule& rule, int line);
  void record();
  /// Also keeps the trace within its limit.
  void take_snapshot();

  Board board_;
  PowerOn power_on_;
  std::unique_ptr<Chip> chip_;
  Recorder recorder_;
  Sample wires_;
  Pins captured_ = 0;
  Pins contended_ = 0;
  Pins rising_ = 0;
  std::array<Nanos, kMaxLines> rise_time_{};
  std::array<Nanos, kMaxLines> released_at_{};
  Nanos next_rise_ = kNever;
  std::int64_t edges_ = 0;
  std::int64_t other_changes_ = 0;
  std::vector<Snapshot> snapshots_;
  std::size_t sample_limit_ = SIZE_MAX;
  std::size_t forgotten_ = 0;
};

}  // namespace segscope
