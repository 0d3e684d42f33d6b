#include "view/focus.hpp"

#include "view/stepping.hpp"

namespace segscope {
namespace {

void add_bits(Focus& focus, const ByteRecord& byte) {
  if (byte.format->kind == ByteFormat::Kind::Ram) focus.bits[byte.arg] = 0xFF;
}

Focus focus_on_byte(const Program& program, const Trace& trace, const ByteRecord& byte) {
  Focus focus{.span = TimeSpan{byte.start, byte.end}, .byte = byte};
  add_bits(focus, byte);
  const Frame* frame = frame_at(trace, byte.start);
  if (byte.op >= 0) {
    focus.place = program.ops[byte.op].place;
  } else if (frame != nullptr) {
    focus.place.line = frame->line;
  }
  for (const ByteRecord* earlier = &byte; frame != nullptr && earlier != trace.bytes.data(); ++focus.repeat) {
    --earlier;
    if (earlier->op != byte.op || earlier->start < frame->start) break;
  }
  return focus;
}

bool covers(const Place& place, int line, int column) {
  return place.line == line && column >= place.column && column <= place.column + place.length;
}

}  // namespace

Focus focus_on_time(const Program& program, const Trace& trace, Nanos time) {
  const ByteRecord* byte = byte_at(trace, time);
  return byte == nullptr ? Focus{} : focus_on_byte(program, trace, *byte);
}

Focus focus_on_ram_bit(const Program& program, const Trace& trace, int bit, Nanos until) {
  Focus focus;
  for (std::size_t index = first_ending_from(trace.bytes, until + 1); index-- > 0;) {
    const ByteRecord& byte = trace.bytes[index];
    if (byte.format->kind != ByteFormat::Kind::Ram || byte.arg != bit / 8) continue;
    focus = focus_on_byte(program, trace, byte);
    break;
  }
  focus.bits = {};
  set_ram_bit(focus.bits, bit, true);
  return focus;
}

Focus focus_on_source(const Program& program, const Trace& trace, int line, int column, Nanos until) {
  Focus focus;
  for (std::size_t index = first_ending_from(trace.bytes, until + 1); index-- > 0;) {
    const ByteRecord& byte = trace.bytes[index];
    if (byte.op < 0 || !covers(program.ops[byte.op].place, line, column)) continue;
    // A token may stand for several bytes: the focus spans them, and inspects the first.
    focus = focus_on_byte(program, trace, byte);
    const std::size_t first = index - static_cast<std::size_t>(focus.repeat);
    for (std::size_t each = first; each < index; ++each) add_bits(focus, trace.bytes[each]);
    focus.byte = trace.bytes[first];
    focus.span->start = focus.byte->start;
    focus.repeat = 0;
    return focus;
  }
  for (std::size_t index = first_ending_from(trace.frames, until + 1); index-- > 0;) {
    const Frame& frame = trace.frames[index];
    if (frame.line != line) continue;
    focus.span = TimeSpan{frame.start, frame.end};
    for (const ByteRecord& byte : trace.bytes_of(frame)) add_bits(focus, byte);
    break;
  }
  return focus;
}

}  // namespace segscope
