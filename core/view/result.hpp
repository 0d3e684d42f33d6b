// The result JSON, which the command line and the browser share. See docs/api.md.
#pragma once

#include "base/json.hpp"
#include "run/machine.hpp"

namespace segscope {

std::string result_json(const Machine& machine, const Diagnostics& diagnostics, bool with_frames);
/// For input that could not be read as far as a chip.
std::string failure_json(const Diagnostics& diagnostics);

void write_diagnostics(Json& json, const Diagnostics& diagnostics);
void write_frame(Json& json, const Machine& machine, const Frame& frame);

/// Whether the input could not be read or was refused, as opposed to a check that failed.
bool was_refused(const Diagnostics& diagnostics);

}  // namespace segscope
