#include "formats/table/interpretation.hpp"

#include <tuple>

namespace segscope {

namespace {

/// A frame for a chain has a word for each chip. No-ops read the same either way round, and so tell nothing.
bool words_make_sense(const ListedFrame& frame, const Interpretation& as, const Inspector& judge) {
  bool says_anything = false;
  for (std::size_t at = 0; at < frame.bytes.size(); at += as.chip->protocol.word_bytes()) {
    const Byte address = as.value_of(frame.bytes[at]);
    if (!judge.makes_sense(address, static_cast<int>(frame.bytes.size()))) return false;
    says_anything = says_anything || address != 0;
  }
  return says_anything;
}

}  // namespace

Byte Interpretation::value_of(const ListedByte& byte) const {
  // To turn a word round is also to swap its halves.
  if (reverses && byte.other_half) return reversed(*byte.other_half);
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
    // Where MISO carries the commands too, it is the wire that also has the chip's answers. The output of a
    // chain only repeats them late.
    for (const bool reverses : {false, true}) {
      if (!chip->protocol.chains())
        candidates_.push_back({{.chip = chip, .reverses = reverses, .takes_miso = true}, judge, false});
      candidates_.push_back({{.chip = chip, .reverses = reverses}, judge, false});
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
    const Protocol& protocol = candidate.as.chip->protocol;
    if (first.other_half && protocol.word_bits == 8) continue;
    if (protocol.chains()) {
      candidate.as.sensible += !i2c_ && words_make_sense(frame, candidate.as, *candidate.judge) ? 1 : 0;
      continue;
    }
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
