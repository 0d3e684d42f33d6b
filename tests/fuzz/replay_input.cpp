#include "replay_input.hpp"

#include <cstdlib>

#include "board/catalogue.hpp"
#include "replay/replay.hpp"
#include "replay/to_script.hpp"
#include "script/reader.hpp"
#include "wiring/wiring.hpp"

namespace segscope {

void replay_input(std::string_view file) {
  static const std::vector<Board> boards = [] {
    std::vector<Board> all;
    for (const ChipSpec* chip : all_chips()) all.push_back(load_board(*chip));
    return all;
  }();
  const std::size_t chip = file.size() % (boards.size() + 4);
  const ReplayOptions options{.keep = Keep::Everything, .ignored_pulses = file.size() % 7 == 0 ? 1500 : 0};
  Replay replay(file.size(), chip < boards.size() ? std::vector{boards[chip]} : boards, options);
  while (!replay.done()) replay.feed(file.substr(replay.wanted_offset(), 1 + file.size() % 1000));
  replay_json(replay, true);
  if (replay.refused()) return;
  if (file.size() % 16 == 0) find_panel_wiring(replay.bus());
  for (const Diagnostic& error : read_script(script_of(replay.bus())).errors) {
    if (error.code != Code::Limit) std::abort();
  }
}

}  // namespace segscope
