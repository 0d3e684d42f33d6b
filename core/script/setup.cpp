#include "script/setup.hpp"

#include "base/encoding.hpp"
#include "base/numbers.hpp"
#include "board/catalogue.hpp"
#include "board/unknown_chip.hpp"

namespace segscope {
namespace {

constexpr Rule kSecondBoard = script_rule("Line {0} has already chosen {1}", "Keep one of the two lines.");
constexpr Rule kSecondChip =
    script_rule(kSecondBoard.message,
                "For several chips give each an id, as in `chip TM1638 as left`. For one, keep one line.");
constexpr Rule kBoardFileTooBig = script_rule(
    "The board file is over 4 MB", "A board file holds one board of at most 1000 parts.", Code::Limit);
constexpr Rule kBadSeed = usage_rule("The seed {0} is not a decimal number");
constexpr Rule kSecondDefinition = script_rule("The script already defines a board", "Keep one of the two.");
constexpr Rule kNewerFormat =
    script_rule("This is script format {0}, but this release reads format 1", "Open it in a newer Segscope.");
constexpr Rule kChipWithoutId = script_rule("This chip has no id", kSecondChip.hint);
constexpr Rule kBadId = script_rule(
    "{0} cannot be an id", "An id starts with a letter, and has up to {1} letters, digits, - and _.");
constexpr Rule kRepeatedId =
    script_rule("Line {0} already has the id {1}", "Give each chip an id of its own.");
constexpr Rule kTooManyChips = script_rule("A bus has at most {0} chips", "Remove this chip.", Code::Limit);
constexpr Rule kBadChain =
    script_rule("{0} is not a number of chips from 1 to {1}", "Write it like `chain 4`, in decimal.");
constexpr Rule kCannotChain = script_rule(
    "The {0} has no data output, so it cannot be chained",
    "A chain is for the MAX7219. For several of these chips give each an id, as in `chip {0} as left`.");
constexpr Rule kChainIdTaken =
    script_rule("Two chips have the id {0}, since a chain numbers its chips", "Give one of them another id.");

void choose_once(std::optional<Token>& name, const Token& token, const Rule& rule, Errors& errors) {
  if (name && !same_name(name->text, token.text)) {
    errors.add(rule, token.place, {name->place.line, Quoted{name->text}});
  } else {
    name = token;
  }
}

/// Generated code writes both `-` and `_` as `_`.
std::string folded_id(std::string id) {
  std::replace(id.begin(), id.end(), '-', '_');
  return lower(id);
}

BoardDescription read_board_file(const std::string& bytes, Errors& errors) {
  BoardDescription file;
  errors.in_board_file = true;
  if (bytes.size() > kMaxScriptBytes) {
    errors.add(kBoardFileTooBig, {1, 1});
  } else if (!bytes.empty()) {
    file = BoardDescription::read(decode_text(bytes).text, errors);
  }
  errors.in_board_file = false;
  return file;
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
  if (!seed) return void(cursor.fail(kBadSeed, {Quoted{token->text}}));
  if (cursor.finish()) power_on.ram_seed = static_cast<std::uint32_t>(*seed);
}

}  // namespace

bool Setup::is_setup(const Line& line) {
  const Token& word = line[0];
  return word.is("chip") || word.is("board") || word.is("chain") || word.is("define") || word.is("strap") ||
         word.is("power-on") || word.is("format");
}

void Setup::read(const Line& line, Lexer& lexer, Errors& errors) {
  const Token& word = line[0];
  Entry& entry = entries_.back();
  if (word.is("chip")) {
    read_chip(line, errors);
  } else if (word.is("board")) {
    Cursor cursor(line, errors, "board led-and-key");
    const Token* name = cursor.need("a name");
    if (name != nullptr && cursor.finish()) choose_once(entry.board, *name, kSecondBoard, errors);
  } else if (word.is("chain")) {
    Cursor cursor(line, errors, "chain 4");
    const Token* length = cursor.need("the number of chips");
    if (length != nullptr && cursor.finish()) choose_once(entry.chain, *length, kSecondBoard, errors);
  } else if (word.is("define")) {
    if (!entry.description.lines.empty()) errors.add(kSecondDefinition, word.place);
    entry.description = BoardDescription::read(line, lexer, errors);
  } else if (word.is("format")) {
    Cursor cursor(line, errors, "format 1");
    const Token* version = cursor.need("the version");
    if (version == nullptr || !cursor.finish() || version->is("1")) return;
    errors.add(kNewerFormat, version->place, {Quoted{version->text}});
  } else {
    entry.later.push_back(line);
  }
}

void Setup::read_chip(const Line& line, Errors& errors) {
  Cursor cursor(line, errors, line.size() > 2 ? "chip TM1638 as left" : "chip TM1638");
  const Token* name = cursor.need("a name");
  const bool has_id = cursor.accept("as");
  const Token* id = has_id ? cursor.need("an id") : nullptr;
  if (name == nullptr || (has_id && id == nullptr) || !cursor.finish()) return;
  const Entry& last = entries_.back();
  if (!has_id && !last.id) return choose_once(entries_.back().chip, *name, kSecondChip, errors);
  if (last.chip && !(has_id && last.id))
    return void(errors.add(kChipWithoutId, has_id ? last.chip->place : name->place));
  if (!is_valid_id(id->text)) return void(errors.add(kBadId, id->place, {Quoted{id->text}, kLongestId}));
  for (const Entry& entry : entries_) {
    if (!entry.id || folded_id(entry.id->text) != folded_id(id->text)) continue;
    return void(errors.add(kRepeatedId, id->place, {entry.id->place.line, Quoted{entry.id->text}}));
  }
  if (entries_.size() == kMaxModules) return void(errors.add(kTooManyChips, name->place, {kMaxModules}));
  if (last.chip) entries_.emplace_back();
  entries_.back().chip = *name;
  entries_.back().id = *id;
}

const ChipSpec* Setup::choose_chip(const Entry& entry, const SetupChoice& choice,
                                   const BoardDescription& file, Errors& errors) {
  const Token outside{.text = choice.chip};
  const Token* name = entry.chip ? &*entry.chip : entry.description.chip_name();
  if (!choice.chip.empty() && (name == nullptr || choice.overrides)) name = &outside;
  // A board file's own mistakes are reported when it is built.
  if (name == nullptr && file.chip_name() != nullptr && find_chip(file.chip_name()->text) != nullptr)
    name = file.chip_name();
  if (name == nullptr) return all_chips()[0];
  const ChipSpec* chip = find_chip(name->text);
  if (chip == nullptr) report_unknown_chip(*name, errors);
  return chip;
}

const BoardDescription& Setup::description_for(const Entry& entry) const {
  for (const Entry* earlier = &entry;
       entry.board && entry.description.lines.empty() && earlier != entries_.data();) {
    if (same_name((--earlier)->description.name(), entry.board->text)) return earlier->description;
  }
  return entry.description;
}

bool Setup::choose_board(const Entry& entry, const SetupChoice& choice, const BoardDescription& file,
                         Board& board, Errors& errors) const {
  const ChipSpec& chip = *board.chip;
  const bool given = !choice.board.empty() || !choice.board_text.empty();
  const bool outside = given && (choice.overrides || (!entry.board && entry.description.lines.empty()));
  const BoardDescription& description = outside ? file : description_for(entry);
  const std::size_t before = errors.found.size();
  if (outside ? !choice.board_text.empty() : !description.lines.empty()) {
    errors.in_board_file = outside;
    board = description.build(chip, errors);
    errors.in_board_file = false;
    if (errors.found.size() > before || description.lines.empty()) return false;
    if (outside || !entry.board || same_name(entry.board->text, board.name)) return true;
  }
  const Names names = board_names(chip);
  const Token name = outside ? Token{.text = choice.board} : entry.board.value_or(Token{.text = names[0]});
  const int index = find_name(names, name.text);
  board = load_board(chip, std::max(index, 0));
  // A default board gives way when the script has chosen another chip.
  if (index >= 0 || (outside && !choice.overrides && entry.chip && !same_name(entry.chip->text, choice.chip)))
    return true;
  errors.unknown(name, format("{} board", {chip.name}), names);
  for (const ChipSpec* other : all_chips()) {
    if (find_name(board_names(*other), name.text) < 0 || errors.found.size() == before) continue;
    errors.found.back().after_hint = phrase("The {0} has a board of that name.", {other->name});
    break;
  }
  return false;
}

bool Setup::build(const Entry& entry, const SetupChoice& choice, Module& module, Errors& errors) const {
  const BoardDescription file = read_board_file(choice.board_text, errors);
  const ChipSpec* chip = module.board.chip = choose_chip(entry, choice, file, errors);
  const bool known = chip != nullptr && choose_board(entry, choice, file, module.board, errors);
  if (!known) module.board = load_board(chip != nullptr ? *chip : *all_chips()[0]);
  if (entry.id) module.id = entry.id->text;
  if (chip == nullptr) return false;
  for (const Line& line : entry.later)
    (line[0].is("strap") ? read_strap : read_power_on)(line, *chip, module.power_on, errors);
  return known;
}

void Setup::add_chain(const Entry& entry, const Module& module, std::size_t later,
                      std::vector<Module>& modules, Errors& errors) {
  std::int64_t length = entry.chain ? parse_digits(entry.chain->text, 10).value_or(0) : 1;
  const std::size_t before = errors.found.size();
  if (length < 1 || length > kMaxModules) {
    errors.add(kBadChain, entry.chain->place, {Quoted{entry.chain->text}, kMaxModules});
  } else if (length > 1 && !module.spec().protocol.chains()) {
    errors.add(kCannotChain, entry.chain->place, {module.spec().name});
  } else if (modules.size() + length + later > kMaxModules) {
    errors.add(kTooManyChips, entry.chain->place, {kMaxModules});
  }
  if (errors.found.size() > before || errors.found.size() >= Errors::kMost) length = 1;
  for (Module& each : chain_of(module, static_cast<int>(length))) {
    const auto has_its_id = [&](const Module& other) { return folded_id(other.id) == folded_id(each.id); };
    if (std::any_of(modules.begin(), modules.end(), has_its_id))
      errors.add(kChainIdTaken, entry.id->place, {Quoted{each.id}});
    modules.push_back(std::move(each));
  }
}

bool Setup::finish(const SetupChoice& choice, Script& script, Errors& errors) const {
  script.names_chip = entries_[0].chip.has_value();
  script.names_board = entries_[0].board.has_value();
  script.defined_board = entries_[0].description.name();
  std::vector<Module> modules;
  bool known = true;
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    Module module;
    known = build(entries_[index], index == 0 ? choice : SetupChoice{}, module, errors) && known;
    add_chain(entries_[index], module, entries_.size() - index - 1, modules, errors);
  }
  script.circuit = Circuit(std::move(modules));
  return known;
}

}  // namespace segscope
