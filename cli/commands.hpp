// The subcommands. Each returns the exit status.
#pragma once

#include <string>
#include <vector>

namespace segscope::cli {

inline constexpr int kPassed = 0;
inline constexpr int kFailed = 1;
inline constexpr int kUnreadable = 2;

struct Arguments {
  std::string file;
  std::string chip;
  std::string board;
  std::string run_for;
  std::string format;
  std::string map;
  std::string rate;
  std::string ignore_pulses;
  int chain = 0;
  std::string threshold;
  std::string shows;
  std::vector<std::string> answers;
  bool json = false;
  bool frames = false;
  bool strict = false;
  bool write = false;
};

int run_command(const Arguments& arguments);
int fix_command(const Arguments& arguments);
int replay_command(const Arguments& arguments);
int wiring_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int export_command(const Arguments& arguments);
int chips_command(const Arguments& arguments);
int examples_command(const Arguments& arguments);

}  // namespace segscope::cli
