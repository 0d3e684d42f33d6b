// Tests the library on a PC, at the speeds of two boards.
#include <LedAndKey.h>
#include <gtest/gtest.h>

#include <segscope/arduino.hpp>

class OnEachBoard : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    ASSERT_EQ(arduino.error(), "");
    panel.begin();
  }
  void TearDown() override {
    for (const segscope::Problem& problem : device.result().diagnostics) {
      EXPECT_EQ(problem.severity, "note") << problem.message;
    }
  }

  segscope::Device device{{.chip = "TM1638"}};
  segscope::Arduino arduino{device, {{"STB", 4}, {"CLK", 6}, {"DIO", 7}}, GetParam()};
  LedAndKey panel{4, 6, 7};
};

TEST_P(OnEachBoard, ShowsANumber) {
  panel.show(2048);
  EXPECT_EQ(device.result().text, "    2048");
}

TEST_P(OnEachBoard, ReadsAKeyOnceTheChipHasScannedIt) {
  device.press("S6");
  delay(10);
  EXPECT_EQ(panel.readKeys(), 1 << 5);
}

INSTANTIATE_TEST_SUITE_P(LedAndKey, OnEachBoard, testing::Values("uno", "esp32"));
