#pragma once

#include <functional>

#include "run/session.hpp"

namespace segscope {

using TextSink = std::function<void(std::string_view)>;

/// Runs a session that has not yet started, and writes its lines as a VCD in constant memory.
/// The session must keep everything.
void write_vcd(Session& session, const TextSink& sink);
/// Writes what a machine's trace still holds.
void write_vcd(const Machine& machine, const TextSink& sink);

}  // namespace segscope
