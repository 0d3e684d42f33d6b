#include "diagnostics/wording.hpp"
#include "render/terminal.hpp"
#include "scripted.hpp"

namespace segscope {
namespace {

Script with_parts(const std::string& parts) { return read_script("define board b\n" + parts + "\nend\n"); }

TEST(BoardNames, ARangeTakesNumbersOfAnyLengthAndKeepsItsZeros) {
  EXPECT_EQ(with_parts("led D101..104 on GRID1/SEG1..4").circuit[0].board.led_names(),
            (Names{"D101", "D102", "D103", "D104"}));
  EXPECT_EQ(expand_names("D99..101 R08..10 X3..1"),
            (Names{"D99", "D100", "D101", "R08", "R09", "R10", "X3", "X2", "X1"}));
}

TEST(BoardNames, AreFoundWithOrWithoutLeadingZeros) {
  const Scripted run(
      "define board b\nkey S01..02 on K1-KS01..02\nled L01..02 on GRID01..02/SEG1\nend\npress S1 S02\nC0 "
      "01\n8F\nexpect leds L1");
  EXPECT_EQ(run.faults(), Names{});
}

TEST(BoardNames, AHugeRangeOrNameIsRefusedAsALimit) {
  EXPECT_EQ(codes_of(with_parts("label A1..999999999 B1..999999999 at 0 0").errors), Names{"limit"});
  EXPECT_EQ(codes_of(with_parts("label " + std::string(100'000, 'x') + "1..99").errors), Names{"limit"});
  const Diagnostics errors = read_script("", {.board_text = std::string(kMaxScriptBytes + 1, '#')}).errors;
  ASSERT_EQ(codes_of(errors), Names{"limit"});
  EXPECT_EQ(message_of(errors[0]), "The board file is over 4 MB");
}

TEST(BoardNames, HoldNothingThatControlsATerminal) {
  const Scripted run(
      "define board \"b\x1B[2J\"\nled \"\x1B]0;x\x07\" \"\xC2\x9Bm\u202E\u202C\" on GRID1/SEG1..2\nend\nC0 "
      "03\n8F");
  const std::string picture = terminal_picture(run.bus());
  EXPECT_THAT(picture, testing::HasSubstr("b\uFFFD[2J"));
  EXPECT_THAT(picture, testing::HasSubstr("leds   \uFFFD]0;x\uFFFD \uFFFDm\uFFFD\uFFFD\n"));
}

}  // namespace
}  // namespace segscope
