// A microcontroller that bit-bangs the bus. Unless a script says otherwise, it keeps every limit of the chip.
#pragma once

#include "bus/bus.hpp"
#include "script/script.hpp"

namespace segscope {

/// The host's times: those that a script has set, and for the rest, what the chip needs.
class HostTiming {
 public:
  HostTiming() { chosen_.fill(-1); }

  /// The times that a script has not set then suit all of these chips.
  void suit(const Circuit& circuit, Modules modules);
  void set(Setting setting, Nanos time) { chosen_[static_cast<std::size_t>(setting)] = time; }
  [[nodiscard]] bool is_set(Setting setting) const { return chosen_[static_cast<std::size_t>(setting)] >= 0; }
  [[nodiscard]] Nanos operator[](Setting setting) const;
  [[nodiscard]] Nanos high() const { return (*this)[Setting::Pulse]; }
  [[nodiscard]] Nanos low() const { return low_part(Setting::Period, Setting::Pulse); }
  [[nodiscard]] Nanos side_low() const { return low_part(Setting::SidePeriod, Setting::SidePulse); }

 private:
  [[nodiscard]] Nanos low_part(Setting period, Setting pulse) const;

  using Times = std::array<Nanos, std::size(kSettings)>;
  [[nodiscard]] Nanos needed(Setting setting) const { return needed_[static_cast<std::size_t>(setting)]; }

  Times chosen_{};
  Times needed_{};  ///< The chips' minimum for each; for a period, their usual one.
};

/// It clocks the bits, and leaves the opening and closing of a frame to the family of the chips in use.
class Host final : private HostPins {
 public:
  explicit Host(Bus& bus);

  /// Frames go to these modules, which share a clock, and to the rest of their chains. Reads are taken from
  /// the data line of `first`.
  void use(Modules modules, int first);
  [[nodiscard]] Modules in_use() const { return in_use_; }
  [[nodiscard]] int first_in_use() const { return first_; }

  void open(bool reads);
  void write(Byte value, int bits = 8);
  /// `first` and `last` are its place in the read.
  void read(bool first, bool last);
  void restart() { protocol().family->restart_frame(*this); }
  void close();
  void read_side(const SidePort& port);
  void set_pin(int line, Drive drive);
  void set_pull_up(int line, Nanos rise_time);
  [[nodiscard]] bool in_frame() const { return in_frame_; }

  HostTiming timing;
  std::optional<bool> msb_first;  ///< Empty for the order that the chips in use take.
  bool drives_ack_high = false;

 private:
  void set_strobe(bool high) override;
  void pull_data_low() override { set_data(false); }
  void release_data() override { set_data(true, Drive::Released); }
  void clock_out(bool high) override { clock_out(high, std::nullopt); }
  void lower_clock() override;
  void pause(Pause pause) override;
  [[nodiscard]] bool holds_a_line_low() const override;

  void wait_until(Nanos time) { bus_.advance_to(time); }
  [[nodiscard]] const Chip& chip() const { return *bus_.module(first_).chip; }
  [[nodiscard]] const Protocol& protocol() const { return *protocol_; }
  [[nodiscard]] bool frames_on_data() const { return protocol_->family->traits.frames_on_data; }
  [[nodiscard]] Recorder& recorder() { return bus_.recorder_for(first_); }
  [[nodiscard]] int bit_sent(int index) const {
    return msb_first.value_or(protocol().msb_first) ? 7 - index : index;
  }
  /// Pulls a line low, or raises it: by letting go, if it is open-drain.
  void set(int line, bool high);
  /// The same for every data line in use. `forced` overrides how it is driven.
  void set_data(bool high, std::optional<Drive> forced = {});
  /// The longest that any of the lines which end a frame takes to rise.
  [[nodiscard]] Nanos closing_rise_time() const;
  void clock_out(bool high, std::optional<Drive> forced);
  bool clock_in(Nanos fall);
  void raise_clock();
  void take_ack();
  void note_if_garbled();

  Bus& bus_;
  Modules in_use_ = 0;
  Modules heads_ = 0;  ///< Of the chains in use. The host drives their lines.
  int first_ = 0;
  const Protocol* protocol_ = nullptr;
  int clock_ = 0;
  /// The lines that a chip may pull low, whatever their pull-up.
  std::vector<bool> always_open_drain_;
  Nanos last_rise_ = 0;
  Nanos next_fall_ = 0;
  Nanos frame_end_ = 0;
  std::optional<Nanos> first_rise_;  ///< Of the open frame, if the script has timed it.
  bool holding_bit_ = false;         ///< The data line carries a bit that the last rise sampled.
  bool in_frame_ = false;
  bool frame_reads_ = false;
  /// The first bytes of the open frame, as the script has them.
  Bytes sent_;
};

}  // namespace segscope
