// segscope::arduino. The same sources serve sketches in the browser.
#include <EEPROM.h>
#include <SPI.h>
#include <Wire.h>
#include <gmock/gmock.h>

#include <segscope/arduino.hpp>

namespace segscope {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> warnings_of(const Device& device) {
  std::vector<std::string> codes;
  for (const Problem& problem : device.result().diagnostics) {
    if (problem.severity != "note") codes.push_back(problem.code);
  }
  return codes;
}

std::string text_of(const String& text) { return text.c_str(); }

void send_frame(std::initializer_list<uint8_t> bytes) {
  digitalWrite(4, LOW);
  for (const uint8_t value : bytes) shiftOut(7, 6, LSBFIRST, value);
  digitalWrite(4, HIGH);
}

void show_seven() {
  digitalWrite(4, HIGH);
  for (const uint8_t pin : {4, 6, 7}) pinMode(pin, OUTPUT);
  send_frame({0x40});
  send_frame({0xC0, B00000111});
  send_frame({0x8F});
}

struct ArduinoApi : testing::Test {
  Device device{{.chip = "TM1638"}};
  Arduino arduino{device, {{"STB", 4}, {"CLK", 6}, {"DIO", 7}}};
};

TEST_F(ArduinoApi, ShiftsOutToTheChip) {
  show_seven();
  EXPECT_EQ(device.result().text, "7       ");
  EXPECT_THAT(warnings_of(device), IsEmpty());
}

TEST_F(ArduinoApi, CallsTakeAnUnosTime) {
  digitalWrite(4, HIGH);
  pinMode(4, OUTPUT);
  digitalRead(7);
  delayMicroseconds(7);
  EXPECT_EQ(device.result().time_ns, 5000 + 4200 + 3200 + 7000);
  delay(2500);
  EXPECT_EQ(millis(), 2500U);
}

TEST_F(ArduinoApi, APinThatIsNotWiredReadsItsOwnState) {
  pinMode(9, INPUT_PULLUP);
  EXPECT_EQ(digitalRead(9), HIGH);
  pinMode(9, INPUT);
  EXPECT_EQ(digitalRead(9), LOW);
}

TEST_F(ArduinoApi, PrintsAsArduinoDoes) {
  Serial.println(-255, HEX);
  Serial.print(static_cast<uint8_t>(5), BIN);
  Serial.print(' ');
  Serial.print(2.5, 0);
  Serial.print(F(" x"));
  Serial.println(0.125);
  Serial.printf("%03d", 7);
  EXPECT_EQ(arduino.output(), "FFFFFF01\r\n101 3 x0.13\r\n007");
}

TEST_F(ArduinoApi, SerialWaitsWhenItsQueueIsFull) {
  Serial.begin(9600);
  for (int count = 0; count < 164; ++count) Serial.write('x');
  EXPECT_NEAR(millis(), 104, 2);
}

TEST_F(ArduinoApi, SerialReadsWhatWasTyped) {
  arduino.type("set -12 on\nrest");
  EXPECT_EQ(Serial.available(), 15);
  EXPECT_EQ(Serial.parseInt(), -12);
  EXPECT_EQ(text_of(Serial.readStringUntil('\n')), " on");
  EXPECT_EQ(text_of(Serial.readString()), "rest");
  EXPECT_EQ(Serial.read(), -1);
}

TEST_F(ArduinoApi, RunsAHandlerWhenItsPinFalls) {
  static int falls;
  falls = 0;
  attachInterrupt(digitalPinToInterrupt(7), [] { ++falls; }, FALLING);
  for (const Level level : {Level::Low, Level::Released, Level::Low}) {
    device.set_pin("DIO", level);
    delay(1);
  }
  EXPECT_EQ(falls, 2);
}

TEST_F(ArduinoApi, RunsALoopThatTakesNoTimeOfItsOwn) {
  arduino.run([] {}, 1'000'000);
  EXPECT_NEAR(static_cast<double>(device.result().time_ns), 1e6, 2e3);
}

TEST_F(ArduinoApi, RefusesASecondArduino) { EXPECT_THAT(Arduino(device, {}).error(), HasSubstr("Another")); }

TEST(ArduinoBoards, TheSameCodeIsTooFastOnAnEsp32) {
  Device device{{.chip = "TM1638"}};
  const Arduino arduino{device, {{"STB", 4}, {"CLK", 6}, {"DIO", 7}}, "esp32"};
  show_seven();
  EXPECT_THAT(warnings_of(device), testing::Contains("clock-width"));
}

TEST(ArduinoBoards, SaysWhatItCannotConnect) {
  Device device{{.chip = "TM1638"}};
  EXPECT_THAT(Arduino(device, {{"STROBE9", 4}}).error(), HasSubstr("STROBE9"));
  EXPECT_THAT(Arduino(device, {{"STB", 400}}).error(), HasSubstr("400"));
  EXPECT_THAT(Arduino(device, {}, "z80").error(), HasSubstr("z80"));
}

TEST(ArduinoBoards, EachStartsAfresh) {
  for (int round = 0; round < 2; ++round) {
    Device device{{.chip = "TM1638"}};
    const Arduino arduino{device, {{"STB", 4}}};
    EXPECT_EQ(millis(), 0U);
    EXPECT_EQ(device.pin("STB"), true);
    pinMode(4, OUTPUT);
    EXPECT_EQ(device.pin("STB"), false);
  }
}

TEST(ArduinoBuses, WireWaitsForAStretchedClockAndReads) {
  Device device{{.chip = "TM1748"}, "press KEY2\nwait 200ms"};
  const Arduino arduino{device, {{"SCL", SCL}, {"SDA", SDA}}};
  Wire.begin();
  Wire.beginTransmission(0x50);
  Wire.write(0xF0);
  EXPECT_EQ(Wire.endTransmission(false), 0);
  EXPECT_EQ(Wire.requestFrom(0x50, 1), 1);
  EXPECT_EQ(Wire.read(), 0x02);
  EXPECT_THAT(warnings_of(device), IsEmpty());
  Wire.beginTransmission(0x3C);
  EXPECT_EQ(Wire.endTransmission(), 2);
}

TEST(ArduinoBuses, SpiReadsKeysOnMiso) {
  for (const uint8_t mode : {SPI_MODE0, SPI_MODE3}) {
    Device device{{.chip = "TM1638"}, "press S2\nwait 10ms"};
    const Arduino arduino{device, {{"STB", SS}, {"CLK", SCK}, {"DIO", MOSI}, {"DIO", MISO}}};
    digitalWrite(SS, HIGH);
    pinMode(SS, OUTPUT);
    SPI.begin();
    SPI.beginTransaction({200'000, LSBFIRST, mode});
    digitalWrite(SS, LOW);
    SPI.transfer(0x42);
    delayMicroseconds(2);
    uint8_t keys[] = {0xFF, 0xFF, 0xFF, 0xFF};
    SPI.transfer(keys, sizeof keys);
    digitalWrite(SS, HIGH);
    EXPECT_THAT(keys, ElementsAre(0, 1, 0, 0));
    EXPECT_THAT(warnings_of(device), IsEmpty());
  }
}

TEST(ArduinoString, JoinsNumbersAndText) {
  EXPECT_EQ(text_of("S" + String(3) + '-' + static_cast<uint8_t>(7) + 1.5 + F("!")), "S3-71.50!");
  EXPECT_EQ(text_of(String(255, HEX) + String(-5) + String(3.14159, 3)), "ff-53.142");
  String twice = "ab";
  twice += twice;
  EXPECT_TRUE(twice == "abab");
}

TEST(ArduinoString, SearchesAndEdits) {
  String text = "  one two two ";
  text.trim();
  EXPECT_EQ(text.indexOf("two"), 4);
  EXPECT_EQ(text.lastIndexOf('t'), 8);
  EXPECT_EQ(text.indexOf('x'), -1);
  EXPECT_FALSE(text.endsWith("a text longer than itself"));
  EXPECT_EQ(text_of(text.substring(7, 4)), "two");
  text.replace("two", "2");
  text.remove(0, 4);
  EXPECT_EQ(text_of(text), "2 2");
  EXPECT_EQ(text.toInt(), 2);
  EXPECT_EQ(text[99], '\0');
  char cut[3];
  text.toCharArray(cut, sizeof cut);
  EXPECT_STREQ(cut, "2 ");
}

TEST(ArduinoHelpers, MatchTheirReference) {
  static const char* const kNames[] PROGMEM = {"zero", "one"};
  EXPECT_EQ(pgm_read_word(&kNames[1]), reinterpret_cast<uintptr_t>(kNames[1]));
  EXPECT_EQ(B101 + B00000101 + B11111111, 265);
  EXPECT_EQ(map(512, 0, 1023, 0, 7), 3);
  EXPECT_EQ(word(0x12, 0x34), 0x1234);
  char text[12];
  EXPECT_STREQ(dtostrf(-1.26, 6, 1, text), "  -1.3");
  EXPECT_STREQ(itoa(-42, text, 10), "-42");
  float kept = 0;
  EEPROM.put(10, 2.5F);
  EXPECT_EQ(EEPROM.get(10, kept), 2.5F);
  for (int count = 0; count < 100; ++count) EXPECT_THAT(random(3, 6), testing::AnyOf(3, 4, 5));
}

}  // namespace
}  // namespace segscope
