#include "export/code.hpp"

namespace segscope {
namespace {

constexpr const char* kHelpers = R"(#include <Arduino.h>

<pins>
<several>
<several>struct Chip {
<several>  int strobe, clock, data;  // A chip with no strobe has -1.
<several>  bool highBitFirst, ack, acksReads, stretchesClock;
<several>  unsigned long pauseUs;
<some-listen>  bool onlyListens;
<several>};
<several>const Chip chips[] = {
<several><chips>
<several>};
<several>const Chip* inUse[sizeof chips / sizeof chips[0]] = {&chips[0]};
<several>size_t inUseCount = 1;

// Half a clock. It also covers each set-up, hold and waiting time of the {0}.
unsigned long halfClockUs = {4};
<one>bool highBitFirst = {6};
<several>int highBitFirst = -1;  // -1 for the order that the chip takes.
<reply>uint8_t reply[{7}];
<reply>size_t replyLength = 0;

void waitUs(unsigned long us) {
  if (us >= 1000) delay(us / 1000);
  delayMicroseconds(us % 1000);
}
<open-drain>
<open-drain>// Pulls a line low, or lets its pull-up raise it, so that the chip can pull it low too.
<open-drain>void setOpenDrain(uint8_t pin, bool high) {
<open-drain>  if (!high) digitalWrite(pin, LOW);
<open-drain>  pinMode(pin, high ? INPUT_PULLUP : OUTPUT);
<open-drain>}
<by-hand>
<by-hand>void setPin(uint8_t pin, uint8_t mode, bool high) {
<by-hand>  waitUs(halfClockUs);
<by-hand>  pinMode(pin, mode);
<by-hand>  if (mode == OUTPUT) digitalWrite(pin, high);
<by-hand>}
<several>
<several>// Frames go to these chips from now on. Reads come from the first.
<several>template <size_t N> void useChips(const uint8_t (&indexes)[N]) {
<several>  for (inUseCount = 0; inUseCount < N; inUseCount++) inUse[inUseCount] = &chips[indexes[inUseCount]];
<several>}
<several>
<several>void setData(bool high) {
<none-listen>  for (size_t i = 0; i < inUseCount; i++) setOpenDrain(inUse[i]->data, high);
<some-listen>  for (size_t i = 0; i < inUseCount; i++) {
<some-listen>    if (inUse[i]->onlyListens) {
<some-listen>      digitalWrite(inUse[i]->data, high);
<some-listen>      pinMode(inUse[i]->data, OUTPUT);
<some-listen>    } else {
<some-listen>      setOpenDrain(inUse[i]->data, high);
<some-listen>    }
<some-listen>  }
<several>}
<several>
<several>void setStrobes(bool high) {
<several>  for (size_t i = 0; i < inUseCount; i++) {
<several>    digitalWrite(inUse[i]->strobe, high);
<several>    pinMode(inUse[i]->strobe, OUTPUT);
<several>  }
<several>}
<several>
<several>void setClock(const Chip& chip, bool high) {
<several>  if (chip.stretchesClock) return setOpenDrain(chip.clock, high);
<several>  digitalWrite(chip.clock, high);
<several>  pinMode(chip.clock, OUTPUT);
<several>}
<several>
<several>int bitSent(int i) { return (highBitFirst < 0 ? inUse[0]->highBitFirst : highBitFirst) ? 7 - i : i; }

// One clock pulse. Returns the data line's level, which is the chip's bit when `high` is true.
bool clockBit(bool high) {
<no-stretch>  digitalWrite({2}, LOW);
<stretch>  setOpenDrain({2}, false);
<one open-drain>  setOpenDrain({3}, high);
<mode-0>  digitalWrite({3}, high);
<several>  setClock(*inUse[0], false);
<several>  setData(high);
  waitUs(halfClockUs);
<several>  setClock(*inUse[0], true);
<several>  // A chip may hold the clock low while it is busy.
<several>  for (int us = 0; us < 10000 && inUse[0]->stretchesClock && !digitalRead(inUse[0]->clock); us++) waitUs(1);
<no-stretch>  digitalWrite({2}, HIGH);
<stretch>  setOpenDrain({2}, true);
<stretch>  // The chip holds the clock low while it is busy.
<stretch>  for (int us = 0; us < 10000 && !digitalRead({2}); us++) waitUs(1);
  waitUs(halfClockUs);
<one>  return digitalRead({3});
<several>  return digitalRead(inUse[0]->data);
}

void beginFrame() {
<by-hand>  waitUs(halfClockUs);
<by-hand no-stretch>  pinMode({2}, OUTPUT);
<by-hand strobe>  pinMode({1}, OUTPUT);
<by-hand mode-0>  pinMode({3}, OUTPUT);
<by-hand start>  if (!digitalRead({2}) || !digitalRead({3})) clockBit(true);
<by-hand several>  if (inUse[0]->strobe < 0 && !(digitalRead(inUse[0]->clock) && digitalRead(inUse[0]->data))) clockBit(true);
<several>  if (inUse[0]->strobe >= 0) setStrobes(false);
<several>  else setData(false);  // START
<strobe>  digitalWrite({1}, LOW);
<start>  setOpenDrain({3}, false);  // START
  waitUs(halfClockUs);
}
<restart>
<restart>void restartFrame() {
<restart>  clockBit(true);
<restart gap>  waitUs({5});
<restart several>  waitUs(inUse[0]->pauseUs);
<restart>  beginFrame();
<restart>}

void endFrame() {
<several>  if (inUse[0]->strobe >= 0) setStrobes(true);
<several>  else clockBit(false);
<several>  setData(true);  // With no strobe, this is STOP.
<several>  waitUs(inUse[0]->pauseUs);
<mode-0>  digitalWrite({2}, LOW);
<strobe>  digitalWrite({1}, HIGH);
<strobe open-drain>  setOpenDrain({3}, true);
<start>  clockBit(false);
<start>  setOpenDrain({3}, true);  // STOP
  waitUs(halfClockUs);
<gap>  waitUs({5});  // The chip needs this before the next frame.
}

void writeBits(uint8_t value, int count) {
<one>  for (int i = 0; i < count; i++) clockBit((value >> (highBitFirst ? 7 - i : i)) & 1);
<several>  for (int i = 0; i < count; i++) clockBit((value >> bitSent(i)) & 1);
<several>  if (count == 8 && inUse[0]->ack && clockBit(true)) Serial.println("No ACK");
<ack>  if (count == 8 && clockBit(true)) Serial.println("No ACK");
}

template <size_t N> void writeBytes(const uint8_t (&bytes)[N]) {
  for (uint8_t value : bytes) writeBits(value, 8);
}

template <size_t N> void sendFrame(const uint8_t (&bytes)[N]) {
  beginFrame();
  writeBytes(bytes);
  endFrame();
}
<read>
<read>void readBytes(size_t count) {
<read>  for (replyLength = 0; replyLength < count; replyLength++) {
<read>    uint8_t value = 0;
<read one>    for (int i = 0; i < 8; i++) value |= clockBit(true) << (highBitFirst ? 7 - i : i);
<read several>    for (int i = 0; i < 8; i++) value |= clockBit(true) << bitSent(i);
<read several>    if (inUse[0]->ack) clockBit(inUse[0]->acksReads || replyLength + 1 == count);
<read>    reply[replyLength] = value;
<read chip-ack>    clockBit(true);  // The chip acknowledges its own byte.
<read host-ack>    clockBit(replyLength + 1 == count);  // ACK for all but the last.
<read>  }
<read>}
<reply>
<reply>void printReply() {
<reply>  Serial.print("Read:");
<reply>  for (size_t i = 0; i < replyLength; i++) {
<reply>    Serial.print(reply[i] < 0x10 ? " 0" : " ");
<reply>    Serial.print(reply[i], HEX);
<reply>  }
<reply>  Serial.println();
<reply>}

void setUpPins() {
<strobe>  pinMode({1}, OUTPUT);
<strobe>  digitalWrite({1}, HIGH);
<no-stretch>  pinMode({2}, OUTPUT);
<no-stretch open-drain>  digitalWrite({2}, HIGH);
<stretch>  setOpenDrain({2}, true);
<one open-drain>  setOpenDrain({3}, true);
<mode-0>  pinMode({3}, OUTPUT);
<several>  for (const Chip& chip : chips) {
<several>    if (chip.strobe >= 0) digitalWrite(chip.strobe, HIGH);
<several>    if (chip.strobe >= 0) pinMode(chip.strobe, OUTPUT);
<several>    setClock(chip, true);
<several>    setOpenDrain(chip.data, true);
<several>  }
  delay(100);  // For the chip's power-on reset.
}
)";

constexpr const char* kClockedPort = R"(
void read{0}() {
  setOpenDrain({2}, true);
  for (int i = 0; i < {3}; i++) {
    setOpenDrain({1}, false);
    waitUs({4});
    setOpenDrain({1}, true);
    reply[i / 8] = (reply[i / 8] >> 1) | (digitalRead({2}) ? 0x80 : 0);
    waitUs({4});
  }
  replyLength = {3} / 8;
})";

constexpr const char* kParallelPort = R"(
void read{0}() {
  const uint8_t pins[] = {{1}};
  reply[0] = 0;
  for (size_t i = 0; i < sizeof pins; i++) {
    pinMode(pins[i], INPUT_PULLUP);
    if (digitalRead(pins[i])) reply[0] |= 1 << i;
  }
  replyLength = 1;
})";

}  // namespace

constexpr Language kArduino{.comment = "//",
                            .indent = "  ",
                            .pin_numbers = {2, 3, 4, 5, 6, 7, 8, 9},
                            .more_pins = 10,
                            .snake_case = false,
                            .helpers = kHelpers,
                            .declare_pin = "const uint8_t {} = {};",
                            .declare_chip = "  {{0}, {1}, {2}, {3}, {4}, {5}, {6}, {7}},  // {8}",
                            .no_pin = "-1",
                            .clocked_port = kClockedPort,
                            .parallel_port = kParallelPort,
                            .begin_script = "\nvoid setup() {\n  Serial.begin(115200);\n  setUpPins();\n",
                            .script_depth = 1,
                            .begin_loop = "}\n\nvoid loop() {",
                            .no_loop = "}\n\nvoid loop() {\n}",
                            .send_frame = "sendFrame({{0}});",
                            .write_bytes = "writeBytes({{0}});",
                            .write_bits = "writeBits(0x{}, {});",
                            .read_bytes = "readBytes({});",
                            .read_port = "read{}();",
                            .print_reply = "printReply();",
                            .begin_frame = "beginFrame();",
                            .restart = "restartFrame();",
                            .end_frame = "endFrame();",
                            .wait_ms = "delay({});",
                            .wait_us = "delayMicroseconds({});",
                            .set_half_clock = "halfClockUs = {};",
                            .set_order = "highBitFirst = {};",
                            .use_chips = "useChips({{0}});",
                            .drive_pin = "setPin({}, OUTPUT, {});",
                            .release_pin = "setPin({}, INPUT_PULLUP, 1);",
                            .repeat = "for (long i{1} = 0; i{1} < {0}; i{1}++) {",
                            .branch = "if ({}reply[{}] {} 0x{}) {",
                            .guard = "replyLength > {} && ",
                            .otherwise = "} else {",
                            .end_block = "}",
                            .empty_block = ""};

}  // namespace segscope
