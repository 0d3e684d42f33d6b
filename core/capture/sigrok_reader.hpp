// sigrok sessions (.sr): a zip of a `metadata` file and of samples in `logic-1-1`, `logic-1-2` and so on.
#pragma once

#include "capture/reader.hpp"

namespace segscope {

inline constexpr std::uint64_t kMaxExpandedBytes = std::uint64_t{4} << 30U;

std::unique_ptr<Reader> make_sigrok_reader(const ReaderInput& input);

}  // namespace segscope
