#include "run/host.hpp"

namespace segscope {

void HostTiming::suit(const Circuit& circuit, Modules modules) {
  needed_ = {};
  const auto need = [&](Setting setting, Nanos time) {
    Nanos& longest = needed_[static_cast<std::size_t>(setting)];
    longest = std::max(longest, time);
  };
  for (; modules != 0; modules &= modules - 1) {
    const ChipSpec& chip = circuit[first_of(modules)].spec();
    const ProtocolLimits& limits = chip.protocol.limits;
    need(Setting::Period, chip.protocol.default_period);
    need(Setting::Setup, limits.setup->minimum);
    need(Setting::Twait, limits.read_wait->minimum);
    need(Setting::StrobeLag, std::max(limits.clock_to_strobe->minimum, limits.stop_setup->minimum));
    need(Setting::StartSetup, limits.start_setup->minimum);
    need(Setting::StartHold, limits.start_hold->minimum);
    need(Setting::Gap, std::max(limits.strobe_width->minimum, limits.stop_hold->minimum));
    if (!chip.side_ports.empty()) need(Setting::SidePeriod, chip.side_ports[0].default_period);
  }
}

Nanos HostTiming::low_part(Setting period, Setting pulse) const {
  const Nanos whole = (*this)[period];
  const Nanos high_part = (*this)[pulse];
  return std::max<Nanos>(high_part < whole ? whole - high_part : whole / 2, 1);
}

Nanos HostTiming::operator[](Setting setting) const {
  // Two changes of one line at the same instant would be no pulse at all.
  if (is_set(setting)) return std::max<Nanos>(chosen_[static_cast<std::size_t>(setting)], 1);
  switch (setting) {
    case Setting::Period:
    case Setting::SidePeriod: return needed(setting);
    case Setting::Pulse: return std::max<Nanos>((*this)[Setting::Period] / 2, 1);
    case Setting::Setup: return std::min(low(), std::max(low() * 3 / 4, needed(setting)));
    case Setting::Sample: return low();
    case Setting::Twait:
    case Setting::StrobeLag:
    case Setting::StartSetup:
    case Setting::StartHold: return std::max(high(), needed(setting));
    case Setting::Gap: return std::max(high() + low(), needed(setting));
    case Setting::SidePulse: return std::max<Nanos>((*this)[Setting::SidePeriod] / 2, 1);
    default: return 0;
  }
}

}  // namespace segscope
