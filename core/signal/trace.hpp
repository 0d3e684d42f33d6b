// The record of a run: what was on the wires, and what the chip made of it. Each list is in time order.
#pragma once

#include <algorithm>
#include <vector>

#include "signal/tables.hpp"

namespace segscope {

enum class Ack : Byte { None, Given, Refused };

/// What a source was doing as it made an edge.
struct Origin {
  int op = -1;  ///< The source's own number for it, which Source::origin_of() takes; -1 for none.
  Place place;
  int file = 0;  ///< Indexes Recorder::files.
  /// A script's host is at work. Hints can then speak of the script, and the host says itself what it has
  /// read.
  bool scripted : 1 = false;
  /// The host will read the keys again and again, so a read that is early misses nothing.
  bool polling : 1 = false;
  /// The host acts by itself and not on the user's word, so the chip's rules are not reported.
  bool unasked : 1 = false;
};

struct ByteRecord {
  Nanos start = 0;
  Nanos end = 0;  ///< Its last rising clock edge.
  const ByteFormat* format = &kIgnoredByte;
  int op = -1;
  Byte value = 0;  ///< As sampled on the wire.
  Byte arg = 0;
  Byte bits : 4 = 8;
  Byte port : 1 = 0;  ///< 0 is the main bus, 1 a side port.
  bool from_chip : 1 = false;
  Ack ack : 2 = Ack::None;
  Byte module : 4 = 0;  ///< The chip that took or sent it.
  bool copy : 1 =
      false;  ///< Another chip took the same byte at the same time, and has the record before this.
};

struct Frame {
  Nanos start = 0;
  Nanos end = 0;
  int line = 0;
  int file = 0;
  int port = 0;
  Modules modules = 1;  ///< The chips that it reached.

  [[nodiscard]] int module() const { return first_of(modules); }
};

/// Where a diagnostic happened. A timing violation has a limit, and its span is the measured time.
struct Mark {
  Nanos start = 0;
  Nanos end = 0;
  const TimingLimit* limit = nullptr;
  int diagnostic = 0;  ///< Indexes Recorder::diagnostics().
};

/// The host took the byte that ends at this time for another value than was on the wire at the clock.
struct Misread {
  Nanos end = 0;
  Byte value = 0;
};

/// The chip took the frame that ends at this time for other bytes than the host sent.
struct GarbledFrame {
  Nanos end = 0;
  Bytes sent;
};

struct PulseChange {
  Nanos time = 0;
  Pulse pulse;
};

struct KeyChange {
  std::size_t sample;  ///< The first with these keys down.
  Keys keys;
};

/// What was on one chip's pins, and which of its keys were down.
struct Track {
  std::vector<Sample> samples;
  std::vector<KeyChange> keys;
  std::array<std::vector<PulseChange>, std::numeric_limits<Pins>::digits> pulses;

  [[nodiscard]] Keys keys_at(std::size_t sample) const;
  /// How many of a pin's pulse changes lie at or before `time`.
  [[nodiscard]] std::size_t pulses_until(int pin, Nanos time) const;
  [[nodiscard]] Pulse pulse_at(int pin, Nanos time) const;
};

struct Trace {
  /// One for each module. All have their samples at the same times.
  std::vector<Track> tracks = std::vector<Track>(1);
  std::vector<ByteRecord> bytes;
  std::vector<Frame> frames;
  std::vector<Mark> marks;
  std::vector<Misread> misreads;
  std::vector<GarbledFrame> garbled;

  [[nodiscard]] const std::vector<Sample>& samples(int module = 0) const { return tracks[module].samples; }
  /// How many samples lie at or before `time`.
  [[nodiscard]] std::size_t samples_until(Nanos time) const;
  /// As the first of the frame's chips took them; or, for a chain, as each took its own.
  [[nodiscard]] std::vector<ByteRecord> bytes_of(const Frame& frame) const;
  /// The value that the host took a byte from the chip for.
  [[nodiscard]] Byte as_sampled(const ByteRecord& byte) const;
  /// Drops what ended before the sample at `index`, which becomes the first.
  void forget_before(std::size_t index);
};

/// The index of the first byte, frame or mark that ends at or after `time`.
template <typename Span>
std::size_t first_ending_from(const std::vector<Span>& spans, Nanos time) {
  const auto found =
      std::partition_point(spans.begin(), spans.end(), [&](const Span& span) { return span.end < time; });
  return static_cast<std::size_t>(found - spans.begin());
}

/// The bytes of every read, end to end, so that a long capture costs no allocation for each.
class Reads {
 public:
  void begin_read() { starts_.push_back(static_cast<std::uint32_t>(bytes_.size())); }
  void add(Byte value) { bytes_.push_back(value); }
  void keep_last(std::size_t count);

  [[nodiscard]] std::size_t size() const { return starts_.size(); }
  [[nodiscard]] std::span<const Byte> operator[](std::size_t index) const;
  /// Empty before the first read.
  [[nodiscard]] std::span<const Byte> latest() const;

 private:
  Bytes bytes_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace segscope
