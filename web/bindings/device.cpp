// What the headless API uses.
#include "api/named_pins.hpp"
#include "bindings/boundary.hpp"

namespace segscope {
namespace {

struct RawDevice : NamedPins {
  RawDevice(std::string_view script, const std::string& chip, const std::string& board,
            const std::string& board_text, Nanos run_for, bool frames)
      : NamedPins(script, {chip, board, board_text, true}, run_for, frames) {}
};

/// `drive` indexes kDrives, since this is called for every edge and a name would have to be looked up.
bool set_pin(RawDevice& device, std::string_view name, int drive) {
  return device.set_pin(name, kDrives[drive].value);
}
int pin_level(RawDevice& device, std::string_view name) { return device.pin(name); }
bool advance(RawDevice& device, Nanos time) { return device.advance(time); }
bool set_key(RawDevice& device, std::string_view name, bool down) { return device.set_key(name, down); }
RunResult result(RawDevice& device, int known_reads, int known_frames) {
  return device.result(known_reads, known_frames);
}
std::span<const Byte> latest_read(RawDevice& device) { return device.latest_read(); }
std::string error(RawDevice& device) { return device.error(); }

}  // namespace

SEGSCOPE_BOUNDARY(DeviceCalls) {
  boundary::Class<RawDevice>("RawDevice")
      .constructor<std::string, std::string, std::string, std::string, Nanos, bool>()
      .method<set_pin>("setPin")
      .method<pin_level>("pin")
      .method<advance>("advance")
      .method<set_key>("setKey")
      .method<result>("result")
      .method<latest_read>("latestRead")
      .method<error>("error");
}

}  // namespace segscope
