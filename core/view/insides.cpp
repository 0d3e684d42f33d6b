#include "view/insides.hpp"

namespace segscope {

Facts insides_of(const Board& board, const Chip& chip, Nanos now) {
  const SerialPort& port = chip.port();
  const Display& display = chip.display();
  std::string shift;
  for (int bit = 7; bit >= 0; --bit) {
    const bool filled = (chip.spec().bus.msb_first ? 7 - bit : bit) < port.bits_shifted();
    shift += !filled ? "·" : bit_of(port.shift_register(), bit) ? "1" : "0";
  }
  Facts facts{{"bus", !port.in_frame() ? "idle"
                      : port.sending() ? "sending"
                                       : "receiving"},
              {"shift register", shift}};
  facts.push_back({"address", chip.address() < 0 ? "none" : format("{}H", {Hex{chip.address()}})});
  facts.push_back({"display", !display.on          ? "off"
                              : display.on_assumed ? "on (assumed)"
                              : display.duty == 0  ? "on"
                                                   : format("on, {}/16", {display.duty})});
  chip.list_facts(facts);
  if (!chip.spec().keys.empty()) {
    const Names seen = board.names_of(chip.keys_seen());
    facts.push_back({"key latch", seen.empty() ? "none" : join(seen, " ")});
  }
  if (chip.next_timer() != kNever)
    facts.push_back({"next timer", format("at {}", {Time{std::max(chip.next_timer(), now)}})});
  return facts;
}

std::string describe_board(const Board& board, const Chip& chip, Keys held) {
  const Ram glow = board.glowing(chip, held);
  std::string text = format("Display: \"{}\"", {board.read_text(glow)});
  if (!chip.display().on) text += ", switched off";
  if (const Names leds = board.lit_leds(glow); !leds.empty()) append(text, ", lit: {}", {join(leds, " ")});
  int dots = 0;
  for (const Part& part : board.parts)
    dots += part.kind == Part::Kind::Dot && ram_bit(glow, part.wires[0]) ? 1 : 0;
  if (dots > 0) append(text, ", {} lit", {counted(dots, "dot")});
  if (*chip.status() != 0) append(text, ", {}", {chip.status()});
  return text;
}

}  // namespace segscope
