#include "replay_input.hpp"

#include <cstdlib>

#include "board/catalogue.hpp"
#include "capture/replay.hpp"
#include "capture/to_script.hpp"
#include "script/reader.hpp"

namespace segscope {

void replay_input(std::string_view file) {
  static const std::vector<Board> boards = [] {
    std::vector<Board> all;
    for (const ChipSpec* chip : all_chips()) all.push_back(load_board(*chip));
    return all;
  }();
  Replay replay(file.size(), boards[file.size() % boards.size()], {.keep = Keep::Everything});
  while (!replay.done()) replay.feed(file.substr(replay.wanted_offset(), 1 + file.size() % 1000));
  replay_json(replay, true);
  if (replay.refused()) return;
  for (const Diagnostic& error : read_script(script_of(replay.bus())).errors) {
    if (error.code != Code::Limit) std::abort();
  }
}

}  // namespace segscope
