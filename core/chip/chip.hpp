// A chip: a copyable state that changes only with its pins, its keys and the time. It is also handed a
// Recorder, to which it reports what it sees; nothing that it reads there may change what it does.
//
//   auto chip = spec.create(spec, PowerOn{});
//   recorder.now = 1000;
//   chip->set_pins(recorder, levels);   // after running on_timer() for every next_timer() up to now
//   chip->pulled_low();                 // what it does to the lines in return
//
// Not modelled: voltages, currents, heat, oscillator tolerance and the analog side of touch sensing.
// Nothing here was checked on real silicon.
#pragma once

#include "chip/chip_spec.hpp"
#include "chip/inspector.hpp"
#include "chip/rules.hpp"
#include "family/port.hpp"

namespace segscope {

struct Display {
  Ram ram{};
  Ram driven{};              ///< The RAM bits whose crossings the chip scans in its present mode.
  RamAddresses written = 0;  ///< By the host.
  RamAddresses decoded = 0;  ///< These go through `decoder`, and do not light a crossing for each bit.
  Byte (*decoder)(Byte value) = nullptr;
  bool on = false;
  /// A capture that has shown no display control so far: `on` is a guess.
  bool on_assumed = false;
  bool all_lit = false;  ///< Every driven crossing is lit, whatever RAM holds.
  int duty = 0;          ///< In sixteenths; 0 where the chip has none.
  double level = 1;      ///< From 0 to 1, for a chip that has no duty: its brightness, or an LCD's contrast.

  /// The crossings that an address asks for.
  [[nodiscard]] Byte segments(int address) const {
    return bit_of(decoded, address) ? decoder(ram[address]) : ram[address];
  }
  /// The crossings that are lit.
  [[nodiscard]] Ram lit() const;
  [[nodiscard]] double intensity() const { return duty != 0 ? duty / 16.0 : level; }
};

class Chip : private PortListener {
 public:
  Chip(const ChipSpec& spec, const PowerOn& power_on);
  Chip(const Chip&) = default;
  Chip& operator=(const Chip&) = delete;
  virtual ~Chip() = default;

  [[nodiscard]] virtual std::unique_ptr<Chip> clone() const = 0;
  [[nodiscard]] virtual const Inspector& inspector() const = 0;

  void set_pins(Recorder& recorder, Pins level) {
    const Pins changed = level ^ level_;
    level_ = level;
    if ((changed & bus_pins_) != 0) port_->on_pins(recorder, *this, level, changed);
    if ((changed & ~bus_pins_) != 0) side_pins_changed(recorder, changed);
  }
  void set_key(Recorder& recorder, int key, bool down);
  void on_timer(Recorder& recorder);
  /// The lines have had these levels all along, so there is no edge.
  void assume_levels(Pins level) { level_ = level; }
  void end_capture(Recorder& recorder) { port_->on_capture_end(recorder, *this); }

  [[nodiscard]] Nanos next_timer() const { return std::min(port_->next_timer(), own_timer_); }
  [[nodiscard]] Pins pulled_low() const { return port_->pulled_low() | outputs_low_; }
  /// The free-running output on a pin, which leaves no edges.
  [[nodiscard]] virtual Pulse pulse(int /*line*/) const { return {}; }
  [[nodiscard]] const Display& display() const { return display_; }
  [[nodiscard]] const ChipSpec& spec() const { return *spec_; }
  [[nodiscard]] const Port& port() const { return *port_; }

 protected:
  virtual Reception receive(Recorder& recorder, Byte value, int index) = 0;
  [[nodiscard]] Reply reply(int /*index*/) const override { return {}; }
  /// The host has clocked in the whole of reply(index).
  virtual void replied(Recorder& /*recorder*/, int /*index*/) {}
  virtual void frame_ended(Recorder& /*recorder*/) {}
  virtual void key_changed(Recorder& /*recorder*/, int /*key*/, bool /*down*/) {}
  virtual void side_pins(Recorder& /*recorder*/, Pins /*level*/, Pins /*changed*/) {}
  /// When timer() should next run. Asked again after every other hook.
  [[nodiscard]] virtual Nanos timer_due() const { return kNever; }
  virtual void timer(Recorder& /*recorder*/) {}

  Meaning write_ram(Recorder& recorder, int address, Byte value);
  /// `control` is the byte that does it, and `on_bit` the bit that says so.
  void switch_display(Recorder& recorder, Byte control, int on_bit);
  /// For a command that switches the display off as a side effect.
  void force_display_off(Recorder& recorder);
  /// For a constructor whose chip has a timer running from power-on.
  void start_timer(Nanos due) { own_timer_ = due; }

  Display display_;
  Pins outputs_low_ = 0;
  Byte command_ = 0;  ///< The first byte of the present transfer.

 private:
  Reception on_byte(Recorder& recorder, Byte value, int index) final;
  void on_reply_read(Recorder& recorder, int index) final;
  void on_frame_end(Recorder& recorder, int bytes) final;
  void side_pins_changed(Recorder& recorder, Pins changed);

  const ChipSpec* spec_;
  OwnPort port_;
  Nanos own_timer_ = kNever;
  Pins level_;
  Pins bus_pins_;
};

/// ChipSpec::create for a model class.
template <typename Model>
std::unique_ptr<Chip> create_chip(const ChipSpec& spec, const PowerOn& power_on) {
  return std::make_unique<Model>(spec, power_on);
}

}  // namespace segscope
