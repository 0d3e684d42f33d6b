// Moving through a run.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

enum class Stride : Byte { Edge, Bit, WholeByte, Frame, Problem };
inline constexpr Named<Stride> kStrides[] = {{Stride::Edge, "edge"},
                                             {Stride::Bit, "bit"},
                                             {Stride::WholeByte, "byte"},
                                             {Stride::Frame, "frame"},
                                             {Stride::Problem, "problem"}};
static_assert(is_in_enum_order(kStrides));

/// The next edge, rising clock, end of a byte or frame, or problem, after or before `from`.
std::optional<Nanos> step_from(const Bus& bus, Nanos from, Stride stride, bool forwards);

/// Whether any pin changes at this sample; with `clocks_only`, whether a clock rises.
bool has_edge(const Bus& bus, std::size_t index, bool clocks_only);
/// The byte that is on the wire at this time, or null.
const ByteRecord* byte_at(const Trace& trace, Nanos time);
/// The last frame that has begun by this time, or null.
const Frame* frame_at(const Trace& trace, Nanos time);

}  // namespace segscope
