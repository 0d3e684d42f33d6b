#include "capture_file.hpp"
#include "report.hpp"
#include "wiring/wiring.hpp"

namespace segscope::cli {

int replay_command(const Arguments& arguments) {
  Diagnostics errors;
  std::vector<Board> boards = boards_for(choice_of(arguments), errors);
  if (boards.empty()) return report_failure(arguments, errors);
  CaptureFile file(arguments.file);
  const Keep keep = arguments.json && !arguments.frames ? Keep::Summary : Keep::Frames;
  Replay replay(file.size(), std::move(boards), replay_options_of(arguments, keep));
  file.play(replay, arguments.frames ? SIZE_MAX : kFramesListed);

  const Diagnostics diagnostics = replay.diagnostics();
  if (arguments.json) {
    print(replay_json(replay, arguments.frames));
    print("\n");
    return status_of(arguments, diagnostics);
  }
  if (!replay.refused()) print(replay_summary(replay) + "\n");
  if (!has_severity(diagnostics, Severity::Warning) && shows_gibberish(replay.bus()))
    print("Some shapes are no characters. For a panel of unknown wiring, try `segscope wiring`.\n");
  if (!replay.refused()) print("\n");
  return report(arguments, replay.bus(), diagnostics);
}

}  // namespace segscope::cli
