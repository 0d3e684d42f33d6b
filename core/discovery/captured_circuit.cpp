#include "discovery/captured_circuit.hpp"

#include <algorithm>
#include <utility>

#include "board/catalogue.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

/// The strap that selects a parallel port, if a pin that only that port drives was ever low.
unsigned implied_straps(const ChipSpec& chip, Pins ever_low) {
  for (const SidePort& port : chip.side_ports) {
    if (port.clock >= 0) set_bits(ever_low, pin(port.clock) | pin(port.data), false);
  }
  unsigned grounded = 0;
  for (const SidePort& port : chip.side_ports) {
    if (port.clock < 0 && (ever_low >> port.data & ((1U << port.bits) - 1)) != 0)
      set_bits(grounded, 1U << port.strap, port.grounded);
  }
  return grounded;
}

/// The script that an export's set-up comments make. Whatever else a file holds there is not run.
Script exported_setup(const CaptureInfo& info, const ChipSpec& usual) {
  Names lines;
  for (const std::string& line : info.setup) {
    for (const char* start : {"chip ", "chain ", "board ", "strap ", "power-on random "}) {
      if (line.starts_with(start)) lines.push_back(line);
    }
  }
  return read_script(join(lines, "\n"), {.chip = usual.name});
}

}  // namespace

CapturedCircuit CapturedCircuit::of_one_kind(const Board& board, const CaptureInfo& info,
                                             std::vector<ChannelMap> maps, const ChainLengths& chains,
                                             const Names& ids) {
  const auto framer = [&](const ChannelMap& map) { return framing_channel(*board.chip, map); };
  if (ids.empty())
    std::sort(maps.begin(), maps.end(),
              [&](const ChannelMap& a, const ChannelMap& b) { return framer(a) < framer(b); });
  Names named = ids;
  for (std::size_t index = 0; ids.empty() && maps.size() > 1 && index < maps.size(); ++index) {
    // A channel called left.STB names its chip.
    const Names words = split(info.channels[framer(maps[index])].name, '.');
    if (words.size() == 2 && is_valid_id(words[0]) && find_name(named, words[0]) < 0)
      named.push_back(words[0]);
  }
  CapturedCircuit found;
  for (std::size_t index = 0; index < maps.size(); ++index) {
    const auto known = chains.find(framer(maps[index]));
    const auto room = static_cast<int>(kMaxModules - found.modules.size() - (maps.size() - index - 1));
    const int length = known == chains.end() ? 1 : std::min(known->second, room);
    const std::string id = named.size() == maps.size() ? named[index]
                           : length == 1               ? format("chip{}", {index + 1})
                           : maps.size() == 1          ? ""
                                                       : format("chain{}-", {index + 1});
    for (Module& module : chain_of({id, board}, length)) {
      found.maps.push_back(module.is_head() ? maps[index] : ChannelMap(maps[index].size(), -1));
      found.modules.push_back(std::move(module));
    }
  }
  return found;
}

std::optional<CapturedCircuit> CapturedCircuit::of_export(const Board& board, const CaptureInfo& info) {
  if (!info.exported || info.setup.empty()) return std::nullopt;
  const Script setup = exported_setup(info, *board.chip);
  if (!setup.errors.empty() || !setup.circuit.several()) return std::nullopt;
  CapturedCircuit found{setup.circuit.modules()};
  const Names channels = names_in(info.channels);
  bool suits = false;
  for (Module& module : found.modules) {
    const ChipSpec& chip = module.spec();
    if (&chip == board.chip && board.name != board_names(chip)[0]) module.board = board;
    suits = suits || &chip == board.chip;
    ChannelMap& map = found.maps.emplace_back(module.lines.size(), -1);
    if (!module.is_head()) continue;
    for (const int pin : input_lines(chip))
      map[pin] = find_name(channels, setup.circuit.lines()[module.lines[pin]].name);
    if (!has_bus(chip, map)) return std::nullopt;
  }
  return suits ? std::optional(std::move(found)) : std::nullopt;
}

Circuit CapturedCircuit::running_circuit() const {
  std::vector<Module> running = modules;
  for (Module& module : running) module.power_on.already_running = true;
  return {std::move(running), maps};
}

std::vector<ChannelMap> CapturedCircuit::head_maps() const {
  std::vector<ChannelMap> heads;
  for (std::size_t index = 0; index < modules.size(); ++index) {
    if (modules[index].is_head()) heads.push_back(maps[index]);
  }
  return heads;
}

ChannelMap CapturedCircuit::channels() const {
  const Circuit wired = circuit();
  ChannelMap channels;
  for (const BusLine& line : wired.lines()) channels.push_back(maps[line.module][line.pin]);
  channels.resize(std::min(channels.size(), kMaxWatched));
  return channels;
}

bool CapturedCircuit::imply_power_on(const CaptureInfo& info, Levels ever_low) {
  if (info.exported) {
    if (modules.size() == 1 && !info.setup.empty()) {
      const Circuit stated = exported_setup(info, modules[0].spec()).circuit;
      if (!stated.several()) modules[0].power_on = stated[0].power_on;
    }
    return false;
  }
  const Circuit wired = circuit();
  bool changed = false;
  for (int index = 0; index < wired.size(); ++index) {
    const unsigned grounded = implied_straps(wired[index].spec(), wired[index].pins_among(ever_low));
    changed = std::exchange(modules[index].power_on.grounded_straps, grounded) != grounded || changed;
  }
  return changed;
}

}  // namespace segscope
