#include "signal/trace.hpp"

namespace segscope {
namespace {

template <typename Item>
void drop_first(std::vector<Item>& items, std::size_t count) {
  items.erase(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace

std::size_t Trace::samples_until(Nanos time) const {
  const auto found = std::partition_point(samples.begin(), samples.end(),
                                          [&](const Sample& sample) { return sample.time <= time; });
  return static_cast<std::size_t>(found - samples.begin());
}

std::vector<ByteRecord> Trace::bytes_of(const Frame& frame) const {
  std::vector<ByteRecord> found;
  for (std::size_t at = first_ending_from(bytes, frame.start); at < bytes.size(); ++at) {
    if (bytes[at].end > frame.end) break;
    if (bytes[at].port == frame.port && bytes[at].start >= frame.start) found.push_back(bytes[at]);
  }
  return found;
}

Byte Trace::as_sampled(const ByteRecord& byte) const {
  const std::size_t index = first_ending_from(misreads, byte.end);
  return index < misreads.size() && misreads[index].end == byte.end ? misreads[index].value : byte.value;
}

Pulse Trace::pulse_at(int line, Nanos time) const {
  Pulse pulse;
  for (const PulseChange& change : pulses) {
    if (change.line == line && change.time <= time) pulse = change.pulse;
  }
  return pulse;
}

void Trace::forget_before(std::size_t index) {
  const Nanos time = samples[index].time;
  drop_first(samples, index);
  drop_first(bytes, first_ending_from(bytes, time));
  drop_first(frames, first_ending_from(frames, time));
  drop_first(misreads, first_ending_from(misreads, time));
  drop_first(marks, first_ending_from(marks, time));

  std::vector<PulseChange> kept;
  for (int line = 0; line < kMaxLines; ++line) {
    const PulseChange running{time, line, pulse_at(line, time)};
    if (running.pulse.period != 0) kept.push_back(running);
  }
  for (const PulseChange& change : pulses) {
    if (change.time > time) kept.push_back(change);
  }
  pulses = std::move(kept);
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
