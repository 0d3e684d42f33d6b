// A chip: a copyable state that sees only pins, keys and time.
//
//   auto chip = spec.create(spec, PowerOn{});
//   recorder.now = 1000;
//   chip->set_pins(recorder, levels);   // after running on_timer() for every next_timer() up to now
//   chip->pulled_low();                 // what it does to the lines in return
//
// Not modelled: voltages, currents, heat, oscillator tolerance and the analog side of touch sensing.
// Nothing here was checked on real silicon.
#pragma once

#include "bus/serial_port.hpp"
#include "chip/chip_spec.hpp"

namespace segscope {

struct Display {
  Ram ram{};
  std::uint16_t written = 0;  ///< A bit for each address that the host has written.
  bool on = false;
  int duty = 0;  ///< In sixteenths; 0 where the chip has none.
  /// A capture that has shown no display control so far: `on` is a guess.
  bool on_assumed = false;
};

/// One item of a chip's state, for people and for `expect state`.
struct Fact {
  const char* name;
  std::string value;
  bool published = false;  ///< Part of the result JSON's `state`, so `value` is JSON.
};
using Facts = std::vector<Fact>;

/// The wait between a key's change and the chip's seeing it.
struct KeyWait {
  Nanos since = 0;
  Nanos until = 0;
};

class Chip : private BusDevice {
 public:
  Chip(const ChipSpec& spec, const PowerOn& power_on);
  Chip(const Chip&) = default;
  Chip& operator=(const Chip&) = delete;
  virtual ~Chip() = default;

  [[nodiscard]] virtual std::unique_ptr<Chip> clone() const = 0;

  void set_pins(Recorder& recorder, Pins level) {
    const auto changed = static_cast<Pins>(level ^ level_);
    level_ = level;
    if ((changed & bus_pins_) != 0) port_.on_pins(recorder, *this, level, changed);
    if ((changed & ~bus_pins_) != 0) side_pins_changed(recorder, changed);
  }
  void set_key(Recorder& recorder, int key, bool down);
  void on_timer(Recorder& recorder);
  /// The lines have had these levels all along, so there is no edge.
  void assume_levels(Pins level) { level_ = level; }
  /// Starts with these levels and no edge, and with the display shown until the capture says otherwise.
  void begin_capture(Pins level);
  void end_capture(Recorder& recorder) { port_.on_capture_end(recorder); }

  [[nodiscard]] Nanos next_timer() const { return std::min(port_.next_timer(), own_timer_); }
  [[nodiscard]] Pins pulled_low() const { return port_.pulled_low() | outputs_low_; }
  [[nodiscard]] const ChipSpec& spec() const { return *spec_; }
  [[nodiscard]] const SerialPort& port() const { return port_; }
  [[nodiscard]] const Display& display() const { return display_; }

  /// The RAM bits whose crossings the chip scans in its present mode.
  [[nodiscard]] virtual Ram driven() const { return wired_bits(*spec_); }
  /// The crossings that it lights.
  [[nodiscard]] virtual Ram lit() const;
  /// From 0 to 1: the share of its slot for which an LED is on, or an LCD's contrast.
  [[nodiscard]] virtual double intensity() const { return display_.duty / 16.0; }
  [[nodiscard]] virtual Pulse pulse(int /*line*/) const { return {}; }
  /// The next RAM address to be written, or -1.
  [[nodiscard]] virtual int address() const { return -1; }
  /// A word for a state that the display does not show, such as "asleep"; else empty.
  [[nodiscard]] virtual const char* status() const { return ""; }
  virtual void list_facts(Facts& facts) const = 0;

  /// The keys that a read would report now.
  [[nodiscard]] virtual Keys keys_seen() const = 0;
  /// Empty once the chip has caught up with this key.
  [[nodiscard]] virtual std::optional<KeyWait> key_wait(int key) const = 0;
  /// The script line that reads this key.
  [[nodiscard]] virtual const char* read_line(int /*key*/) const { return spec_->read_keys; }

  /// The earliest start that the datasheet allows a frame, beyond the bus's own limits.
  [[nodiscard]] virtual Nanos ready_at(bool /*reads*/) const { return 0; }
  /// The same for a side port; kNever when the straps have turned that port off.
  [[nodiscard]] virtual Nanos side_port_ready_at(const SidePort& /*port*/) const { return kNever; }
  /// Tells the chip that a parallel port was read, which leaves no edge, so that it can say what was meant.
  virtual void annotate_parallel_read(Recorder& /*recorder*/, Nanos /*start*/) const {}

  /// How many frames so far a working driver might have sent: as they came, and bit-reversed.
  struct Sense {
    std::int64_t frames;
    std::int64_t reversed_frames;
  };
  [[nodiscard]] Sense sense() const { return {sensible_frames_, sensible_reversed_frames_}; }

  /// Remarks on the run as a whole, such as a display left dark.
  virtual void review(Recorder& recorder) const;

 protected:
  virtual Reception receive(Recorder& recorder, Byte value, int index) = 0;
  /// The host has clocked in the whole of reply(index).
  virtual void replied(Recorder& recorder, int index) = 0;
  virtual void frame_ended(Recorder& /*recorder*/) {}
  virtual void key_changed(Recorder& recorder, int key, bool down) = 0;
  virtual void side_pins(Recorder& /*recorder*/, Pins /*level*/, Pins /*changed*/) {}
  /// When timer() should next run. Asked again after every other hook.
  [[nodiscard]] virtual Nanos timer_due() const = 0;
  virtual void timer(Recorder& recorder) = 0;
  /// Whether a frame with this first byte and length is one that a working driver would send.
  [[nodiscard]] virtual bool makes_sense(Byte command, int length) const = 0;

  Meaning write_ram(Recorder& recorder, int address, Byte value);
  void switch_display(Recorder& recorder, bool on);
  void check_ram_written(Recorder& recorder) const;
  /// For a constructor whose chip has a timer running from power-on.
  void start_timer(Nanos due) { own_timer_ = due; }

  Display display_;
  Pins outputs_low_ = 0;

 private:
  Reception on_byte(Recorder& recorder, Byte value, int index) final;
  void on_reply_read(Recorder& recorder, int index) final;
  void on_frame_end(Recorder& recorder, int bytes) final;
  void side_pins_changed(Recorder& recorder, Pins changed);

  const ChipSpec* spec_;
  SerialPort port_;
  Nanos own_timer_ = kNever;
  Pins level_;
  Pins bus_pins_;
  Byte command_ = 0;
  Origin last_switched_;
  Origin last_written_;
  bool switched_ = false;
  // For the bit-order remark.
  std::int64_t frames_ = 0;
  std::int64_t sensible_frames_ = 0;
  std::int64_t sensible_reversed_frames_ = 0;
  Byte first_reversed_command_ = 0;
  Origin first_reversed_;
};

/// ChipSpec::create for a model class.
template <typename Model>
std::unique_ptr<Chip> create_chip(const ChipSpec& spec, const PowerOn& power_on) {
  return std::make_unique<Model>(spec, power_on);
}

inline const char* json_flag(bool value) { return value ? "true" : "false"; }

// Rules that more than one kind of chip reports.

/// {0}: how many bytes there are.
inline constexpr Rule kReadOverrun{
    Code::ReadOverrun, Topic::Keys, "The read goes past the {0} that the chip sends",
    "Read {0} and end the frame.", "the line is released, so further bytes are FF"};
/// {0}: the key. {1}: the time still to wait.
inline constexpr Rule kKeyNotScanned{Code::KeyNotScanned, Topic::Keys,
                                     "The chip has not yet seen {0} change; it needs {1} more",
                                     "Wait at least {1} longer between the key and the read."};
/// {0}: the byte. {1}: what it follows.
inline constexpr Rule kExtraBytes{Code::ExtraBytes, Topic::Commands,
                                  "{0} follows {1} in the same frame, and is ignored",
                                  "Give each command a frame of its own: in a script, a line of its own.",
                                  "further bytes in such a frame are ignored"};
/// {0}: the byte. {1}: the byte as it should be.
inline constexpr Rule kDontCareBits{Code::DontCareBits, Topic::Commands,
                                    "{0} has bits that the chip ignores; it acts as {1}", "Send {1}."};

/// Notes the first key that the chip has yet to see, among `keys`.
void report_unseen_keys(const Chip& chip, Recorder& recorder, Keys keys = ~Keys{0});

}  // namespace segscope
