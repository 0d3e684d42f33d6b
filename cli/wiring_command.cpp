#include "capture_file.hpp"
#include "formats/file_kind.hpp"
#include "report.hpp"
#include "script/reader.hpp"
#include "wiring/wiring.hpp"

namespace segscope::cli {
namespace {

/// Enough frames to show a panel's shapes many times over. The limit bounds the memory.
constexpr std::size_t kFramesStudied = 200'000;

int print_wiring(const Arguments& arguments, const Source& source) {
  Diagnostics problems = source.diagnostics();
  if (was_refused(problems)) return report_failure(arguments, problems);
  const FoundWiring found = find_panel_wiring(source.bus(), arguments.shows);
  // A flaw in the capture may be why the traffic reads as it does.
  std::erase_if(problems, [](const Diagnostic& it) {
    return it.code != Code::AssumedChip && it.code != Code::Glitch && it.code != Code::LowSampleRate &&
           it.code != Code::BitOrder;
  });
  if (found.refusal) problems.push_back(*found.refusal);
  print(found.board_text);
  if (!found.refusal) print(format("# At the end it reads \"{}\".\n", {found.reads}));
  print_diagnostics(arguments, problems);
  return found.refusal ? kUnreadable : kPassed;
}

}  // namespace

int wiring_command(const Arguments& arguments) {
  CaptureFile file(arguments.file);
  if (file_kind(file.read(0), arguments.file) != std::string_view("capture")) {
    std::string text;
    for (std::string_view piece; text.size() <= kMaxScriptBytes && !(piece = file.read(text.size())).empty();)
      text += piece;
    ScriptSource source(read_script(text, choice_of(arguments)), options_of(arguments, Keep::Frames));
    source.run();
    return print_wiring(arguments, source);
  }
  Diagnostics errors;
  std::vector<Board> boards = boards_for(choice_of(arguments), errors);
  if (boards.empty()) return report_failure(arguments, errors);
  Replay replay(file.size(), std::move(boards), replay_options_of(arguments, Keep::Frames));
  file.play(replay, kFramesStudied);
  return print_wiring(arguments, replay);
}

}  // namespace segscope::cli
