// Which of several chips a capture is of.
#pragma once

#include "board/board.hpp"
#include "discovery/mapping.hpp"
#include "script/setup.hpp"

namespace segscope {

/// The board that `choice` asks for. If it leaves the chip open, one for each chip that it suits, in the
/// order of preference. Empty, with the reasons in `errors`, if it suits none.
std::vector<Board> boards_for(SetupChoice choice, Diagnostics& errors);

/// This board first, and then the usual one of every other chip.
std::vector<Board> boards_preferring(const Board& board);

struct Candidate {
  Board board;
  std::vector<ChannelMap> given;  ///< For each chip that the user's map names, or for the one.

  [[nodiscard]] const ChipSpec& chip() const { return *board.chip; }
};

struct ChipChoice {
  const Candidate* best = nullptr;  ///< Null if none makes any sense of the traffic.
  Names as_good;
};
ChipChoice choose_chip(std::span<const Candidate> candidates, const CaptureInfo& info, const Survey& survey);

}  // namespace segscope
