#include <filesystem>
#include <fstream>

#include "advice/advise.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {
namespace {

/// Nobody waits on a keystroke here, so even the longest script gets its trial runs.
constexpr std::int64_t kEffort = 30'000'000;

constexpr Rule kCannotWrite =
    command_line_rule("Cannot write {0}; it is unchanged", "Leave out --write to print the script.");
constexpr Rule kWriteNeedsFile =
    command_line_rule("--write needs a file", "Give the script's path in place of -.");

/// The file is replaced whole or not at all.
void save(const std::string& path, const std::string& bytes) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path target = fs::canonical(path, error);
  const fs::path temporary = target.string() + ".fixing";
  bool saved = !error && std::ofstream(target, std::ios::app) &&
               std::ofstream(temporary, std::ios::binary) << bytes << std::flush;
  if (saved) {
    fs::permissions(temporary, fs::status(target).permissions(), error);
    fs::rename(temporary, target, error);
    saved = !error;
  }
  if (saved) return;
  fs::remove(temporary, error);
  throw Refusal{{kCannotWrite, {path}}};
}

}  // namespace

int fix_command(const Arguments& arguments) {
  if (arguments.write && arguments.file == "-") throw Refusal{kWriteNeedsFile};
  const AdviceOptions options{choice_of(arguments), options_of(arguments, Keep::Summary).run_for, kEffort};
  const std::string original = read_script_file(arguments.file);
  const std::string fixed = original.size() > kMaxScriptBytes ? original : with_every_fix(original, options);
  // Only the start of a script that is too long was read, and that must not pass for the script.
  if (!arguments.write && original.size() <= kMaxScriptBytes) print(fixed);
  if (arguments.write && fixed != original) save(arguments.file, fixed);

  ScriptSource source(read_script(fixed, options.choice), {Keep::Summary, options.run_for});
  source.run();
  const Diagnostics left = advised(source, {options.choice, options.run_for});
  print_diagnostics(arguments, left);
  return status_of(arguments, left);
}

}  // namespace segscope::cli
