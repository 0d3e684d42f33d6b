#include "export/export.hpp"

#include "export/code.hpp"
#include "export/svg.hpp"
#include "export/wavedrom.hpp"

namespace segscope {
namespace {

/// A picture shows the end of a long run, so that memory stays bounded.
constexpr std::size_t kSamplesPictured = 2'000'000;

}  // namespace

Diagnostics export_script(Script script, Nanos run_for, ExportFormat format, const TextSink& sink) {
  ScriptSource source(std::move(script), {Keep::Everything, run_for});
  if (source.ended()) return source.diagnostics();
  if (format == ExportFormat::Vcd) {
    write_vcd(source, sink);
    return source.diagnostics();
  }
  const std::string diagram = format == ExportFormat::WaveDrom ? wavedrom_json(source) : "";
  source.bus().limit_trace(kSamplesPictured);
  source.run();
  if (was_refused(source.diagnostics())) return source.diagnostics();
  if (format == ExportFormat::Svg) sink(export_svg(source.bus(), SvgPart::Both));
  if (format == ExportFormat::WaveDrom) sink(diagram);
  if (format == ExportFormat::Arduino) sink(script_code(*source.script(), kArduino));
  if (format == ExportFormat::MicroPython) sink(script_code(*source.script(), kMicroPython));
  return source.diagnostics();
}

}  // namespace segscope
