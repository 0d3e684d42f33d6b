// What the headless API uses.
#include <emscripten/bind.h>

#include <algorithm>

#include "base/units.hpp"
#include "segscope/segscope.hpp"

namespace segscope {
namespace {

/// Anything out of range stays so, for the core to refuse.
Nanos to_nanos(double time) { return static_cast<Nanos>(std::clamp(time, -1.0, 2.0 * kMaxTime)); }

Device* make_device(const std::string& script, const std::string& chip, const std::string& board,
                    const std::string& description, double run_for, bool frames) {
  return new Device({chip, board, description, to_nanos(run_for), frames}, script);
}

bool set_pin(Device& device, const std::string& name, int level) {
  return device.set_pin(name, static_cast<Level>(level));
}
int pin_level(Device& device, const std::string& name) {
  const std::optional<bool> high = device.pin(name);
  return high ? static_cast<int>(*high) : -1;
}
bool advance(Device& device, double time) { return device.advance(to_nanos(time)); }
bool set_key(Device& device, const std::string& name, bool down) {
  return down ? device.press(name) : device.release(name);
}
std::string result(Device& device) { return device.result().json; }
std::string error(Device& device) { return device.error(); }

}  // namespace

EMSCRIPTEN_BINDINGS(device) {
  emscripten::class_<Device>("Device")
      .constructor(&make_device, emscripten::allow_raw_pointers())
      .function("setPin", &set_pin)
      .function("pin", &pin_level)
      .function("advance", &advance)
      .function("setKey", &set_key)
      .function("result", &result)
      .function("error", &error);
}

}  // namespace segscope
