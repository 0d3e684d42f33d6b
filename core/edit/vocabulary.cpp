#include "edit/vocabulary.hpp"

#include "board/catalogue.hpp"
#include "render/meaning.hpp"
#include "run/script_source.hpp"
#include "script/statements.hpp"

namespace segscope {
namespace {

struct Notation {
  const char* usage;
  const char* summary;
};
constexpr Notation kNotations[] = {
    {"C0 3F 06", "A line of hex bytes is one frame"},
    {"0x3F 3FH $3F 0b0011_1111", "Other ways to write a byte"},
    {"C0 00:16", "A byte sixteen times; counts are decimal"},
    {"C0 3F.4", "Only a byte's first four bits"},
    {"{192, 0x3F}", "Bytes from C, where bare digits are decimal"},
    {"[0x42 r:4]", "A frame as a Bus Pirate writes it"},
    {"# a comment", "Also after // or ;, and in /* */"},
};

std::vector<Completion> commands_of(const ChipSpec& chip) {
  std::vector<Completion> found;
  for (const ByteFormat* format : chip.formats) {
    for (std::string& sample : split(format->samples, '|'))
      found.push_back({std::move(sample), format->name});
  }
  if (chip.key_read.exists()) found.push_back({key_read_line(chip), "read the keys"});
  return found;
}

std::vector<Completion> line_starts(const ChipSpec& chip) {
  std::vector<Completion> found;
  for (const Keyword& keyword : keywords()) found.push_back({keyword.name, keyword.summary});
  for (Completion& command : commands_of(chip)) found.push_back(std::move(command));
  return found;
}

/// What the chip makes of a frame, or else the name of its command.
std::string meaning_of_sample(const ChipSpec& chip, const Completion& sample) {
  ScriptSource source(read_script(format("chip {}\n{}", {chip.name, sample.word})), {Keep::Everything});
  source.run();
  const std::vector<Frame>& frames = source.bus().trace().frames;
  return frames.empty() ? sample.detail : frame_summary(source.bus(), frames.back());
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

std::vector<ReferenceTable> reference(const Circuit& circuit, int module) {
  const ChipSpec& chip = circuit[module].spec();
  ReferenceTable frames{"Frames"};
  for (const Notation& notation : kNotations) frames.rows.push_back({notation.usage, notation.summary});
  ReferenceTable commands{format("Commands of the {}", {chip.name})};
  for (const Completion& sample : commands_of(chip))
    commands.rows.push_back({sample.word, meaning_of_sample(chip, sample)});
  ReferenceTable statements{"Statements"};
  for (const Keyword& keyword : keywords())
    statements.rows.push_back({keyword.usage, keyword.summary, words_after(circuit, module, {keyword.name})});
  ReferenceTable checks{"Checks"};
  for (const ExpectationRow& check : kExpectations)
    checks.rows.push_back({check.usage, "", words_after(circuit, module, {"expect", check.name})});
  return {frames, commands, statements, checks};
}

}  // namespace segscope
