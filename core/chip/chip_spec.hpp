// Everything fixed about one chip, as tables.
#pragma once

#include <memory>
#include <optional>

#include "chip/commands.hpp"
#include "family/protocol.hpp"
#include "signal/ram.hpp"

namespace segscope {

/// Output pins whose RAM bits are evenly spaced. A crossing's RAM bit is its segment's plus its grid's.
struct OutputRun {
  const char* names;
  int first_bit;
  int stride;
};

struct Output {
  std::string name;
  int bit;
};

/// The keys on one input line, named "K3-KS1"; or, with no `input`, touch pads named as their pins.
struct KeyGroup {
  const char* input = nullptr;
  const char* scans;
  /// For chips that report a bit for each key, two scan lines to a byte: the bits of the two.
  int first_bit = 0;
  int second_bit = 0;
  /// The scan lines are the first segment pins, so that held keys can join them.
  bool shares_segments = false;
};

struct KeyInfo {
  std::string name;
  const KeyGroup* group;
  int scan;  ///< Its place in the group.

  [[nodiscard]] bool touch() const { return group->input == nullptr; }
};

/// How the chip is wired and what it holds as power comes on.
struct PowerOn {
  unsigned grounded_straps = 0;  ///< A bit for each of ChipSpec::straps.
  std::optional<std::uint32_t> ram_seed;
  Pins low_pins = 0;  ///< Lines that are low from the start, with no falling edge.
  /// The run begins at some unknown time after power-on, as a capture does. The display is then assumed to be
  /// on.
  bool already_running = false;
};

class Chip;

struct ChipSpec {
  const char* name = "";
  const char* summary = "";
  /// For a second source, the chip whose page it shares.
  const char* original = nullptr;
  const char* package = "";
  /// Pin names in pin order, for expand_names(); by function when `pins_numbered` is false.
  const char* pinout = "";
  bool pins_numbered = true;
  Sections sections{};

  const char* lines = "";  ///< The signals in the waveform, for expand_names().
  Protocol protocol{};
  std::span<const SidePort> side_ports{};
  const char* straps = "";

  int ram_size = 0;
  std::span<const OutputRun> segments{};
  std::span<const OutputRun> grids{};
  bool lcd = false;
  /// An LED driver's grids sink the current and its segments source it, unless this says the opposite.
  bool grids_source = false;
  Nanos scan_cycle = 0;
  bool scan_cycle_assumed = false;
  std::span<const KeyGroup> keys{};

  std::span<const ByteFormat* const> formats{};
  std::span<const TimingLimit* const> more_limits{};  ///< Those that are not the bus's.

  CommandBytes display_on{};  ///< The frame that turns the display on.
  KeyRead key_read{};
  RamWrite ram_write{};
  /// The frames after which every bit of RAM lights its own crossing, on a chip that starts otherwise.
  std::span<const CommandBytes> plain_display{};

  /// Board descriptions, the default first. `matrix` is added from the tables above.
  std::span<const char* const> boards{};
  std::unique_ptr<Chip> (*create)(const ChipSpec& spec, const PowerOn& power_on) = nullptr;

  /// The chip whose page describes this one.
  [[nodiscard]] const char* page() const { return original == nullptr ? name : original; }
  /// The frames that write `data` to RAM from `address` on.
  [[nodiscard]] std::vector<Bytes> write_ram(int address, std::span<const Byte> data) const;
};

/// Another maker's copy of `chip`, whose own datasheet has these sections.
constexpr ChipSpec second_source(ChipSpec chip, const char* name, const char* summary,
                                 const Sections& sections) {
  chip.original = chip.name;
  chip.name = name;
  chip.summary = summary;
  chip.sections = sections;
  return chip;
}

std::vector<Output> outputs_of(std::span<const OutputRun> runs);
std::vector<KeyInfo> keys_of(const ChipSpec& chip);
Names key_names(const ChipSpec& chip);
/// "SEG1/GRID2" for a RAM bit, or nothing when it drives no pin.
std::string crossing_name(const ChipSpec& chip, int bit);
/// The RAM bits that have a segment and a grid.
Ram wired_bits(const ChipSpec& chip);
std::vector<const TimingLimit*> limits_of(const ChipSpec& chip);
/// A line by its name, or by another maker's name for the same job (SCLK, DIN, CS); -1 if none.
int find_line(const ChipSpec& chip, std::string_view name);
/// The side port that the straps have selected, or null.
const SidePort* side_port_in_use(const ChipSpec& chip, const PowerOn& power_on);
/// "OMS gnd": the strap setting that selects a side port, as a script writes it.
std::string strap_for(const ChipSpec& chip, const SidePort& port);
/// The script lines that set up this power-on state, apart from the levels of lines.
Names power_on_lines(const ChipSpec& chip, const PowerOn& power_on);
/// "8F": the script line that turns the display on.
std::string display_on_line(const ChipSpec& chip);
/// "42 read 4": the script line that reads the keys over the bus; empty if the chip has none.
/// `prefix` goes before each byte.
std::string key_read_line(const ChipSpec& chip, std::string_view prefix = "");
/// The script line that reads one key, which may be through a side port.
std::string read_line_for(const ChipSpec& chip, const PowerOn& power_on, int key);
Keys touch_keys(const ChipSpec& chip);

/// Every chip, the default first.
std::span<const ChipSpec* const> all_chips();
Names chip_names();
const ChipSpec* find_chip(std::string_view name);

}  // namespace segscope
