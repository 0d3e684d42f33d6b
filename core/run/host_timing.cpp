#include "run/host.hpp"

namespace segscope {

HostTiming::HostTiming(const ChipSpec& chip) : chip_(&chip) { chosen_.fill(-1); }

Nanos HostTiming::low_part(Setting period, Setting pulse) const {
  const Nanos whole = (*this)[period];
  const Nanos high_part = (*this)[pulse];
  return std::max<Nanos>(high_part < whole ? whole - high_part : whole / 2, 1);
}

Nanos HostTiming::operator[](Setting setting) const {
  // Two changes of one line at the same instant would be no pulse at all.
  if (is_set(setting)) return std::max<Nanos>(chosen_[static_cast<std::size_t>(setting)], 1);
  const BusLimits& limits = chip_->bus.limits;
  switch (setting) {
    case Setting::Period: return chip_->bus.default_period;
    case Setting::Pulse: return std::max<Nanos>((*this)[Setting::Period] / 2, 1);
    case Setting::Setup: return std::min(low(), std::max(low() * 3 / 4, limits.setup->minimum));
    case Setting::Twait: return std::max(high(), limits.read_wait->minimum);
    case Setting::Sample: return low();
    case Setting::StrobeLag:
      return std::max({high(), limits.clock_to_strobe->minimum, limits.stop_setup->minimum});
    case Setting::StartSetup: return std::max(high(), limits.start_setup->minimum);
    case Setting::StartHold: return std::max(high(), limits.start_hold->minimum);
    case Setting::Gap:
      return std::max({high() + low(), limits.strobe_width->minimum, limits.stop_hold->minimum});
    case Setting::SidePeriod: return chip_->side_ports.empty() ? 0 : chip_->side_ports[0].default_period;
    case Setting::SidePulse: return std::max<Nanos>((*this)[Setting::SidePeriod] / 2, 1);
    default: return 0;
  }
}

}  // namespace segscope
