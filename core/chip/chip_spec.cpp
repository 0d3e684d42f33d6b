#include "chip/chip_spec.hpp"

#include <algorithm>

#include "base/format.hpp"

namespace segscope {

Bytes RamWrite::header(int address) const {
  Bytes bytes(prefix.bytes().begin(), prefix.bytes().end());
  bytes.push_back(static_cast<Byte>(first_address + step * address));
  return bytes;
}

std::vector<Bytes> ChipSpec::write_ram(int address, std::span<const Byte> data) const {
  std::vector<Bytes> frames;
  const std::span<const Byte> preamble = ram_write.preamble.bytes();
  if (!preamble.empty()) frames.emplace_back(preamble.begin(), preamble.end());
  for (int index = 0; index < std::ssize(data); ++index) {
    if (index == 0 || !ram_write.auto_increment) frames.push_back(ram_write.header(address + index));
    frames.back().push_back(data[index]);
  }
  return frames;
}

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
  const ProtocolLimits& bus = chip.protocol.limits;
  std::vector<const TimingLimit*> limits;
  for (const TimingLimit* limit : {bus.clock_period, bus.read_period, bus.clock_width, bus.setup, bus.hold,
                                   bus.strobe_width, bus.clock_to_strobe, bus.strobe_to_clock, bus.read_wait,
                                   bus.start_setup, bus.start_hold, bus.stop_setup, bus.stop_hold}) {
    if (limit != &kNoLimit) limits.push_back(limit);
  }
  for (const TimingLimit* limit : chip.more_limits) limits.push_back(limit);
  return limits;
}

int find_line(const ChipSpec& chip, std::string_view name) {
  const int line = find_name(expand_names(chip.lines), name);
  if (line >= 0) return line;
  if (find_name(expand_names("CLK SCLK SCK SCL CLOCK"), name) >= 0) return chip.protocol.clock;
  if (find_name(expand_names("DIO DIN DAT DATA SDA SDIO MOSI"), name) >= 0) return chip.protocol.data;
  return find_name(expand_names("STB STROBE CS NCS SS LOAD"), name) >= 0 ? chip.protocol.strobe : -1;
}

const SidePort* side_port_in_use(const ChipSpec& chip, const PowerOn& power_on) {
  for (const SidePort& port : chip.side_ports) {
    if (bit_of(power_on.grounded_straps, port.strap) == port.grounded) return &port;
  }
  return nullptr;
}

std::string strap_for(const ChipSpec& chip, const SidePort& port) {
  return format("{} {}", {expand_names(chip.straps)[port.strap], port.grounded ? "gnd" : "open"});
}

Names power_on_lines(const ChipSpec& chip, const PowerOn& power_on) {
  Names lines;
  int strap = 0;
  for (const std::string& name : expand_names(chip.straps)) {
    if (bit_of(power_on.grounded_straps, strap++)) lines.push_back(format("strap {} gnd", {name}));
  }
  if (power_on.ram_seed) lines.push_back(format("power-on random {}", {*power_on.ram_seed}));
  return lines;
}

std::string display_on_line(const ChipSpec& chip) { return hex_bytes(chip.display_on.bytes()); }

std::string key_read_line(const ChipSpec& chip, std::string_view prefix) {
  const KeyRead& read = chip.key_read;
  std::string line;
  for (const Byte value : read.command.bytes()) append(line, "{}{} ", {prefix, Hex{value}});
  if (read.after_restart) append(line, "restart {}{} ", {prefix, Hex{*read.after_restart}});
  if (read.exists()) append(line, "read {}", {read.length});
  return line;
}

std::string read_line_for(const ChipSpec& chip, const PowerOn& power_on, int key) {
  const SidePort* port = side_port_in_use(chip, power_on);
  return port != nullptr && bit_of(touch_keys(chip), key) ? format("read {}", {port->name})
                                                          : key_read_line(chip);
}

Keys touch_keys(const ChipSpec& chip) {
  Keys pads = 0;
  int number = 0;
  for (const KeyInfo& key : keys_of(chip)) set_bits(pads, key_bit(number++), key.touch());
  return pads;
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
