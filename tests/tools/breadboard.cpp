// A simulated chip for another process to drive. The argument is a script that sets it up. Each line of
// standard input is one of these, and when the input ends the result JSON goes to standard error.
//
//   drive PIN 0|1|z
//   wait NANOSECONDS
//   read PIN            answers with a line, 0 or 1
#include <iostream>

#include "run/session.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"

int main(int count, char** words) {
  using namespace segscope;
  if (count != 2) return 2;
  Session session(read_script(words[1]), {Keep::Frames});
  session.run();
  Machine& machine = session.machine();
  for (std::string verb, subject; std::cin >> verb >> subject;) {
    const int line = find_line(machine.spec(), subject);
    if (verb == "wait") {
      machine.advance_to(machine.now() + std::stoll(subject));
    } else if (line < 0) {
      return 2;
    } else if (verb == "read") {
      std::cout << machine.level(line) << '\n' << std::flush;
    } else if (char level = 0; std::cin >> level) {
      machine.drive(line, level == '0' ? Drive::Low : level == '1' ? Drive::High : Drive::Released);
    }
  }
  std::cerr << result_json(machine, session.diagnostics(), true);
}
