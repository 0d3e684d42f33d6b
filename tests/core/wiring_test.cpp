#include "wiring/wiring.hpp"

#include <random>

#include "diagnostics/wording.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string panel_script(const char* chip, const std::string& parts, const Names& texts) {
  std::string script = format("chip {}\ndefine board secret\n{}\nend\n", {chip, parts});
  for (const std::string& text : texts) append(script, "text \"{}\"\n", {text});
  return script;
}

Names counting(int from, int to) {
  Names texts;
  for (int number = from; number <= to; ++number) texts.push_back(format("{}", {number}));
  return texts;
}

TEST(WiringFinder, FindsAnyOrderOfSegmentsEitherWayRound) {
  std::mt19937 random(7);
  for (int round = 0; round < 6; ++round) {
    const bool anode = round % 2 == 1;
    Names pins = expand_names(anode ? "GRID1..8" : "SEG1..10");
    for (std::size_t at = 1; at < pins.size(); ++at) std::swap(pins[at], pins[random() % (at + 1)]);
    pins.resize(7);
    const std::string digits =
        format("digit {} segments {} -", {anode ? "SEG5 SEG4 SEG2" : "GRID2 GRID3 GRID6", join(pins, " ")});
    const FoundWiring found =
        find_panel_wiring(Scripted(panel_script("TM1638", digits, counting(176, 187))).bus());
    EXPECT_EQ(found.reads, "187") << digits;
    EXPECT_THAT(found.board_text, HasSubstr(digits));
    EXPECT_THAT(found.board_text, Not(HasSubstr("Segments")));
  }
}

TEST(WiringFinder, WhatThePanelShowedSettlesTheDigitsAndThePoint) {
  const Scripted run(
      panel_script("TM1628", "digit GRID2 GRID4 GRID1 GRID3 segments SEG3 SEG1 SEG8 SEG2 SEG5 SEG7 SEG4 SEG6",
                   {"5678", "9012", "31.42"}));
  EXPECT_THAT(find_panel_wiring(run.bus()).board_text, HasSubstr("order of the digits is a guess"));
  const FoundWiring found = find_panel_wiring(run.bus(), "31.42");
  EXPECT_EQ(found.reads, "31.42");
  EXPECT_FALSE(found.has_guesses) << found.board_text;
  EXPECT_THAT(message_of(*find_panel_wiring(run.bus(), "8888").refusal), HasSubstr("No wiring shows"));
  EXPECT_THAT(message_of(*find_panel_wiring(run.bus(), "1€").refusal), HasSubstr("no shape"));
}

TEST(WiringFinder, SaysWhichSegmentsAreAGuess) {
  const Scripted run(panel_script("TM1637", "digit GRID1..2 segments SEG7..1", {"17"}));
  const FoundWiring found = find_panel_wiring(run.bus(), "17");
  EXPECT_EQ(found.reads, "17");
  EXPECT_THAT(found.board_text, HasSubstr("Segments b, c, d, e, f, g are a guess"));
}

TEST(WiringFinder, KeepsIconsApartFromDigits) {
  std::string script = panel_script("TM1628", "digit GRID1..3 segments SEG7..1", counting(176, 186));
  script += "44\nC8 11\nC8 14\nC8 44\ntext \"187\"\n";
  const FoundWiring found = find_panel_wiring(Scripted(script).bus());
  EXPECT_EQ(found.reads, "187");
  EXPECT_THAT(found.board_text, HasSubstr("led L1..4 on GRID5/SEG1 "));
}

TEST(WiringFinder, NeedsSomethingLit) {
  EXPECT_THAT(message_of(*find_panel_wiring(Scripted("40\nC0 00:16\n8F").bus()).refusal),
              HasSubstr("lights nothing"));
  EXPECT_FALSE(shows_gibberish(Scripted("C0 3F").bus()));
  EXPECT_TRUE(shows_gibberish(Scripted("C0 41").bus()));
}

}  // namespace
}  // namespace segscope
