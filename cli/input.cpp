#include "input.hpp"

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "base/numbers.hpp"
#include "board/catalogue.hpp"

namespace segscope::cli {
namespace {

constexpr Rule kCannotRead =
    command_line_rule("Cannot read {0}: {1}", "Give the path of a file, or - for standard input.");
constexpr Rule kBadRunTime = command_line_rule("--for takes a time, and {0} is none",
                                               "Write it like `--for 2s`. The units are ns, us, ms and s.");

[[noreturn]] void refuse_file(const std::string& path, Code code, int error) {
  Diagnostic reason(kCannotRead, {path, std::generic_category().message(error)});
  reason.code = code;
  throw Refusal{std::move(reason)};
}

bool names_a_file(const std::string& board) {
  for (const ChipSpec* chip : all_chips()) {
    if (find_name(board_names(*chip), board) >= 0) return false;
  }
  std::error_code ignored;
  return board.find_first_of("./\\") != std::string::npos || std::filesystem::exists(board, ignored);
}

}  // namespace

File open_file(const std::string& path, Code code) {
  if (path == "-") return {stdin, [](std::FILE*) { return 0; }};
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) refuse_file(path, code, EISDIR);
  File file(std::fopen(path.c_str(), "rb"), [](std::FILE* open) { return std::fclose(open); });
  if (!file) refuse_file(path, code, errno);
  return file;
}

std::string read_script_file(const std::string& path) {
  const File file = open_file(path, Code::Syntax);
  std::string text;
  std::array<char, 1U << 16U> block{};
  while (text.size() <= kMaxScriptBytes) {
    const std::size_t got = std::fread(block.data(), 1, block.size(), file.get());
    if (got == 0) break;
    text.append(block.data(), got);
  }
  if (std::ferror(file.get()) != 0) refuse_file(path, Code::Syntax, errno);
  return text;
}

SetupChoice choice_of(const Arguments& arguments) {
  SetupChoice choice{.chip = arguments.chip, .overrides = true};
  if (names_a_file(arguments.board)) {
    choice.board_text = read_script_file(arguments.board);
    // An empty file is still a board file, and must be refused as one.
    if (choice.board_text.empty()) choice.board_text = "\n";
  } else {
    choice.board = arguments.board;
  }
  return choice;
}

RunOptions options_of(const Arguments& arguments, Keep keep) {
  const std::optional<Nanos> time = arguments.run_for.empty() ? 0 : parse_time(arguments.run_for);
  if (time) return {keep, *time};
  throw Refusal{{kBadRunTime, {Quoted{arguments.run_for}}}};
}

}  // namespace segscope::cli
