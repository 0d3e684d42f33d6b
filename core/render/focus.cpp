#include "render/focus.hpp"

#include "render/stepping.hpp"

namespace segscope {
namespace {

void add_bits(Focus& focus, const ByteRecord& byte) {
  if (byte.format->kind == ByteFormat::Kind::Ram && byte.module == focus.module) focus.bits[byte.arg] = 0xFF;
}

/// Whether two bytes are of one stream from the host, and not two chips' copies of one byte.
bool same_stream(const Source& source, const ByteRecord& a, const ByteRecord& b) {
  const Circuit& circuit = source.bus().circuit();
  return circuit.head_of(a.module) == circuit.head_of(b.module);
}

Focus focus_on_byte(const Source& source, const ByteRecord& byte) {
  const Trace& trace = source.bus().trace();
  Focus focus{.module = byte.module, .span = TimeSpan{byte.start, byte.end}, .byte = byte};
  add_bits(focus, byte);
  const Frame* frame = frame_at(trace, byte.start);
  if (byte.op >= 0) {
    const Origin origin = source.origin_of(byte.op);
    focus.place = origin.place;
    focus.file = origin.file;
  } else if (frame != nullptr) {
    focus.place.line = frame->line;
    focus.file = frame->file;
  }
  for (const ByteRecord* earlier = &byte; frame != nullptr && earlier != trace.bytes.data();) {
    --earlier;
    if (earlier->op != byte.op || earlier->start < frame->start) break;
    if (same_stream(source, *earlier, byte)) ++focus.repeat;
  }
  return focus;
}

bool covers(const Origin& origin, int file, int line, int column) {
  const Place& place = origin.place;
  return origin.file == file && place.line == line && column >= place.column &&
         column <= place.column + place.length;
}

}  // namespace

Focus focus_on_time(const Source& source, Nanos time) {
  const ByteRecord* byte = byte_at(source.bus().trace(), time);
  return byte == nullptr ? Focus{} : focus_on_byte(source, *byte);
}

Focus focus_on_ram_bit(const Source& source, int module, int bit, Nanos until) {
  const Trace& trace = source.bus().trace();
  Focus focus;
  for (std::size_t index = first_ending_from(trace.bytes, until + 1); index-- > 0;) {
    const ByteRecord& byte = trace.bytes[index];
    if (byte.format->kind != ByteFormat::Kind::Ram || byte.arg != bit / 8 || byte.module != module) continue;
    focus = focus_on_byte(source, byte);
    break;
  }
  focus.module = module;
  focus.bits = {};
  set_ram_bit(focus.bits, bit, true);
  return focus;
}

Focus focus_on_source(const Source& source, int file, int line, int column, Nanos until) {
  const Trace& trace = source.bus().trace();
  Focus focus;
  for (std::size_t index = first_ending_from(trace.bytes, until + 1); index-- > 0;) {
    const ByteRecord& byte = trace.bytes[index];
    if (byte.op < 0 || byte.copy || !covers(source.origin_of(byte.op), file, line, column)) continue;
    // A token may stand for several bytes: the focus spans them, and inspects the first.
    focus = focus_on_byte(source, byte);
    for (; focus.repeat > 0; focus.repeat -= same_stream(source, trace.bytes[index], byte) ? 1 : 0)
      add_bits(focus, trace.bytes[--index]);
    focus.byte = trace.bytes[index];
    focus.span->start = focus.byte->start;
    return focus;
  }
  for (std::size_t index = first_ending_from(trace.frames, until + 1); index-- > 0;) {
    const Frame& frame = trace.frames[index];
    if (frame.line != line || frame.file != file) continue;
    // A script's editor marks the bytes themselves, but a program's has only the line.
    if (source.script() == nullptr) focus.place.line = line;
    focus.file = file;
    focus.module = frame.module();
    focus.span = TimeSpan{frame.start, frame.end};
    for (const ByteRecord& byte : trace.bytes_of(frame)) add_bits(focus, byte);
    break;
  }
  return focus;
}

}  // namespace segscope
