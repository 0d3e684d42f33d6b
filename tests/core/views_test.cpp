#include <nlohmann/json.hpp>

#include "board/catalogue.hpp"
#include "examples/examples.hpp"
#include "export/svg.hpp"
#include "scripted.hpp"
#include "stage/stage.hpp"
#include "view/board_view.hpp"
#include "view/meaning.hpp"
#include "view/scan_view.hpp"
#include "view/stepping.hpp"

namespace segscope {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Names texts_in(const Drawing& drawing) {
  Names texts;
  for (const Shape& shape : drawing.shapes) {
    if (shape.kind == Shape::Kind::Text) texts.push_back(shape.text);
  }
  return texts;
}

std::size_t points_in(const Drawing& drawing) {
  std::size_t points = 0;
  for (const Shape& shape : drawing.shapes) points += shape.points.size();
  return points;
}

Drawing whole_waveform(const Machine& machine, double width = 1000) {
  WaveView view;
  view.update(machine, width);
  view.fit();
  return view.draw(machine);
}

void load(Stage& stage, const std::string& script) {
  stage.load(script, "", "", "");
  while (!stage.work()) {
  }
}

TEST(Meaning, AFrameIsSummedUpInWords) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"44", "write, fixed address"},
      {"C2 06", "1 byte to 02H"},
      {"C0 3F 00 06", "3 bytes from 00H"},
      {"8B", "display on, 10/16"},
      {"40 C0 3F", "write, auto-increment, 2 bytes ignored"},
      {"C0 3F.4", "address 00H, 4 bits, dropped"},
      {"press S1 S6\nwait 10ms\n42 read 4", "read keys → 01 10 00 00 (S1 S6)"},
      {"press S1\nwait 10ms\ntiming sample 50ns\n42 read 1",
       "read keys → 01 (S1), but the host takes it for 03"},
      {"chip TM1748\nA0 CE 05", "buzzer for 5 × 40 ms"},
      {"chip TM1748\n50 C0", "2 bytes ignored, no ACK"},
      {"chip TM1649\npress KEY3\nwait 1s\nread touch", "read touch → FB A1 (KEY3)"}};
  for (const auto& [script, summary] : cases) {
    const Scripted run(script);
    EXPECT_EQ(frame_summary(run.machine(), run.machine().trace().frames.back()), summary);
  }
}

TEST(BoardView, EveryBuiltInBoardDrawsEachKeyAndLightWithinItsEdges) {
  for (const ChipSpec* chip : all_chips()) {
    for (const std::string& name : board_names(*chip)) {
      SCOPED_TRACE(chip->name + (" " + name));
      const Scripted run("", {chip->name, name});
      const Board& board = run.machine().board();
      const BoardPicture picture = draw_board(board, run.machine().chip(), run.machine().wires(), 0);
      EXPECT_EQ(picture.keys.size(), board.key_names().size());
      std::uint16_t addresses = 0;
      for (const Shape& shape : picture.drawing.shapes) {
        if (shape.ram_bit >= 0) set_bits(addresses, 1U << (shape.ram_bit / 8), true);
        for (const Point& point : shape.points) {
          ASSERT_TRUE(point.x >= 0 && point.x <= picture.drawing.width && point.y >= 0 &&
                      point.y <= picture.drawing.height);
        }
      }
      EXPECT_EQ(addresses, board.shown_addresses());
    }
  }
}

TEST(BoardView, LcdContrastFollowsTheVoltageSetting) {
  const auto opacity = [](const char* control) {
    const Scripted run(format("chip TM1748\nA0 C0 01\nA0 BF {}", {control}));
    const Machine& machine = run.machine();
    for (const Shape& shape :
         draw_board(machine.board(), machine.chip(), machine.wires(), 0).drawing.shapes) {
      if (shape.ram_bit == 0) return shape.fill & 0xFFU;
    }
    return 0U;
  };
  EXPECT_LT(opacity("87"), opacity("90"));
  EXPECT_LT(opacity("90"), opacity("93"));
  EXPECT_LT(opacity("93"), opacity("97"));
}

TEST(WaveView, TheSizeOfADrawingFollowsPixelsNotEdges) {
  const Scripted run("clock 2MHz\nrepeat 300\nC0 55:16\nwait 1ms\nend");
  ASSERT_GT(run.machine().edges(), 100'000);
  EXPECT_LT(points_in(whole_waveform(run.machine(), 400)), 400U * 20);
}

TEST(WaveView, TimeAndPixelsAgreeAcrossFoldsAndZooms) {
  const Scripted run("40\nwait 70s\n8F\nwait 3ms\nC0 3F");
  WaveView view;
  view.update(run.machine(), 1000);
  EXPECT_THAT(texts_in(view.draw(run.machine())), Contains("⋯70 s⋯"));
  for (const double factor : {1.0, 30.0}) {
    const Nanos under_pointer = view.time_at(900);
    view.zoom(factor, 900);
    EXPECT_NEAR(view.x_of(under_pointer), 900, 1);
    for (const Sample& sample : run.machine().trace().samples) {
      ASSERT_NEAR(view.time_at(view.x_of(sample.time)), sample.time, 1);
    }
  }
}

TEST(WaveView, AViolationShowsItsMeasuredValueAndLimit) {
  EXPECT_THAT(texts_in(whole_waveform(Scripted("timing strobe-lag 300ns\n40").machine())),
              Contains("tCLK-STB 300 ns < 1 µs"));
  EXPECT_THAT(texts_in(whole_waveform(Scripted("clock 1.25MHz\n40").machine())),
              Contains("Fmax 1.25 MHz > 1 MHz"));
}

TEST(WaveView, EveryExampleDrawsAllOfItsLinesAtEveryZoom) {
  for (const Example& example : all_examples()) {
    SCOPED_TRACE(example.id);
    const Scripted run(example.script);
    WaveView view;
    view.update(run.machine(), 300);
    view.fit();
    for (int zoom = 0; zoom < 2; ++zoom, view.zoom(200, 200)) {
      ASSERT_THAT(texts_in(view.draw(run.machine())),
                  testing::IsSupersetOf(expand_names(run.machine().spec().lines)));
    }
  }
}

TEST(Stepping, EachStrideStopsAsOftenForwardsAsBack) {
  const Scripted run("40\nC0 00");
  for (const auto& [stride, stops] :
       {std::pair{Stride::Bit, 24}, {Stride::WholeByte, 3}, {Stride::Frame, 2}}) {
    for (const bool forwards : {true, false}) {
      int counted = 0;
      for (std::optional<Nanos> at = forwards ? 0 : kMaxTime;
           (at = step_from(run.machine(), *at, stride, forwards));)
        ++counted;
      EXPECT_EQ(counted, stops);
    }
  }
}

TEST(ScanView, OneGridIsDrivenAtATimeForItsDuty) {
  const Scripted run("C0 FF:16\n8A");
  const auto scanned = [&](double turns) {
    return draw_scan(run.machine().chip(), turns / 8, 400, false).scanned;
  };
  EXPECT_EQ(scanned(1.2), (Ram{0, 0, 0xFF, 0x03}));
  EXPECT_EQ(scanned(1.3), Ram{});
}

TEST(Svg, AUsersTextStaysText) {
  const Scripted run(
      "define board b\ntitle \"</text><script>&\x01\"\nlabel \"<b>\"\nkey \"a<\" on K1-KS1\nend");
  const std::string svg = export_svg(run.machine(), SvgPart::Both);
  EXPECT_THAT(svg, HasSubstr("&#60;/text&#62;&#60;script&#62;&#38;\uFFFD"));
  EXPECT_THAT(svg, Not(testing::AnyOf(HasSubstr("<script"), HasSubstr("<b>"), HasSubstr("a<"))));
}

TEST(Stage, AScriptWithAnErrorKeepsThePictureButNotTheResult) {
  Stage stage;
  load(stage, "C0 06\n8F");
  load(stage, "C0 5B\n8G");
  EXPECT_TRUE(nlohmann::json::parse(stage.status())["stale"]);
  EXPECT_THAT(nlohmann::json::parse(stage.board())["label"], HasSubstr("\"1 "));
  EXPECT_EQ(nlohmann::json::parse(stage.result())["diagnostics"][0]["line"], 2);
}

TEST(Stage, ALinesNoteIsFromItsLatestRun) {
  Stage stage;
  load(stage, "[0x40] [0x8F]\nrepeat 2\nC0 06\nend\n42 read 4");
  EXPECT_EQ(stage.set_key("S2", true), "");
  EXPECT_EQ(nlohmann::json::parse(stage.notes(1, 5)),
            (Names{"write, auto-increment · display on, 14/16", "", "1 byte to 00H", "",
                   "read keys → 00 01 00 00 (S2)"}));
}

TEST(Stage, KeysThatTheScriptMovesAreNotPolled) {
  Stage stage;
  load(stage, "press S1\nwait 10ms\n42 read 4\nrelease S1");
  stage.advance(1e9);
  EXPECT_EQ(nlohmann::json::parse(stage.result())["reads"].size(), 1U);
}

TEST(Stage, FlippingASegmentRewritesItsByteAsItWasSpelt) {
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
    Stage stage;
    load(stage, before);
    const int was = nlohmann::json::parse(stage.result())["ram"][2];
    EXPECT_EQ(stage.flip_segment(2 * 8 + 4), after);
    load(stage, after);
    EXPECT_EQ(nlohmann::json::parse(stage.result())["ram"][2], was ^ 0x10) << after;
  }
}

}  // namespace
}  // namespace segscope
