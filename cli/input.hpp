// Files and flags, as the core wants them. Each function throws Refusal if it cannot.
#pragma once

#include <cstdio>
#include <memory>

#include "commands.hpp"
#include "run/script_source.hpp"
#include "script/setup.hpp"

namespace segscope::cli {

struct Refusal {
  Diagnostic reason;
};

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
/// `-` is standard input. `code` is what a failure is reported as.
File open_file(const std::string& path, Code code);
/// Stops a byte past the size limit, so that the script reader refuses an endless file at once.
std::string read_script_file(const std::string& path);

/// `--board` is a built-in board's name, or else a file.
SetupChoice choice_of(const Arguments& arguments);
RunOptions options_of(const Arguments& arguments, Keep keep);

}  // namespace segscope::cli
