// The MAX7219 and MAX7221, alone and in chains.
#include <random>

#include "advice/advise.hpp"
#include "board/dot_font.hpp"
#include "capture/replayed.hpp"
#include "edit/rewrite.hpp"
#include "render/meaning.hpp"
#include "wanted.hpp"

namespace segscope {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string ram_of(const Bus& bus, int module) {
  return hex_bytes(std::span(bus.module(module).display().ram).first(8));
}

std::string whole_text(const Bus& bus) {
  return bus.module().board().read_text(glowing(chain_state(bus.modules(), 0)));
}

/// `pin` lines that clock these bytes in, and leave the strobe as it is.
std::string clocked_by_hand(const Bytes& bytes) {
  std::string lines;
  for (const Byte value : bytes) {
    for (int bit = 7; bit >= 0; --bit)
      append(lines, "pin DIN {}\npin CLK 1\npin CLK 0\n", {bit_of(value, bit) ? 1 : 0});
  }
  return lines;
}

TEST(Max7219, CodeBHasTheDatasheetsFontAndIgnoresThreeBits) {
  std::string shown;
  for (int value = 0; value < 16; ++value)
    shown += Scripted(format("chip MAX7219\n09 01\n0C 01\n01 {}", {Hex{value | 0x50}})).text().back();
  EXPECT_EQ(shown, "0123456789-EHLP ");
  expect_on("MAX7219", "0B 01\n09 02\n0C 01\n01 B0\n02 87", {.text = "      7.1."});
}

TEST(Max7219, TheTwoChipsHaveTheirOwnDutyCycles) {
  const auto level = [](const char* chip, const char* lines) {
    return Scripted(format("chip {}\n{}", {chip, lines})).bus().module().display().intensity();
  };
  EXPECT_EQ(level("MAX7219", ""), 1 / 32.0);
  EXPECT_EQ(level("MAX7219", "0A 07"), 15 / 32.0);
  EXPECT_EQ(level("MAX7219", "0F 01"), 31 / 32.0);
  EXPECT_EQ(level("MAX7221", ""), 1 / 16.0);
  EXPECT_EQ(level("MAX7221", "0A 07"), 8 / 16.0);
  EXPECT_EQ(level("MAX7221", "0A 0F"), 15 / 16.0);
}

TEST(Max7219, TheDisplayTestOutlastsShutdownAndLeavesTheRegisters) {
  expect_on("MAX7219", "01 30\n0F 01\n0C 00", {.text = "8.8.8.8.8.8.8.8.", .notes = "test-mode"});
  expect_on("MAX7219", "01 30\n0F 01\n0F 00", {.text = "        ", .notes = "display-off"});
  expect_on("MAX7219", "01 30\n0C 01\n0F 01\n0F 00", {.text = "       1", .notes = ""});
}

TEST(Max7219, OnlyTheMax7219ShiftsWhileItsStrobeIsHigh) {
  const std::string pulsed = clocked_by_hand({0x02, 0x5B}) + "pin LOAD 0\npin LOAD 1\n";
  expect_on("MAX7219", pulsed, {.ram = "00 5B", .notes = "display-off"});
  expect_on("MAX7221", pulsed, {.ram = "", .notes = "clock-without-strobe"});
}

TEST(Max7219, AnotherDevicesBytesBetweenFramesDoNoHarm) {
  for (const char* chip : {"MAX7219", "MAX7221"})
    expect_on(chip, "01 11\n" + clocked_by_hand({0x0F, 0x01, 0x77}) + "02 22\n", {.ram = "11 22"});
}

TEST(Max7219, AClockWhileLoadIsHighIsTooFastOnlyIfItsBitsAreLatched) {
  const std::string hurried = "clock 16MHz\n" + clocked_by_hand({0x02, 0x5B}) + "clock 1MHz\n";
  expect_on("MAX7219", hurried + "pin LOAD 0\npin LOAD 1\n", {.faults = "clock-rate clock-width"});
  expect_on("MAX7219", "01 11\n" + hurried + "02 22\n", {.ram = "11 22"});
}

TEST(Max7219, DoutFollowsSixteenAndAHalfClocksBehind) {
  expect_on("MAX7219", "pin LOAD 0\n" + clocked_by_hand({0x80}) +
                           "pin DIN 0\nrepeat 7\npin CLK 1\npin CLK 0\nend\n" +
                           "pin CLK 1\nexpect pin DOUT 0\npin CLK 0\nexpect pin DOUT 1\n"
                           "pin CLK 1\nexpect pin DOUT 1\npin CLK 0\nexpect pin DOUT 0\n");
}

TEST(Max7219, EachLimitIsMetExactlyAndBrokenByANanosecond) {
  expect_on("MAX7219", "clock 10MHz\ntiming setup 25ns\ntiming gap 50ns\n01 55\n02 55");
  expect_on("MAX7219", "timing setup 24ns\n01 55", {.faults = "setup-time"});
  expect_on("MAX7219", "timing gap 49ns\n01 55\n02 55", {.faults = "strobe-width"});
  // With a first bit of 1, DIN does not change as the frame opens.
  expect_on("MAX7221", "timing start-hold 25ns\n81 55");
  expect_on("MAX7221", "timing start-hold 24ns\n81 55", {.faults = "setup-time"});
  expect_on("MAX7219", "timing start-hold 24ns\n81 55");
  // `pin` lines are half a clock apart.
  const char* load_then_clock = "pin LOAD 0\npin LOAD 1\ntiming period {}ns\npin CLK 1\n";
  expect_on("MAX7219", format(load_then_clock, {100}));
  expect_on("MAX7219", format(load_then_clock, {98}), {.faults = "clock-to-strobe"});
}

TEST(Chains, AnyFramesActAsOnOneLongShiftRegister) {
  std::mt19937 random(7219);
  for (int round = 0; round < 40; ++round) {
    const int length = 1 + static_cast<int>(random() % (round == 0 ? 1 : kMaxModules));
    std::string script = format("chip {}\nchain {}\n", {round % 2 == 0 ? "MAX7219" : "MAX7221", length});
    std::vector<bool> bits(std::size_t{16} * length);  // The latest first.
    std::vector<Bytes> digits(length, Bytes(8));
    bool any_wrong = false;
    for (int frame = 0; frame < 5; ++frame) {
      const int count = random() % 2 == 0 ? 16 * length : 2 + static_cast<int>(random() % (16 * length + 20));
      any_wrong = any_wrong || count != 16 * length;
      for (int left = count; left > 0; left -= 8) {
        const auto value = static_cast<Byte>(random());
        append(script, left < 8 ? "{}.{} " : "{} ", {Hex{value}, left});
        for (int bit = 0; bit < std::min(left, 8); ++bit) bits.insert(bits.begin(), bit_of(value, 7 - bit));
      }
      script += "\n";
      for (int chip = 0; chip < length; ++chip) {
        unsigned word = 0;
        for (int bit = 0; bit < 16; ++bit) word |= (bits[16 * chip + bit] ? 1U : 0U) << bit;
        if (const unsigned address = word >> 8U & 15U; address >= 1 && address <= 8)
          digits[chip][address - 1] = static_cast<Byte>(word);
      }
    }
    SCOPED_TRACE(script);
    const Scripted run(script);
    for (int chip = 0; chip < length; ++chip) ASSERT_EQ(ram_of(run.bus(), chip), hex_bytes(digits[chip]));
    EXPECT_EQ(find_name(codes_of(run.bus().findings()), "frame-length") >= 0, any_wrong);
    EXPECT_EQ(run.bus().recorder().frame_count(), 5);
  }
}

TEST(Chains, AFrameIsListedOnceWithWhatEachChipTook) {
  const Scripted run("chip MAX7219\nchain 3\n01 11 00 00 0C 01\n0B 07 0B 07 0B 07\n02 22\n00:4 0A 00");
  Names summaries;
  for (const Frame& frame : run.bus().trace().frames) summaries.push_back(frame_summary(run.bus(), frame));
  EXPECT_THAT(summaries, ElementsAre("c3: digit 0, value 11; c2: no-op; c1: normal operation",
                                     "every chip: scan 8 digits",
                                     "c1: digit 1, value 22; earlier words move on to the rest",
                                     "c3–c2: no-op; c1: intensity 1/32"));
  EXPECT_THAT(message_of(run.diagnostics()[0]), HasSubstr("c1 took 02 22, c2 took 0B 07, c3 took 0B 07"));
}

TEST(Chains, OneMistakeIsOneDiagnosticForTheWholeChain) {
  EXPECT_THAT(Scripted("chip MAX7219\nchain 4\ntext \"1\"").codes(), ElementsAre("display-off"));
  EXPECT_THAT(Scripted("chip MAX7219\nchain 2\nclock 11MHz\n00 00 00 00").codes(),
              ElementsAre("clock-width", "clock-rate"));
  EXPECT_THAT(Scripted("chip MAX7219\nchain 2\norder lsb\n0C 01 0C 01\n0B 07 0B 07\n01 0B 01 0B").codes(),
              ElementsAre("bit-order"));
}

TEST(Chains, TextRunsFromTheFarthestChipToTheNearest) {
  const Scripted digits("chip MAX7219\nchain 2\n09 FF 09 FF\ntext \"12345678.9\"\n0C 01 0C 01");
  EXPECT_EQ(whole_text(digits.bus()), "12345678.9       ");
  EXPECT_EQ(digits.text(), "9       ");
  for (const char* board : {"fc-16", "generic", "parola", "icstation"}) {
    expect_on("MAX7219",
              format("board {}\nchain 3\ntext \"Hi 2!\"\n0C 01 0C 01 0C 01\nexpect text \"Hi 2!\"", {board}),
              {.notes = ""});
  }
  expect_on("MAX7219", "board fc-16\ntext \"Hi\"", {.faults = "syntax"});
}

TEST(Chains, AClickedDotChangesTheByteThatItsChipTook) {
  // Every byte of this frame is the same word of the script.
  const Scripted run("chip MAX7219\nboard fc-16\nchain 2\n0C 01 0C 01\n01:4\n");
  EXPECT_THAT(with_segment_flipped(run, 0, 7), testing::EndsWith("\n01:3 81\n"));
  EXPECT_THAT(with_segment_flipped(run, 1, 7), testing::EndsWith("\n01 81 01:2\n"));
}

TEST(Max7219, AClickedSegmentOfADecodedDigitKeepsTheOtherDigits) {
  const Scripted run("chip MAX7219\n0B 01\n09 03\n0C 01\n01 00\n02 07\n");
  EXPECT_EQ(Scripted(with_segment_flipped(run, 0, 0)).text(), "      78");
}

TEST(Chains, SitBesideOtherChipsAndOtherChains) {
  const Scripted run(
      "chip TM1638 as panel\nchip MAX7219 as top\nchain 2\nchip MAX7219 as low\nchain 2\n"
      "C0 3F\nuse top1\n01 11 01 22\nuse low2\n01 33 01 44\nuse top1 low1\n02 55 02 66");
  EXPECT_THAT(run.bus().circuit().ids(), ElementsAre("panel", "top1", "top2", "low1", "low2"));
  const Replayed replay(exported(run.bus()), "");
  for (const Bus* bus : {&run.bus(), &replay->bus()}) {
    EXPECT_THAT(ram_of(*bus, 1), testing::StartsWith("22 66"));
    EXPECT_THAT(ram_of(*bus, 4), testing::StartsWith("33 55"));
    EXPECT_EQ(bus->recorder().frame_count(), 4);
  }
  EXPECT_THAT(run.faults(), testing::IsEmpty());
}

TEST(Chains, ABadLengthIsRefused) {
  for (const char* lines : {"chip MAX7219\nchain 0", "chip MAX7219\nchain 17", "chip MAX7219\nchain x",
                            "chain 2", "chip MAX7219\nchain 2\nchain 3", "chip MAX7219\n00 00\nchain 2",
                            "chip MAX7219 as a\nchain 2\nchip TM1638 as a2"})
    expect_run(lines, {.faults = "syntax"});
  expect_run("chip MAX7219 as a\nchain 16\nchip TM1638 as b", {.faults = "limit"});
}

TEST(Chains, AReplayFindsTheLengthFromTheFramesUnlessItIsGiven) {
  const std::string vcd =
      vcd_of(changes_of("chip MAX7219\nchain 3\ntext \"123456789\"\n0C 01 0C 01 0C 01\n0A 07"), kUnnamed);
  const Replayed found(vcd, "");
  EXPECT_EQ(whole_text(found->bus()), "123456789               ");
  EXPECT_THAT(found.codes(), ElementsAre("frame-length", "assumed-chip"));
  EXPECT_EQ(Replayed(vcd, "", {.chain = 4})->bus().circuit().size(), 4);
  EXPECT_THAT(Replayed(vcd_of(changes_of(kTraffic), kBus), "TM1638", {.chain = 2}).outcome(),
              HasSubstr("cannot be chained"));
}

TEST(Chains, ACaptureThatStartsOrEndsInsideAFrameIsNoFault) {
  std::vector<Change> changes = changes_of("chip MAX7219\n0D 55\n0B 07\n09 00\n0C 01\n01 30\n02 6D\n03 79");
  changes = {changes.begin() + 14, changes.end() - 20};
  const Replayed replay(vcd_of(changes, {"LOAD", "CLK", "DIN"}), "MAX7219");
  EXPECT_EQ(replay.outcome(), "      21|");
  EXPECT_THAT(replay.codes(), ElementsAre("partial-capture", "partial-capture"));
}

TEST(Max7219, FixesGiveWhatWasMeant) {
  const auto fixed = [](const std::string& lines) {
    const std::string start = "chip MAX7219\n";
    return with_every_fix(start + lines, {}).substr(start.size());
  };
  EXPECT_EQ(fixed("0B\n03\n0A\n07\n"), "0B 03\n0A 07\n");
  EXPECT_EQ(fixed("0B 03 0A 07\n"), "0B 03\n0A 07\n");
  EXPECT_EQ(fixed("order lsb\n0C 01\n"), "order msb\n0C 01\n");
  EXPECT_EQ(fixed("0B 08\n"), "0B 07\n");
  EXPECT_EQ(fixed("0B 02\n0C 01\n01 7E 30 6D\n"), "0B 02\n0C 01\n01 7E\n02 30\n03 6D\n");
  EXPECT_EQ(fixed("chain 2\n0C 01\n01 00 01 00\n01 7E\n"),
            "chain 2\n0C 01 0C 01\n01 00 01 00\n00 00 01 7E\n");
  EXPECT_EQ(fixed("0A 07 0A 07\n"), "0A 07 0A 07\n");
  EXPECT_EQ(Scripted("chip MAX7219\n" + fixed("0C 01\n01 7E\n02 30\n")).text(), "      10");
}

TEST(DotMatrices, EveryCharacterReadsBackAndAWrongWiringIsNamed) {
  for (char character = '!'; character <= '~'; ++character) {
    Bytes columns;
    ASSERT_TRUE(append_glyph(columns, character)) << character;
    EXPECT_EQ(read_glyphs(columns), std::string(1, character));
  }
  const char* letter_f = "0B 07\n0C 01\n01 F8\n02 80\n03 80\n04 F0\n05 80\n06 80\n07 80\n08 00\n";
  expect_on("MAX7219", format("board fc-16\n{}", {letter_f}), {.text = "F", .notes = ""});
  const Scripted mirrored(format("chip MAX7219\nboard parola\n{}", {letter_f}));
  ASSERT_THAT(mirrored.codes(), ElementsAre("other-board"));
  EXPECT_THAT(message_of(mirrored.diagnostics()[0]), HasSubstr("fc-16"));
  // A picture is no gibberish, although these rows would read as digits.
  expect_on("MAX7219", "board fc-16\n0B 07\n0C 01\n01 7E\n02 30\n03 6D\n04 79\n05 33\n06 5B\n07 5F\n08 70",
            {.notes = ""});
}

TEST(DotMatrices, CanBeDescribedForAnyChip) {
  expect_run("chip TM1640\ndefine board sign\nmatrix SEG1..8 on GRID1..16\nend\ntext \"Go!\"\n8F",
             {.text = "Go!"});
  expect_run("define board sign\nmatrix GRID1..8\nend", {.faults = "syntax"});
  expect_run("define board sign\nmatrix GRID1..8 on GRID1..2\nend", {.faults = "syntax"});
}

}  // namespace
}  // namespace segscope
