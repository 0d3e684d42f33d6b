// Prints the outcome of a run or a replay.
#pragma once

#include "commands.hpp"
#include "render/terminal.hpp"

namespace segscope::cli {

void print(std::string_view text);
/// To standard error, as `file:line:column: severity: message`.
void print_diagnostics(const Arguments& arguments, const Diagnostics& diagnostics);
int status_of(const Arguments& arguments, const Diagnostics& diagnostics);

/// As JSON or for people, as the flags say. Both return the exit status.
int report(const Arguments& arguments, const Bus& bus, const Diagnostics& diagnostics);
int report_failure(const Arguments& arguments, const Diagnostics& diagnostics);

}  // namespace segscope::cli
