#include <CLI/CLI.hpp>
#include <algorithm>

#include "export/export.hpp"
#include "input.hpp"
#include "report.hpp"

namespace segscope::cli {
namespace {

using Command = int (*)(const Arguments&);

constexpr Rule kBadUsage = command_line_rule("{0}", "See `segscope --help`.");

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "segscope " SEGSCOPE_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer(
        "Exit status: 0; 1 for a failed check, or a warning under --strict; 2 for input that cannot be "
        "read.");

    CLI::App& run =
        add("run", "Run a script, and show the display, the frames and the problems", run_command);
    add_script_options(run);
    add_report_flags(run);

    CLI::App& fix = add("fix", "Apply each problem's fix, and print the script", fix_command);
    add_script_options(fix);
    fix.add_flag("--write", arguments_.write, "Save it in place of the file");

    CLI::App& replay = add("replay", "Show what a chip made of a logic analyser's capture", replay_command);
    replay
        .add_option("CAPTURE", arguments_.file,
                    "A VCD, a session, a CSV or a decoded table, or - for standard input")
        ->required();
    add_capture_options(replay);
    add_board_option(replay);
    add_report_flags(replay);

    CLI::App& wiring =
        add("wiring", "Write a board file for a panel of unknown wiring, from its traffic", wiring_command);
    wiring.add_option("FILE", arguments_.file, "A capture or a script, or - for standard input")->required();
    wiring.add_option("--shows", arguments_.shows, "What the panel read at the end");
    add_capture_options(wiring);

    CLI::App& exporter =
        add("export", "Write a script's waveform, picture or code to standard output", export_command);
    add_script_options(exporter);
    exporter.add_option("--to", arguments_.format, "The format")
        ->required()
        ->check(CLI::IsMember(names_in(kExportFormats), CLI::ignore_case));

    CLI::App& check = add("check", "Mark answers to an exercise", check_command);
    check.add_option("EXERCISE", arguments_.file, "The teacher's script")->required();
    check.add_option("ANSWER", arguments_.answers, "The students' files")->required();

    CLI::App& chips = add("chips", "List the chips and their boards", chips_command);
    chips.add_flag("--json", arguments_.json, "Print their pins, commands, maps and limits as JSON");

    CLI::App& examples = add("examples", "List the examples, or print one", examples_command);
    examples.add_option("ID", arguments_.file, "The example to print");
    examples.add_flag("--json", arguments_.json, "List them as JSON, with their scripts");
  }

  int run(std::span<char*> words) {
    try {
      app_.parse(static_cast<int>(words.size()), words.data());
      if (command_ != nullptr) return command_(arguments_);
      print(app_.help());
      return kUnreadable;
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() == 0) return app_.exit(error);
      const bool json = std::find(words.begin(), words.end(), std::string_view("--json")) != words.end();
      return report_failure({.json = json}, {Diagnostic(kBadUsage, {error.what()})});
    } catch (const Refusal& refusal) {
      return report_failure({.json = arguments_.json}, {refusal.reason});
    }
  }

 private:
  CLI::App& add(const char* name, const char* summary, Command command) {
    return *app_.add_subcommand(name, summary)->callback([this, command] { command_ = command; });
  }

  void add_board_option(CLI::App& command) {
    command.add_option("--board", arguments_.board, "A built-in board's name, or a board file");
  }

  void add_capture_options(CLI::App& command) {
    command.add_option("--chip", arguments_.chip, "The chip on the bus; otherwise the one that fits best");
    command.add_option("--map", arguments_.map, "The channel of each line, such as STB=D0,CLK=D1,DIO=D2");
    command
        .add_option("--chain", arguments_.chain, "How many chips are chained; otherwise as the frames show")
        ->check(CLI::Range(1, kMaxModules));
    command.add_option("--rate", arguments_.rate, "The sample rate, such as 8MHz, in place of the file's");
    command.add_option("--ignore-pulses", arguments_.ignore_pulses,
                       "Leave out pulses shorter than this, such as 100ns");
    command.add_option("--threshold", arguments_.threshold,
                       "The volts between low and high, for analog channels");
  }

  void add_script_options(CLI::App& command) {
    command.add_option("FILE", arguments_.file, "The script, or - for standard input")->required();
    command.add_option("--chip", arguments_.chip, "The chip, in place of the script's");
    add_board_option(command);
    command.add_option("--for", arguments_.run_for, "Repeat the loop, or idle, until this time, such as 2s");
  }

  void add_report_flags(CLI::App& command) {
    command.add_flag("--json", arguments_.json, "Print the result as JSON");
    command.add_flag("--frames", arguments_.frames, "Include every frame");
    command.add_flag("--strict", arguments_.strict, "Fail on a warning");
  }

  CLI::App app_{"An interactive datasheet for TM1638 and related LED and LCD driver chips", "segscope"};
  Arguments arguments_;
  Command command_ = nullptr;
};

}  // namespace
}  // namespace segscope::cli

int main(int count, char** words) {
  try {
    const int status = segscope::cli::CommandLine().run({words, static_cast<std::size_t>(count)});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    std::perror("segscope: cannot write the output");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "segscope: %s\n", error.what());
  }
  return segscope::cli::kUnreadable;
}
