#include "board/description.hpp"

#include <algorithm>

#include "base/numbers.hpp"
#include "board/unknown_chip.hpp"

namespace segscope {
namespace {

using Kind = Part::Kind;

constexpr std::size_t kMostParts = 1000;
constexpr double kFarthest = 1000;
constexpr double kPitch = 8.5;
constexpr std::size_t kLongestWord = 256;
constexpr const char* kOptionNames = "on segments at step size colour color";

constexpr Rule kNameTooLong = script_rule("{0} is over {1} bytes long", "Shorten the name.", Code::Limit);
constexpr Rule kBoardForOtherChip = usage_rule("This board is for the {0}, but the chip is {1}");
constexpr Rule kNumberOutOfRange = usage_rule("{0} is not a number from {1} to {2}");
constexpr Rule kNoWiring = usage_rule("The wiring is missing");
constexpr Rule kNoSuchCrossing =
    script_rule("{0} and {1} do not cross on the {2}",
                "Name a segment pin and a common pin, as in {3}; or a RAM address and a bit, as in 00/0.");
constexpr Rule kNotACrossing = script_rule("{0} is not a crossing of two pins", "Write it like `{1}`.");
constexpr Rule kTooManySegments =
    script_rule("This digit has only {0} segments", "List them from a on, with the point last.");
constexpr Rule kEmptyPart = usage_rule("The {0} has no name or wiring");
constexpr Rule kTooManyParts = usage_rule("A board has at most {0} parts", Code::Limit);
constexpr Rule kUnevenLists = usage_rule("The line has {0 name} but {1 connection}");
constexpr Rule kRepeatedPart =
    script_rule("{0} is already on the board", "Give each part a name of its own.");
constexpr Rule kOpenBoard = script_rule("This board has no `end`", "Close it with a line `end`.");
constexpr Rule kNoDefinition = script_rule("A board file starts with `define board NAME`",
                                           "Put the parts between `define board NAME` and `end`.");
constexpr Rule kAfterBoard = script_rule("This follows the board's `end`", "A board file holds one board.");
constexpr Rule kNoParts = script_rule("This board has no parts", "Add a line such as `digit GRID1..4`.");

struct KindRow {
  Kind value;
  const char* name;
  const char* usage;
  double height;
};
constexpr KindRow kKinds[] = {
    {.value = Kind::Digit,
     .name = "digit",
     .usage = "digit GRID1..4 segments SEG1..8 at 0 0 step 8.5 0",
     .height = 13},
    {.value = Kind::Digit14, .name = "digit14", .usage = "digit14 GRID1..4 at 0 0", .height = 13},
    {.value = Kind::Matrix, .name = "matrix", .usage = "matrix GRID1..8 on SEG1..8", .height = 0},
    {.value = Kind::Colon, .name = "colon", .usage = "colon on GRID2/SEG8 at 13 0", .height = 13},
    {.value = Kind::Led, .name = "led", .usage = "led LED1..4 on GRID1..4/SEG9 colour green", .height = 4},
    {.value = Kind::Icon, .name = "icon", .usage = "icon \"Wi-Fi\" on GRID5/SEG1", .height = 5},
    {.value = Kind::Dot, .name = "dot", .usage = "dot on GRID1/SEG1..8", .height = 4},
    {.value = Kind::Key, .name = "key", .usage = "key START on K1-KS1", .height = 7.5},
    {.value = Kind::Backlight, .name = "backlight", .usage = "backlight on PWM3", .height = 0},
    {.value = Kind::Buzzer, .name = "buzzer", .usage = "buzzer on BZ", .height = 7.5},
    {.value = Kind::Label, .name = "label", .usage = "label \"Oven\" at 0 -8", .height = 4}};
static_assert(is_in_enum_order(kKinds));

class Builder {
 public:
  Builder(const ChipSpec& chip, Errors& errors)
      : errors_(errors),
        segments_(outputs_of(chip.segments)),
        grids_(outputs_of(chip.grids)),
        wired_(wired_bits(chip)) {
    board.chip = &chip;
  }

  void read(const Line& line) {
    const Token& word = line[0];
    for (const Token& token : line) {
      if (token.text.size() <= kLongestWord) continue;
      return void(errors_.add(kNameTooLong, token.place, {Quoted{token.text}, kLongestWord}));
    }
    const int kind = find_name(names_in(kKinds), word.text);
    if (kind >= 0) return read_parts(line, static_cast<Kind>(kind));
    if (word.is("define")) {
      Cursor cursor(line, errors_, "define board my-board");
      const Token* name = cursor.choose("word", {"board"}) == 0 ? cursor.need("the board's name") : nullptr;
      if (name != nullptr && cursor.finish()) board.title = board.name = name->text;
    } else if (word.is("title")) {
      Cursor cursor(line, errors_, "title \"Oven timer\"");
      const Token* title = cursor.need("the title");
      if (title != nullptr && cursor.finish()) board.title = title->text;
    } else if (word.is("diodes")) {
      Cursor cursor(line, errors_, "diodes no");
      board.diodes = cursor.choose("answer", {"no", "yes"}) != 0 && cursor.finish();
    } else if (word.is("format")) {
      Cursor cursor(line, errors_, "format 1");
      if (cursor.choose("board format", {"1"}) == 0) cursor.finish();
    } else if (word.is("chip")) {
      check_chip(line);
    } else if (word.is("mode")) {
      read_mode(line);
    } else {
      errors_.unknown(
          word, "board statement",
          split(format("{} title diodes mode chip format end", {join(names_in(kKinds), " ")}), ' '));
    }
  }

  Board board;

 private:
  struct Options {
    Line names;
    Line wires;
    std::optional<std::array<double, 2>> at;
    std::optional<std::array<double, 2>> step;
    double size = 1;
    Colour colour = Colour::Red;
  };

  /// A board suits its chip, and that chip's second sources.
  void check_chip(const Line& line) {
    Cursor cursor(line, errors_, "chip TM1638");
    const Token* name = cursor.need("chip");
    if (name == nullptr) return;
    const ChipSpec* chip = find_chip(name->text);
    if (chip == nullptr) return report_unknown_chip(*name, errors_);
    if (cursor.finish() && !same_name(chip->page(), board.chip->page()))
      cursor.fail(kBoardForOtherChip, {chip->name, board.chip->name});
  }

  void read_mode(const Line& line) {
    Names modes;
    for (const ByteFormat* command : board.chip->formats) {
      if (std::string_view(command->name) == "display mode") modes = split(command->samples, '|');
    }
    Cursor cursor(line, errors_, "mode 00");
    board.mode = cursor.choose("display mode", modes);
    if (board.mode >= 0) cursor.finish();
  }

  static Line read_list(Cursor& cursor) {
    const Names options = split(kOptionNames, ' ');
    Line list;
    while (!cursor.done() && list.size() <= kMostParts) {
      const Token& token = cursor.peek();
      if (token.kind != Token::Kind::Quoted && find_name(options, token.text) >= 0) break;
      for (std::string& name :
           token.kind == Token::Kind::Quoted ? Names{token.text} : expand_names(token.text, kMostParts + 1)) {
        list.push_back({token.kind, std::move(name), token.place});
      }
      cursor.take();
    }
    // The line is refused for its length, whatever follows.
    while (list.size() > kMostParts && !cursor.done()) cursor.take();
    return list;
  }

  static bool read_number(Cursor& cursor, double& value, double least, double most) {
    const Token* token = cursor.need("a number");
    if (token == nullptr) return false;
    const std::optional<double> number = parse_decimal(token->text);
    value = number.value_or(0);
    return (number && value >= least && value <= most) ||
           cursor.fail(kNumberOutOfRange,
                       {Quoted{token->text}, least > 0 ? "0.1" : "-1000", static_cast<int>(most)});
  }

  static bool read_options(Cursor& cursor, Options& options) {
    options.names = read_list(cursor);
    while (!cursor.done()) {
      const int option = cursor.choose("option", split(kOptionNames, ' '));
      if (option < 0) return false;
      if (cursor.last().is("on") || cursor.last().is("segments")) {
        options.wires = read_list(cursor);
        if (options.wires.empty()) return cursor.fail(kNoWiring);
      } else if (cursor.last().is("at") || cursor.last().is("step")) {
        auto& pair = (cursor.last().is("at") ? options.at : options.step).emplace();
        for (double& value : pair) {
          if (!read_number(cursor, value, -kFarthest, kFarthest)) return false;
        }
      } else if (cursor.last().is("size")) {
        if (!read_number(cursor, options.size, 0.1, 10)) return false;
      } else {
        const int colour = cursor.choose("colour", names_in(kColours));
        if (colour < 0) return false;
        options.colour = static_cast<Colour>(colour);
      }
    }
    return true;
  }

  static const Output* find_output(const std::vector<Output>& outputs, std::string_view name) {
    const auto found = std::find_if(outputs.begin(), outputs.end(),
                                    [&](const Output& output) { return same_name(output.name, name); });
    if (found != outputs.end() || name.find('0') == std::string_view::npos)
      return found == outputs.end() ? nullptr : &*found;
    const int alike = find_label(names_in(outputs), name);
    return alike < 0 ? nullptr : &outputs[alike];
  }

  bool unknown_pin(const Token& token, std::string_view name) {
    Names pins;
    for (const auto* outputs : {&segments_, &grids_}) {
      for (const Output& output : *outputs) pins.push_back(output.name);
    }
    return errors_.unknown({token.kind, std::string(name), token.place}, "output pin", pins);
  }

  static std::optional<int> address_of(std::string_view text) {
    const std::optional<Number> number = text.size() >= 2 ? parse_number(text) : std::nullopt;
    return number && number->value < kMaxRam ? std::optional(static_cast<int>(number->value)) : std::nullopt;
  }

  /// The RAM bit where two pins cross, in either order, or of an address and a bit number.
  bool cross(const Token& token, std::string_view a, std::string_view b, int& wire) {
    if (find_output(segments_, a) != nullptr) std::swap(a, b);
    const Output* grid = find_output(grids_, a);
    const Output* segment = find_output(segments_, b);
    const std::optional<int> address = address_of(a);
    const std::optional<std::int64_t> bit = parse_digits(b, 10);
    if (grid != nullptr && segment != nullptr) {
      wire = grid->bit + segment->bit;
    } else if (address && bit) {
      wire = *address * 8 + static_cast<int>(std::min<std::int64_t>(*bit, kMaxRam * 8));
    } else if (grid == nullptr && !address && find_output(segments_, a) == nullptr) {
      return unknown_pin(token, a);
    } else if (segment == nullptr && !bit && find_output(grids_, b) == nullptr) {
      return unknown_pin(token, b);
    } else {
      wire = kMaxRam * 8;
    }
    return (wire < kMaxRam * 8 && ram_bit(wired_, wire)) ||
           errors_.add(kNoSuchCrossing, token.place,
                       {Quoted{a}, Quoted{b}, board.chip->name, crossing_name(*board.chip, 0)});
  }

  bool crossing(const Token& token, int& wire) {
    const Names halves = split(token.text, '/');
    if (halves.size() == 2) return cross(token, halves[0], halves[1], wire);
    return errors_.add(kNotACrossing, token.place, {Quoted{token.text}, crossing_name(*board.chip, 0)});
  }

  bool wire_digit(Part& part, const Token& common, const Line& segments) {
    const std::size_t count = part.kind == Kind::Digit ? 8 : 15;
    if (segments.size() > count) return errors_.add(kTooManySegments, segments[count].place, {count});
    part.wires.assign(count, -1);
    const bool is_grid = find_output(grids_, common.text) != nullptr;
    const bool is_pin = is_grid || find_output(segments_, common.text) != nullptr;
    const std::vector<Output>& others = is_grid ? segments_ : grids_;
    const std::size_t listed = !segments.empty() ? segments.size()
                               : is_pin          ? std::min(count, others.size())
                                                 : count;
    for (std::size_t index = 0; index < listed; ++index) {
      const Token& token = segments.empty() ? common : segments[index];
      const std::string other = !segments.empty() ? token.text
                                : is_pin          ? others[index].name
                                                  : format("{}", {index});
      if (other == "-") continue;
      const bool whole = other.find('/') != std::string::npos;
      if (!(whole ? crossing(token, part.wires[index]) : cross(token, common.text, other, part.wires[index])))
        return false;
    }
    return true;
  }

  bool wire_to_name(Part& part, const Token& token, const char* what, const Names& names) {
    part.wires = {find_label(names, token.text)};
    return part.wires[0] >= 0 || errors_.unknown(token, what, names);
  }

  bool wire(Part& part, const Options& options, std::size_t index) {
    if (part.kind == Kind::Label) return true;
    if (part.is_digit()) return wire_digit(part, options.names[index], options.wires);
    const Token& token = (options.wires.empty() ? options.names : options.wires)[index];
    if (part.kind == Kind::Key) return wire_to_name(part, token, "key position", key_names(*board.chip));
    if (!part.lights()) return wire_to_name(part, token, "line", expand_names(board.chip->lines));
    return crossing(token, part.wires.emplace_back());
  }

  [[nodiscard]] bool name_taken(const Part& part) const {
    const bool unique = part.kind == Kind::Key || part.kind == Kind::Led || part.kind == Kind::Icon;
    return unique && std::any_of(board.parts.begin(), board.parts.end(), [&](const Part& other) {
             return other.kind == part.kind && same_name(other.name, part.name);
           });
  }

  /// The names are the pins of its rows, from the top, and the wiring is those of its columns, from the left.
  void read_matrix(Cursor& cursor, const Options& options) {
    if (options.names.empty() || options.wires.empty()) return void(cursor.fail(kNoWiring));
    dots_ += options.names.size() * options.wires.size();
    if (board.parts.size() + dots_ > kMostParts) return void(cursor.fail(kTooManyParts, {kMostParts}));
    Part part{.kind = Kind::Matrix,
              .size = options.size,
              .colour = options.colour,
              .columns = static_cast<int>(options.wires.size())};
    for (const Token& row : options.names) {
      for (const Token& column : options.wires) {
        if (!cross(column, row.text, column.text, part.wires.emplace_back())) return;
      }
    }
    const double height = (part.rows() + 1) * kDotPitch * part.size;
    const auto at = options.at.value_or(std::array{centre_, bottom_ + height / 2});
    part.x = centre_ = at[0];
    part.y = at[1];
    bottom_ = std::max(bottom_, part.y + height / 2);
    const auto to_its_right = [&](int other) { return board.parts[other].x > part.x; };
    board.matrices.insert(std::find_if(board.matrices.begin(), board.matrices.end(), to_its_right),
                          static_cast<int>(board.parts.size()));
    board.parts.push_back(std::move(part));
  }

  void read_parts(const Line& line, Kind kind) {
    const KindRow& row = row_of(kKinds, kind);
    Cursor cursor(line, errors_, row.usage);
    Options options;
    if (!read_options(cursor, options)) return;
    if (kind == Kind::Matrix) return read_matrix(cursor, options);
    const bool digit = kind == Kind::Digit || kind == Kind::Digit14;
    if (options.names.empty() && !digit) options.names = options.wires;
    const std::size_t count = options.names.size();
    if (count == 0) return void(cursor.fail(kEmptyPart, {lower(line[0].text)}));
    if (board.parts.size() + count > kMostParts) return void(cursor.fail(kTooManyParts, {kMostParts}));
    if (!digit && !options.wires.empty() && options.wires.size() != count)
      return void(cursor.fail(kUnevenLists, {std::ssize(options.names), std::ssize(options.wires)}));
    // With no position, a line's parts are a centred row under everything before them.
    const double height = row.height * options.size;
    const auto step =
        options.step.value_or(std::array{(kind == Kind::Icon ? 14 : kPitch) * options.size, 0.0});
    const auto at = options.at.value_or(
        std::array{centre_ - step[0] * static_cast<double>(count - 1) / 2, bottom_ + height / 2});
    for (std::size_t index = 0; index < count; ++index) {
      const Token& name = options.names[index];
      const auto along = static_cast<double>(index);
      Part part{kind,         name.text,     {}, at[0] + step[0] * along, at[1] + step[1] * along,
                options.size, options.colour};
      if (!wire(part, options, index)) return;
      if (name_taken(part)) return void(errors_.add(kRepeatedPart, name.place, {Quoted{name.text}}));
      bottom_ = std::max(bottom_, part.y + height / 2);
      board.parts.push_back(std::move(part));
    }
    if (digit) centre_ = at[0] + step[0] * static_cast<double>(count - 1) / 2;
  }

  Errors& errors_;
  std::vector<Output> segments_;
  std::vector<Output> grids_;
  Ram wired_;
  std::size_t dots_ = 0;  ///< In matrices, where each counts as a part.
  double bottom_ = 0;
  double centre_ = 0;
};

}  // namespace

BoardDescription BoardDescription::read(Line first, Lexer& lexer, Errors& errors) {
  BoardDescription description{{std::move(first)}};
  for (Line line; lexer.next_line(line);) {
    if (line[0].is("end")) {
      Cursor(line, errors, "end").finish();
      return description;
    }
    description.lines.push_back(line);
  }
  errors.add(kOpenBoard, description.lines[0][0].place);
  return description;
}

BoardDescription BoardDescription::read(std::string_view text, Errors& errors) {
  Lexer lexer(text, errors);
  std::vector<Line> before;
  Line line;
  while (lexer.next_line(line) && (line[0].is("chip") || line[0].is("format"))) before.push_back(line);
  if (line.empty() || !line[0].is("define")) {
    errors.add(kNoDefinition, line.empty() ? Place{1, 1} : line[0].place);
    return {};
  }
  BoardDescription description = read(line, lexer, errors);
  description.lines.insert(description.lines.end(), before.begin(), before.end());
  if (lexer.next_line(line)) errors.add(kAfterBoard, line[0].place);
  return description;
}

const Token* BoardDescription::chip_name() const {
  for (const Line& line : lines) {
    if (line[0].is("chip") && line.size() > 1) return &line[1];
  }
  return nullptr;
}

Board BoardDescription::build(const ChipSpec& chip, Errors& errors) const {
  const std::size_t before = errors.found.size();
  Builder builder(chip, errors);
  for (const Line& line : lines) {
    if (errors.found.size() < Errors::kMost) builder.read(line);
  }
  builder.board.cells = text_cells(builder.board.parts);
  if (builder.board.parts.empty() && errors.found.size() == before && !lines.empty())
    errors.add(kNoParts, lines[0][0].place);
  return std::move(builder.board);
}

}  // namespace segscope
