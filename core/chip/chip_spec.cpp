#include "chip/chip_spec.hpp"

#include <algorithm>

#include "base/format.hpp"

namespace segscope {

std::vector<Output> outputs_of(std::span<const OutputRun> runs) {
  std::vector<Output> outputs;
  for (const OutputRun& run : runs) {
    int bit = run.first_bit;
    for (std::string& name : expand_names(run.names)) {
      outputs.push_back({std::move(name), bit});
      bit += run.stride;
    }
  }
  return outputs;
}

std::vector<KeyInfo> keys_of(const ChipSpec& chip) {
  std::vector<KeyInfo> keys;
  for (const KeyGroup& group : chip.keys) {
    int scan = 0;
    for (const std::string& name : expand_names(group.scans)) {
      keys.push_back({group.input == nullptr ? name : format("{}-{}", {group.input, name}), &group, scan++});
    }
  }
  return keys;
}

Names key_names(const ChipSpec& chip) {
  Names names;
  for (KeyInfo& key : keys_of(chip)) names.push_back(std::move(key.name));
  return names;
}

std::string crossing_name(const ChipSpec& chip, int bit) {
  const std::vector<Output> grids = outputs_of(chip.grids);
  for (const Output& segment : outputs_of(chip.segments)) {
    for (const Output& grid : grids) {
      if (segment.bit + grid.bit == bit) return format("{}/{}", {segment.name, grid.name});
    }
  }
  return {};
}

Ram wired_bits(const ChipSpec& chip) {
  Ram wired{};
  const std::vector<Output> grids = outputs_of(chip.grids);
  for (const Output& segment : outputs_of(chip.segments)) {
    for (const Output& grid : grids) set_ram_bit(wired, segment.bit + grid.bit, true);
  }
  return wired;
}

std::vector<const TimingLimit*> limits_of(const ChipSpec& chip) {
  const BusLimits& bus = chip.bus.limits;
  std::vector<const TimingLimit*> limits;
  for (const TimingLimit* limit :
       {bus.clock_period, bus.read_period, bus.clock_width, bus.setup, bus.hold, bus.strobe_width,
        bus.clock_to_strobe, bus.read_wait, bus.start_setup, bus.start_hold, bus.stop_setup, bus.stop_hold}) {
    if (limit != &kNoLimit) limits.push_back(limit);
  }
  for (const TimingLimit* limit : chip.more_limits) limits.push_back(limit);
  return limits;
}

int find_line(const ChipSpec& chip, std::string_view name) {
  const int line = find_name(expand_names(chip.lines), name);
  if (line >= 0) return line;
  if (find_name(expand_names("CLK SCLK SCK SCL CLOCK"), name) >= 0) return chip.bus.clock;
  if (find_name(expand_names("DIO DIN DAT DATA SDA SDIO MOSI"), name) >= 0) return chip.bus.data;
  return find_name(expand_names("STB STROBE CS NCS SS"), name) >= 0 ? chip.bus.strobe : -1;
}

Names chip_names() {
  Names names;
  for (const ChipSpec* chip : all_chips()) names.emplace_back(chip->name);
  return names;
}

const ChipSpec* find_chip(std::string_view name) {
  const int index = find_name(chip_names(), name);
  return index < 0 ? nullptr : all_chips()[static_cast<std::size_t>(index)];
}

}  // namespace segscope
