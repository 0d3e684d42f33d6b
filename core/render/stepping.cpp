#include "render/stepping.hpp"

namespace segscope {
namespace {

template <typename Span>
std::optional<Nanos> step_to_end(const std::vector<Span>& spans, Nanos from, bool forwards) {
  const std::size_t index =
      forwards ? first_ending_from(spans, from + 1) : first_ending_from(spans, from) - 1;
  return index < spans.size() ? std::optional(spans[index].end) : std::nullopt;
}

}  // namespace

bool has_edge(const Bus& bus, std::size_t index, bool clocks_only) {
  for (int module = 0; index > 0 && module < bus.circuit().size(); ++module) {
    const std::vector<Sample>& samples = bus.trace().samples(module);
    const ChipSpec& chip = bus.circuit()[module].spec();
    Pins clocks = pin(chip.protocol.clock);
    for (const SidePort& port : chip.side_ports) clocks |= pin(port.clock);
    const Pins changed = samples[index].level ^ samples[index - 1].level;
    if ((clocks_only ? changed & samples[index].level & clocks : changed) != 0) return true;
  }
  return false;
}

std::optional<Nanos> step_from(const Bus& bus, Nanos from, Stride stride, bool forwards) {
  const Trace& trace = bus.trace();
  if (stride == Stride::WholeByte) return step_to_end(trace.bytes, from, forwards);
  if (stride == Stride::Frame) return step_to_end(trace.frames, from, forwards);
  if (stride == Stride::Problem) return step_to_end(trace.marks, from, forwards);
  std::size_t index = forwards ? trace.samples_until(from) : trace.samples_until(from - 1) - 1;
  for (; index < trace.samples().size(); forwards ? ++index : --index) {
    if (has_edge(bus, index, stride == Stride::Bit)) return trace.samples()[index].time;
  }
  return std::nullopt;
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
