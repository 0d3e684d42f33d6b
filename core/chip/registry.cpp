#include "chip/chip_spec.hpp"

namespace segscope {

// A line for each chip, the default first. Each is defined in its file in models/.
#define SEGSCOPE_CHIPS(CHIP) \
  CHIP(kTm1638)              \
  CHIP(kTt1638x)             \
  CHIP(kTtr38oa1f)           \
  CHIP(kTm1649)              \
  CHIP(kTm1748)              \
  CHIP(kTm1637)              \
  CHIP(kTm1640)              \
  CHIP(kTm1650)              \
  CHIP(kTm1628)              \
  CHIP(kTm1668)              \
  CHIP(kTm1620)              \
  CHIP(kTm1618)              \
  CHIP(kMax7219)             \
  CHIP(kMax7221)             \
  CHIP(kPt6964)              \
  CHIP(kFd628)               \
  CHIP(kAip1628)             \
  CHIP(kFd650)               \
  CHIP(kAip650)

#define SEGSCOPE_DECLARE(spec) extern const ChipSpec spec;
#define SEGSCOPE_LIST(spec) &(spec),

SEGSCOPE_CHIPS(SEGSCOPE_DECLARE)

std::span<const ChipSpec* const> all_chips() {
  static constexpr std::array kChips{SEGSCOPE_CHIPS(SEGSCOPE_LIST)};
  return kChips;
}

}  // namespace segscope
