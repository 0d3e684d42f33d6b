#pragma once

#include "base/format.hpp"
#include "signal/history.hpp"
#include "signal/vantage.hpp"

namespace segscope {

/// How much of a run to store. Counts, reads and diagnostics are always kept.
enum class Keep : Byte {
  Summary,     ///< Constant memory, apart from the reads.
  Frames,      ///< Also bytes and frames.
  Everything,  ///< Also samples, marks and pulses.
};

/// What diagnostics need to know of a module.
struct ModuleInfo {
  std::string id;  ///< Empty on a bus with one chip.
  const char* chip;
  const Sections* sections;
  /// The RAM bits that the board shows.
  Ram shown_bits{};
  bool has_dot_matrix = false;
  Names key_names;           ///< What the board calls each of the chip's keys.
  std::string framing_line;  ///< The chip's name for the line that frames its bits.
  ChainPlace chain;
  const char* page = chip;  ///< The chip whose page diagnostics link to.
};

/// A chip's view of the outside: the time, and somewhere to say what it saw.
class Recorder {
 public:
  /// `module_infos` has one for each module, and must outlive the recorder.
  Recorder(std::span<const ModuleInfo> module_infos, Keep keep, const Vantage& vantage);

  Nanos now = 0;
  /// The module whose chip is reporting.
  int module = 0;
  Origin origin;
  /// The names of a source's files, if it has any.
  Names files;
  /// A script has told the host to send bits in the order that the chip does not take.
  bool host_reverses_bits = false;
  /// The longest that any line takes to rise.
  Nanos rise_time = 0;
  /// The codes that a script has checked for. They are listed even as an echo, or when withdrawn.
  Codes expected;
  /// Repeats never fold across lines, however many there are, and one from far back may be listed again.
  bool lists_every_line = false;
  /// The modules that are inside a frame.
  Modules in_frame = 0;

  [[nodiscard]] const ModuleInfo& module_info() const { return module_infos_[module]; }
  [[nodiscard]] const ModuleInfo& module_info(int of) const { return module_infos_[of]; }
  /// For judging faults. What a chip does must not depend on it.
  [[nodiscard]] const Vantage& vantage() const { return vantage_; }
  [[nodiscard]] History& history() { return modules_[module].history; }
  [[nodiscard]] const History& history(int of) const { return modules_[of].history; }

  /// Repeats of a rule on one script line, by one chip or chain, are folded into one diagnostic. Returns it
  /// if this is the first, and else null.
  Diagnostic* report(const Rule& rule, Values args = {});
  /// Reports what happened earlier in the run, as often as it did.
  void report(const Occurrences& seen, const Rule& rule, Values args = {});
  /// Takes back what this rule has said of this module.
  void withdraw(const Rule& rule);

  /// Warns if less than the limit has passed since `since`. Repeats are folded, whatever their line.
  void check(const TimingLimit& limit, Nanos since) { check(limit, since, now); }
  void check(const TimingLimit& limit, Nanos since, Nanos until) {
    if (until - since + slack_ < limit.minimum) violate(limit, since, until);
  }
  /// Whether a span that measures `measured` is certainly shorter than `minimum`.
  [[nodiscard]] bool proves_shorter(Nanos measured, Nanos minimum) const {
    return measured + slack_ < minimum;
  }
  /// `rule` is a timing_rule() that knows the cause better than the usual one does.
  void violate(const TimingLimit& limit, Nanos since, Nanos until, const Rule* rule = nullptr);
  /// Until the address byte is complete, a transfer may be for another device, so violations are held back.
  enum class Limits : Byte { Apply, Wait, Ignore };
  void set_limits(Limits limits);

  /// Adds a diagnostic that is no chip's rule, such as a failed `expect`.
  void add(Diagnostic diagnostic);

  void add_byte(ByteRecord record, Meaning meaning);
  void add_ack(bool given);
  void add_frame(Nanos start, int port);
  /// A read of a parallel port, which has no clock: one byte that is a frame of its own.
  void add_parallel_read(Nanos start, Byte value, const ByteFormat& format);
  /// A source that cannot see the host look at a parallel port takes each change of it for a read.
  void note_parallel_change(Byte value, const ByteFormat& format) {
    if (!vantage_.sees_keys) add_parallel_read(now, value, format);
  }
  void add_pulse(int line, Pulse pulse);

  /// A recorder for the remarks on the run so far. It starts empty, with the same time and settings, and says
  /// each thing once for a chip or a chain.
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
    int module;
  };
  /// A hash of a frame, which tells when two chips have received the same one.
  struct Digest {
    Nanos last_byte_end = kLongAgo;
    std::uint64_t hash = 0;

    bool operator==(const Digest&) const = default;
  };
  struct PerModule {
    History history;
    Limits limits = Limits::Apply;
    std::vector<Mark> waiting;
    std::array<Digest, 2> open_frames;  ///< For each port.
  };

  /// Counts and marks one occurrence. Returns the diagnostic if it is the first, else null.
  Diagnostic* occur(FoldKey key, const Rule& rule, Values args, Mark mark);
  [[nodiscard]] Citation cite(Topic topic, const char* assumed) const;

  std::span<const ModuleInfo> module_infos_;
  std::vector<PerModule> modules_;
  Keep keep_;
  Vantage vantage_;
  Nanos slack_;  ///< How much longer than measured a time may really be.
  bool folds_every_line_ = false;
  Diagnostics diagnostics_;
  std::vector<FoldKey> fold_keys_;
  std::int64_t frame_count_ = 0;
  Digest last_frame_;
  const TimingLimit* last_violated_ = nullptr;
  Nanos last_violation_ = kLongAgo;
  int last_violator_ = 0;
  /// For each port, the module whose answer is being read, or -1.
  std::array<int, 2> answering_{-1, -1};
};

}  // namespace segscope
