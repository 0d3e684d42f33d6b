#include "formats/table/interpretation.hpp"

#include <tuple>

namespace segscope {

Byte Interpretation::value_of(const ListedByte& byte) const {
  unsigned value = takes_miso ? byte.miso : byte.value;
  if (byte.is_address) value = (shifts_address ? value << 1U : value) | (byte.reads ? 1U : 0U);
  return reverses ? reversed(static_cast<Byte>(value)) : static_cast<Byte>(value);
}

InterpretationVote::InterpretationVote(std::span<const ChipSpec* const> chips) {
  for (const ChipSpec* chip : chips) {
    const Inspector* judge = &chips_.emplace_back(chip->create(*chip, {}))->inspector();
    // An I²C decoder always takes the high bit first.
    for (const bool shifts : {true, false})
      candidates_.push_back(
          {{.chip = chip, .shifts_address = shifts, .reverses = !chip->protocol.msb_first}, judge, true});
    // Where MISO carries the commands too, it is the wire that also has the chip's answers.
    for (const bool reverses : {false, true}) {
      for (const bool miso : {true, false})
        candidates_.push_back({{.chip = chip, .reverses = reverses, .takes_miso = miso}, judge, false});
    }
  }
}

void InterpretationVote::add(const ListedFrame& frame) {
  const ListedByte& first = frame.bytes[0];
  i2c_ = first.is_address;
  wide_address_ = wide_address_ || (i2c_ && first.value > 0x7F);
  const auto restart = std::find_if(frame.bytes.begin() + 1, frame.bytes.end(),
                                    [](const ListedByte& byte) { return byte.is_address; });
  const int length = static_cast<int>(restart - frame.bytes.begin());
  for (Candidate& candidate : candidates_) {
    // An idle MISO is all zeros, which is a command of some chips.
    if (candidate.for_i2c != i2c_ || (candidate.as.takes_miso && first.miso == 0)) continue;
    const Byte command = candidate.as.value_of(first);
    candidate.as.sensible += candidate.judge->makes_sense(command, length) ? 1 : 0;
    candidate.sensible_reversed += i2c_ && candidate.judge->makes_sense(reversed(command), length) ? 1 : 0;
  }
}

Interpretation InterpretationVote::best() const {
  const auto rank = [&](const Candidate& candidate) {
    const Interpretation& as = candidate.as;
    const Protocol& protocol = as.chip->protocol;
    const bool possible = candidate.for_i2c == i2c_ && !(as.shifts_address && wide_address_) &&
                          (as.sensible > 0 || !as.takes_miso);
    // On I²C, firmware that sends the wrong bit first still shows how wide the addresses are.
    return std::tuple(possible, i2c_ ? protocol.ack : protocol.family->traits.decoder == Decoder::Spi,
                      std::max(2 * as.sensible, candidate.sensible_reversed));
  };
  return std::max_element(candidates_.begin(), candidates_.end(),
                          [&](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); })
      ->as;
}

}  // namespace segscope
