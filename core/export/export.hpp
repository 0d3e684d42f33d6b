#pragma once

#include "export/vcd.hpp"

namespace segscope {

enum class ExportFormat : Byte { Vcd, WaveDrom, Svg, Arduino, MicroPython };
inline constexpr Named<ExportFormat> kExportFormats[] = {{ExportFormat::Vcd, "vcd"},
                                                         {ExportFormat::WaveDrom, "wavedrom"},
                                                         {ExportFormat::Svg, "svg"},
                                                         {ExportFormat::Arduino, "arduino"},
                                                         {ExportFormat::MicroPython, "micropython"}};
static_assert(is_in_enum_order(kExportFormats));

/// Runs the script and writes it out. Returns the run's diagnostics; nothing is written for a script with
/// errors.
Diagnostics export_script(Script script, Nanos run_for, ExportFormat format, const TextSink& sink);

}  // namespace segscope
