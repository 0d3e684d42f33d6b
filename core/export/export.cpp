#include "export/export.hpp"

namespace segscope {

Names export_format_names() { return {"vcd"}; }

Diagnostics export_program(Program program, Nanos run_for, ExportFormat /*format*/, const TextSink& sink) {
  Session session(std::move(program), {Keep::Everything, run_for});
  if (!session.ended()) write_vcd(session, sink);
  return session.diagnostics();
}

}  // namespace segscope
