// TM1668: the TM1628 in 24 pins.
// Assumed: its bus and timing are the TM1628's. The datasheet at hand ends before them.
#include "chip/models/tm1628.hpp"

namespace segscope {

extern constexpr ChipSpec kTm1668 = [] {
  ChipSpec chip = tm1628::kSpec;
  chip.name = "TM1668";
  chip.summary = "The TM1628 in 24 pins";
  chip.package = "SOP24";
  chip.pinout = "DIO CLK STB K1..2 VDD SEG1..10/KS1..10 SEG12..14/GRID7..5 GRID4..3 GND GRID2..1";
  chip.sections = {.pins = "§4",
                   .commands = "§5",
                   .ram = "§6",
                   .keys = "§8",
                   .bus = "assumed as the TM1628's §X",
                   .timing = "assumed as the TM1628's §XIII"};
  return chip;
}();

}  // namespace segscope
