#include "export/vcd.hpp"

#include "base/names.hpp"

namespace segscope {
namespace {

constexpr std::size_t kFlushAt = 1U << 16U;
constexpr std::size_t kSamplesHeld = 1U << 18U;
constexpr std::int64_t kStepsPerBatch = 64;
/// A PWM output is free-running, so a long wait would otherwise make an endless file.
constexpr std::int64_t kMostPulseEdges = 1'000'000;

class VcdWriter {
 public:
  VcdWriter(const Machine& machine, const TextSink& sink)
      : machine_(machine), sink_(sink), names_(expand_names(machine.spec().lines)) {
    append(out_, "$version Segscope {} $end\n$comment Sample rate: 1 GHz $end\n", {SEGSCOPE_VERSION});
    // What no wire shows, in the script's words, so that a replay starts as the run did.
    const PowerOn& power_on = machine.power_on();
    int strap = 0;
    for (const std::string& name : expand_names(machine.spec().straps)) {
      if (bit_of(power_on.grounded_straps, strap++))
        append(out_, "$comment segscope set-up strap {} gnd $end\n", {name});
    }
    if (power_on.ram_seed)
      append(out_, "$comment segscope set-up power-on random {} $end\n", {*power_on.ram_seed});
    append(out_, "$timescale 1ns $end\n$scope module {} $end\n", {machine.spec().name});
    for (std::size_t line = 0; line < names_.size(); ++line)
      append(out_, "$var wire 1 {} {} $end\n", {code_of(line), names_[line]});
    out_ += "$upscope $end\n$enddefinitions $end\n";
  }

  void write_new_samples() {
    const Trace& trace = machine_.trace();
    for (next_ = std::max(next_, machine_.forgotten()); next_ < machine_.forgotten() + trace.samples.size();
         ++next_) {
      const Sample& sample = trace.samples[next_ - machine_.forgotten()];
      if (sample.time > time_) move_to(sample.time);
      level_ = sample.level;
    }
  }

  void finish() {
    write_new_samples();
    // A decoder needs a sample after the last edge.
    move_to(std::max(machine_.now(), time_ + machine_.spec().bus.default_period));
    append(out_, "#{}\n", {time_});
    sink_(out_);
  }

 private:
  static std::string code_of(std::size_t line) { return {static_cast<char>('a' + line)}; }

  /// Writes the instant that is complete, and the pulses' edges from there to `time`.
  void move_to(Nanos time) {
    const std::vector<PulseChange>& changes = machine_.trace().pulses;
    while (time_ < time) {
      Nanos next = time;
      Pins level = level_;
      if (!changes.empty() && pulse_edges_ < kMostPulseEdges) add_pulses(level, next);
      if (level != written_ || !begun_) append(out_, "#{}\n", {time_});
      for (std::size_t line = 0; line < names_.size(); ++line) {
        const int at = static_cast<int>(line);
        if (!begun_ || bit_of(level ^ written_, at))
          append(out_, "{}{}\n", {bit_of(level, at) ? 1 : 0, code_of(line)});
      }
      begun_ = true;
      written_ = level;
      if (next < time && ++pulse_edges_ == kMostPulseEdges)
        out_ += "$comment PWM is left out from here on $end\n";
      time_ = next;
      if (out_.size() < kFlushAt) continue;
      sink_(out_);
      out_.clear();
    }
  }

  void add_pulses(Pins& level, Nanos& next) const {
    for (int line = 0; line < std::ssize(names_); ++line) {
      const Pulse pulse = machine_.trace().pulse_at(line, time_);
      if (pulse.period == 0) continue;
      const Nanos phase = time_ % pulse.period;
      set_bits(level, pin(line), phase < pulse.high);
      next = std::min(next, time_ - phase + (phase < pulse.high ? pulse.high : pulse.period));
    }
  }

  const Machine& machine_;
  const TextSink& sink_;
  Names names_;
  std::string out_;
  std::size_t next_ = 0;
  Nanos time_ = machine_.trace().samples.front().time;
  std::int64_t pulse_edges_ = 0;
  Pins level_ = kAllHigh;
  Pins written_ = 0;
  bool begun_ = false;
};

}  // namespace

void write_vcd(Session& session, const TextSink& sink) {
  session.machine().limit_trace(kSamplesHeld);
  VcdWriter writer(session.machine(), sink);
  while (!session.run(kStepsPerBatch)) writer.write_new_samples();
  writer.finish();
}

void write_vcd(const Machine& machine, const TextSink& sink) { VcdWriter(machine, sink).finish(); }

}  // namespace segscope
