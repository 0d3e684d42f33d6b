#include "bus/board_review.hpp"

#include "board/catalogue.hpp"
#include "board/font.hpp"

namespace segscope {
namespace {

constexpr Rule kOtherBoard{
    .code = Code::OtherBoard,
    .topic = Topic::Pins,
    .message = "The display is gibberish here, but reads {0} on board {1}",
    .hint =
        "The bytes are for that board's wiring. Choose that board, or a driver that is meant for this one.",
    .fixers = {Fixer::SuggestedBoard}};
constexpr Rule kOddAddress{
    .code = Code::UnlitData,
    .topic = Topic::Ram,
    .message = "{0} at address {1}H looks like a digit, but this board's digits are at the even addresses",
    .hint = "Send a second byte after each digit, or send each digit to its own even address.",
    .fixers = {Fixer::EvenAddresses}};
constexpr Rule kOutsideMode{
    .code = Code::UnlitData,
    .topic = Topic::Commands,
    .message = "{0} at address {1}H sets {2}, which the chip does not drive in this mode",
    .hint = "Choose a mode that drives it.",
    .fixers = {Fixer::WiderMode}};
constexpr Rule kNotWired{
    .code = Code::UnlitData,
    .topic = Topic::Pins,
    .message = "{0} at address {1}H sets {2}, which lights nothing on this board{3?; it does on board {3}}",
    .hint = "Check the address and the bit, and that this is the board that you have.",
    .fixers = {Fixer::SuggestedBoard}};

struct Reading {
  int lit = 0;      ///< Digits that show anything.
  int unknown = 0;  ///< Of those, the ones that are no character.
  int numerals = 0;
};

Reading reading_of(std::string_view text) {
  Reading reading;
  for (const char c : text) {
    reading.unknown += c == '?' ? 1 : 0;
    reading.numerals += is_digit(c) ? 1 : 0;
    reading.lit += c == '?' || is_digit(c) || is_letter(c) ? 1 : 0;
  }
  return reading;
}

/// Whether the board lights something for every one of these bits.
bool shows_all(const Board& board, const Ram& bits) {
  const Ram shown = board.shown_bits();
  for (int address = 0; address < kMaxRam; ++address) {
    if ((bits[address] & ~shown[address]) != 0) return false;
  }
  return true;
}

/// A driver that clears RAM, or lights everything, sends one value to every address.
bool is_a_fill(const Display& display, int address) {
  int same = 0;
  for (int other = 0; other < kMaxRam; ++other)
    same += bit_of(display.written, other) && display.ram[other] == display.ram[address] ? 1 : 0;
  return display.ram[address] == 0xFF || (same > 2 && same == std::popcount(display.written));
}

/// The chip's built-in boards that show text.
std::vector<const Board*> others(const ChipSpec& chip) {
  std::vector<const Board*> boards;
  for (int index = 0; index < std::ssize(chip.boards); ++index) {
    if (const Board& board = load_board(chip, index); board.shows_any_text()) boards.push_back(&board);
  }
  return boards;
}

/// What the host has lit. RAM that it never wrote says nothing of what it meant.
Ram lit_on_purpose(const Display& display) {
  Ram lit = display.lit();
  for (int address = 0; address < kMaxRam; ++address)
    lit[address] &= bit_of(display.written, address) ? 0xFF : 0;
  return lit;
}

bool note_other_board(ChainState chain, Recorder& remarks) {
  std::vector<Ram> lit;
  for (const ModuleState& state : chain) lit.push_back(lit_on_purpose(state.display()));
  const Board& board = chain[0].board();
  const Reading here = reading_of(board.read_text(lit));
  // One odd shape among numerals is no gibberish.
  if (here.unknown == 0 || 4 * here.unknown < here.lit - (here.unknown > 1 ? here.numerals : 0)) return false;
  for (const Board* other : others(*board.chip)) {
    const std::string text = other->read_text(lit);
    const Reading there = reading_of(text);
    // A few strokes read as letters by chance, so digits need numerals or a longer word. A dot matrix's
    // letters are never chance, but its pictures may well read as digits.
    const bool convinces = other->cells.empty() ? there.lit > 0
                                                : !board.cells.empty() && there.lit + there.numerals >= 4 &&
                                                      there.lit > here.lit - 2 * here.unknown;
    const auto is_shown = [&](const Ram& bits) { return shows_all(*other, bits); };
    if (there.unknown > 0 || !convinces || !std::all_of(lit.begin(), lit.end(), is_shown)) continue;
    remarks.report(kOtherBoard,
                   {Quoted{text.substr(0, text.find_last_not_of(' ') + 1)}, suggest(other->name)});
    return true;
  }
  return false;
}

void note_unlit_data(const ModuleState& state, const History& history, Recorder& remarks) {
  const Display& display = state.display();
  const Ram lit = lit_on_purpose(display);
  const ChipSpec& chip = state.spec();
  const Ram shown = state.board().shown_bits();
  const Ram wired = wired_bits(chip);
  for (int address = 0; address < chip.ram_size; ++address) {
    const Byte value = display.ram[address];
    const unsigned unlit = display.segments(address) & ~(shown[address] & display.driven[address]);
    if (unlit == 0 || value == 0 || !bit_of(display.written, address) || is_a_fill(display, address))
      continue;
    remarks.origin = history.written[address];
    const int bit = address * 8 + std::countr_zero(unlit);
    const std::string crossing = ram_bit(wired, bit) ? crossing_name(chip, bit) : format("bit {}", {bit % 8});
    const bool digits_are_even =
        address % 2 == 1 && std::popcount(shown[address - 1]) >= 7 && std::popcount(shown[address]) < 7;
    if (digits_are_even && std::popcount(value) > 1 && value > 3 && character_of(value & 0x7FU, false) != '?')
      return void(remarks.report(kOddAddress, {Hex{value}, Hex{address}}));
    if (ram_bit(shown, bit)) return void(remarks.report(kOutsideMode, {Hex{value}, Hex{address}, crossing}));
    std::string_view better;
    for (const Board* other : others(chip)) {
      if (better.empty() && ram_bit(lit, bit) && shows_all(*other, lit) &&
          reading_of(other->read_text(lit)).unknown == 0)
        better = other->name;
    }
    remarks.report(kNotWired, {Hex{value}, Hex{address}, crossing, suggest(better)});
    return;
  }
}

}  // namespace

void review_board(ChainState chain, const History& history, Recorder& remarks) {
  const ModuleState& state = chain[remarks.module_info().chain.place];
  const Display& display = state.display();
  if (!display.on || display.all_lit || display.driven == Ram{} || state.board().parts.empty()) return;
  remarks.origin = history.last_written;
  // The chip's own remark on unlit data, if it made one, knows the cause better.
  const auto says_unlit = [&](const Diagnostic& found) {
    return found.code == Code::UnlitData && found.head == remarks.module - state.module->chain.place;
  };
  if (note_other_board(chain, remarks) ||
      std::any_of(remarks.diagnostics().begin(), remarks.diagnostics().end(), says_unlit))
    return;
  note_unlit_data(state, history, remarks);
}

}  // namespace segscope
