// A microcontroller that bit-bangs the bus. Unless a script says otherwise, it keeps every limit of the chip.
#pragma once

#include "run/machine.hpp"
#include "script/program.hpp"

namespace segscope {

/// The host's times: those that a script has set, and for the rest, what the chip needs.
class HostTiming {
 public:
  explicit HostTiming(const ChipSpec& chip);

  void set(Setting setting, Nanos time) { chosen_[static_cast<std::size_t>(setting)] = time; }
  [[nodiscard]] bool is_set(Setting setting) const { return chosen_[static_cast<std::size_t>(setting)] >= 0; }
  [[nodiscard]] Nanos operator[](Setting setting) const;
  [[nodiscard]] Nanos high() const { return (*this)[Setting::Pulse]; }
  [[nodiscard]] Nanos low() const { return low_part(Setting::Period, Setting::Pulse); }
  [[nodiscard]] Nanos side_low() const { return low_part(Setting::SidePeriod, Setting::SidePulse); }

 private:
  [[nodiscard]] Nanos low_part(Setting period, Setting pulse) const;

  const ChipSpec* chip_;
  std::array<Nanos, static_cast<std::size_t>(Setting::Count)> chosen_{};
};

class Host {
 public:
  explicit Host(Machine& machine);

  void open(bool reads);
  void write(Byte value, int bits = 8);
  /// `first` and `last` are its place in the read.
  void read(bool first, bool last);
  void restart();
  void close();
  void read_side(const SidePort& port);
  void set_pin(int line, Drive drive);
  void set_pull_up(Pins lines, Nanos rise_time);
  [[nodiscard]] bool in_frame() const { return in_frame_; }

  HostTiming timing;
  bool msb_first;
  bool drives_ack_high = false;

 private:
  void wait_until(Nanos time) { machine_.advance_to(time); }
  [[nodiscard]] Drive drive_for(int line, bool high) const;
  void set(int line, bool high) { machine_.drive(line, drive_for(line, high)); }
  void clock_out(Drive data);
  bool clock_in(Nanos fall);
  void raise_clock();
  void start_condition();
  void take_ack();

  Machine& machine_;
  const BusSpec& bus_;
  Pins open_drain_;
  Pins always_open_drain_;
  Nanos last_rise_ = 0;
  Nanos next_fall_ = 0;
  Nanos frame_end_ = 0;
  bool holding_bit_ = false;  ///< The data line carries a bit that the last rise sampled.
  bool in_frame_ = false;
};

}  // namespace segscope
