#include "wiring/wiring.hpp"

#include "base/encoding.hpp"
#include "board/catalogue.hpp"
#include "board/description.hpp"
#include "board/font.hpp"
#include "syntax/lexer.hpp"
#include "wiring/panel.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostDigits = 16;

constexpr std::size_t kMostPictures = 4096;

/// The RAM each time that the host has finished with it: before it writes an address again, and at the end.
std::vector<Ram> pictures_in(const Bus& bus, std::size_t most_bytes = SIZE_MAX) {
  std::vector<Ram> pictures;
  Ram ram{};
  RamAddresses fresh = 0;
  Display display = bus.module().display();
  // A picture holds segments, so bytes go through the chip's decoder as it is set at the end.
  const auto keep = [&](Ram picture) {
    display.ram = picture;
    for (int address = 0; address < kMaxRam; ++address) picture[address] = display.segments(address);
    if (pictures.empty() || pictures.back() != picture) pictures.push_back(picture);
  };
  const std::span<const ByteRecord> bytes = bus.trace().bytes;
  for (const ByteRecord& byte : bytes.first(std::min(bytes.size(), most_bytes))) {
    if (byte.module != 0 || byte.format->kind != ByteFormat::Kind::Ram || pictures.size() == kMostPictures)
      continue;
    if (bit_of(fresh, byte.arg)) {
      keep(ram);
      fresh = 0;
    }
    set_bits(fresh, address_bit(byte.arg), true);
    ram[byte.arg] = byte.value;
  }
  keep(bus.module().display().ram);
  return pictures;
}

/// Returns what is wrong with the text, if anything.
Value read_shown(std::string_view text, std::vector<Shown>& shown) {
  const std::string decoded = decode_text(text).text;
  for (std::size_t at = 0; at < decoded.size();) {
    const std::size_t start = at;
    const char32_t character = next_character(decoded, at);
    if (character == '.' || character == ':') {
      if (shown.empty()) shown.push_back({' '});
      (character == '.' ? shown.back().point : shown.back().colon) = true;
    } else if (shape_of(character, false)) {
      shown.push_back({character});
    } else {
      return phrase("Seven segments have no shape for {0}", {Quoted{decoded.substr(start, at - start)}});
    }
    if (shown.size() > kMostDigits) return phrase("The text is longer than any panel of one chip");
  }
  return {};
}

/// A built-in board that shows the same characters tells their order, where its digits do not simply follow
/// the pins.
void order_as_built_in(Panel& panel, const ChipSpec& chip, const Ram& ram) {
  for (int index = 1; index < std::ssize(board_names(chip)); ++index) {
    std::vector<Shown> read;
    if (!read_shown(load_board(chip, index).read_text(ram), read).empty()) continue;
    std::erase_if(read, [](const Shown& it) { return it.character == ' '; });
    std::vector<char32_t> found;
    found.reserve(panel.digits.size());
    for (const Common& digit : panel.digits) found.push_back(character_of(panel.last_shape(digit), false));
    std::vector<char32_t> wanted;
    wanted.reserve(read.size());
    for (const Shown& each : read) wanted.push_back(each.character);
    const bool is_same = std::is_permutation(found.begin(), found.end(), wanted.begin(), wanted.end());
    if (is_same && load_board(chip, index).read_text(ram) != load_board(chip).read_text(ram)) {
      order_digits(panel, read);
      return;
    }
  }
}

/// The lines for the digits, their points, and whatever else was lit.
std::string parts_of(const Panel& panel, std::span<const Shown> shown) {
  const auto crossing = [&](const Common& common, int pin) {
    return common.pin.name + "/" + panel.pins[pin].name;
  };
  const Pattern segments = panel.segments();
  int point = -1;
  std::ptrdiff_t most = 0;
  for (int pin = 0; pin < std::ssize(panel.pins); ++pin) {
    const std::ptrdiff_t uses =
        std::count_if(panel.digits.begin(), panel.digits.end(),
                      [&](const Common& it) { return bit_of(it.ever & ~segments, pin); });
    if (uses > most) point = pin;
    most = std::max(most, uses);
  }
  const auto is_colon = [](const Shown& it) { return it.colon; };
  const auto colon = std::find_if(shown.begin(), shown.end(), is_colon);
  const bool has_points =
      shown.empty() || std::any_of(shown.begin(), shown.end(), [](const Shown& it) { return it.point; }) ||
      std::none_of(panel.digits.begin(), panel.digits.end(),
                   [&](const Common& it) { return point >= 0 && bit_of(it.history.back(), point); });
  if (!has_points) point = -1;

  Names words;
  for (const Common& digit : panel.digits) words.push_back(digit.pin.name);
  words.emplace_back("segments");
  for (const int pin : panel.found.order) words.push_back(panel.pins[pin].name);
  words.push_back(point < 0 ? "-" : panel.pins[point].name);
  std::string text = format("  digit {} at 0 0 step 9 0\n", {join(words, " ")});

  Names lights;
  bool needs_colon = colon != shown.end();
  for (const std::vector<Common>* commons : {&panel.digits, &panel.others}) {
    for (const Common& common : *commons) {
      const Pattern rest =
          commons == &panel.others ? common.ever : common.ever & ~segments & ~(point < 0 ? 0 : 1U << point);
      for (int pin = 0; pin < std::ssize(panel.pins); ++pin) {
        if (!bit_of(rest, pin)) continue;
        if (needs_colon && bit_of(common.history.back(), pin)) {
          const std::ptrdiff_t digits_after =
              std::count_if(colon + 1, shown.end(), [](const Shown& it) { return it.character != ' '; });
          append(text, "  colon on {} at {}.5 0\n",
                 {crossing(common, pin),
                  std::max<std::ptrdiff_t>(0, std::ssize(panel.digits) - digits_after - 1) * 9 + 4});
          needs_colon = false;
        } else {
          lights.push_back(crossing(common, pin));
        }
      }
    }
  }
  constexpr std::size_t kLightsInARow = 8;
  if (!lights.empty()) text += "  # These were lit too. Give them the names of the panel's icons.\n";
  for (std::size_t first = 0; first < lights.size(); first += kLightsInARow) {
    const Names row(
        lights.begin() + static_cast<std::ptrdiff_t>(first),
        lights.begin() + static_cast<std::ptrdiff_t>(std::min(lights.size(), first + kLightsInARow)));
    append(text, row.size() == 1 ? "  led L{0} on {2}\n" : "  led L{0}..{1} on {2}\n",
           {first + 1, first + row.size(), join(row, " ")});
  }
  return text;
}

constexpr Rule wiring_rule(const char* message, const char* hint) {
  return {.code = Code::BadCapture, .message = message, .hint = hint, .source = "The wiring finder"};
}
constexpr Rule kTextOfNoPanel =
    wiring_rule("{0}", "Give the digits, letters and points that the panel showed, and leave out its icons.");
constexpr Rule kNothingLit = wiring_rule("The traffic lights nothing, so it shows no wiring",
                                         "Record while the panel shows something.");
constexpr Rule kNoWiringShowsText = wiring_rule("No wiring shows {0} with what was last written",
                                                "Give what the panel read as the traffic ends. All its "
                                                "digits must have their segments on the same pins.");
constexpr Rule kIllegible = wiring_rule("No order of the segments makes the traffic legible",
                                        "Record while the panel shows numbers, the more the better.");

}  // namespace

FoundWiring find_panel_wiring(const Bus& bus, std::string_view shows) {
  std::vector<Shown> shown;
  if (const Value fault = read_shown(shows, shown); !fault.empty())
    return {.refusal = Diagnostic(kTextOfNoPanel, {fault})};
  const ChipSpec& chip = bus.module().spec();
  const std::vector<Ram> pictures = pictures_in(bus);
  if (pictures.size() == 1 && pictures[0] == Ram{}) return {.refusal = kNothingLit};

  const std::vector<Output> segments = outputs_of(chip.segments);
  const std::vector<Output> grids = outputs_of(chip.grids);
  Panel panel = fit_panel(pictures, grids, segments, shown);
  if (Panel anode = fit_panel(pictures, segments, grids, shown); anode.merit > panel.merit)
    panel = std::move(anode);
  if (chip.lcd) {
    // An LCD's digit is usually a byte: two segment pins by four commons.
    std::vector<Output> bytes;
    std::vector<Output> bits;
    bytes.reserve(chip.ram_size);
    bits.reserve(8);
    for (int address = 0; address < chip.ram_size; ++address)
      bytes.push_back({format("{}", {Hex{address}}), 8 * address});
    for (int bit = 0; bit < 8; ++bit) bits.push_back({format("{}", {bit}), bit});
    if (Panel lcd = fit_panel(pictures, bytes, bits, shown); lcd.merit >= panel.merit) panel = std::move(lcd);
  }
  if (panel.merit < 0 && !shown.empty()) return {.refusal = Diagnostic(kNoWiringShowsText, {Quoted{shows}})};
  if (panel.merit < 0) return {.refusal = kIllegible};

  const bool order_is_guessed = order_digits(panel, shown);
  if (shown.empty()) order_as_built_in(panel, chip, pictures.back());
  Names guessed;
  for (int segment = 0; segment < 7; ++segment) {
    if (bit_of(panel.found.guessed, segment)) guessed.emplace_back(1, static_cast<char>('a' + segment));
  }
  std::string text = format(
      "# Found from the traffic: the wiring under which most of it is legible.\nformat 1\nchip {}\ndefine "
      "board panel\n",
      {chip.name});
  if (!guessed.empty())
    append(text,
           "  # Segments {} are a guess: other orders read as well. Traffic with more digits would settle "
           "them.\n",
           {join(guessed, ", ")});
  if (order_is_guessed)
    text += "  # The order of the digits is a guess. A reading in which they all differ would settle it.\n";
  text += parts_of(panel, shown);
  const Names keys = key_names(chip);
  for (std::size_t first = 0; first < keys.size(); first += 8) {
    append(text, "  key {}\n",
           {join({keys.begin() + static_cast<std::ptrdiff_t>(first),
                  keys.begin() + static_cast<std::ptrdiff_t>(std::min(keys.size(), first + 8))},
                 " ")});
  }
  text += "end\n";

  Errors errors;
  const Board board = BoardDescription::read(text, errors).build(chip, errors);
  if (!errors.found.empty()) return {.refusal = errors.found[0]};
  return {text, board.read_text(pictures.back()), !guessed.empty() || order_is_guessed};
}

bool shows_gibberish(const Bus& bus) {
  constexpr std::size_t kBytesLookedAt = 2048;
  if (bus.module().board().cells.empty()) return false;
  const auto is_gibberish = [&](const Ram& ram) {
    return bus.module().board().read_text(ram).find('?') != std::string::npos;
  };
  // The last picture may be legible by chance.
  const std::vector<Ram> pictures = pictures_in(bus, kBytesLookedAt);
  return is_gibberish(pictures.back()) ||
         2 * std::count_if(pictures.begin(), pictures.end(), is_gibberish) > std::ssize(pictures);
}

}  // namespace segscope
