// What a user points at, in every view at once: a place in the source, a span of time, RAM bits and a byte.
#pragma once

#include "render/wave_view.hpp"
#include "run/source.hpp"

namespace segscope {

struct Focus {
  Place place;
  int file = 0;
  int module = -1;  ///< The one whose RAM `bits` are of; -1 for none.
  std::optional<TimeSpan> span;
  Ram bits{};
  std::optional<ByteRecord> byte;
  int repeat = 0;  ///< Which of its token's bytes it is, for `00:16`.
};

/// Each takes the latest match that has begun by `until`.
Focus focus_on_source(const Source& source, int file, int line, int column, Nanos until);
Focus focus_on_ram_bit(const Source& source, int module, int bit, Nanos until);
Focus focus_on_time(const Source& source, Nanos time);

}  // namespace segscope
