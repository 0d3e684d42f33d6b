#pragma once

#include "run/script_source.hpp"

namespace segscope {

/// Runs a session that has not yet started, as far as a diagram can hold, and returns its lines, bytes and
/// frames as WaveDrom JSON. The session must keep everything.
std::string wavedrom_json(ScriptSource& source);

}  // namespace segscope
