#include "script/setup.hpp"

#include "base/encoding.hpp"
#include "base/numbers.hpp"
#include "board/catalogue.hpp"

namespace segscope {
namespace {

void read_name(const Line& line, const char* usage, std::optional<Token>& name, Errors& errors) {
  Cursor cursor(line, errors, usage);
  const Token* token = cursor.need("a name");
  if (token == nullptr || !cursor.finish()) return;
  if (name && !same_name(name->text, token->text)) {
    errors.add(Code::Syntax, token->place,
               format("Line {} has already chosen {}", {name->place.line, quoted(name->text)}),
               "Keep one of the two lines.");
  } else {
    name = *token;
  }
}

void read_strap(const Line& line, const ChipSpec& chip, PowerOn& power_on, Errors& errors) {
  Cursor cursor(line, errors, "strap OMS gnd");
  const int strap = cursor.choose("strap", expand_names(chip.straps));
  const int setting = strap < 0 ? -1 : cursor.choose("strap setting", {"open", "gnd", "ground"});
  if (setting >= 0 && cursor.finish()) set_bits(power_on.grounded_straps, 1U << strap, setting > 0);
}

void read_power_on(const Line& line, const ChipSpec& chip, PowerOn& power_on, Errors& errors) {
  Cursor cursor(line, errors, "power-on random 7");
  Names choices = expand_names(chip.lines);
  choices.emplace_back("random");
  const int choice = cursor.choose("power-on state", choices);
  if (choice < 0) return;
  if (choice + 1 < std::ssize(choices)) {
    const int level = cursor.choose("level", {"0", "1"});
    if (level >= 0 && cursor.finish()) set_bits(power_on.low_pins, pin(choice), level == 0);
    return;
  }
  const Token* token = cursor.need("a seed");
  if (token == nullptr) return;
  const std::optional<std::int64_t> seed = parse_digits(token->text, 10);
  if (!seed) return void(cursor.fail(format("The seed {} is not a decimal number", {quoted(token->text)})));
  if (cursor.finish()) power_on.ram_seed = static_cast<std::uint32_t>(*seed);
}

}  // namespace

bool Setup::is_setup(const Line& line) {
  const Token& word = line[0];
  return word.is("chip") || word.is("board") || word.is("define") || word.is("strap") ||
         word.is("power-on") || word.is("format");
}

void Setup::read(const Line& line, Lexer& lexer, Errors& errors) {
  const Token& word = line[0];
  if (word.is("chip")) {
    read_name(line, "chip TM1638", chip_, errors);
  } else if (word.is("board")) {
    read_name(line, "board led-and-key", board_, errors);
  } else if (word.is("define")) {
    if (!description_.lines.empty())
      errors.add(Code::Syntax, word.place, "The script already defines a board", "Keep one of the two.");
    description_ = BoardDescription::read(line, lexer, errors);
  } else if (word.is("format")) {
    Cursor cursor(line, errors, "format 1");
    const Token* version = cursor.need("the version");
    if (version == nullptr || !cursor.finish() || version->is("1")) return;
    errors.add(Code::Syntax, version->place,
               format("This is script format {}, but this release reads format 1", {quoted(version->text)}),
               "Open it in a newer Segscope.");
  } else {
    later_.push_back(line);
  }
}

const ChipSpec* Setup::choose_chip(const Bench& bench, const BoardDescription& file, Errors& errors) const {
  const Token outside{.text = bench.chip};
  const Token* name = chip_ ? &*chip_ : description_.chip_name();
  if (!bench.chip.empty() && (name == nullptr || bench.overrides)) name = &outside;
  // A board file's own mistakes are reported when it is built.
  if (name == nullptr && file.chip_name() != nullptr && find_chip(file.chip_name()->text) != nullptr)
    name = file.chip_name();
  if (name == nullptr) return all_chips()[0];
  const ChipSpec* chip = find_chip(name->text);
  if (chip == nullptr) errors.unknown(*name, "chip", chip_names());
  return chip;
}

bool Setup::choose_board(const Bench& bench, const BoardDescription& file, Program& program,
                         Errors& errors) const {
  const ChipSpec& chip = *program.board.chip;
  const bool given = !bench.board.empty() || !bench.board_text.empty();
  const bool outside = given && (bench.overrides || (!board_ && description_.lines.empty()));
  const BoardDescription& description = outside ? file : description_;
  const std::size_t before = errors.found.size();
  if (outside ? !bench.board_text.empty() : !description.lines.empty()) {
    errors.in_board_file = outside;
    Board board = description.build(chip, errors);
    errors.in_board_file = false;
    if (errors.found.size() > before || description.lines.empty()) return false;
    const bool chosen = outside || !board_ || same_name(board_->text, board.name);
    program.board = std::move(board);
    if (chosen) return true;
  }
  const Names names = board_names(chip);
  const Token name = outside ? Token{.text = bench.board} : board_.value_or(Token{.text = names[0]});
  const int index = find_name(names, name.text);
  program.board = load_board(chip, std::max(index, 0));
  // A default board gives way when the script has chosen another chip.
  if (index >= 0 || (outside && !bench.overrides && chip_ && !same_name(chip_->text, bench.chip)))
    return true;
  errors.unknown(name, format("{} board", {chip.name}), names);
  for (const ChipSpec* other : all_chips()) {
    if (find_name(board_names(*other), name.text) < 0 || errors.found.size() == before) continue;
    append(errors.found.back().hint, " The {} has a board of that name.", {other->name});
    break;
  }
  return false;
}

bool Setup::finish(const Bench& bench, Program& program, Errors& errors) {
  BoardDescription file;
  if (!bench.board_text.empty()) {
    errors.in_board_file = true;
    file = BoardDescription::read(decode_text(bench.board_text).text, errors);
    errors.in_board_file = false;
  }
  program.names_chip = chip_.has_value();
  program.names_board = board_.has_value();
  if (!description_.lines.empty() && description_.lines[0].size() > 2) {
    program.defined_board = description_.lines[0][2].text;
  }
  const ChipSpec* chip = choose_chip(bench, file, errors);
  program.board.chip = chip;
  const bool known = chip != nullptr && choose_board(bench, file, program, errors);
  if (!known) program.board = load_board(chip != nullptr ? *chip : *all_chips()[0]);
  if (chip == nullptr) return false;
  for (const Line& line : later_)
    (line[0].is("strap") ? read_strap : read_power_on)(line, *chip, program.power_on, errors);
  return known;
}

}  // namespace segscope
