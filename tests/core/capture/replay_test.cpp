#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "diagnostics/wording.hpp"
#include "examples/examples.hpp"
#include "replay/to_script.hpp"
#include "replayed.hpp"

namespace segscope {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

TEST(Replay, EachExampleComesBackFromItsVcdAndAgainAsAScript) {
  for (const Example& example : all_examples()) {
    SCOPED_TRACE(example.id);
    const Scripted run(example.script);
    const Replayed replay(exported(run.bus()), run.bus().module().board(), {.keep = Keep::Everything});
    ASSERT_FALSE(replay->refused()) << replay.outcome();
    EXPECT_EQ(replay->bus().module().display().ram, run.bus().module().display().ram);
    EXPECT_EQ(reads_of(replay->bus()), run.reads());
    if (!run.script()->defined_board.empty()) continue;

    const std::string script = script_of(replay->bus());
    const Scripted again(script);
    EXPECT_THAT(codes_of(again.diagnostics(), Severity::Error), IsEmpty()) << script;
    EXPECT_EQ(again.ram(), run.ram()) << script;
    if (run.faults().empty()) {
      EXPECT_EQ(again.reads(), run.reads()) << script;
    }
  }
}

TEST(Replay, FindsEveryChipsBusByBehaviour) {
  for (const ChipSpec* chip : all_chips()) {
    const std::string script =
        format("chip {}\nwait 100ms\ntext \"12\"\n{}\n", {chip->name, display_on_line(*chip)});
    // The bus is reversed, above a dead channel and beside a free-running clock.
    std::vector<Change> changes = changes_of(script);
    Levels noise = 0;
    for (Change& change : changes) {
      const Levels levels = change.levels;
      change.levels = (++noise / 3 % 2) | (levels & 1U) << 4U | (levels & 2U) << 2U |
                      (chip->protocol.strobe >= 0 ? levels & 4U : 0);
    }
    const Replayed replay(vcd_of(changes, expand_names("D0..4")), chip->name);
    EXPECT_THAT(replay.outcome(), testing::StartsWith("12")) << chip->name;
    EXPECT_THAT(replay.map(), HasSubstr("=D4,")) << chip->name;
  }
}

TEST(Replay, NotesCrossedNamesUnlessTheMapIsByHand) {
  const std::string vcd = vcd_of(changes_of(kTraffic), {"STB", "DIO", "CLK"});
  EXPECT_EQ(Replayed(vcd).outcome(), kOutcome);
  EXPECT_THAT(Replayed(vcd).codes(), ElementsAre("crossed-channels"));
  EXPECT_THAT(Replayed(vcd, "TM1638", {.map = "stb=STB, sck=DIO, dio=CLK"}).codes(), IsEmpty());
}

TEST(Replay, AsksForAMapWhenTwoChannelsFitOneLine) {
  std::vector<Change> changes = changes_of(kTraffic);
  for (Change& change : changes) change.levels = (change.levels & 7U) | (change.levels & 4U) << 1U;
  const std::string vcd = vcd_of(changes, expand_names("D0..3"));
  const Replayed unmapped(vcd);
  EXPECT_THAT(unmapped.outcome(), AllOf(HasSubstr("More than one"), HasSubstr("Channels: D0, D1, D2, D3")));
  EXPECT_EQ(hint_of(unmapped->diagnostics()[0]), "Set the channels by hand.");
  EXPECT_THAT(hint_of(Replayed(vcd, "TM1638", {.names_flags = true})->diagnostics()[0]),
              HasSubstr("by hand, as in `--map"));
  EXPECT_EQ(nlohmann::json::parse(replay_json(*unmapped, false))["capture"]["channels"].size(), 4U);
  EXPECT_EQ(Replayed(vcd, "TM1638", {.map = "DIO=D3"}).outcome(), kOutcome);
}

TEST(Replay, NamesTheFaultInAMap) {
  const std::string vcd = vcd_of(changes_of(kTraffic), {"Channel 0", "Channel 1", "Channel 2"});
  const auto outcome = [&](const char* map) { return Replayed(vcd, "TM1638", {.map = map}).outcome(); };
  EXPECT_EQ(outcome("STB=Channel 0,CLK=D1,DIO=2"), kOutcome);
  EXPECT_THAT(outcome("STB"), HasSubstr("has no ="));
  EXPECT_THAT(outcome("RST=0"), HasSubstr("no line of the TM1638"));
  EXPECT_THAT(outcome("STB=D7"), HasSubstr("Channels: Channel 0, Channel 1, Channel 2"));
  EXPECT_THAT(outcome("STB=0,CLK=0"), HasSubstr("for two lines"));
  EXPECT_THAT(outcome("STB=0,STB=1"), HasSubstr("twice"));
}

TEST(Replay, NamesTheChipThatFitsBetter) {
  const std::string vcd = vcd_of(changes_of("chip TM1637\n40\nC0 06 5B\n8F"), {"CLK", "DIO"});
  for (const char* chip : {"TM1638", "TM1640", "TM1650", "TM1748"})
    EXPECT_THAT(Replayed(vcd, chip).outcome(), HasSubstr("looks like a TM1637's")) << chip;
}

TEST(Replay, RefusesAnotherProtocolUnlessTheMapIsByHand) {
  const std::string vcd = vcd_of(changes_of("repeat 10\n12 34\nend"), kBus);
  EXPECT_THAT(Replayed(vcd).outcome(), HasSubstr("another protocol"));
  EXPECT_THAT(Replayed(vcd, "TM1638", {.map = "STB=STB,CLK=CLK,DIO=DIO"}).faults(),
              Contains("unknown-command"));
  EXPECT_THAT(Replayed(vcd_of(changes_of("wait 1ms"), kBus)).outcome(), HasSubstr("never changes"));
}

TEST(Replay, RecognisesTrafficInTheWrongBitOrder) {
  EXPECT_THAT(Replayed(vcd_of(changes_of("order msb\n40\nC0 3F\n8F"), kUnnamed)).codes(),
              Contains("bit-order"));
}

TEST(Replay, MayStartAndEndInsideFrames) {
  std::vector<Change> changes = changes_of("8F\n40\nC0 3F 00 06 00 5B");
  changes = {changes.begin() + 6, changes.end() - 8};
  const Replayed replay(vcd_of(changes, kUnnamed));
  EXPECT_EQ(replay.outcome(), "01      |");
  EXPECT_THAT(replay.codes(), ElementsAre("partial-capture", "partial-capture", "assumed-on"));
}

TEST(Replay, WarnsOfTimingOnlyWhereTheResolutionProvesIt) {
  const std::vector<Change> hurried = changes_of("timing setup 30ns\n40\nC0 55\n8F");
  EXPECT_THAT(Replayed(vcd_of(sampled(hurried, 100e6), kBus)).faults(), ElementsAre("setup-time"));
  EXPECT_THAT(Replayed(vcd_of(sampled(hurried, 4e6), kBus)).faults(), IsEmpty());
  EXPECT_THAT(Replayed(vcd_of(hurried, kBus, "Sample rate: 4 MHz")).faults(), IsEmpty());

  const std::vector<Change> at_the_limits =
      changes_of(format("clock 1MHz\ntiming setup 100ns\n{}", {kTraffic}));
  for (const double rate : {3e6, 8e6, 12e6, 16e6, 24e6, 50e6}) {
    const Replayed replay(vcd_of(sampled(at_the_limits, rate), kBus));
    EXPECT_THAT(replay.faults(), IsEmpty()) << rate;
    EXPECT_GE(static_cast<double>(replay->resolution()), 1e9 / rate);
  }
}

TEST(Replay, ReadsALongFileFromTheTopAndJudgesItByItsFinestGrid) {
  const std::string vcd =
      vcd_of(changes_of("timing strobe-lag 0ns\n40\ntiming strobe-lag 1us\nrepeat 400\nC0 3F 00 06\nend\n"
                        "wait 10003ns\n8F"),
             kUnnamed);
  const Replayed replay(vcd, "TM1638", {}, 4096);
  EXPECT_EQ(replay->bus().recorder().frame_count(), 402);
  EXPECT_EQ(replay->resolution(), 1);
  EXPECT_THAT(replay.faults(), Contains("clock-to-strobe"));
}

TEST(Replay, CountsEachNewParallelCodeAsARead) {
  const std::string script =
      "chip TM1649\nstrap OMS gnd\n40\nC0 3F\npress KEY3\nwait 1s\nrelease all\nwait 1s\n8F";
  EXPECT_EQ(
      reads_of(Replayed(vcd_of(changes_of(script), expand_names("STB CLK DIO BIN0..3")), "TM1649")->bus()),
      "05 / 0F");
}

TEST(CaptureToScript, PressesKeysAndFoldsRepeats) {
  const Replayed replay(vcd_of(changes_of("C0 3F\npress S2\nrepeat 5\nwait 20ms\n42 read 4\nend"), kBus),
                        "TM1638", {.keep = Keep::Everything});
  EXPECT_THAT(script_of(replay->bus()),
              testing::EndsWith(
                  "chip TM1638\nboard led-and-key\n\n8F  # Not in the capture: the display is assumed on.\n"
                  "C0 3F\npress S2\nwait 20ms\n42 read 4\nexpect read 00 01 00 00\n"
                  "repeat 4\n  wait 20ms\n  42 read 4\n  expect read 00 01 00 00\nend\n"));
}

TEST(SharedCaptures, OtherProtocolsListTheirChannelsAndPassForNoChip) {
  const char* named = std::getenv("SEGSCOPE_CAPTURES");
  const auto folder = std::filesystem::path(SEGSCOPE_SOURCE_DIR) /
                      (named != nullptr ? named : "../shared/captures") / "formats";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << folder << " is absent";
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream stream(entry.path(), std::ios::binary);
    const std::string file(std::istreambuf_iterator<char>(stream), {});
    const bool decoded = entry.path().filename().string().starts_with("decoded");
    for (const char* chip : {"", "TM1638", "TM1628", "TM1637", "TM1640", "TM1650", "TM1748", "MAX7219"}) {
      EXPECT_THAT(Replayed(file, chip).outcome(),
                  AllOf(HasSubstr(decoded ? "decoded bytes" : "Channels: "), Not(HasSubstr("looks like a "))))
          << entry.path() << chip;
    }
  }
}

}  // namespace
}  // namespace segscope
