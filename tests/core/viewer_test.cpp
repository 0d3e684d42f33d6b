#include "edit/rewrite.hpp"
#include "run/pin_source.hpp"
#include "scripted.hpp"
#include "viewer/panes.hpp"

namespace segscope {
namespace {

void load(Viewer& viewer, const std::string& script) {
  viewer.open_script(script);
  while (!viewer.work()) {
  }
}

TEST(Viewer, AScriptWithAnErrorKeepsThePictureButNotTheResult) {
  Viewer viewer;
  load(viewer, "C0 06\n8F");
  load(viewer, "C0 5B\n8G");
  EXPECT_TRUE(status_pane(viewer).stale);
  EXPECT_THAT(board_pane(viewer).label, testing::HasSubstr("\"1 "));
  EXPECT_EQ(viewer.latest().diagnostics()[0].place.line, 2);
}

TEST(Viewer, ALinesNoteIsFromItsLatestRun) {
  Viewer viewer;
  load(viewer, "[0x40] [0x8F]\nrepeat 2\nC0 06\nend\n42 read 4");
  EXPECT_EQ(viewer.set_key("S2", true), "");
  EXPECT_EQ(line_notes(viewer, 0, 1, 5), (Names{"write, auto-increment · display on, 14/16", "",
                                                "1 byte to 00H", "", "read keys → 00 01 00 00 (S2)"}));
}

TEST(Viewer, KeysThatTheScriptMovesAreNotPolled) {
  Viewer viewer;
  load(viewer, "press S1\nwait 10ms\n42 read 4\nrelease S1");
  viewer.run_until(kSecond);
  EXPECT_EQ(viewer.bus().recorder().reads.size(), 1U);
}

TEST(Viewer, FlippingASegmentRewritesItsByteAsItWasSpelt) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"8F\nC0 3F 3F 3F # ü 0x", "8F\nC0 3F 3F 2F # ü 0x"},
      {"8F\n0xC0 0:4", "8F\n0xC0 0x00:2 0x10 0x00"},
      {"8F\nC2 0b0000_0001", "8F\nC2 0b00010001"},
      {"8F\nC2 0A0H", "8F\nC2 B0H"},
      {"8F\nＣ２　＄０１", "8F\nＣ２　11"},
      {"8F\nbyte b[] = {194,\n  1,\n  2};", "8F\nbyte b[] = {194,\n  0x11,\n  2};"},
      {"8F\norder msb\n43 00", "8F\norder msb\n43 08"},
      {"", "40\nC2 10\n8F\n"},
      {"loop\nwait 1s\nend\nC2 01", "loop\nwait 1s\n8F\nend\nC2 11"},
      {"8F\nloop\ntext \"\"\nend", "8F\nloop\ntext \"\"\n40\nC2 10\nend"}};
  for (const auto& [before, after] : cases) {
    Viewer viewer;
    load(viewer, before);
    const int was = viewer.pointed().display().ram[2];
    EXPECT_EQ(with_segment_flipped(viewer.shown(), 0, 2 * 8 + 4), after);
    load(viewer, after);
    EXPECT_EQ(viewer.pointed().display().ram[2], was ^ 0x10) << after;
  }
}

constexpr const char* kTwoBoards = "chip TM1638 as a\nchip TM1637 as b\nC0 06\n8F\nuse b\nC0 5B\n8F\n";

TEST(Viewer, ShowsAnySourceAlike) {
  const auto pins = std::make_shared<PinSource>(read_script("C0 06\n8F"), RunOptions{Keep::Everything});
  Viewer viewer;
  viewer.open(pins);
  ASSERT_TRUE(viewer.work());
  EXPECT_THAT(board_pane(viewer).label, testing::HasSubstr("\"1 "));
  EXPECT_EQ(viewer.set_key("S2", true), "");
  EXPECT_EQ(viewer.pointed().inspector().keys_seen(), key_bit(pins->bus().circuit().find_key("S2").number));
  EXPECT_FALSE(focus_pane(viewer).editable);
  viewer.seek(0);
  EXPECT_THAT(board_pane(viewer).label, testing::HasSubstr("switched off"));
}

TEST(Viewer, AKeyOnTheSecondBoardIsReadFromItsChipAndStaysHeldThroughAnEdit) {
  Viewer viewer;
  load(viewer, kTwoBoards + std::string("use a"));
  EXPECT_EQ(viewer.set_key("b.K1-KS2", true), "");
  EXPECT_EQ(hex_bytes(viewer.bus().recorder().reads.latest()), "F6");
  EXPECT_EQ(status_pane(viewer).chip, "TM1637");
  EXPECT_EQ(viewer.send("C2 4F"), "");
  EXPECT_THAT(board_pane(viewer).label, testing::HasSubstr("a: \"13 "));
  load(viewer, kTwoBoards + std::string("42 read 1"));
  EXPECT_EQ(hex_bytes(viewer.bus().recorder().reads.latest()), "F6");
  EXPECT_THAT(viewer.set_key("c.S1", true), testing::HasSubstr("did you mean \"a.S1\""));
}

TEST(Viewer, RamFollowsTheFocusUntilABoardIsPointedAt) {
  Viewer viewer;
  load(viewer, kTwoBoards);
  viewer.focus_source(0, 6, 4);
  EXPECT_EQ(ram_pane(viewer).values[0], 0x5B);
  EXPECT_EQ(ram_pane(viewer).focus[0], 0xFF);
  viewer.point_at(0);
  viewer.focus_source(0, 6, 4);
  EXPECT_EQ(ram_pane(viewer).values[0], 0x06);
  EXPECT_EQ(ram_pane(viewer).focus[0], 0);
}

TEST(Viewer, FlippingASegmentThatNoByteWroteAddsFramesForItsOwnChip) {
  Viewer viewer;
  load(viewer, kTwoBoards);
  EXPECT_EQ(with_segment_flipped(viewer.shown(), 0, 2 * 8), kTwoBoards + std::string("use a\n40\nC2 01\n"));
  EXPECT_THAT(with_segment_flipped(viewer.shown(), 1, 0), testing::HasSubstr("C0 06\n8F\nuse b\nC0 5A\n"));
}

TEST(Viewer, AHugeLineIsReadInSmallSteps) {
  std::string script = "C0";
  for (int count = 0; count < 100'000; ++count) script += " 00";
  ScriptReader reader(script, {});
  int steps = 0;
  while (!reader.read(4096)) ++steps;
  // One pass to split the words, one to survey them and one to read them.
  EXPECT_GE(steps, 300'000 / 4096 + 2 * (100'000 / 4096) - 2);
  EXPECT_EQ(reader.take().ops.size(), 100'003U);
}

}  // namespace
}  // namespace segscope
