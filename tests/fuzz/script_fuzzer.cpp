// The script parser, and a bounded run of what it accepts.
#include <cstdlib>

#include "run/session.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace segscope;
  constexpr std::int64_t kSteps = 300;
  Session session(read_script({reinterpret_cast<const char*>(data), size}), {Keep::Everything});
  for (const Diagnostic& error : session.program().errors) {
    if (error.message.empty()) std::abort();
  }
  if (session.run(kSteps)) session.advance(session.machine().now() + kSecond, kSteps);
  result_json(session.machine(), session.diagnostics(), true);
  return 0;
}
