// A simulated chip for another process to drive. The argument is a script that sets it up. Each line of
// standard input is one of these, and when the input ends the result JSON goes to standard error.
//
//   drive PIN 0|1|z
//   wait NANOSECONDS
//   read PIN            answers with a line, 0 or 1
#include <iostream>

#include "run/script_source.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"

int main(int count, char** words) {
  using namespace segscope;
  if (count != 2) return 2;
  ScriptSource source(read_script(words[1]), {Keep::Frames});
  source.run();
  Bus& bus = source.bus();
  for (std::string verb, subject; std::cin >> verb >> subject;) {
    const int line = bus.circuit().find_line(subject);
    if (verb == "wait") {
      bus.advance_to(bus.now() + std::stoll(subject));
    } else if (line < 0) {
      return 2;
    } else if (verb == "read") {
      std::cout << bus.level(line) << '\n' << std::flush;
    } else if (char level = 0; std::cin >> level) {
      bus.drive(line, level == '0' ? Drive::Low : level == '1' ? Drive::High : Drive::Released);
    }
  }
  std::cerr << result_json(bus, source.diagnostics(), true);
}
