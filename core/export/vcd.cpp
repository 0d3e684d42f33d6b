#include "export/vcd.hpp"

#include <utility>

#include "board/catalogue.hpp"

namespace segscope {
namespace {

constexpr std::size_t kFlushAt = 1U << 16U;
constexpr std::size_t kSamplesHeld = 1U << 18U;
constexpr std::int64_t kStepsPerBatch = 64;
/// A PWM output is free-running, so a long wait would otherwise make an endless file.
constexpr std::int64_t kMostPulseEdges = 1'000'000;

}  // namespace

class VcdWriter {
 public:
  VcdWriter(const Bus& bus, const TextSink& sink) : bus_(bus), sink_(sink), lines_(bus.circuit().lines()) {
    append(out_, "$version Segscope {} $end\n$comment Sample rate: 1 GHz $end\n", {SEGSCOPE_VERSION});
    const Circuit& circuit = bus.circuit();
    for (const Module& module : circuit.modules()) {
      if (module.is_head()) write_setup(module);
    }
    append(out_, "$timescale 1ns $end\n$scope module {} $end\n",
           {circuit.several() ? "bus" : circuit[0].spec().name});
    for (std::size_t line = 0; line < lines_.size(); ++line)
      append(out_, "$var wire 1 {} {} $end\n", {code_of(line), lines_[line].name});
    out_ += "$upscope $end\n$enddefinitions $end\n";
  }

  void write_new_samples() {
    const Trace& trace = bus_.trace();
    for (next_ = std::max(next_, bus_.forgotten()); next_ < bus_.forgotten() + trace.samples().size();
         ++next_) {
      const std::size_t index = next_ - bus_.forgotten();
      if (trace.samples()[index].time > time_) move_to(trace.samples()[index].time);
      for (int module = 0; module < bus_.circuit().size(); ++module)
        levels_[module] = trace.samples(module)[index].level;
    }
  }

  void finish() {
    write_new_samples();
    // A decoder needs a sample after the last edge.
    move_to(std::max(bus_.now(), time_ + bus_.module().spec().protocol.default_period));
    append(out_, "#{}\n", {time_});
    sink_(out_);
  }

 private:
  static std::string code_of(std::size_t line) {
    constexpr std::size_t kLetters = 26;
    return std::string(line / kLetters + 1, static_cast<char>('a' + line % kLetters));
  }

  /// What no wire shows, in the script's words, so that a replay starts as the run did.
  void write_setup(const Module& module) {
    Names lines;
    if (bus_.circuit().several()) {
      lines = chip_lines(bus_.circuit(), module);
      if (find_name(board_names(module.spec()), module.board.name) >= 0)
        lines.push_back("board " + module.board.name);
    }
    for (std::string& line : power_on_lines(module.spec(), module.power_on)) lines.push_back(std::move(line));
    for (const std::string& line : lines) append(out_, "$comment segscope set-up {} $end\n", {line});
  }

  /// Writes the instant that is complete, and the pulses' edges from there to `time`.
  void move_to(Nanos time) {
    while (time_ < time) {
      Nanos next = time;
      bool stamped = false;
      for (std::size_t line = 0; line < lines_.size(); ++line) {
        const char level = level_of(lines_[line], next) ? '1' : '0';
        if (std::exchange(written_[line], level) == level) continue;
        if (!std::exchange(stamped, true)) append(out_, "#{}\n", {time_});
        (out_ += level).append(code_of(line)) += '\n';
      }
      if (next < time && ++pulse_edges_ == kMostPulseEdges)
        out_ += "$comment PWM is left out from here on $end\n";
      time_ = next;
      if (out_.size() < kFlushAt) continue;
      sink_(out_);
      out_.clear();
    }
  }

  /// Brings `next` forward to the next edge of a pulse on the line.
  bool level_of(const BusLine& line, Nanos& next) const {
    const Pulse pulse = bus_.trace().tracks[line.module].pulse_at(line.pin, time_);
    if (pulse.period == 0 || pulse_edges_ >= kMostPulseEdges) return bit_of(levels_[line.module], line.pin);
    const Nanos phase = time_ % pulse.period;
    next = std::min(next, time_ - phase + (phase < pulse.high ? pulse.high : pulse.period));
    return phase < pulse.high;
  }

  const Bus& bus_;
  const TextSink& sink_;
  const std::vector<BusLine>& lines_;
  std::string out_;
  std::size_t next_ = 0;
  Nanos time_ = bus_.trace().samples().front().time;
  std::int64_t pulse_edges_ = 0;
  std::array<Pins, kMaxModules> levels_{};
  std::string written_ = std::string(lines_.size(), 'x');
};

VcdStream::VcdStream(Bus& bus, TextSink sink)
    : sink_(std::move(sink)), writer_(std::make_unique<VcdWriter>(bus, sink_)) {
  bus.limit_trace(kSamplesHeld * bus.modules().size());
}
VcdStream::~VcdStream() = default;
void VcdStream::catch_up() { writer_->write_new_samples(); }
void VcdStream::finish() { writer_->finish(); }

void write_vcd(ScriptSource& source, const TextSink& sink) {
  VcdStream stream(source.bus(), sink);
  while (!source.run(kStepsPerBatch)) stream.catch_up();
  stream.finish();
}

void write_vcd(const Bus& bus, const TextSink& sink) { VcdWriter(bus, sink).finish(); }

}  // namespace segscope
