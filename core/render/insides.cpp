#include "render/insides.hpp"

namespace segscope {
namespace {

std::string describe(ChainState chain, const std::string& name) {
  const Board& board = chain[0].board();
  std::string text = format("{}: \"{}\"", {name, board.read_text(glowing(chain))});
  Names leds;
  Names statuses;
  int dots = 0;
  bool on = false;
  for (const ModuleState& state : chain) {
    const Ram glow = state.glowing();
    on = on || state.display().on;
    for (std::string& led : board.lit_leds(glow)) leds.push_back(std::move(led));
    for (const Part& part : board.parts) {
      if (part.kind != Part::Kind::Dot && part.kind != Part::Kind::Matrix) continue;
      for (const int wire : part.wires) dots += ram_bit(glow, wire) ? 1 : 0;
    }
    const char* status = state.inspector().insides().status;
    if (*status != 0 && find_name(statuses, status) < 0) statuses.emplace_back(status);
  }
  if (!on) text += ", switched off";
  if (!leds.empty()) append(text, ", lit: {}", {join(leds, " ")});
  if (dots > 0) append(text, ", {} lit", {counted(dots, "dot")});
  if (!statuses.empty()) append(text, ", {}", {join(statuses, ", ")});
  return text;
}

/// The whole word of a port that keeps one; else the byte that is coming in, with a dot for each missing bit.
std::string shifted_bits(const Port& port, const Protocol& protocol) {
  const std::optional<std::uint32_t> word = port.word();
  std::string bits;
  for (int bit = protocol.word_bits - 1; bit >= 0; --bit) {
    const bool filled = word || (protocol.msb_first ? 7 - bit : bit) < port.bits_shifted();
    bits += !filled ? "·" : bit_of(word.value_or(port.shift_register()), bit) ? "1" : "0";
    if (bit > 0 && bit % 8 == 0) bits += ' ';
  }
  return bits;
}

const char* board_label(const ModuleState& state) {
  if (const char* status = state.inspector().insides().status; *status != 0) return status;
  const Display& display = state.display();
  const Ram glow = state.glowing();
  for (const Part& part : state.board().parts) {
    for (const int wire : part.wires) {
      if (part.lights() && wire >= 0 && ram_bit(glow, wire)) return "";
    }
  }
  if (display.ram == Ram{} && display.written == 0) return "nothing written";
  if (!display.on) return "display off";
  return display.ram == Ram{} ? "RAM is all 0" : "bits not shown";
}

}  // namespace

Facts insides_of(const ModuleState& state, Nanos now) {
  const Chip& chip = *state.chip;
  const Insides insides = state.inspector().insides();
  const Port& port = chip.port();
  const Display& display = chip.display();
  Facts facts{{"bus", !port.in_frame() ? "idle"
                      : port.sending() ? "sending"
                                       : "receiving"},
              {"shift register", shifted_bits(port, chip.spec().protocol)}};
  if (chip.spec().ram_write.auto_increment || insides.address >= 0)
    facts.push_back({"address", insides.address < 0 ? "none" : format("{}H", {Hex{insides.address}})});
  facts.push_back({"display", !display.on          ? "off"
                              : display.on_assumed ? "on (assumed)"
                              : display.duty == 0  ? "on"
                                                   : format("on, {}/16", {display.duty})});
  for (const Fact& fact : insides.facts) facts.push_back(fact);
  if (!chip.spec().keys.empty()) {
    const Names seen = state.board().names_of(state.inspector().keys_seen());
    facts.push_back({"key latch", seen.empty() ? "none" : join(seen, " ")});
  }
  if (chip.next_timer() != kNever)
    facts.push_back({"next timer", format("at {}", {Time{std::max(chip.next_timer(), now)}})});
  return facts;
}

std::string chain_label(ChainState chain) {
  bool any_lit = false;
  for (const ModuleState& state : chain) any_lit = any_lit || *board_label(state) == 0;
  // In a chain that shows something, a dark chip is remarkable only for its state.
  for (const ModuleState& state : any_lit ? chain : ChainState()) {
    if (const char* status = state.inspector().insides().status; *status != 0)
      return format("{}: {}", {state.module->id, status});
  }
  return any_lit ? "" : board_label(chain[0]);
}

std::string describe_boards(const ModuleStates& modules) {
  Names sentences;
  for (const ChainState chain : chain_states(modules))
    sentences.push_back(describe(chain, chain.size() < modules.size() ? chain[0].module->id : "Display"));
  return join(sentences, "; ");
}

}  // namespace segscope
