// What a user points at, in every view at once: a place in the script, a span of time, RAM bits and a byte.
#pragma once

#include "script/program.hpp"
#include "view/wave_view.hpp"

namespace segscope {

struct Focus {
  Place place;
  std::optional<TimeSpan> span;
  Ram bits{};
  std::optional<ByteRecord> byte;
  int repeat = 0;  ///< Which of its token's bytes it is, for `00:16`.
};

/// Each takes the latest match that has begun by `until`.
Focus focus_on_source(const Program& program, const Trace& trace, int line, int column, Nanos until);
Focus focus_on_ram_bit(const Program& program, const Trace& trace, int bit, Nanos until);
Focus focus_on_time(const Program& program, const Trace& trace, Nanos time);

}  // namespace segscope
