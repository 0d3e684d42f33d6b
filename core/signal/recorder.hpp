#pragma once

#include "base/format.hpp"
#include "signal/trace.hpp"

namespace segscope {

/// How much of a run to store. Counts, reads and diagnostics are always kept.
enum class Keep : Byte {
  Summary,     ///< Constant memory, apart from the reads.
  Frames,      ///< Also bytes and frames.
  Everything,  ///< Also samples, marks and pulses.
};

/// A chip's view of the outside: the time, and somewhere to say what it saw.
class Recorder {
 public:
  Recorder(const char* chip, const Sections& sections, Keep keep)
      : chip_(chip), sections_(&sections), keep_(keep) {}

  Nanos now = 0;
  Origin origin;
  /// True for a capture: the chip's earlier state is unknown, and its reads are taken from the wire.
  bool capture = false;
  /// No scripted host says what it read, so the bytes on the wire count.
  bool hostless = false;
  /// While set, the chip's rules are not reported.
  bool muted = false;
  /// A capture's sample period. A measured time may be off by anything less than this.
  Nanos resolution = 0;
  /// A bit for each RAM address that the board shows.
  std::uint16_t shown_addresses = 0xFFFF;
  /// What the board calls each of the chip's keys.
  Names key_names = Names(kMaxKeys);

  /// Repeats of a rule on one script line are folded into one diagnostic.
  void report(const Rule& rule, Args args = {});

  /// Warns if less than the limit has passed since `since`. Repeats are folded, whatever their line.
  void check(const TimingLimit& limit, Nanos since) { check(limit, since, now); }
  void check(const TimingLimit& limit, Nanos since, Nanos until) {
    if (until - since + slack() < limit.minimum) violate(limit, since, until);
  }
  /// Whether a span that measures `measured` is certainly shorter than `minimum`.
  [[nodiscard]] bool proves_shorter(Nanos measured, Nanos minimum) const {
    return measured + slack() < minimum;
  }
  void violate(const TimingLimit& limit, Nanos since, Nanos until);

  /// Adds a diagnostic that is no chip's rule, such as a failed `expect`.
  void add(Diagnostic diagnostic);

  void add_byte(ByteRecord record, Meaning meaning);
  void add_ack(bool given);
  void add_frame(Nanos start, int port);
  void add_sample(const Sample& sample) {
    if (keep_ == Keep::Everything) trace.samples.push_back(sample);
  }
  void add_pulse(int line, Pulse pulse);

  /// A recorder for remarks that hold only for now. It starts empty, with the same time and settings.
  [[nodiscard]] Recorder scratch() const;

  [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }
  [[nodiscard]] std::int64_t frame_count() const { return frame_count_; }
  [[nodiscard]] Keep keep() const { return keep_; }
  /// Stops the trace growing. What it holds stays.
  void keep_summary_only() { keep_ = Keep::Summary; }

  Trace trace;
  Reads reads;

 private:
  struct FoldKey {
    const void* cause;
    int line;
  };

  [[nodiscard]] Nanos slack() const { return resolution > 0 ? resolution - 1 : 0; }
  /// Counts and marks one occurrence. Returns the diagnostic to word if it is the first, else null.
  Diagnostic* occur(FoldKey key, Code code, Mark mark);
  void cite(Diagnostic& diagnostic, Topic topic, const char* assumed) const;

  const char* chip_;
  const Sections* sections_;
  Keep keep_;
  Diagnostics diagnostics_;
  std::vector<FoldKey> fold_keys_;
  std::int64_t frame_count_ = 0;
  std::array<bool, 2> reading_{};
};

}  // namespace segscope
