// The script language, and boards.
#include "board/catalogue.hpp"
#include "diagnostics/wording.hpp"
#include "wanted.hpp"

namespace segscope {
namespace {

using namespace std::string_literals;
using Rows = std::initializer_list<std::pair<std::string, const char*>>;

/// The bytes of each frame, with " / " between frames; or each error, as "line:column code".
std::string outcome(const std::string& script, const SetupChoice& bench = {}) {
  const Scripted run(script, bench);
  Names parts;
  for (const Diagnostic& error : run.script()->errors) {
    parts.push_back(format("{}:{} {}", {error.place.line, error.place.column, name_of(error.code)}));
  }
  for (const Frame& frame : run.bus().trace().frames) {
    Bytes values;
    for (const ByteRecord& byte : run.bus().trace().bytes_of(frame)) values.push_back(byte.value);
    parts.push_back(hex_bytes(values));
  }
  return join(parts, " / ");
}

void expect_outcomes(Rows rows) {
  for (const auto& [script, wanted] : rows) EXPECT_EQ(outcome(script), wanted) << script.substr(0, 200);
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(Numbers, AreReadAsDatasheetsAndCWriteThem) {
  expect_outcomes({{"C0 3f 7 10 0x3F 0X3f 3FH 0C0h $3F", "C0 3F 07 10 3F 3F 3F C0 3F"},
                   {"C0 0b0101_1011 B01001111 b11 0B B0 B1", "C0 5B 4F 03 0B B0 B1"},
                   {"C0,1,,2, 7:2 00:10", "C0 01 02 07 07 00 00 00 00 00 00 00 00 00 00"},
                   {"C0 D d", "C0 0D 0D"},
                   {"C0 100", "1:4 syntax"},
                   {"C0 0x100 0b111111111", "1:4 syntax / 1:10 syntax"},
                   {"C0 3F:0 3F:x 3F.9 3F.0", "1:4 syntax / 1:9 syntax / 1:14 syntax / 1:19 syntax"},
                   {"C0 -1", "1:4 syntax"}});
}

TEST(Numbers, AreDecimalInAnArrayPastedFromC) {
  expect_outcomes({{"const uint8_t frame[] = {0xC0, 63, 0, 91};", "C0 3F 00 5B"},
                   {"static const byte f[2] PROGMEM =\n{\n  192, // address\n  255u,\n};\n8F", "C0 FF / 8F"},
                   {"uint8_t f[][2] = {{0xC0, 10}, {0xC2, 11}};", "C0 0A / C2 0B"},
                   {"C0 {63, 6} 10", "C0 3F 06 10"},
                   {"{0xC0, 256}", "1:8 syntax"},
                   {"{0xC0, 010}", "1:8 ambiguous-number"},
                   {"{0xC0, 1", "1:1 syntax"}});
}

TEST(Numbers, ThatMayBeHexOrDecimalAreRefusedWithBothSpellings) {
  expect_outcomes({{"0xC0 10 99", "1:6 ambiguous-number / 1:9 ambiguous-number"},
                   {"[40]", "1:2 ambiguous-number"},
                   {"0xC0 9 09 0", "C0 09 09 00"},
                   {"0xC0 63 3F", "C0 63 3F"},
                   {"[C0 63]", "C0 63"},
                   {"0xC0 0x00:10", "C0 00 00 00 00 00 00 00 00 00 00"},
                   {"chip TM1637\n0x42 read 10", "42 FF FF FF FF FF FF FF FF FF FF"}});
  EXPECT_THAT(message_of(read_script("0xC0 63").errors.at(0)),
              testing::HasSubstr("0x63 for hex, or 0x3F for decimal"));
}

TEST(Frames, FollowLinesOrBusPirateBrackets) {
  expect_outcomes({{"[0x40] [0xC0 0x3F 0x00:2] D:2 [0x42 d r:2 r]", "40 / C0 3F 00 00 / 42 00 00 00"},
                   {"chip TM1748\n[0xA0 0xF0 [0xA1 r]", "A0 F0 A1 00"},
                   {"42 READ 1", "42 00"},
                   {"[0x40", "1:1 syntax"},
                   {"0x40]", "1:5 syntax"},
                   {"[0x40] 0x8F", "1:8 syntax"},
                   {"40 restart 8F", "1:4 syntax"},
                   {"42 read", "1:4 syntax"},
                   {"42 read 0", "1:9 syntax"},
                   {"42 r 4", "1:6 syntax"}});
  expect_run("42 r r:3\n42 read 2", {.reads = "00 00 00 00 / 00 00"});
}

TEST(Text, ReadsHoweverItWasSavedOrTyped) {
  const auto wide = [](bool big_endian) {
    std::string bytes;
    for (const char c : "C0 3F\r\n8F"s) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
  };
  for (const std::string& script :
       {"\xEF\xBB\xBF"s + "C0 3F\r\n8F\r\n", "C0 3F\r8F"s, "\xFF\xFE" + wide(false), "\xFE\xFF" + wide(true),
        wide(false), wide(true), "Ｃ０，３Ｆ　＃ 表示\n８Ｆ；"s, "\tC0\u00A0"s + "3F \n\n\n 8F\x1A",
        "C0 3F # \x95\x5C\n8F // caf\xE9"s, "C0 /* a */ 3F; b\n/* c\n40 */ 8F"s}) {
    EXPECT_EQ(outcome(script), "C0 3F / 8F") << script;
  }
  expect_run("TEXT “12”\n8F\nExpect Text ‘12’");
  expect_outcomes({{"40\n/* open", "2:1 syntax"},
                   {"text \"12", "1:6 syntax"},
                   {"PK\3\4\0\0\0\0ELF and more of it, with text between"s, "1:1 syntax"}});
}

TEST(Waits, TakeEachUnitWithFractionsAndASpace) {
  for (const auto& [script, time] : {std::pair<const char*, Nanos>{"wait 7ns", 7},
                                     {"wait 1.5us", 1500},
                                     {"wait 2 µs", 2000},
                                     {"wait 2μs", 2000},
                                     {"wait 2\xB5s", 2000},
                                     {"WAIT .5 MS", 500'000},
                                     {"wait 70s", 70 * kSecond},
                                     {"d:3 D d", 1'004'000},
                                     {"clock 1MHz\npin DIO 0\npin DIO z", 1000},
                                     {"press S1\nrelease all", 0}}) {
    EXPECT_EQ(Scripted(script).bus().now(), time) << script;
  }
  expect_outcomes({{"wait 10", "1:6 syntax"},
                   {"wait -1ms", "1:6 syntax"},
                   {"wait 1,5ms", "1:6 syntax"},
                   {"clock 0Hz", "1:7 syntax"}});
}

TEST(Blocks, RepeatAndBranch) {
  const std::string read = "press S2\nwait 10ms\n42 read 2\n";
  expect_outcomes({{"repeat 2\n40\nrepeat 2\n44\nend\nrepeat 0\n80\nend\nend", "40 / 44 / 44 / 40 / 44 / 44"},
                   {"40\nloop\n44\nend\n8F", "40 / 44 / 8F"},
                   {read + "if BYTE2 & 03\n88\nelse\n80\nend", "42 00 01 / 88"},
                   {read + "if byte1&01\n88\nelse\n80\nend", "42 00 01 / 80"},
                   {read + "if BYTE2 == 01\nif BYTE1 != 00\n88\nend\n89\nend", "42 00 01 / 89"},
                   {"end\nelse", "1:1 syntax / 2:1 syntax"},
                   {"repeat 2\n40", "1:1 syntax"},
                   {"repeat 2\nloop\nend\nend", "2:1 syntax"},
                   {"loop\nend\nloop\nend", "3:1 syntax"},
                   {"if BYTE0 & 01\nend", "1:4 syntax"},
                   {"answer\nloop\n40\nend\nend\ntext \"\"\nchip X", "7:1 syntax"},
                   {"answer\npress S1\nend", "2:1 syntax"},
                   {"answer again\nanswer\nend", "1:1 syntax"},
                   {"answer\nanswer again\nend", "2:1 syntax"},
                   {"answer\nend\nanswer again twice", "3:14 syntax"}});
  expect_run("if BYTE1 == 00\nC0 01\nend", {.ram = "", .faults = "read-without-command"});
}

TEST(Errors, AreAllReportedInOrderAndNothingRuns) {
  expect_outcomes({{"40\nC0 3G\npress S9\nwiat 1ms\n８Ｆ ｚ",
                    "2:4 syntax / 3:7 unknown-name / 4:1 unknown-name / 5:4 syntax"},
                   {"40\nchip TM1637", "2:1 syntax"},
                   {"chip TM1637\nchip TM1640", "2:6 syntax"},
                   {"format 2", "1:8 syntax"},
                   {"strap OMS gnd\nread touch\nclock touch 1kHz\npin BZ 0",
                    "1:7 unknown-name / 2:6 unknown-name / 3:7 unknown-name / 4:5 unknown-name"},
                   {"chip TM9\npress KEY1\n40", "1:6 unknown-name"},
                   {"text \"123456789\"\ntext \"X\"", "1:6 syntax / 2:6 syntax"}});
}

TEST(Errors, SuggestTheNameThatWasMeant) {
  for (const auto& [script, name] : Rows{{"chip TM1683", "TM1638"},
                                         {"board qfy", "qyf"},
                                         {"press SW1", "S1"},
                                         {"timing twiat 1us", "twait"},
                                         {"expect diagnostic readwait", "read-wait"},
                                         {"relase S1", "release"}}) {
    EXPECT_THAT(message_of(read_script(script).errors.at(0)),
                testing::EndsWith(format("did you mean \"{}\"?", {name})));
  }
}

TEST(Limits, HoldOnBothSidesBeforeAnythingRuns) {
  const auto refused = [](const std::string& script) {
    return codes_in_order(read_script(script).errors, false);
  };
  for (const auto& [script, code] :
       Rows{{std::string(kMaxScriptBytes, '#'), ""},
            {std::string(kMaxScriptBytes + 1, '#'), "limit"},
            {repeated("repeat 1\n", 32) + repeated("end\n", 32), ""},
            {repeated("repeat 1\n", 33) + repeated("end\n", 33), "limit"},
            {repeated("repeat 1\n", 2000), "limit syntax"},
            {"00:3124999", ""},
            {"00:3125000", "limit"},
            {"42 read 99999999999999999999999", "limit"},
            {repeated("repeat 4000000000\n", 30) + "40\n" + repeated("end\n", 30), "limit"},
            {"repeat 0\n00:999999999\nend", ""},
            {"wait 8640000s", ""},
            {"wait 8640001s", "limit"}}) {
    EXPECT_EQ(refused(script), code) << script.substr(0, 60);
  }
}

TEST(Checks, EachKindPassesWhenRightAndFailsWhenWrong) {
  const std::string before = "C0 3F 01 86 00:13\n8B\n42 read 1\n";
  for (const auto& [right, wrong] : Rows{{"ram 01 01 86", "ram 01 01 87"},
                                         {"read 00", "read 00 00"},
                                         {"text \"O1.\"", "text \"01\""},
                                         {"leds LED1", "leds none"},
                                         {"display on", "display off"},
                                         {"duty 10", "duty 11"},
                                         {"pin STB 1", "pin STB 0"}}) {
    expect_run(format("{}expect {}", {before, right}));
    expect_run(format("{}expect {}\nC0 06", {before, wrong}), {.ram = "06 01 86", .faults = "expect-failed"});
  }
  expect_run("expect diagnostic test-mode\n48", {.faults = "expect-failed test-mode"});
  expect_run("expect diagnostic not test-mode\n48", {.faults = "test-mode"});
  expect_run("50\nexpect diagnostic not dont-care-bits", {.faults = "expect-failed"});
  expect_run("48\nexpect clean", {.faults = "expect-failed test-mode"});
  expect_on("TM1628", "expect state mode 2", {.faults = "expect-failed"});
  expect_outcomes({{"expect ram 0F 00 00", "1:18 syntax"}});
}

TEST(Checks, AFailureIsNotLostAmongHundredsOfWarnings) {
  expect_run(repeated("if BYTE1 & 01\nend\n", 300) + "expect ram 00 01",
             {.faults = "expect-failed read-without-command"});
}

TEST(Boards, EveryBuiltInBoardReadsWithoutErrorAndShowsTheTextSentToIt) {
  for (const ChipSpec* chip : all_chips()) {
    int index = 0;
    for (const std::string& name : board_names(*chip)) {
      EXPECT_EQ(outcome(format("chip {}\n{}", {chip->name, board_text(*chip, index++)})), "") << name;
      if (!load_board(*chip, index - 1).cells.empty())
        expect_on(chip->name, format("board {}\ntext \"1234\"\n{}\nexpect text \"1234\"",
                                     {name, display_on_line(*chip)}));
    }
  }
}

TEST(Boards, AreWiredAsTheModulesAre) {
  expect_run("C0 06 01 DB 00 4F 01\n8F\nexpect leds LED1 LED3", {.text = "12.3     "});
  expect_run("board lkm1638\nC1 01 00 02\n8F\nexpect leds LED1-red LED2-green");
  expect_run("board qyf\nC0 80 00 81 00 81\n8F", {.text = "7      1"});
  expect_run("board anode\nC0 01 00 01 02 01 02 01 00 01 00 01\n8F", {.text = "0        1"});
  expect_on("TM1649", "board anode\nC2 00 40 00 40\n8F", {.text = "              1"});
  expect_on("TTR38OA1F", "C4 06 00 7F 00 5B\n8F", {.text = "  12  "});
  expect_on("TM1637", "C0 06 DB 4F 66\n8F", {.text = "12:34"});
  expect_on("TM1637", "board six-digit\nC0 06 5B 4F 66 6D 7D\n8F", {.text = "321654"});
  expect_run("press S1 S4 S6\nwait 10ms\n42 read 4", {.reads = "01 10 00 01"});
  expect_run("board qyf\npress S1 S16\nwait 10ms\n42 read 4", {.reads = "04 00 00 20"});
}

TEST(Boards, ReadAsAPersonWouldRead) {
  expect_on("TM1640", "C0 07 27 6F 67 3F 6D 80 49 40 77\n8F", {.text = "779905 .?-A      "});
}

TEST(Boards, TextKeepsTheOtherLights) { expect_run("C0 7F 01 7F\ntext \"1\"", {.ram = "06 01"}); }

TEST(OwnBoards, WireDigitsLightsAndKeysByPinOrByAddress) {
  expect_run(R"(define board panel
                  digit GRID2 at 10 0
                  digit GRID1 segments SEG7..1 - at 0 0
                  colon on 04/0 at 5 0
                  icon "Wi Fi" on SEG10/GRID8
                  key GO on K2-KS3
                end
                C0 30 00 5B 00 01 00:10 02
                8F
                expect leds "Wi Fi"
                press go
                wait 10ms
                42 read 4)",
             {.reads = "00 02 00 00", .text = "1:2"});
}

TEST(OwnBoards, AWrongLineGetsAnErrorAtItsPlace) {
  for (const auto& [line, error] : Rows{{"digt GRID1", "2:1 unknown-name"},
                                        {"digit GRID9", "2:7 unknown-name"},
                                        {"digit GRID1 segments SEG1..9", "2:22 syntax"},
                                        {"led A on SEG1/SEG2", "2:10 syntax"},
                                        {"led A on 01/7", "2:10 syntax"},
                                        {"led A on GRID1", "2:10 syntax"},
                                        {"led A B on GRID1/SEG1", "2:12 syntax"},
                                        {"key A A on K1-KS1..2", "2:7 syntax"},
                                        {"key A on K4-KS1", "2:10 unknown-name"},
                                        {"digit GRID1 at 0", "2:16 syntax"},
                                        {"digit GRID1 size 0", "2:18 syntax"},
                                        {"digit GRID1 colour pink", "2:20 unknown-name"},
                                        {"format 2", "2:8 unknown-name"},
                                        {"label " + repeated("a1..99 ", 11), "2:77 limit"},
                                        {"", "1:1 syntax"}}) {
    EXPECT_EQ(outcome("define board b\n" + line + "\nend\n40"), error) << line;
  }
}

TEST(OwnBoards, AFileMayNameItsChipAndMustHoldOneWholeBoard) {
  const std::string board = "define board b\ndigit DIG1\nend\n";
  EXPECT_EQ(outcome("68 06", {.board_text = "format 1\nchip TM1650\n" + board}), "68 06");
  EXPECT_EQ(outcome("chip TM1650", {.board_text = "chip TM1637\n" + board}), "1:6 syntax");
  EXPECT_EQ(outcome("chip TM1650", {.board_text = board + board}), "4:1 syntax");
  EXPECT_EQ(outcome("chip TM1650", {.board_text = "define board b\ndigit DIG1"}), "1:1 syntax");
  EXPECT_TRUE(read_script("", {.board_text = "digit GRID1"}).errors.at(0).in_board_file);
}

}  // namespace
}  // namespace segscope
