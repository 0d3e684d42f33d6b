// Moving through a run.
#pragma once

#include "run/machine.hpp"

namespace segscope {

/// In the order of kStrideNames.
enum class Stride : Byte { Edge, Bit, WholeByte, Frame, Problem };
inline constexpr const char* kStrideNames = "edge bit byte frame problem";

/// The next edge, rising clock, end of a byte or frame, or problem, after or before `from`.
std::optional<Nanos> step_from(const Machine& machine, Nanos from, Stride stride, bool forwards);

/// The byte that is on the wire at this time, or null.
const ByteRecord* byte_at(const Trace& trace, Nanos time);
/// The last frame that has begun by this time, or null.
const Frame* frame_at(const Trace& trace, Nanos time);

}  // namespace segscope
