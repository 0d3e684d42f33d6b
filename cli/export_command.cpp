#include "export/export.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"

namespace segscope::cli {

int export_command(const Arguments& arguments) {
  Program program = read_script(read_script_file(arguments.file), bench_of(arguments));
  const auto kind = static_cast<ExportFormat>(find_name(export_format_names(), arguments.format));
  const Diagnostics diagnostics =
      export_program(std::move(program), options_of(arguments, Keep::Everything).run_for, kind, print);
  print_diagnostics(arguments, diagnostics);
  return status_of(arguments, diagnostics);
}

}  // namespace segscope::cli
