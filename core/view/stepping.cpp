#include "view/stepping.hpp"

namespace segscope {
namespace {

template <typename Span>
std::optional<Nanos> step_to_end(const std::vector<Span>& spans, Nanos from, bool forwards) {
  const std::size_t index =
      forwards ? first_ending_from(spans, from + 1) : first_ending_from(spans, from) - 1;
  return index < spans.size() ? std::optional(spans[index].end) : std::nullopt;
}

std::optional<Nanos> step_to_edge(const Trace& trace, Nanos from, bool forwards, Pins rising_only) {
  const std::vector<Sample>& samples = trace.samples;
  std::size_t index = forwards ? trace.samples_until(from) : trace.samples_until(from - 1) - 1;
  for (; index < samples.size(); forwards ? ++index : --index) {
    const unsigned changed = index == 0 ? 0 : samples[index].level ^ samples[index - 1].level;
    if ((rising_only == 0 ? changed : changed & samples[index].level & rising_only) != 0)
      return samples[index].time;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Nanos> step_from(const Machine& machine, Nanos from, Stride stride, bool forwards) {
  const Trace& trace = machine.trace();
  if (stride == Stride::WholeByte) return step_to_end(trace.bytes, from, forwards);
  if (stride == Stride::Frame) return step_to_end(trace.frames, from, forwards);
  if (stride == Stride::Problem) return step_to_end(trace.marks, from, forwards);
  Pins clocks = pin(machine.spec().bus.clock);
  for (const SidePort& port : machine.spec().side_ports) clocks |= pin(port.clock);
  return step_to_edge(trace, from, forwards, stride == Stride::Bit ? clocks : 0);
}

const ByteRecord* byte_at(const Trace& trace, Nanos time) {
  const std::size_t index = first_ending_from(trace.bytes, time);
  return index < trace.bytes.size() && trace.bytes[index].start <= time ? &trace.bytes[index] : nullptr;
}

const Frame* frame_at(const Trace& trace, Nanos time) {
  const std::size_t index = first_ending_from(trace.frames, time);
  if (index < trace.frames.size() && trace.frames[index].start <= time) return &trace.frames[index];
  return index == 0 ? nullptr : &trace.frames[index - 1];
}

}  // namespace segscope
