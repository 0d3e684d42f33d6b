#include "export/export.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {

int export_command(const Arguments& arguments) {
  Script script = read_script(read_script_file(arguments.file), choice_of(arguments));
  const auto kind = static_cast<ExportFormat>(find_name(names_in(kExportFormats), arguments.format));
  const Diagnostics diagnostics =
      export_script(std::move(script), options_of(arguments, Keep::Everything).run_for, kind, print);
  print_diagnostics(arguments, diagnostics);
  return status_of(arguments, diagnostics);
}

}  // namespace segscope::cli
