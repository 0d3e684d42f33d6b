#include "advice/advise.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {

int run_command(const Arguments& arguments) {
  const SetupChoice choice = choice_of(arguments);
  const RunOptions options =
      options_of(arguments, arguments.json && !arguments.frames ? Keep::Summary : Keep::Frames);
  ScriptSource source(read_script(read_script_file(arguments.file), choice), options);
  source.run();
  return report(arguments, source.bus(), advised(source, {choice, options.run_for}));
}

}  // namespace segscope::cli
