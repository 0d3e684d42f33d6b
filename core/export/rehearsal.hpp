#pragma once

#include "script/script.hpp"

namespace segscope {

struct SentFrame {
  Bytes bytes;
  std::string meaning;  ///< Without what was read.
};

/// For each Open or Text operation, the frames that it sends when it is first reached. One in a branch that
/// the run does not take is tried as if every branch were taken.
std::vector<std::vector<SentFrame>> rehearse(const Script& script);

}  // namespace segscope
