// The LED drivers' command set: data, address, display control and display mode, with a scanned key matrix.
#pragma once

#include "chip/parts/key_scan.hpp"
#include "chip/parts/led_tables.hpp"

namespace segscope {

struct DisplayMode {
  int grids;
  Byte odd_byte;  ///< The bits of each grid's second byte whose pins are still segments.
};

struct LedTraits {
  int key_bytes = 0;
  /// Counting past the last address wraps to 00; otherwise the data is ignored.
  bool wraps = true;
  /// Drivers rely on the wrap, so it is only a note.
  bool wrap_is_used = false;
  /// The chip ignores B1 and B0 of a data command.
  bool ignores_direction = false;
  const ByteFormat* data_command = &led::kDataCommand;
  const ByteFormat* mode_command = nullptr;
  std::span<const DisplayMode> modes{};  ///< The last holds at power-on.
};

class LedChip : public Chip, protected Inspector {
 public:
  LedChip(const ChipSpec& spec, const PowerOn& power_on, const LedTraits& traits);

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<LedChip>(*this); }
  [[nodiscard]] const Inspector& inspector() const final { return *this; }

 protected:
  [[nodiscard]] Insides insides() const override;
  [[nodiscard]] Keys keys_seen() const override { return scan_.seen(); }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override { return scan_.wait(key); }

  [[nodiscard]] Keys keys_held() const { return scan_.held(); }
  /// One of the `key_bytes` bytes of a read.
  [[nodiscard]] virtual Reply key_byte(int index) const;
  /// The keys that such a read reports on.
  [[nodiscard]] virtual Keys readable_keys() const { return ~Keys{0}; }

  void key_changed(Recorder& recorder, int key, bool down) override { scan_.change(key, down, recorder.now); }
  [[nodiscard]] Nanos timer_due() const override { return scan_.due(); }
  void timer(Recorder& recorder) override;

 private:
  Reception receive(Recorder& recorder, Byte value, int index) final;
  [[nodiscard]] Reply reply(int index) const final;
  void replied(Recorder& recorder, int index) final;
  [[nodiscard]] bool makes_sense(Byte command, int length) const final;

  void scan_in_mode(int mode);
  Meaning set_mode(Recorder& recorder, Byte value);
  Reception set_data_mode(Recorder& recorder, Byte value);
  Meaning set_control(Recorder& recorder, Byte value);
  Meaning set_address(Recorder& recorder, Byte value);
  Meaning store(Recorder& recorder, Byte value, int index);

  const LedTraits* traits_;
  KeyScan scan_;
  std::uint64_t key_data_ = 0;  ///< The bytes of a read, the first lowest.
  int address_ = 0;
  int mode_ = 0;
  bool fixed_ = false;
  bool reading_ = false;
  bool test_ = false;
  bool counted_past_end_ = false;
};

/// ChipSpec::create for a chip that differs from LedChip only by its tables.
/// It is static because GCC 14 would link one instance for all the files whose traits have the same name.
template <const LedTraits& Traits>
static std::unique_ptr<Chip> create_led_chip(const ChipSpec& spec, const PowerOn& power_on) {
  return std::make_unique<LedChip>(spec, power_on, Traits);
}

}  // namespace segscope
