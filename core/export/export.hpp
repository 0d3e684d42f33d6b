#pragma once

#include "export/vcd.hpp"

namespace segscope {

/// In the order of export_format_names().
enum class ExportFormat : Byte { Vcd, WaveDrom, Svg, Arduino, MicroPython };
Names export_format_names();

/// Runs the program and writes it out. Returns the run's diagnostics; nothing is written for a script with
/// errors.
Diagnostics export_program(Program program, Nanos run_for, ExportFormat format, const TextSink& sink);

}  // namespace segscope
