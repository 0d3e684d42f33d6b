#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {

int run_command(const Arguments& arguments) {
  const Keep keep = arguments.json && !arguments.frames ? Keep::Summary : Keep::Frames;
  Session session(read_script(read_script_file(arguments.file), bench_of(arguments)),
                  options_of(arguments, keep));
  session.run();
  return report(arguments, session.machine(), session.diagnostics());
}

}  // namespace segscope::cli
