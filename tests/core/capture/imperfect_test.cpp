// Captures with flaws of their own, shared buses, and finding the chip.
#include <random>

#include "replayed.hpp"

namespace segscope {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

using Changes = std::vector<Change>;

constexpr const char* kSlowDigits = "clock 100kHz\n40\nC0 06 00 5B 00 4F 00 66\n8F\n";
constexpr const char* kFourDigits = "1234    |";
constexpr Levels kStrobeBit = 1;
constexpr Levels kClockBit = 2;
constexpr Levels kDataBit = 4;
const Names kTwoUnnamed{"D0", "D1"};

Changes followed_by(Changes first, const Changes& second) {
  const Nanos start = first.back().time + kMilli;
  for (const Change& change : second) first.push_back({start + change.time, change.levels});
  return first;
}

/// After every `every`th rise of the clock, `line` flips for 40 ns.
Changes ringing(const Changes& clean, int every, Levels line = kClockBit) {
  Changes changes;
  int rises = 0;
  for (const Change& change : clean) {
    const bool rose = !changes.empty() && (change.levels & ~changes.back().levels & kClockBit) != 0;
    changes.push_back(change);
    if (!rose || ++rises % every != 0) continue;
    changes.push_back({change.time + 40, change.levels ^ line});
    changes.push_back({change.time + 80, change.levels});
  }
  return changes;
}

/// Frames that some other device answers, at 100 kHz. Bit 0 is the clock.
Changes other_i2c(const std::vector<Bytes>& frames, int times) {
  Changes changes{{0, 3}};
  const auto set = [&](Levels levels) { changes.push_back({changes.back().time + 2500, levels}); };
  for (int time = 0; time < times; ++time) {
    for (const Bytes& frame : frames) {
      set(1);
      for (std::size_t bit = 0; bit <= 9 * frame.size(); ++bit) {
        const bool last_read = bit + 1 == 9 * frame.size() && bit_of(frame[0], 0);
        const Levels data =
            bit < 9 * frame.size() && (bit % 9 == 8 ? last_read : bit_of(frame[bit / 9], 7 - bit % 9)) ? 2
                                                                                                       : 0;
        set(changes.back().levels & 2U);
        set(data);
        set(data | 1U);
        set(data | 1U);
      }
      set(3);
      set(3);
    }
  }
  return changes;
}

TEST(ChipFinding, TakesEachChipForItselfOrOneThatFitsAsWell) {
  for (const ChipSpec* chip : chips_by_preference()) {
    const Changes changes =
        changes_of(format("chip {}\nwait 100ms\ntext \"12\"\n{}\n", {chip->name, display_on_line(*chip)}));
    const Replayed replay(vcd_of(changes, chip->protocol.strobe >= 0 ? kUnnamed : kTwoUnnamed), "");
    ASSERT_FALSE(replay->refused()) << chip->name << replay.outcome();
    // Traffic cannot tell a second source from its original.
    EXPECT_THAT(replay.chip() + replay.said(), HasSubstr(chip->page())) << chip->name;
    EXPECT_EQ(replay->bus().module().spec().protocol.name, std::string(chip->protocol.name));
  }
}

TEST(ChipFinding, PrefersTheCommonChipsAndBelievesAnExport) {
  EXPECT_EQ(Replayed(vcd_of(changes_of(kTraffic), kBus), "").chip(), "TM1638");
  EXPECT_THAT(Replayed(vcd_of(changes_of(kTraffic), kBus), "").codes(), ElementsAre("assumed-chip"));
  EXPECT_EQ(Replayed(vcd_of(changes_of("chip TM1628\n03\n40\nC0 06:14\n8F"), kBus), "").chip(), "TM1628");
  EXPECT_EQ(Replayed(exported(Scripted("chip TM1649\n40\nC0 06\n8F").bus()), "").chip(), "TM1649");
}

TEST(ChipFinding, ABoardNarrowsTheChoice) {
  Diagnostics errors;
  const std::vector<Board> boards = boards_for({.board = "six-digit"}, errors);
  ASSERT_EQ(boards.size(), 1U);
  EXPECT_STREQ(boards[0].chip->name, "TM1637");
  EXPECT_THAT(boards_for({.board = "no-such"}, errors), IsEmpty());
  EXPECT_THAT(codes_of(errors), ElementsAre("unknown-name"));
}

TEST(ChipFinding, AnEepromIsNoChip) {
  for (int device = 0x50; device <= 0x57; ++device) {
    const auto write = static_cast<Byte>(2 * device);
    const auto read = static_cast<Byte>(write + 1);
    for (const std::vector<Bytes>& frames : std::vector<std::vector<Bytes>>{
             {{write, 0x00, 0x10, 0x41, 0x42}, {write}, {write, 0x00, 0x10}, {read, 0x41, 0x42}},
             {{write, 0x05}, {read, 0x41}},
             {{read, 0x41, 0x42}}}) {
      const std::string vcd = vcd_of(other_i2c(frames, 6), kTwoUnnamed);
      EXPECT_THAT(Replayed(vcd, "TM1638").outcome(), Not(HasSubstr("like a TM1637"))) << device;
      if (device == 0x50 && frames.size() == 1) continue;  // A TM1748's keys are read just so.
      EXPECT_THAT(Replayed(vcd, "").outcome(),
                  HasSubstr(format("I²C, to the 7-bit address 0x{}", {Hex{device}})));
    }
  }
}

TEST(SharedBus, AnotherDeviceMayComeFirstOrMost) {
  Bytes picture(129, 0x55);
  picture[0] = 0x78;
  const Changes oled = other_i2c({picture}, 40);
  const Changes clock = other_i2c({{0xD0, 0x00}, {0xD1, 0x59, 0x30}}, 30);
  for (const char* chip : {"TM1748", "TM1650"}) {
    const Changes own = changes_of(
        format("chip {}\nwait 100ms\ntext \"1234\"\n{}", {chip, display_on_line(*find_chip(chip))}));
    for (const Changes& other : {oled, clock}) {
      const std::string vcd = vcd_of(followed_by(followed_by(other, own), clock), kTwoUnnamed);
      EXPECT_THAT(Replayed(vcd, chip).outcome(), StartsWith("1234")) << chip;
      EXPECT_EQ(Replayed(vcd, "").chip(), chip);
    }
  }
}

TEST(SharedBus, AnotherSpiDeviceMayFillTheSurvey) {
  Changes other = changes_of("repeat 80\n12 55:16\nend");
  for (Change& change : other) change.levels |= kStrobeBit;
  EXPECT_EQ(Replayed(vcd_of(followed_by(other, changes_of(kSlowDigits)), kUnnamed)).outcome(), kFourDigits);
}

TEST(Flaws, InvertedLinesAreTurnedBack) {
  for (const auto& [lines, names] :
       {std::pair<Levels, const char*>{7, "STB, CLK, DIO"}, {kDataBit, "DIO"}, {kStrobeBit, "STB"}}) {
    Changes changes = changes_of(kSlowDigits);
    for (Change& change : changes) change.levels ^= lines;
    for (const Names& channels : {kBus, kUnnamed}) {
      const Replayed replay(vcd_of(changes, channels));
      EXPECT_EQ(replay.outcome(), kFourDigits) << names;
      EXPECT_THAT(replay.codes(), Contains("inverted-lines"));
      EXPECT_THAT(replay.said(), HasSubstr(format("with {} inverted", {names})));
    }
  }
  Changes changes = changes_of("chip TM1637\n40\nC0 06 5B\n8F");
  for (Change& change : changes) change.levels ^= 3U;
  EXPECT_THAT(Replayed(vcd_of(changes, kTwoUnnamed), "").outcome(), StartsWith("12"));
}

TEST(Flaws, NoiseAtPowerUpIsSkipped) {
  int noted = 0;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    std::mt19937 random(seed);
    Changes noise{{0, 0}};
    for (int edge = 0; edge < 200; ++edge)
      noise.push_back({noise.back().time + 250 * static_cast<Nanos>(1 + random() % 99),
                       noise.back().levels ^ 1U << random() % 3});
    const Replayed replay(vcd_of(followed_by(noise, changes_of(kSlowDigits)), kUnnamed));
    EXPECT_EQ(replay.outcome(), kFourDigits) << seed;
    EXPECT_THAT(replay.faults(), IsEmpty()) << seed;
    noted += replay.said().find("is noise") != std::string::npos ? 1 : 0;
  }
  // Some noise happens to make no frame.
  EXPECT_GE(noted, 15);
}

TEST(Flaws, AHostsOwnBrokenFirstFrameIsNoNoise) {
  EXPECT_THAT(Replayed(vcd_of(changes_of(format("40.7\n{}", {kSlowDigits})), kUnnamed)).faults(),
              ElementsAre("partial-byte"));
}

TEST(Flaws, AGlitchIsNamedAndCanBeLeftOut) {
  for (const Levels line : {kClockBit, kStrobeBit}) {
    const std::string vcd = vcd_of(ringing(changes_of(kSlowDigits), 45, line), kBus);
    const Replayed replay(vcd, "TM1638", {.names_flags = true});
    EXPECT_EQ(replay.codes().at(0), "glitch");
    EXPECT_THAT(replay.codes(), Not(Contains("clock-rate")));
    EXPECT_THAT(replay.said(), HasSubstr("`--ignore-pulses "));
    EXPECT_THAT(Replayed(vcd).said(), Not(HasSubstr("--")));
    const Replayed filtered(vcd, "TM1638", {.ignored_pulses = 100}, 97);
    EXPECT_EQ(filtered.outcome(), kFourDigits);
    EXPECT_THAT(filtered.codes(), IsEmpty());
  }
}

TEST(Flaws, AGlitchIsFoundLongAfterTheSurvey) {
  const Changes changes =
      followed_by(changes_of("clock 100kHz\nrepeat 600\nC0 06\nend"), ringing(changes_of(kSlowDigits), 45));
  EXPECT_THAT(Replayed(vcd_of(changes, kBus)).codes(), Contains("glitch"));
}

TEST(Flaws, RingingOnEveryEdgeIsLeftOutWithAWarning) {
  const Replayed replay(vcd_of(ringing(changes_of(kSlowDigits), 1), kUnnamed));
  EXPECT_EQ(replay.outcome(), kFourDigits);
  EXPECT_THAT(replay.faults(), ElementsAre("glitch"));
}

TEST(Flaws, AClockThatIsOnlyTooFastHasNoGlitches) {
  EXPECT_THAT(
      Replayed(vcd_of(changes_of("clock 8MHz\n40\nwait 1ms\nC0 06 00 5B\nwait 1ms\n8F"), kBus)).codes(),
      AllOf(Contains("clock-rate"), Not(Contains("glitch"))));
}

TEST(Flaws, DataThatChangesJustAfterTheRiseIsTheNextBit) {
  // The host puts out each bit 200 ns after the rise that took the one before.
  Changes changes{{0, 7}};
  for (const Bytes& frame :
       std::vector<Bytes>{{0x40}, {0xC0, 0x06, 0x00, 0x5B, 0x00, 0x4F, 0x00, 0x66}, {0x8F}}) {
    const auto set = [&](Nanos after, Levels levels) {
      changes.push_back({changes.back().time + after, levels});
    };
    set(20'000, 6);
    for (std::size_t bit = 0; bit < 8 * frame.size(); ++bit) {
      const Levels data = bit_of(frame[bit / 8], bit % 8) ? kDataBit : 0;
      set(200, kClockBit | data);
      set(4900, data);
      set(5000, kClockBit | data);
    }
    set(5000, 7);
  }
  for (const double rate : {5e5, 1e6, 2e6}) {
    const Replayed replay(vcd_of(sampled(changes, rate), kUnnamed));
    EXPECT_EQ(replay.outcome(), kFourDigits) << rate;
    EXPECT_THAT(replay.faults(), ElementsAre("low-sample-rate")) << rate;
  }
}

TEST(Flaws, AStartInOneSampleWithTheFirstClockStillOpensItsFrame) {
  const Changes changes =
      changes_of("chip TM1650\nwait 100ms\ntiming start-hold 300ns\n48 01\n68 06\n6A 5B\n6C 4F\n6E 66");
  const Replayed replay(vcd_of(sampled(changes, 1e6), kTwoUnnamed), "");
  EXPECT_EQ(replay.outcome(), "1234|");
  EXPECT_THAT(replay.faults(), ElementsAre("low-sample-rate"));
}

TEST(Flaws, MissedPulsesAreBlamedOnTheSampleRate) {
  const Changes changes = changes_of("clock 500kHz\nrepeat 3\n40\nC0 06 00 5B 00 4F 00 66\n8F\nend");
  for (const auto& [rate, channels] : {std::pair{625e3, kBus}, {8e5, kBus}, {8e5, kUnnamed}}) {
    const Replayed replay(vcd_of(sampled(changes, rate), channels));
    EXPECT_THAT(replay.codes(), Contains("low-sample-rate")) << rate;
    EXPECT_THAT(replay.said(), HasSubstr("10 MHz or more"));
  }
}

TEST(Flaws, AnUndefinedLevelCountsOnlyWhenItIsSampled) {
  const std::string vcd = vcd_of(changes_of(kSlowDigits), {"STB", "CLK", "DIO", "spare"});
  EXPECT_THAT(Replayed(replaced(vcd, "1d\n", "xd\n")).codes(), IsEmpty());
  EXPECT_THAT(Replayed(replaced(vcd, "1a\n1b\n1c\n", "1a\n1b\nxc\n")).codes(), IsEmpty());
  const Replayed replay(replaced(vcd, "0a\n1b\n1c\n", "0a\n1b\nxc\n"));
  EXPECT_EQ(replay.outcome(), kFourDigits);
  EXPECT_THAT(replay.faults(), ElementsAre("undefined-level"));
  EXPECT_THAT(replay.said(), StartsWith("DIO is undefined"));
}

TEST(Flaws, TheFirstRowNeedNotLieOnTheSampleGrid) {
  Changes changes = sampled(changes_of(format("wait 1ms\ntiming setup 100ns\n{}", {kSlowDigits})), 2e6);
  changes[0].time = 379;
  const Replayed replay(vcd_of(changes, kBus));
  EXPECT_GE(replay->resolution(), 500);
  EXPECT_THAT(replay.codes(), IsEmpty());
}

}  // namespace
}  // namespace segscope
