// Plays changes into a bus, and watches for what is wrong with the capture and not with the host: glitches,
// edges that share a sample, and undefined levels.
#pragma once

#include <deque>

#include "discovery/edge_order.hpp"
#include "discovery/survey.hpp"

namespace segscope {

/// The nearest of 1, 2, 5, 10, 20 and so on: at or below, and above.
std::pair<Nanos, Nanos> round_times_about(Nanos time);
/// The clock's usual pulse, high or low, whichever is shorter; 0 if it has too few.
Nanos usual_pulse(const Survey& survey, int clock_channel);
/// The hint for a capture that is too coarse. {0} is from rate_needed().
inline constexpr const char* kSampleFaster = "Record again with a sample rate of {0} or more.";
Rate rate_needed(const Protocol& protocol, Nanos resolution);
/// "200ns": a time as a flag takes it.
std::string flag_time(Nanos time);

class FlawWatch {
 public:
  /// The bus has begun its capture with `start`.
  FlawWatch(Bus& bus, Change start, Nanos resolution, Nanos usual_clock_pulse, bool clock_first);

  /// No two changes are closer than `shortest_gap`.
  /// `undefined` has the lines that are undefined from each time on. What has been passed is taken off it.
  void play(std::span<const Change> changes, Nanos shortest_gap, std::deque<Change>& undefined);
  [[nodiscard]] Diagnostics diagnostics() const;
  /// Whether a timing warning is caused only by the glitches, so that its advice on the clock would mislead.
  [[nodiscard]] bool explains(const Diagnostic& found) const;

 private:
  struct Tally {
    std::int64_t count = 0;
    Nanos first = 0;
    int line = 0;

    void add(Nanos time, Levels lines);
  };

  [[nodiscard]] bool has_short_pulse(std::span<const Change> changes) const;
  [[nodiscard]] bool has_shared_sample(std::span<const Change> changes) const;
  void play_with_care(const Change& change);
  void check_pulse(const BusWires& wires, const Change& change);
  void check_defined(const BusWires& wires, const Change& change);
  [[nodiscard]] std::optional<Diagnostic> order_in_doubt(const Diagnostics& reported) const;

  Bus& bus_;
  std::vector<BusWires> wires_;
  std::vector<EdgeOrder> orders_;
  Nanos resolution_;
  Nanos usual_pulse_;
  Nanos glitch_under_;
  Change last_;
  Levels last_flips_ = 0;
  Levels undefined_ = 0;
  bool careful_ = false;            ///< The last batch needed play_with_care(), so the next does too.
  bool ended_inside_byte_ = false;  ///< A byte was under way as the last change came.
  Tally glitches_;
  Nanos longest_glitch_ = 0;
  Tally undefined_samples_;
};

}  // namespace segscope
