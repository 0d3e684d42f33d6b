// Matches a capture's channels to a chip's lines by their names.
#pragma once

#include "chip/chip_spec.hpp"
#include "discovery/survey.hpp"

namespace segscope {

/// The lines that a replay cannot do without: strobe if there is one, clock and data.
std::vector<int> bus_lines(const ChipSpec& chip);
/// The lines that tell the chip or the reader something. The rest are outputs that the model works out.
std::vector<int> input_lines(const ChipSpec& chip);
bool has_bus(const ChipSpec& chip, const ChannelMap& map);

struct ChipMapText {
  std::string id;
  std::string text;
};
/// Splits `left.STB=D0,right.STB=D3,CLK=D1` into a map for each chip. With no ids there is one.
std::vector<ChipMapText> split_map_by_chip(std::string_view text);

/// Reads `STB=D0,CLK=D1` into `map`. Returns what is wrong with it, if anything.
std::optional<Diagnostic> parse_map(std::string_view text, const ChipSpec& chip, const CaptureInfo& info,
                                    ChannelMap& map);
/// The reverse.
std::string map_text(const ChipSpec& chip, const CaptureInfo& info, const ChannelMap& map);

enum class Likeness : Byte {
  None,
  Similar,  ///< Such as `SCK` or `tm_clk` for CLK.
  Exact,
};
Likeness likeness(const ChipSpec& chip, int line, const Channel& channel);

/// Fills the gaps in `map`, for the bus and the side ports, where just one channel is at least this alike.
ChannelMap with_named(const ChipSpec& chip, const CaptureInfo& info, ChannelMap map, Likeness least);

/// The channels worth a survey, likeliest first.
std::vector<int> channels_to_survey(const ChipSpec& chip, const CaptureInfo& info, const ChannelMap& given);

/// "Channels: D0, D1, D2"
Value channel_list(const CaptureInfo& info);

}  // namespace segscope
