#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {

int run_command(const Arguments& arguments) {
  const Keep keep = arguments.json && !arguments.frames ? Keep::Summary : Keep::Frames;
  ScriptSource source(read_script(read_script_file(arguments.file), choice_of(arguments)),
                      options_of(arguments, keep));
  source.run();
  return report(arguments, source.bus(), source.diagnostics());
}

}  // namespace segscope::cli
