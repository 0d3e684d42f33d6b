#include "edit/vocabulary.hpp"

#include "board/catalogue.hpp"
#include "script/statements.hpp"

namespace segscope {
namespace {

std::vector<Completion> line_starts(const ChipSpec& chip) {
  std::vector<Completion> found;
  for (const Keyword& keyword : keywords()) found.push_back({keyword.name, keyword.summary});
  for (const ByteFormat* format : chip.formats) {
    for (std::string& sample : split(format->samples, '|'))
      found.push_back({std::move(sample), format->name});
  }
  if (*chip.read_keys != 0) found.push_back({chip.read_keys, "read the keys"});
  return found;
}

Names words_after(const Circuit& circuit, int module, const Names& words) {
  const Board& board = circuit[module].board;
  const ChipSpec& chip = *board.chip;
  const std::string& first = words[0];
  const std::string& last = words.back();
  if (first == "press" || first == "release") {
    Names keys = circuit.key_names();
    if (last == "release") keys.emplace_back("all");
    return keys;
  }
  if (first == "use") return circuit.ids();
  if (first == "expect" && words.size() > 1 && words[1] == "leds") return board.led_names();
  if (words.size() == 2 && first == "chip") return {"as"};
  if (words.size() == 2 && first == "strap") return {"open", "gnd"};
  if (words.size() > (first == "expect" ? 2 : 1)) return {};
  if (last == "chip") return chip_names();
  if (last == "board") return board_names(chip);
  if (last == "strap") return expand_names(chip.straps);
  if (last == "pin") return names_in(circuit.lines());
  if (last == "timing") return names_in(kSettings);
  if (last == "expect") return names_in(kExpectations);
  if (last == "diagnostic") return code_names();
  if (last == "display") return {"on", "off"};
  if (last == "order") return {"lsb", "msb"};
  if (last == "ack") return {"high", "release"};
  if (last == "answer") return {"again"};
  if (last == "power-on") return {"random"};
  Names ports;
  for (const SidePort& port : chip.side_ports) {
    if (last == "read") ports.emplace_back(port.name);
  }
  return ports;
}

}  // namespace

std::vector<Completion> completions(const Circuit& circuit, int module, std::string_view before) {
  Names words = split(lower(before), ' ');
  std::erase(words, "");
  if (words.empty()) return line_starts(circuit[module].spec());
  std::vector<Completion> found;
  for (std::string& word : words_after(circuit, module, words)) {
    const ChipSpec* chip = words[0] == "chip" ? find_chip(word) : nullptr;
    found.push_back({std::move(word), chip == nullptr ? "" : chip->summary});
  }
  return found;
}

}  // namespace segscope
