// Each row of the datasheets' command, RAM and key tables. A name ends with the section that it checks.
#include "wanted.hpp"

namespace segscope {
namespace {

struct LedDriver {
  const char* name;
  int ram_size;
  int key_bytes;
  bool wraps;
  bool has_modes = false;
};

constexpr std::array kLedDrivers{LedDriver{"TM1638", 16, 4, true},
                                 LedDriver{"TT1638X", 16, 4, true},
                                 LedDriver{"TTR38OA1F", 14, 1, false, true},
                                 LedDriver{"TM1649", 16, 4, true},
                                 LedDriver{"TM1637", 6, 1, true},
                                 LedDriver{"TM1640", 16, 0, true},
                                 LedDriver{"TM1628", 14, 5, false, true}};

void expect_on_all(const std::string& script, const Wanted& wanted = {}) {
  for (const LedDriver& chip : kLedDrivers) expect_on(chip.name, script, wanted);
}

/// The crossings that glow after the script.
std::string lit(const char* chip, const std::string& script) {
  const Scripted run(format("chip {}\nboard matrix\n{}", {chip, script}));
  const Ram glow = run.bus().module().glowing();
  Names names;
  for (int bit = 0; bit < kMaxRam * 8; ++bit) {
    if (ram_bit(glow, bit)) names.push_back(crossing_name(run.bus().module().spec(), bit));
  }
  return join(names, " ");
}

void expect_key(const char* chip, const std::string& keys, const char* read, const std::string& bytes) {
  expect_on(chip, format("board matrix\npress {}\nwait 200ms\n{}", {keys, read}), {.reads = bytes});
}

/// `size` bytes, with one bit set.
std::string one_bit(int size, int byte, int bit) {
  Bytes bytes(size);
  bytes[byte] = static_cast<Byte>(1U << bit);
  return hex_bytes(bytes);
}

// The LED drivers' command set. The sections are the TM1638's.

TEST(LedCommands, PowerOnIsDarkAtOneSixteenthWithAutoIncrement_Assumed) {
  expect_on_all("expect display off\nexpect duty 1\nC0 01 02", {.ram = "01 02", .notes = "display-off"});
}

TEST(LedCommands, EachAddressCommandIsValidOrIgnoresItsData_5_2) {
  for (const LedDriver& chip : kLedDrivers) {
    for (int address = 0; address < 0x40; ++address) {
      const bool valid = address < chip.ram_size;
      expect_on(chip.name, format("{} 5A", {Hex{0xC0 + address}}),
                {.ram = valid ? zeros(address) + "5A" : "", .faults = valid ? "" : "invalid-address"});
    }
  }
  expect_on_all("D0 FF\nC1 01", {.ram = "00 01", .faults = "invalid-address"});
}

TEST(LedCommands, CountingPastTheEndWrapsOrIsIgnored_TM1628_V) {
  for (const LedDriver& chip : kLedDrivers) {
    const int last = chip.ram_size - 1;
    expect_on(chip.name, format("C0 00:{} 01\nC0 02", {last}), {.ram = "02 " + zeros(last - 1) + "01"});
    expect_on(chip.name, format("{} 01 3F\nexpect diagnostic address-overrun", {Hex{0xC0 + last}}),
              {.ram = (chip.wraps ? "3F " : "00 ") + zeros(last - 1) + "01",
               .faults = same_name(chip.name, "TM1637") ? "" : "address-overrun"});
  }
}

TEST(LedCommands, B2FixesTheAddressUntilTheNextDataCommand_5_1) {
  expect_on_all("44\nC2 06\nC0 5B", {.ram = "5B 00 06"});
  expect_on_all("44\nC2 06 5B", {.ram = "00 00 5B", .faults = "fixed-overwrite"});
  expect_on_all("44\n40\nC2 06 5B", {.ram = "00 00 06 5B"});
}

TEST(LedCommands, Directions01And11AreForbiddenAndIgnored_5_1) {
  for (const LedDriver& chip : kLedDrivers) {
    if (chip.key_bytes == 0) continue;
    for (const char* command : {"41", "43", "45", "47"}) {
      expect_on(chip.name, format("{}\nC0 01 02", {command}),
                {.ram = "01 02", .faults = "forbidden-data-mode"});
    }
  }
  expect_on("TM1640", "47\nC0 01\n80", {.ram = "01", .notes = "display-off dont-care-bits"});
}

TEST(LedCommands, B3IsTheTestMode_5_1) {
  expect_on_all("48\nC0 01 02", {.ram = "01 02", .faults = "test-mode"});
}

TEST(LedCommands, B5AndB4HaveNoEffect_5_1_And_5_3) {
  expect_on_all("74", {.notes = "dont-care-bits"});
  expect_on_all("B7\nexpect duty 14\nexpect display off", {.notes = "dont-care-bits"});
}

TEST(LedCommands, DisplayControlHasEightPulseWidthsAndASwitch_5_3) {
  int bits = 0;
  for (const int duty : {1, 2, 4, 10, 11, 12, 13, 14}) {
    expect_on_all(format("{0}\nexpect display on\nexpect duty {2}\n{1}\nexpect display off\nexpect duty {2}",
                         {Hex{0x88 + bits}, Hex{0x80 + bits}, duty}));
    ++bits;
  }
  expect_run("C0 3F\n87", {.ram = "3F", .text = "        ", .notes = "display-off"});
}

TEST(LedCommands, OnlyChipsWithModesKnowCommand00_V) {
  for (const LedDriver& chip : kLedDrivers) {
    expect_on(chip.name, "02", {.faults = chip.has_modes ? "" : "unknown-command"});
    if (chip.has_modes) expect_on(chip.name, "3D\nexpect state mode 1", {.notes = "dont-care-bits"});
    if (chip.has_modes) expect_on(chip.name, "03 C0 3F", {.ram = "", .faults = "extra-bytes"});
  }
}

TEST(LedCommands, BytesAfterADataOrControlCommandAreIgnored_Assumed) {
  expect_on_all("40 C0 3F", {.ram = "", .faults = "extra-bytes"});
  expect_on_all("8F 80\nexpect display on", {.faults = "extra-bytes"});
}

TEST(LedCommands, AnUnfinishedByteOfAnyLengthIsDropped_V) {
  for (int bits = 1; bits < 8; ++bits) {
    for (const LedDriver& chip : kLedDrivers) {
      // With no ACK to wait for, the TM1640 takes the clock of the STOP for an eighth bit.
      const bool completed = bits == 7 && same_name(chip.name, "TM1640");
      expect_on(chip.name, format("C0 3F FF.{}\nC2 06", {bits}),
                {.ram = completed ? "3F 7F 06" : "3F 00 06", .faults = "partial-byte"});
    }
    expect_on("TM1650", format("68 3F\n6A FF.{}", {bits}), {.ram = "3F", .faults = "partial-byte"});
    expect_on("TM1748", format("A0 C0 3F FF.{}", {bits}), {.ram = "3F", .faults = "partial-byte"});
  }
}

TEST(LedCommands, AReadPastTheLastKeyByteGivesFF_VIII) {
  for (const LedDriver& chip : kLedDrivers) {
    if (chip.key_bytes == 0) continue;
    const std::string keys = same_name(chip.name, "TM1637") ? "FF " : zeros(chip.key_bytes);
    expect_on(chip.name, format("42 read {}", {chip.key_bytes}));
    expect_on(chip.name, format("42 read {}", {chip.key_bytes + 1}),
              {.reads = keys + "FF", .faults = "read-overrun"});
    expect_on(chip.name, "42 read 1\nC0 06", {.ram = "06", .notes = "display-off write-in-read-mode"});
    expect_on(chip.name, "42 read 1\n40\nC0 06", {.notes = "display-off"});
  }
}

TEST(LedCommands, AReadThatWasNotAskedForIsAWriteOfFF) {
  expect_on_all("C0 read 1", {.ram = "FF", .reads = "FF", .faults = "read-without-command"});
  expect_run("42\nread 1", {.reads = "FF", .faults = "read-without-command"});
}

TEST(LedCommands, SwitchingOnWithRamUnwrittenIsNoted_VI) {
  for (const LedDriver& chip : kLedDrivers) {
    expect_on(chip.name, "C0 3F\n8F", {.notes = "uninitialised-ram"});
    expect_on(chip.name, format("C0 00:{}\n8F", {chip.ram_size}), {.notes = ""});
  }
  const std::string random = Scripted("power-on random 7").ram();
  EXPECT_EQ(random, Scripted("power-on random 7").ram());
  EXPECT_NE(random, Scripted("power-on random 8").ram());
}

TEST(BitOrder, TrafficThatMakesSenseReversedIsNotedOnEveryChip) {
  for (const ChipSpec* chip : all_chips()) {
    const auto noted = [&](bool high_first) {
      const Scripted run(format("chip {}\norder {}\ntext \"12\"\n{}",
                                {chip->name, high_first ? "msb" : "lsb", display_on_line(*chip)}));
      return find_name(run.codes(), "bit-order") >= 0;
    };
    EXPECT_TRUE(noted(!chip->protocol.msb_first)) << chip->name;
    EXPECT_FALSE(noted(chip->protocol.msb_first)) << chip->name;
  }
}

TEST(RamMaps, EachBitLightsItsCrossing_TM1638_VI_TM1649_TM1637_TM1640_VII) {
  struct Map {
    const char* chip;
    int grids;
    int segments;
  };
  for (const Map& map :
       {Map{"TM1638", 8, 10}, {"TT1638X", 8, 10}, {"TM1649", 8, 15}, {"TM1637", 6, 8}, {"TM1640", 16, 8}}) {
    const int width = map.segments > 8 ? 16 : 8;
    // Every segment of the last grid, and a diagonal through the others.
    for (int step = 0; step < width + map.grids; ++step) {
      const int grid = std::min(step, map.grids - 1);
      const int segment = step % width;
      const int bit = grid * width + segment;
      EXPECT_EQ(lit(map.chip, format("{} {}\n8F", {Hex{0xC0 + bit / 8}, Hex{1 << bit % 8}})),
                segment < map.segments ? format("SEG{}/GRID{}", {segment + 1, grid + 1}) : "");
    }
  }
}

TEST(DisplayModes, EachTradesSegmentsForGrids_TTR38OA1F_7_1_TM1628_V) {
  struct Mode {
    const char* chip;
    int mode;
    int grids;
    int segments;
    const char* odd_byte;
  };
  for (const Mode& row : {Mode{"TTR38OA1F", 0, 3, 11, "SEG12..14/GRID1"},
                          {"TTR38OA1F", 1, 4, 10, "SEG13..14/GRID1"},
                          {"TTR38OA1F", 2, 5, 9, "SEG14/GRID1"},
                          {"TTR38OA1F", 3, 6, 8, ""},
                          {"TM1628", 0, 4, 13, "SEG9..10/GRID1 SEG12..14/GRID1"},
                          {"TM1628", 1, 5, 12, "SEG9..10/GRID1 SEG12..13/GRID1"},
                          {"TM1628", 2, 6, 11, "SEG9..10/GRID1 SEG12/GRID1"},
                          {"TM1628", 3, 7, 10, "SEG9..10/GRID1"}}) {
    EXPECT_EQ(std::ssize(split(lit(row.chip, format("{}\nC0 FF:14\n8F", {row.mode})), ' ')),
              row.grids * row.segments);
    EXPECT_EQ(lit(row.chip, format("{}\nC1 FF\n8F", {row.mode})), join(expand_names(row.odd_byte), " "));
  }
  EXPECT_EQ(lit("TTR38OA1F", "C6 FF FF 01\n8F"), "SEG1/GRID5");
}

TEST(DisplayModes, OnlyADifferentModeSwitchesOffAndRamIsKept_TTR38OA1F_7_1_TM1628_V) {
  for (const char* chip : {"TTR38OA1F", "TM1628"}) {
    expect_on(chip, "expect state mode 3\nC0 3F 00:13\n8F\n03\nexpect text \"0\"", {.notes = ""});
    expect_on(chip, "C0 3F 00:13\n8F\n01\nexpect display off\n8F\nexpect text \"0\"",
              {.notes = "mode-forces-off"});
  }
}

TEST(KeyTables, EachTm1638KeyHasItsBit_VIII) {
  for (const char* chip : {"TM1638", "TT1638X"}) {
    for (int key = 0; key < 24; ++key) {
      const int input = key / 8 + 1;
      const int scan = key % 8;
      expect_key(chip, format("K{}-KS{}", {input, scan + 1}), "42 read 4",
                 one_bit(4, scan / 2, scan % 2 * 4 + 3 - input));
    }
    expect_key(chip, "K1-KS8 K2-KS8", "42 read 4", "00 00 00 60");
  }
}

TEST(KeyTables, EachTm1628KeyHasItsBit_VIII) {
  for (int key = 0; key < 20; ++key) {
    const int scan = key % 10;
    expect_key("TM1628", format("K{}-KS{}", {key / 10 + 1, scan + 1}), "42 read 5",
               one_bit(5, scan / 2, scan % 2 * 3 + key / 10));
  }
}

TEST(KeyTables, EachTm1649KeyHasItsBitItsWordAndItsCode_KeyScanning_TouchKeys) {
  std::string held;
  for (int key = 0; key < 8; ++key) {
    const std::string pad = format("KEY{}", {key + 1});
    expect_key("TM1649", format("K0-KS{}", {key + 1}), "42 read 4\nread touch",
               one_bit(4, key / 2, key % 2 * 4 + 3) + " / FF A0");
    expect_key("TM1649", pad, "42 read 4\nread touch", format("00 00 00 00 / {} A1", {Hex{0xFF ^ 1 << key}}));
    expect_key("TM1649", held += " " + pad, "read touch",
               format("{} A{}", {Hex{0xFE << key & 0xFF}, key + 1}));
    expect_on("TM1649", format("strap OMS gnd\nread bin\npress {}\nwait 1s\nread bin", {pad}),
              {.reads = format("0F / 0{}", {7 - key})});
  }
}

TEST(KeyTables, EachTm1637KeyHasItsCode_ReadTheKeyScanData) {
  const Names keys = expand_names("K1-KS1..8 K2-KS1..8");
  const Names codes = split("F7 F6 F5 F4 F3 F2 F1 F0 EF EE ED EC EB EA E9 E8", ' ');
  for (std::size_t key = 0; key < keys.size(); ++key)
    expect_key("TM1637", keys[key], "42 read 1", codes[key]);
  expect_on("TM1637", "42 read 1", {.reads = "FF"});
  expect_on("TM1637", "42 read 1 restart 8F\nexpect display on", {.faults = "missing-stop"});
}

TEST(KeyTables, EachTtr38oa1fPadHasItsCode_6) {
  int pad = 0;
  for (const char* code : {"01", "02", "03", "08", "09", "0A", "0B"})
    expect_key("TTR38OA1F", format("TP{}", {pad++}), "42 read 1", code);
}

TEST(KeyScan, KeysAreLatchedAsEachCycleEnds_TM1638_VIII_TM1628_IX) {
  for (const auto& [chip, cycle] : {std::pair{"TM1638", 4700}, {"TT1638X", 4700}, {"TM1628", 8000}}) {
    const auto script = [](int micros) {
      return format("board matrix\npress K2-KS1\nwait {}us\n42 read 1", {micros});
    };
    expect_on(chip, script(cycle - 100), {.reads = "00", .notes = "key-not-scanned"});
    expect_on(chip, script(cycle), {.reads = "02", .notes = ""});
  }
  expect_run("press S1\nwait 5ms\nrelease S1\n42 read 1\nwait 5ms\n42 read 1", {.reads = "01 / 00"});
  expect_run("press S1\nwait 1ms\nrelease S1\nwait 4ms\n42 read 1", {.reads = "00"});
}

TEST(KeyShort, TwoKeysOnOneKLineJoinTheirSegmentsUnlessThereAreDiodes_VIII) {
  const std::string one = "C0 06\n8F\n";
  expect_run("board cathode\n" + one + "press K1-KS1 K1-KS2",
             {.ram = "06", .text = "7       ", .faults = "key-short"});
  expect_run("board cathode\n" + one + "press K1-KS1 K2-KS2", {.text = "1       "});
  expect_run("board cathode\n" + one + "press K1-KS1 K1-KS2\nrelease K1-KS1",
             {.text = "1       ", .faults = "key-short"});
  expect_run(one + "press S1 S5", {.text = "1       "});
}

TEST(Ttr38oa1f, ATouchOrReleaseShowsAfter60ms_12) {
  expect_on(
      "TTR38OA1F",
      "press TP0\nwait 59.9ms\n42 r\nwait 0.1ms\n42 r\nrelease all\nwait 59.9ms\n42 r\nwait 0.1ms\n42 r",
      {.reads = "00 / 01 / 01 / 00", .notes = ""});
}

TEST(Ttr38oa1f, TheFirstPadBlocksTheOthersUntilItIsReleased_12) {
  expect_on("TTR38OA1F", "press TP3 TP0\nwait 100ms\n42 r\nrelease TP3\nwait 100ms\n42 r",
            {.reads = "08 / 01"});
}

TEST(Ttr38oa1f, APadThatIsReportedFor15sIsDroppedUntilTouchedAnew_12) {
  expect_on(
      "TTR38OA1F",
      "press TP1\nwait 14.9s\n42 r\nwait 0.2s\n42 r\nwait 60s\n42 r\nrelease TP1\npress TP1\nwait 1s\n42 r",
      {.reads = "02 / 00 / 00 / 02"});
  expect_on("TTR38OA1F", "press TP1 TP0\nwait 10s\nrelease TP1\nwait 14.9s\n42 r\nwait 0.3s\n42 r",
            {.reads = "01 / 00"});
}

TEST(Tm1649, ATouchTakes125msOr150FromStandbyOr900WithLscGrounded_SwitchingCharacteristics) {
  for (const auto& [before, millis] :
       {std::pair{"", 125}, {"wait 9s", 150}, {"strap LSC gnd", 125}, {"strap LSC gnd\nwait 9s", 900}}) {
    expect_on("TM1649",
              format("{}\npress KEY1\nwait {}ms\nread touch\nwait 1ms\nread touch", {before, millis - 1}),
              {.reads = "FF A0 / FE A1", .notes = ""});
  }
}

TEST(Tm1649, StandbyComes8sAfterTheLastTouch_WorkingModes) {
  const std::string eight = "wait 7.9s\nexpect state standby false\nwait 0.3s\nexpect state standby true\n";
  expect_on("TM1649", eight + "press KEY1\nwait 30s\nexpect state standby false\nrelease KEY1\n" + eight);
}

TEST(Tm1649, APadHeld64sIsDroppedAndTheOthersStay_LongestKeyTime) {
  expect_on("TM1649", "press KEY1\nwait 10s\npress KEY2\nwait 53.9s\nread touch\nwait 0.2s\nread touch",
            {.reads = "FC A2 / FD A1"});
}

TEST(Tm1649, TheOmsStrapChoosesThePortAndTheParallelOneShowsTheFirstPad_ParallelInterface) {
  expect_on("TM1649", "read bin", {.faults = "read-without-command"});
  expect_on("TM1649", "strap OMS gnd\nread touch", {.faults = "read-without-command"});
  expect_on("TM1649", "strap OMS gnd\npress KEY8 KEY1\nwait 1s\nread bin\nrelease KEY8\nwait 1s\nread bin",
            {.reads = "00 / 07"});
}

constexpr const char* kReadF0 = "A0 F0 restart A1 read 1";

TEST(Tm1748, PowersOnDarkAtFullVoltageWithNoPwm_7_1) {
  expect_on("TM1748",
            "expect display off\nexpect state lcd_level 7\nexpect state all_on false\nexpect state pwm_pins "
            "0\nexpect pin BZ 0");
}

TEST(Tm1748, C0ToCDHoldTwoSegmentsOfFourCommonsEach_7_1_3) {
  for (int address = 0; address < 14; ++address) {
    EXPECT_EQ(lit("TM1748", format("A0 {} {}\nA0 BF 97", {Hex{0xC0 + address}, Hex{0x11 << address % 4}})),
              format("SEG{0}/COM{2} SEG{1}/COM{2}", {2 * address, 2 * address + 1, address % 4}));
  }
  expect_on("TM1748", "A0 CD 01 05\nexpect state buzzer false",
            {.ram = zeros(13) + "01", .faults = "address-overrun"});
}

TEST(Tm1748, BDTurnsSegmentsIntoPwmPinsAndIsSetOnce_7_1_1) {
  struct Row {
    const char* value;
    int pins;
    const char* segments;
  };
  for (const Row& row : {Row{"00", 0, "SEG20..23/COM0"},
                         {"10", 1, "SEG20..22/COM0"},
                         {"20", 2, "SEG20..21/COM0"},
                         {"30", 4, ""}}) {
    expect_on("TM1748", format("A0 BD {0}\nA0 BD {0}\nexpect state pwm_pins {1}", {row.value, row.pins}));
    EXPECT_EQ(lit("TM1748", format("A0 BD {}\nA0 CA 11 11\nA0 BF 97", {row.value})),
              join(expand_names(row.segments), " "));
  }
  expect_on("TM1748", "A0 BD 00\nA0 BD 30\nexpect state pwm_pins 4", {.faults = "mode-changed"});
}

TEST(Tm1748, BEChoosesDisplayOrPwmAndNothingElse_7_1_2) {
  expect_on("TM1748", "A0 BE 41\nA0 C0 3F 20 00 01\nA0 BE 40\nA0 C0 06\nexpect state pwm 63 32 0 1",
            {.ram = "06"});
  expect_on("TM1748", "A0 BE 41\nA0 C3 FF\nexpect state pwm 0 0 0 63", {.notes = "dont-care-bits"});
  expect_on("TM1748", "A0 BE 41\nA0 C3 01 02", {.ram = "", .faults = "address-overrun"});
  for (const char* value : {"42", "43", "44", "48", "00"}) {
    expect_on("TM1748", format("A0 BE {}\nA0 C0 01 02", {value}),
              {.ram = "01 02", .faults = "forbidden-data-mode"});
  }
}

TEST(Tm1748, BFHoldsTheSwitchTheAllOnBitAndTheVoltage_7_1_4) {
  for (unsigned bits = 0; bits < 32; ++bits) {
    const char* shown = !bit_of(bits, 4) ? "" : bit_of(bits, 3) ? "8.8.8.8.8.8.8.8.8.8.8.8.8.8." : "1";
    expect_on("TM1748",
              format("A0 C0 06\nA0 BF {}\nexpect state lcd_level {}\nexpect text \"{}\"",
                     {Hex{static_cast<int>(0x80 + bits)}, bits & 7U, shown}),
              {.ram = "06"});
  }
}

TEST(Tm1748, CESoundsTheBuzzerForStepsOf40ms_7_1_5) {
  for (const int steps : {1, 5, 255}) {
    expect_on("TM1748", format("A0 CE {}\nwait {}ms\nexpect pin BZ 1\nwait 1ms\nexpect pin BZ 0",
                               {Hex{steps}, steps * 40 - 1}));
  }
  expect_on("TM1748", "A0 CE FF\nA0 CE 00\nexpect state buzzer false");
}

TEST(Tm1748, SleepsOnRequestOrAfter8sAndWakesOnATouchOrAValidTransfer_7_1_6) {
  const auto sleeps_after = [](const char* time) {
    return format("wait {}\nexpect state asleep false\nwait 0.2s\nexpect state asleep true\n", {time});
  };
  expect_on("TM1748", "A0 CF 01\n" + sleeps_after("0.9s") + "A0 C0 3F\n" + sleeps_after("7.9s"),
            {.ram = "3F"});
  expect_on("TM1748",
            "A0 CF 00\n" + sleeps_after("7.9s") + "press KEY1\nwait 20s\nexpect state asleep false");
  expect_on("TM1748", sleeps_after("7.9s") + "50\nexpect state asleep true", {.faults = "nack"});
}

TEST(Tm1748, F0HasABitForEachPadAndDropsOneHeld64s_7_1_7) {
  for (int key = 0; key < 8; ++key)
    expect_key("TM1748", format("KEY{}", {key + 1}), kReadF0, one_bit(1, 0, key));
  expect_key("TM1748", "KEY2 KEY8", "A0 F0\nA1 read 1", "82");
  expect_on("TM1748", format("press KEY1\nwait 63.9s\n{0}\nwait 0.2s\n{0}", {kReadF0}), {.reads = "01 / 00"});
  expect_on("TM1748", format("press KEY1\nwait 120ms\n{0}\n{0}", {kReadF0}),
            {.reads = "00 / 01", .notes = ""});
}

TEST(Tm1748, OtherRegistersAndAddressesAreRefused_7_1) {
  expect_on("TM1748", "A0 C0 restart A1 read 1", {.reads = "FF", .faults = "unknown-register"});
  expect_on("TM1748", "A0 F0 restart A1 read 2", {.reads = "00 FF", .faults = "read-overrun"});
  for (const char* address : {"00", "BC", "D0", "F0"})
    expect_on("TM1748", format("A0 {} 01", {address}), {.ram = "", .faults = "unknown-register"});
  expect_on("TM1748", "A0 BF 97 3F", {.ram = "", .faults = "extra-bytes"});
  expect_on("TM1748", "50 C0 3F", {.ram = "", .faults = "nack"});
}

TEST(Tm1650, EachDigitHasAnAddressAndTakesOneByte_V_3) {
  expect_on("TM1650", "48 01\n68 06\n6A 5B\n6C 4F\n6E 66", {.text = "1234", .notes = ""});
  expect_on("TM1650", "68 06 5B", {.ram = "06", .faults = "extra-bytes"});
  for (const char* command : {"34", "50", "69", "70"})
    expect_on("TM1650", format("{} 06", {command}), {.ram = "", .faults = "unknown-command"});
}

TEST(Tm1650, TheControlByteHasBrightnessSegmentsStandbyAndASwitch_V_2) {
  for (int level = 1; level <= 8; ++level)
    expect_on("TM1650", format("48 {}1\nexpect state brightness {}", {level % 8, level}));
  for (const auto& [control, shown] :
       {std::pair{"00", "    "}, {"01", "1.   "}, {"09", "1   "}, {"05", "    "}}) {
    expect_on("TM1650", format("68 86\n48 {}", {control}), {.ram = "86", .text = shown});
  }
}

TEST(Tm1650, EachKeyAndPairHasACodeThatLosesBit6OnRelease_V_7) {
  int input = 0;
  for (const int first : {0x44, 0x4C, 0x54, 0x5C, 0x64, 0x6C, 0x74, 0x7C}) {
    ++input;
    for (int digit = 0; digit < 4; ++digit) {
      const std::string keys =
          format(input < 8 ? "KI{0}-DIG{1}" : "KI1-DIG{1} KI2-DIG{1}", {input, digit + 1});
      expect_on("TM1650",
                format("48 01\n49 r\npress {}\nwait 40ms\n4F r\nrelease all\nwait 40ms\n4B r", {keys}),
                {.reads = format("2E / {} / {}", {Hex{first + digit}, Hex{first + digit - 0x40}})});
    }
  }
  expect_on("TM1650", "49 read 2", {.reads = "2E FF", .faults = "read-overrun"});
}

TEST(Tm1650, KeysAreScannedAfter40msAndOnlyWithTheDisplayOn_V_7) {
  expect_on("TM1650",
            "press KI1-DIG1\nwait 1s\n49 r\nexpect diagnostic key-not-scanned\n48 01\nwait 39ms\n49 r\nwait "
            "1ms\n49 r",
            {.reads = "2E / 2E / 44"});
}

TEST(Tm1650, OnlyAKeyOnKI1ToKI4HeldFor80msEndsStandby_V_5) {
  expect_on(
      "TM1650",
      "48 45\npress KI4-DIG4\nwait 79ms\nexpect state standby true\nwait 1ms\nexpect state standby false");
  expect_on("TM1650", "48 45\npress KI5-DIG1\nwait 1s\nexpect state standby true");
}

TEST(Tm1650, KpFlagsAKeyOnlyInTheSevenSegmentMode_V_4) {
  const std::string key = "press KI1-DIG1\nwait 80ms\n";
  expect_on("TM1650", "48 01\n" + key + "expect pin KP 1");
  for (const char* clearing : {"49 r", "48 08"})
    expect_on("TM1650", format("48 09\n{}expect pin KP 0\n{}\nexpect pin KP 1", {key, clearing}));
}

}  // namespace
}  // namespace segscope
