#include "signal/trace.hpp"

namespace segscope {
namespace {

template <typename Item>
void drop_first(std::vector<Item>& items, std::size_t count) {
  items.erase(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(count));
}

template <typename Item>
std::size_t count_until(const std::vector<Item>& items, Nanos time) {
  const auto found =
      std::partition_point(items.begin(), items.end(), [&](const Item& item) { return item.time <= time; });
  return static_cast<std::size_t>(found - items.begin());
}

std::size_t key_changes_until(const Track& track, std::size_t sample) {
  const auto found = std::partition_point(track.keys.begin(), track.keys.end(),
                                          [&](const KeyChange& change) { return change.sample <= sample; });
  return static_cast<std::size_t>(found - track.keys.begin());
}

}  // namespace

Keys Track::keys_at(std::size_t sample) const {
  const std::size_t count = key_changes_until(*this, sample);
  return count == 0 ? 0 : keys[count - 1].keys;
}

std::size_t Track::pulses_until(int pin, Nanos time) const { return count_until(pulses[pin], time); }

Pulse Track::pulse_at(int pin, Nanos time) const {
  const std::size_t count = pulses_until(pin, time);
  return count == 0 ? Pulse{} : pulses[pin][count - 1].pulse;
}

std::size_t Trace::samples_until(Nanos time) const { return count_until(samples(), time); }

std::vector<ByteRecord> Trace::bytes_of(const Frame& frame) const {
  std::vector<ByteRecord> found;
  for (std::size_t at = first_ending_from(bytes, frame.start); at < bytes.size(); ++at) {
    if (bytes[at].end > frame.end) break;
    const ByteRecord& byte = bytes[at];
    const bool own = byte.module == frame.module() || (bit_of(frame.modules, byte.module) && !byte.copy);
    if (own && byte.port == frame.port && byte.start >= frame.start) found.push_back(byte);
  }
  return found;
}

Byte Trace::as_sampled(const ByteRecord& byte) const {
  const std::size_t index = first_ending_from(misreads, byte.end);
  return index < misreads.size() && misreads[index].end == byte.end ? misreads[index].value : byte.value;
}

void Trace::forget_before(std::size_t index) {
  const Nanos time = samples()[index].time;
  for (Track& track : tracks) {
    drop_first(track.samples, index);
    drop_first(track.keys, std::max<std::size_t>(key_changes_until(track, index), 1) - 1);
    for (KeyChange& change : track.keys) change.sample -= std::min(change.sample, index);
    // The pulse that is running at that time stays.
    for (std::vector<PulseChange>& changes : track.pulses)
      drop_first(changes, std::max<std::size_t>(count_until(changes, time), 1) - 1);
  }
  drop_first(bytes, first_ending_from(bytes, time));
  drop_first(frames, first_ending_from(frames, time));
  drop_first(misreads, first_ending_from(misreads, time));
  drop_first(garbled, first_ending_from(garbled, time));
  drop_first(marks, first_ending_from(marks, time));
}

void Reads::keep_last(std::size_t count) {
  if (starts_.size() <= count) return;
  drop_first(starts_, starts_.size() - count);
  const std::uint32_t dropped = starts_.front();
  drop_first(bytes_, dropped);
  for (std::uint32_t& start : starts_) start -= dropped;
}

std::span<const Byte> Reads::operator[](std::size_t index) const {
  const std::size_t end = index + 1 < starts_.size() ? starts_[index + 1] : bytes_.size();
  return std::span<const Byte>(bytes_).subspan(starts_[index], end - starts_[index]);
}

std::span<const Byte> Reads::latest() const {
  return starts_.empty() ? std::span<const Byte>() : (*this)[starts_.size() - 1];
}

}  // namespace segscope
