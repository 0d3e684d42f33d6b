#include "export/export.hpp"

#include "export/svg.hpp"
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
  session.machine().limit_trace(kSamplesPictured);
  session.run();
  if (was_refused(session.diagnostics())) return session.diagnostics();
  if (format == ExportFormat::Svg) sink(export_svg(session.machine(), SvgPart::Both));
  return session.diagnostics();
}

}  // namespace segscope
