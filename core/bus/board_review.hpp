// Remarks on what a board makes of its chip's RAM.
#pragma once

#include "bus/module_state.hpp"

namespace segscope {

class BoardReview {
 public:
  /// Notes bytes that would read as text on another board, and else bits that light nothing on this one.
  void review(const ModuleState& state, const History& history, Recorder& remarks);

 private:
  /// The chip's built-in boards that have digits. They are read when first needed, which most runs never do.
  const std::vector<Board>& others(const ChipSpec& chip);
  bool note_other_board(const ModuleState& state, const Ram& lit, Recorder& remarks);
  void note_unlit_data(const ModuleState& state, const History& history, const Ram& lit, Recorder& remarks);

  std::vector<Board> others_;
};

}  // namespace segscope
