// Replays a TM1638 capture from memory, so that no disk is timed.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "board/catalogue.hpp"
#include "diagnostics/wording.hpp"
#include "replay/replay.hpp"

namespace segscope {

[[noreturn]] inline void give_up(const std::string& reason) {
  std::fprintf(stderr, "%s\n", reason.c_str());
  std::exit(1);
}

inline std::string read_whole(const char* path) {
  std::FILE* file = std::fopen(path, "rb");
  if (file == nullptr) give_up(format("Cannot read {}", {path}));
  std::string bytes;
  std::string block(Replay::kBlock, '\0');
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), file)) bytes.append(block, 0, got);
  std::fclose(file);
  return bytes;
}

inline std::unique_ptr<Replay> replay_all(std::string_view file, Keep keep) {
  auto replay = std::make_unique<Replay>(file.size(), load_board(*find_chip("TM1638")), ReplayOptions{keep});
  while (!replay->done()) replay->feed(file.substr(replay->wanted_offset()));
  if (replay->refused()) give_up(message_of(replay->diagnostics()[0]));
  return replay;
}

}  // namespace segscope
