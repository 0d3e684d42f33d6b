// The port for sketches that are compiled to WebAssembly, whose imports are in
// web/src/mcu/sketch/firmware.ts. The whole API is included here, so that it costs one run of the compiler.
#include "../src/numbers.cpp"
#include "../src/objects.cpp"
#include "../src/pins.cpp"
#include "../src/serial.cpp"
#include "../src/spi.cpp"
#include "../src/string.cpp"
#include "../src/wire.cpp"

#define IMPORT(name) __attribute__((import_module("segscope"), import_name(name)))
#define EXPORT(name) __attribute__((export_name(name)))

IMPORT("drive") void host_drive(int pin, int mode, uint32_t after_ns);
IMPORT("read") int host_read(int pin, uint32_t after_ns);
IMPORT("glance") int host_glance(int pin);
IMPORT("wait") void host_wait(double ns);
IMPORT("now") double host_now();
IMPORT("print") void host_print(int byte);
IMPORT("typed") int host_typed();

extern "C" void __wasm_call_ctors();

namespace segscope::arduino::port {

static const Mcu* board;

const Mcu& mcu() { return *board; }
void drive(int pin, PinMode mode, uint32_t after_ns) { host_drive(pin, static_cast<int>(mode), after_ns); }
bool read(int pin, uint32_t after_ns) { return host_read(pin, after_ns) != 0; }
bool glance(int pin) { return host_glance(pin) != 0; }
void wait(uint64_t ns) { host_wait(static_cast<double>(ns)); }
uint64_t now() { return static_cast<uint64_t>(host_now()); }
void print(uint8_t byte) { host_print(byte); }
int typed() { return host_typed(); }

}  // namespace segscope::arduino::port

/// Called first. Returns the board's cycle time.
EXPORT("power_on") uint32_t power_on() { return (port::board = find_mcu(SEGSCOPE_MCU))->cycle_ns; }

__attribute__((weak)) void serialEvent();

EXPORT("run") void run() {
  __wasm_call_ctors();
  setup();
  for (;;) {
    run_loop(loop);
    if (serialEvent != nullptr && Serial.available() > 0) serialEvent();
  }
}
