#include "capture/replayed.hpp"
#include "diagnostics/wording.hpp"
#include "edit/rewrite.hpp"
#include "render/insides.hpp"
#include "replay/to_script.hpp"
#include "segscope/segscope.hpp"

namespace segscope {
namespace {

const std::string kPair = "chip TM1638 as a\nchip TM1638 as b\n";

std::string first_error(const std::string& script) {
  const Diagnostics errors = read_script(script).errors;
  return errors.empty() ? "none" : format("{}: {}", {errors[0].place.line, message_of(errors[0])});
}

TEST(SeveralChips, ShareTheLinesThatTheirKindsShare) {
  const auto lines = [](const std::string& script) {
    return join(names_in(read_script(script).circuit.lines()), " ");
  };
  EXPECT_EQ(lines("chip TM1638 as only"), "STB CLK DIO");
  EXPECT_EQ(lines("chip TM1638 as a\nchip TM1628 as b"), "a.STB b.STB CLK DIO");
  EXPECT_EQ(lines("chip TM1637 as a\nchip TM1637 as b"), "CLK a.DIO b.DIO");
  EXPECT_EQ(lines("chip TM1650 as a\nchip TM1650 as b"), "SCL a.SDA b.SDA a.KP b.KP");
  EXPECT_EQ(lines("chip TM1637 as a\nchip TM1640 as b"), "a.CLK a.DIO b.CLK b.DIO");
  EXPECT_EQ(lines("chip TM1638 as a\nchip TM1637 as b\nchip TM1638 as c"),
            "a.STB c.STB a.CLK a.DIO b.CLK b.DIO");
}

TEST(SeveralChips, EveryChipWorksBesideEveryOther) {
  for (const ChipSpec* first : all_chips()) {
    for (const ChipSpec* second : all_chips()) {
      const Scripted run(
          format("chip {} as a\nchip {} as b\ntext \"1\"\n{}\nuse b\ntext \"2\"\n{}\n{}\nexpect text "
                 "\"2\"\nuse a\n{}\nexpect text \"1\"",
                 {first->name, second->name, display_on_line(*first), display_on_line(*second),
                  key_read_line(*second), key_read_line(*first)}));
      EXPECT_EQ(run.codes(), Names{}) << first->name << " " << second->name;
    }
  }
}

// A lone chip's edges take a shorter path through the bus than those of several.
TEST(SeveralChips, AnIdleNeighbourChangesNoSampleOfAChip) {
  const auto samples_of = [](const std::string& script) {
    const Scripted run(script);
    std::vector<std::tuple<Nanos, Pins, Pins, Pins, Pins>> samples;
    for (const Sample& each : run.bus().trace().samples())
      samples.emplace_back(each.time, each.level, each.host_low, each.host_high, each.chip_low);
    // When only the neighbour's lines change, this chip's sample is repeated.
    samples.erase(std::unique(samples.begin(), samples.end()), samples.end());
    return samples;
  };
  for (const ChipSpec* chip : all_chips()) {
    const char* neighbour = chip->name == std::string_view("TM1640") ? "TM1638" : "TM1640";
    const std::string traffic =
        format("text \"12\"\n{}\n{}\n55.3\n{}",
               {display_on_line(*chip), key_read_line(*chip), display_on_line(*chip)});
    const auto alone = samples_of(format("chip {}\n{}", {chip->name, traffic}));
    EXPECT_GT(alone.size(), 100U) << chip->name;
    EXPECT_EQ(alone, samples_of(format("chip {} as a\nchip {} as b\n{}", {chip->name, neighbour, traffic})))
        << chip->name;
  }
}

TEST(SeveralChips, SixteenFitAndASeventeenthIsRefused) {
  std::string script;
  for (int chip = 0; chip < kMaxModules; ++chip) append(script, "chip TM1748 as c{}\n", {chip});
  const Scripted run(script + "use c15 c0\nA0 C0 06\nA0 BF 97\nexpect text \"1\"\nuse c7\nexpect text \"\"");
  EXPECT_EQ(run.faults(), Names{});
  EXPECT_EQ(run.bus().recorder().frame_count(), 2);
  EXPECT_EQ(first_error(script + "chip TM1638 as more"), "17: A bus has at most 16 chips");
}

TEST(SeveralChips, TwoThatAnswerOneReadGiveTheAndOfTheirBytesAndOneWarning) {
  const Scripted run(kPair + "press a.S1 a.S2 b.S2 b.S3\nwait 10ms\nuse a b\n42 read 4");
  EXPECT_EQ(run.reads(), "00 01 00 00");
  ASSERT_EQ(run.codes(), Names{"bus-contention"});
  EXPECT_EQ(run.diagnostics()[0].severity(), Severity::Warning);
  EXPECT_EQ(run.diagnostics()[0].count, 1);
}

TEST(SeveralChips, ADiagnosticNamesItsChipAndATimingFaultIsSaidOnce) {
  const Scripted run(kPair + "use b\n41\nuse a b\ntiming gap 100ns\n40");
  ASSERT_EQ(run.codes(), (Names{"forbidden-data-mode", "strobe-width"}));
  EXPECT_EQ(run.diagnostics()[0].chip_id, "b");
}

TEST(SeveralChips, SetUpLinesBelongToTheChipAboveThem) {
  const Scripted run(
      "chip TM1649 as a\ndefine board mine\ndigit GRID2\nkey KEY3\nend\nchip TM1649 as b\nstrap OMS "
      "gnd\nboard mine\nchip TM1649 as c\n"
      "press b.KEY3\nwait 1s\nuse b\nread bin");
  EXPECT_EQ(run.codes(), Names{});
  EXPECT_EQ(run.reads(), "05");
  const Circuit& circuit = run.bus().circuit();
  EXPECT_EQ(circuit[1].board.name + " " + circuit[2].board.name, "mine cathode");
  EXPECT_EQ(circuit[0].power_on.grounded_straps, 0U);
}

TEST(SeveralChips, TextGoesToTheFirstChipInUseAlone) {
  EXPECT_EQ(describe_boards(Scripted(kPair + "use b a\ntext \"7\"\n8F").bus().modules()),
            "a: \"        \"; b: \"7       \"");
}

TEST(SeveralChips, FramesFollowAUseThatTheRunChooses) {
  const std::string script = kPair + "press S1\nwait 10ms\n42 read 1\nif BYTE1 & 01\nuse b\nend\n44\nC0 06\n";
  EXPECT_EQ(Scripted(script).bus().module(1).display().ram[0], 0x06);
  EXPECT_EQ(first_error(script + "press S2"), "11: Which chip this means depends on how the script runs");
  EXPECT_EQ(first_error(script + "press b.S2\npin a.STB 1\nexpect clean\nuse a\npress S2"), "none");
}

TEST(SeveralChips, MistakesAreNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"chip TM1638\nchip TM1638 as b", "1: This chip has no id"},
      {"chip TM1638 as a\nchip TM1637", "2: This chip has no id"},
      {"chip TM1638 as a-b\nchip TM1638 as A_b", "2: Line 1 already has the id \"a-b\""},
      {"chip TM1638 as 1st", "1: \"1st\" cannot be an id"},
      {"chip TM1638 as", "1: Missing an id after \"as\""},
      {"use left", "1: Unknown chip id \"left\""},
      {kPair + "press b.S9", "3: Unknown key \"b.S9\"; did you mean \"b.S1\"?"},
      {kPair + "pin b.STX 0", "3: Unknown pin \"b.STX\"; did you mean \"b.STB\"?"},
      {"chip TM1638 as a\nchip TM1637 as b\nuse a b",
       "3: a and b share no clock, so one frame cannot reach both"},
      {kPair + "loop\npress S1\nuse b\nend", "4: Which chip this means depends on how the script runs"}};
  for (const auto& [script, error] : cases) EXPECT_EQ(first_error(script), error);
}

TEST(SeveralChips, APickerChangesOnlyThePointedChip) {
  EXPECT_EQ(with_chip_and_board("chip TM1638 as a\nboard qyf\nchip TM1638 as b\nboard qyf\n8F\n", 1, "TM1628",
                                "anode"),
            "chip TM1638 as a\nboard qyf\nchip TM1628 as b\nboard anode\n8F\n");
}

TEST(SeveralChips, ADeviceTakesStrobesThatFallApartForOneFrame) {
  Device device({.frames = true}, kPair);
  const auto set = [&](const char* name, bool high) {
    ASSERT_TRUE(device.set_pin(name, high ? Level::High : Level::Low));
    device.advance(2000);
  };
  for (const char* strobe : {"a.STB", "b.STB"}) set(strobe, false);
  for (int bit = 0; bit < 8; ++bit) {
    set("CLK", false);
    set("DIO", bit_of(0x8A, bit));
    set("CLK", true);
  }
  for (const char* strobe : {"b.STB", "STB"}) set(strobe, true);
  const Result result = device.result();
  ASSERT_EQ(result.chips.size(), 2U);
  EXPECT_EQ(result.chips[1].id, "b");
  EXPECT_EQ(result.chips[1].duty, 4);
  EXPECT_THAT(result.json, testing::HasSubstr(R"("frame_count":1,)"));
  EXPECT_THAT(result.json, testing::HasSubstr(R"("chip_id":"a","chip_ids":["a","b"])"));
}

/// The script's wires as an analyser would save them, on channels with no telling names.
std::string anonymous_capture(const std::string& script) {
  const Scripted run(script);
  const Bus& bus = run.bus();
  std::vector<Change> changes;
  for (std::size_t index = 0; index < bus.trace().samples().size(); ++index) {
    Change change{bus.trace().samples()[index].time, 0};
    int bit = 0;
    for (const BusLine& line : bus.circuit().lines())
      change.levels |= Levels{bit_of(bus.trace().samples(line.module)[index].level, line.pin)} << bit++;
    if (!changes.empty() && changes.back().time == change.time) changes.pop_back();
    changes.push_back(change);
  }
  changes.push_back({changes.back().time + kMilli, changes.back().levels});
  return vcd_of(changes, expand_names(format("D0..{}", {bus.circuit().lines().size() - 1})));
}

TEST(SeveralChips, AReplayFindsEachChipEvenIfItsFirstFrameComesLate) {
  for (const char* chip : {"TM1638", "TM1637", "TM1650"}) {
    for (const int refreshes : {1, 300}) {
      const std::string script =
          format("chip {0} as a\nchip {0} as b\nrepeat {2}\ntext \"1\"\n{1}\nend\nuse b\ntext \"2\"\n{1}",
                 {chip, display_on_line(*find_chip(chip)), refreshes});
      const Replayed replayed(anonymous_capture(script), chip, {Keep::Everything}, 30'000);
      ASSERT_EQ(replayed->bus().circuit().ids(), (Names{"chip1", "chip2"}))
          << chip << " " << refreshes << replayed.outcome();
      EXPECT_THAT(describe_boards(replayed->bus().modules()),
                  testing::MatchesRegex("chip1: \"1 +\"; chip2: \"2 +\""));
      EXPECT_EQ(replayed.codes(), Names{});
      EXPECT_EQ(describe_boards(Scripted(script_of(replayed->bus())).bus().modules()),
                describe_boards(replayed->bus().modules()));
    }
  }
}

TEST(SeveralChips, AMapChoosesOneChipOrNamesEach) {
  const std::string file = anonymous_capture(kPair + "text \"1\"\n8F\nuse b\ntext \"2\"\n8F");
  EXPECT_EQ(Replayed(file, "TM1638", {.map = "STB=D1"}).outcome(), "2       |");
  const Replayed named(file, "TM1638", {.map = "right.STB=D1,left.STB=D0,CLK=D2"});
  EXPECT_EQ(describe_boards(named->bus().modules()), "right: \"2       \"; left: \"1       \"");
  EXPECT_EQ(named.map(), "right.STB=D1,left.STB=D0,CLK=D2,DIO=D3");
}

TEST(SeveralChips, AnExportOfMixedChipsReplaysWhole) {
  const Scripted run(
      "chip TM1638 as keys\nboard qyf\nchip TM1650 as clock\ntext \"12\"\n8F\nuse clock\ntext \"34\"\n48 01");
  const Replayed replayed(exported(run.bus()), "TM1650");
  EXPECT_EQ(describe_boards(replayed->bus().modules()), describe_boards(run.bus().modules()));
}

}  // namespace
}  // namespace segscope
