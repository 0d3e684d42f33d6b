#include "run/text_frames.hpp"

namespace segscope {
namespace {

/// What the host never wrote it cannot know, so it clears that.
Ram known_ram(const ModuleState& state) {
  Ram ram{};
  for (int address = 0; address < state.spec().ram_size; ++address) {
    if (bit_of(state.display().written, address)) ram[address] = state.display().segments(address);
  }
  return ram;
}

std::vector<Bytes> frames_for(const Board& board, const Ram& ram) {
  const ChipSpec& chip = *board.chip;
  std::vector<Bytes> frames;
  if (board.mode >= 0) frames.push_back({static_cast<Byte>(board.mode)});
  for (const CommandBytes& command : chip.plain_display)
    frames.emplace_back(command.bytes().begin(), command.bytes().end());
  for (Bytes& frame : chip.write_ram(0, std::span(ram).first(chip.ram_size)))
    frames.push_back(std::move(frame));
  return frames;
}

}  // namespace

void add_to_frames(std::vector<Bytes>& frames, const std::vector<Bytes>& of_one_chip) {
  for (std::size_t index = 0; index < of_one_chip.size(); ++index) {
    if (index == frames.size()) frames.emplace_back();
    for (const Byte value : of_one_chip[index]) frames[index].push_back(value);
  }
}

std::vector<Bytes> frames_showing(ChainState chain, std::string_view text) {
  const Board& board = chain[0].board();
  std::vector<Ram> rams;
  for (const ModuleState& state : chain) rams.push_back(known_ram(state));
  if (!board.write_text(text, rams).empty()) return {};
  std::vector<Bytes> frames;
  for (auto ram = rams.rbegin(); ram != rams.rend(); ++ram) add_to_frames(frames, frames_for(board, *ram));
  return frames;
}

}  // namespace segscope
