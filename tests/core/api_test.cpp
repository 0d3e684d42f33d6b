#include <gmock/gmock.h>

#include "segscope/segscope.hpp"

namespace {

using segscope::Level;

/// One frame, as a driver would send it. Returns the byte on DIO after the last of `bytes`, if `reads`.
int transfer(segscope::Device& device, std::initializer_list<int> bytes, bool reads = false) {
  const auto set = [&](const char* pin, Level level) {
    EXPECT_TRUE(device.set_pin(pin, level) && device.advance(2000));
  };
  const auto clock = [&](Level data) {
    set("CLK", Level::Low);
    set("DIO", data);
    set("CLK", Level::High);
    return device.pin("DIO") == true ? 1 : 0;
  };
  set("STB", Level::Low);
  for (const int byte : bytes) {
    for (int bit = 0; bit < 8; ++bit) clock((byte >> bit & 1) != 0 ? Level::High : Level::Low);
  }
  int read = 0;
  for (int bit = 0; reads && bit < 8; ++bit) read |= clock(Level::Released) << bit;
  set("STB", Level::High);
  return read;
}

TEST(PublicApi, RunGivesTheResultAsValuesAndAsJson) {
  const segscope::Result result = segscope::run("C0 06 DB\n8B\nC9", {.chip = "TM1637", .frames = true});
  EXPECT_TRUE(result.ok);
  EXPECT_EQ(result.text, "12:  ");
  EXPECT_EQ(result.duty, 10);
  EXPECT_THAT(result.ram, testing::ElementsAre(0x06, 0xDB, 0, 0, 0, 0));
  EXPECT_EQ(result.diagnostics.back().code, "invalid-address");
  EXPECT_EQ(result.diagnostics.back().line, 3);
  EXPECT_THAT(result.json, testing::HasSubstr("\"summary\":\"2 bytes from 00H\""));
  EXPECT_FALSE(segscope::run("C0 3G").ok);
}

TEST(PublicApi, ADriverCanBitBangADevice) {
  segscope::Device device;
  transfer(device, {0xC0, 0x4F});
  transfer(device, {0x8F});
  EXPECT_TRUE(device.press("S5") && device.advance(5'000'000));
  EXPECT_EQ(transfer(device, {0x42}, true), 0x10);
  EXPECT_EQ(device.result().text, "3       ");
  EXPECT_THAT(device.result().reads, testing::ElementsAre(testing::ElementsAre(0x10)));
}

TEST(PublicApi, AFailedCallSaysWhy) {
  segscope::Device device;
  EXPECT_FALSE(device.set_pin("STP", Level::Low));
  EXPECT_EQ(device.error(), "Unknown pin \"STP\"; did you mean \"STB\"?");
  EXPECT_FALSE(device.advance(-1));
  EXPECT_FALSE(device.advance(INT64_MAX));
  segscope::Device unknown({.chip = "TM9999"});
  EXPECT_FALSE(unknown.press("S1"));
  EXPECT_THAT(unknown.error(), testing::HasSubstr("TM9999"));
}

}  // namespace
