#include "board/catalogue.hpp"
#include "examples/examples.hpp"
#include "export/svg.hpp"
#include "render/board_view.hpp"
#include "render/meaning.hpp"
#include "render/scan_view.hpp"
#include "render/stepping.hpp"
#include "render/wave_view.hpp"
#include "scripted.hpp"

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

Drawing whole_waveform(const Bus& bus, double width = 1000) {
  WaveView view;
  view.update(bus, width);
  view.fit();
  return view.draw(bus);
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
    EXPECT_EQ(frame_summary(run.bus(), run.bus().trace().frames.back()), summary);
  }
}

TEST(BoardView, EveryBuiltInBoardDrawsEachKeyAndLightWithinItsEdges) {
  for (const ChipSpec* chip : all_chips()) {
    for (const std::string& name : board_names(*chip)) {
      SCOPED_TRACE(chip->name + (" " + name));
      const Scripted run("", {chip->name, name});
      const Board& board = run.bus().module().board();
      const BoardPicture picture = draw_boards(run.bus().modules(), 0);
      EXPECT_EQ(picture.keys.size(), board.key_names().size());
      Ram drawn{};
      for (const Shape& shape : picture.drawing.shapes) {
        set_ram_bit(drawn, shape.ram_bit, true);
        for (const Point& point : shape.points) {
          ASSERT_TRUE(point.x >= 0 && point.x <= picture.drawing.width && point.y >= 0 &&
                      point.y <= picture.drawing.height);
        }
      }
      EXPECT_EQ(drawn, board.shown_bits());
    }
  }
}

TEST(BoardView, LcdContrastFollowsTheVoltageSetting) {
  const auto opacity = [](const char* control) {
    const Scripted run(format("chip TM1748\nA0 C0 01\nA0 BF {}", {control}));
    const Bus& bus = run.bus();
    for (const Shape& shape : draw_boards(bus.modules(), 0).drawing.shapes) {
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
  ASSERT_GT(run.bus().edges(), 100'000);
  EXPECT_LT(points_in(whole_waveform(run.bus(), 400)), 400U * 20);
}

TEST(WaveView, TimeAndPixelsAgreeAcrossFoldsAndZooms) {
  const Scripted run("40\nwait 70s\n8F\nwait 3ms\nC0 3F");
  WaveView view;
  view.update(run.bus(), 1000);
  EXPECT_THAT(texts_in(view.draw(run.bus())), Contains("⋯70 s⋯"));
  for (const double factor : {1.0, 30.0}) {
    const Nanos under_pointer = view.time_at(900);
    view.zoom(factor, 900);
    EXPECT_NEAR(view.x_of(under_pointer), 900, 1);
    for (const Sample& sample : run.bus().trace().samples()) {
      ASSERT_NEAR(view.time_at(view.x_of(sample.time)), sample.time, 1);
    }
  }
}

TEST(WaveView, AViolationShowsItsMeasuredValueAndLimit) {
  EXPECT_THAT(texts_in(whole_waveform(Scripted("timing strobe-lag 300ns\n40").bus())),
              Contains("tCLK-STB 300 ns < 1 µs"));
  EXPECT_THAT(texts_in(whole_waveform(Scripted("clock 1.25MHz\n40").bus())),
              Contains("Fmax 1.25 MHz > 1 MHz"));
}

TEST(WaveView, EveryExampleDrawsAllOfItsLinesAtEveryZoom) {
  for (const Example& example : all_examples()) {
    SCOPED_TRACE(example.id);
    const Scripted run(example.script);
    WaveView view;
    view.update(run.bus(), 300);
    view.fit();
    for (int zoom = 0; zoom < 2; ++zoom, view.zoom(200, 200)) {
      ASSERT_THAT(texts_in(view.draw(run.bus())),
                  testing::IsSupersetOf(names_in(run.bus().circuit().lines())));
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
           (at = step_from(run.bus(), *at, stride, forwards));)
        ++counted;
      EXPECT_EQ(counted, stops);
    }
  }
}

TEST(ScanView, OneGridIsDrivenAtATimeForItsDuty) {
  const Scripted run("C0 FF:16\n8A");
  const auto scanned = [&](double turns) {
    return draw_scan(*run.bus().module().chip, turns / 8, 400, false).scanned;
  };
  EXPECT_EQ(scanned(1.2), (Ram{0, 0, 0xFF, 0x03}));
  EXPECT_EQ(scanned(1.3), Ram{});
}

TEST(ScanView, AGridPulsesLowUnlessItSourcesTheCurrent) {
  const auto first_grid_pulses_high = [](const char* chip) {
    const Scripted run("8F", {chip});
    std::vector<Shape> rows = draw_scan(*run.bus().module().chip, 0, 400, false).drawing.shapes;
    std::erase_if(rows, [](const Shape& shape) { return shape.kind != Shape::Kind::Lines; });
    // The duty comes first. A row starts idle, and its fourth point is on its first pulse.
    return rows[1].points[3].y < rows[1].points[0].y;
  };
  EXPECT_FALSE(first_grid_pulses_high("TM1638"));
  EXPECT_TRUE(first_grid_pulses_high("TM1637"));
}

TEST(Svg, AUsersTextStaysText) {
  const Scripted run(
      "define board b\ntitle \"</text><script>&\x01\"\nlabel \"<b>\"\nkey \"a<\" on K1-KS1\nend");
  const std::string svg = export_svg(run.bus(), SvgPart::Both);
  EXPECT_THAT(svg, HasSubstr("&#60;/text&#62;&#60;script&#62;&#38;\uFFFD"));
  EXPECT_THAT(svg, Not(testing::AnyOf(HasSubstr("<script"), HasSubstr("<b>"), HasSubstr("a<"))));
}

}  // namespace
}  // namespace segscope
