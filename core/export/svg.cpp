#include "export/svg.hpp"

#include "render/board_view.hpp"
#include "render/insides.hpp"
#include "render/wave_view.hpp"

namespace segscope {

std::string export_svg(const Bus& bus, SvgPart part) {
  constexpr double kMargin = 12;
  constexpr double kPixelsPerByte = 80;
  const std::string title = describe_boards(bus.modules());
  const Drawing board = draw_boards(bus.modules(), bus.now()).drawing;
  if (part == SvgPart::Board) return to_svg(board, title) + "\n";

  WaveView view;
  view.update(bus, std::clamp(static_cast<double>(bus.trace().bytes.size()) * kPixelsPerByte, 720.0, 1600.0));
  view.fit();
  const Drawing wave = view.draw(bus);
  if (part == SvgPart::Waveform)
    return to_svg(wave,
                  format("The {}'s waveform", {bus.circuit().several() ? "bus" : bus.module().spec().name})) +
           "\n";

  Drawing page{std::max(board.width, wave.width) + 2 * kMargin, board.height + wave.height + 3 * kMargin};
  page.rect(0, 0, page.width, page.height, palette(false).paper, kMargin / 2);
  page.place(board, {(page.width - board.width) / 2, kMargin});
  page.place(wave, {kMargin, board.height + 2 * kMargin});
  return to_svg(page, title) + "\n";
}

}  // namespace segscope
