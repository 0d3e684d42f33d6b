// The script parser, and a bounded run of what it accepts.
#include <cstdlib>

#include "diagnostics/wording.hpp"
#include "render/result.hpp"
#include "run/script_source.hpp"
#include "script/reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace segscope;
  constexpr std::int64_t kSteps = 300;
  ScriptSource source(read_script({reinterpret_cast<const char*>(data), size}), {Keep::Everything});
  for (const Diagnostic& error : source.script()->errors) {
    if (message_of(error).empty()) std::abort();
  }
  if (source.run(kSteps)) source.run_until(source.bus().now() + kSecond, kSteps);
  result_json(source.bus(), source.diagnostics(), true);
  return 0;
}
