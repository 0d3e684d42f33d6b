// Lines, time and the trace, with the chips of a circuit attached. A source drives it in one of two ways: a
// line at a time, as a host does (bus.cpp), or with the levels that a capture saw (bus_capture.cpp).
#pragma once

#include "bus/rewind.hpp"

namespace segscope {

class Bus {
 public:
  Bus(Circuit circuit, Keep keep, const Vantage& vantage = kScriptVantage);
  Bus(const Bus&) = delete;
  Bus& operator=(const Bus&) = delete;
  ~Bus() = default;

  // For a host.
  void drive(int line, Drive drive);
  void set_key(Key key, bool down);
  /// Runs the chips' timers, and finishes slow edges, up to `time`.
  void advance_to(Nanos time);
  /// How long a released line takes to read high; 0 is ideal.
  void set_rise_time(int line, Nanos time);
  [[nodiscard]] Nanos rise_time(int line) const { return lines_[line].rise_time; }
  [[nodiscard]] Drive host_drive(int line) const { return lines_[line].drive; }

  // For a capture. Lines outside `captured` show what the chips drive.
  void begin_capture(Nanos time, Levels captured, Levels levels);
  /// Lines that change in one sample belong in one Change.
  void observe(std::span<const Change> changes) { alone_ ? observe_one(changes) : observe_several(changes); }
  void observe(const Change& change) { observe({&change, 1}); }
  void end_capture(Nanos time);

  [[nodiscard]] Nanos now() const { return recorder_.now; }
  /// When a chip or a line will next change by itself.
  [[nodiscard]] Nanos next_event() const;
  [[nodiscard]] bool level(int line) const {
    const BusLine& tap = circuit_.lines()[line];
    return bit_of(modules_[tap.module].pins.level, tap.pin);
  }
  /// The same for a line that may carry a free-running pulse.
  [[nodiscard]] bool level_with_pulse(int line) const {
    const BusLine& tap = circuit_.lines()[line];
    return modules_[tap.module].is_high(tap.pin, now());
  }
  /// Whether the trace holds which keys were down. A capture does not.
  [[nodiscard]] bool knows_keys() const { return recorder_.vantage().sees_keys; }
  [[nodiscard]] std::int64_t edges() const { return edges_; }
  /// Grows whenever anything that can be seen may have changed.
  [[nodiscard]] std::int64_t revision() const { return edges_ + other_changes_; }
  [[nodiscard]] const Circuit& circuit() const { return circuit_; }
  [[nodiscard]] const ModuleStates& modules() const { return modules_; }
  [[nodiscard]] const ModuleState& module(int index = 0) const { return modules_[index]; }
  [[nodiscard]] Recorder& recorder() { return recorder_; }
  /// The recorder, ready to report on this module.
  [[nodiscard]] Recorder& recorder_for(int index) {
    recorder_.module = index;
    return recorder_;
  }
  [[nodiscard]] const Recorder& recorder() const { return recorder_; }
  [[nodiscard]] const Trace& trace() const { return recorder_.trace; }

  /// What was reported so far, then the remarks on the run as a whole.
  [[nodiscard]] Diagnostics findings() const;
  /// The same for people: each cause once, without its echoes.
  [[nodiscard]] Diagnostics diagnostics() const;

  /// The modules at an earlier time. Needs Keep::Everything.
  [[nodiscard]] ModuleStates at(Nanos time) const { return rewind_.at(time, modules_, recorder_); }
  /// Bounds memory: past this many samples the older half of the trace is dropped.
  void limit_trace(std::size_t samples) { rewind_.limit = samples; }
  /// How many samples have been dropped from the start of each track.
  [[nodiscard]] std::size_t forgotten() const { return rewind_.forgotten(); }

 private:
  struct LineState {
    Drive drive = Drive::Released;
    bool level = true;
    bool rising = false;  ///< Released, and not yet high.
    bool contended = false;
    bool is_clock = false;
    bool is_data = false;
    Modules pulled_low_by = 0;
    Nanos rise_time = 0;
    Nanos released_at = 0;
  };

  /// Lets the lines and the chips answer each other until nothing more changes at this instant.
  void settle();
  /// Notes which chips pull each line low. Returns whether that has changed.
  bool read_pulls();
  void resolve_level(int line);
  void show_lines_to_pins();
  void report_slow(const Rule& rule, int line);
  void report_contention(const Rule& rule, int line);
  void check_one_answers();
  void observe_one(std::span<const Change> changes);
  void observe_several(std::span<const Change> changes);
  void settle_capture();
  void record();

  Circuit circuit_;
  std::vector<ModuleInfo> module_infos_;
  Recorder recorder_;
  ModuleStates modules_;
  std::vector<LineState> lines_;
  /// For each module: the pins that its own chip was last seen to pull low, and those that a capture holds.
  std::array<Pins, kMaxModules> own_low_{};
  std::array<Pins, kMaxModules> captured_{};
  bool alone_;
  bool observing_ = false;  ///< A capture gives the levels, and no host drives the lines.
  Modules answering_together_ = 0;
  Nanos next_rise_ = kNever;
  std::int64_t edges_ = 0;
  std::int64_t other_changes_ = 0;
  Rewind rewind_;
};

}  // namespace segscope
