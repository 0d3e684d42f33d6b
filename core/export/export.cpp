#include "export/export.hpp"

#include "export/code.hpp"
#include "export/svg.hpp"
#include "export/wavedrom.hpp"
#include "view/result.hpp"

namespace segscope {
namespace {

/// A picture shows the end of a long run, so that memory stays bounded.
constexpr std::size_t kSamplesPictured = 2'000'000;

}  // namespace

Names export_format_names() { return {"vcd", "wavedrom", "svg", "arduino", "micropython"}; }

Diagnostics export_program(Program program, Nanos run_for, ExportFormat format, const TextSink& sink) {
  Session session(std::move(program), {Keep::Everything, run_for});
  if (session.ended()) return session.diagnostics();
  if (format == ExportFormat::Vcd) {
    write_vcd(session, sink);
    return session.diagnostics();
  }
  const std::string diagram = format == ExportFormat::WaveDrom ? wavedrom_json(session) : "";
  session.machine().limit_trace(kSamplesPictured);
  session.run();
  if (was_refused(session.diagnostics())) return session.diagnostics();
  if (format == ExportFormat::Svg) sink(export_svg(session.machine(), SvgPart::Both));
  if (format == ExportFormat::WaveDrom) sink(diagram);
  if (format == ExportFormat::Arduino) sink(program_code(session.program(), kArduino));
  if (format == ExportFormat::MicroPython) sink(program_code(session.program(), kMicroPython));
  return session.diagnostics();
}

}  // namespace segscope
