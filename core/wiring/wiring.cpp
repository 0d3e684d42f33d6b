#include "wiring/wiring.hpp"

#include <map>
#include <set>

#include "base/encoding.hpp"
#include "base/lexer.hpp"
#include "board/catalogue.hpp"
#include "board/description.hpp"
#include "board/font.hpp"
#include "wiring/segment_order.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostPictures = 4096;
constexpr std::size_t kMostSteps = 64;

/// The RAM each time that the host has finished with it: before it writes an address again, and at the end.
std::vector<Ram> pictures_in(const Bus& bus, std::size_t most_bytes = SIZE_MAX) {
  std::vector<Ram> pictures;
  Ram ram{};
  std::uint16_t fresh = 0;
  const auto keep = [&](const Ram& picture) {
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
    set_bits(fresh, 1U << byte.arg, true);
    ram[byte.arg] = byte.value;
  }
  keep(bus.module().display().ram);
  return pictures;
}

/// A pin that may be a digit's common.
struct Common {
  Output pin;
  std::vector<Pattern> history;  ///< Each pattern differs from the one before.
  Pattern ever = 0;
};

struct Shown {
  char32_t character;
  bool point = false;
  bool colon = false;
};

/// One way round: a common on each grid, or on each segment pin.
struct Panel {
  std::vector<Output> pins;
  std::vector<Common> digits;
  std::vector<Common> others;
  OrderFound found;
  int merit = -1;

  [[nodiscard]] unsigned last_shape(const Common& digit) const {
    return shape_under(found.order, digit.history.back());
  }
  [[nodiscard]] Pattern segments() const {
    Pattern taken = 0;
    for (const int pin : found.order) taken |= 1U << pin;
    return taken;
  }
};

std::vector<Common> commons_in(const std::vector<Ram>& pictures, const std::vector<Output>& commons,
                               const std::vector<Output>& pins) {
  std::vector<Common> used;
  for (const Output& output : commons) {
    Common common{output};
    for (const Ram& picture : pictures) {
      Pattern pattern = 0;
      for (std::size_t pin = 0; pin < pins.size(); ++pin)
        set_bits(pattern, 1U << pin, ram_bit(picture, output.bit + pins[pin].bit));
      // A test of every light at power-on says nothing of the wiring.
      const bool is_fill =
          std::all_of(picture.begin(), picture.begin() + 4, [](Byte value) { return value == 0xFF; });
      if ((is_fill && &picture != &pictures.back()) ||
          (!common.history.empty() && common.history.back() == pattern))
        continue;
      common.history.push_back(pattern);
      common.ever |= pattern;
    }
    if (common.ever != 0) used.push_back(std::move(common));
  }
  return used;
}

OrderEvidence evidence_of(const Panel& panel, std::span<const Shown> shown) {
  OrderEvidence evidence{static_cast<int>(panel.pins.size())};
  std::map<Pattern, int> counts;
  std::set<std::pair<Pattern, Pattern>> steps;
  for (const Common& digit : panel.digits) {
    for (std::size_t at = 0; at < digit.history.size(); ++at) {
      if (digit.history[at] != 0 && counts[digit.history[at]]++ == 0)
        evidence.patterns.push_back(digit.history[at]);
      if (at > 0 && steps.size() < kMostSteps) steps.emplace(digit.history[at - 1], digit.history[at]);
    }
    evidence.last.push_back(digit.history.back());
  }
  std::stable_sort(evidence.patterns.begin(), evidence.patterns.end(),
                   [&](Pattern a, Pattern b) { return counts[a] > counts[b]; });
  evidence.steps.assign(steps.begin(), steps.end());
  for (const Shown& each : shown) {
    if (each.character != ' ') evidence.shown.push_back(each.character);
  }
  return evidence;
}

Panel fit_panel(const std::vector<Ram>& pictures, const std::vector<Output>& commons,
                std::vector<Output> pins, std::span<const Shown> shown) {
  Panel panel{std::move(pins)};
  panel.digits = commons_in(pictures, commons, panel.pins);
  // A common of icons is known by its patterns, which are then left out of a second search.
  for (int pass = 0; pass < 2; ++pass) {
    panel.found = find_segment_order(evidence_of(panel, shown));
    if (panel.found.score < 0) return panel;
    int balance = 0;
    const auto is_digit = [&](const Common& common) {
      const unsigned last = panel.last_shape(common);
      const bool was_shown = std::any_of(shown.begin(), shown.end(), [&](const Shown& it) {
        return last != 0 && reads_as(last, it.character);
      });
      int legible = 0;
      int illegible = 0;
      bool has_strokes = false;
      for (const Pattern pattern : std::set(common.history.begin(), common.history.end())) {
        const unsigned shape = shape_under(panel.found.order, pattern);
        if (shape != 0) ++(is_character(shape) ? legible : illegible);
        has_strokes = has_strokes || (is_character(shape) && (std::popcount(shape) > 1 || shape == 0x40));
      }
      balance += legible - 2 * illegible;
      return was_shown || (has_strokes && legible > illegible);
    };
    std::vector<Common> digits;
    for (Common& common : panel.digits) (is_digit(common) ? digits : panel.others).push_back(common);
    const bool same = digits.size() == panel.digits.size();
    panel.digits = std::move(digits);
    if (pass == 0)
      panel.merit = panel.digits.empty()
                        ? -1
                        : std::max(0, 1000 + 10 * balance -
                                          25 * static_cast<int>(panel.digits.size() + panel.others.size()) +
                                          panel.found.score);
    if (same || panel.digits.empty()) break;
  }
  if (panel.digits.empty()) panel.merit = -1;
  return panel;
}

/// Returns what is wrong with the text, if anything.
std::string read_shown(std::string_view text, std::vector<Shown>& shown) {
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
      return format("Seven segments have no shape for {}", {quoted(decoded.substr(start, at - start))});
    }
    if (shown.size() > kMaxRam) return "The text is longer than any panel of one chip";
  }
  return {};
}

/// Puts the digits in reading order. Returns whether that is a guess.
bool order_digits(Panel& panel, std::vector<Shown> shown) {
  std::vector<Common>& digits = panel.digits;
  // A number's last digit changes most.
  if (digits.front().history.size() > 2 * digits.back().history.size())
    std::reverse(digits.begin(), digits.end());
  std::erase_if(shown, [](const Shown& it) { return it.character == ' '; });
  if (shown.empty()) return digits.size() > 1;
  const auto lit_places = [&] {
    std::vector<std::size_t> places;
    for (std::size_t index = 0; index < digits.size(); ++index) {
      const unsigned shape = panel.last_shape(digits[index]);
      if (std::any_of(shown.begin(), shown.end(),
                      [&](const Shown& it) { return reads_as(shape, it.character); }))
        places.push_back(index);
    }
    return places;
  };
  const auto matches = [&] {
    const std::vector<std::size_t> places = lit_places();
    int count = 0;
    for (std::size_t index = 0; index < std::min(places.size(), shown.size()); ++index)
      count += reads_as(panel.last_shape(digits[places[index]]), shown[index].character) ? 1 : 0;
    return count;
  };
  const int forwards = matches();
  std::reverse(digits.begin(), digits.end());
  if (matches() <= forwards) std::reverse(digits.begin(), digits.end());

  const std::vector<std::size_t> places = lit_places();
  std::set<unsigned> shapes;
  for (std::size_t index = 0; index < std::min(places.size(), shown.size()); ++index) {
    const auto match = std::find_if(
        places.begin() + static_cast<std::ptrdiff_t>(index), places.end(),
        [&](std::size_t place) { return reads_as(panel.last_shape(digits[place]), shown[index].character); });
    if (match != places.end()) std::swap(digits[places[index]], digits[*match]);
    shapes.insert(panel.last_shape(digits[places[index]]));
  }
  return shapes.size() < digits.size();
}

/// A built-in board that shows the same characters tells their order, where its digits do not simply follow
/// the pins.
void order_as_built_in(Panel& panel, const ChipSpec& chip, const Ram& ram) {
  for (int index = 1; index < std::ssize(board_names(chip)); ++index) {
    std::vector<Shown> read;
    if (!read_shown(load_board(chip, index).read_text(ram), read).empty()) continue;
    std::erase_if(read, [](const Shown& it) { return it.character == ' '; });
    std::vector<char32_t> found;
    for (const Common& digit : panel.digits) found.push_back(character_of(panel.last_shape(digit), false));
    std::vector<char32_t> wanted;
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

FoundWiring no_wiring(std::string message, std::string hint) {
  return {.refusal = Diagnostic{.code = Code::BadCapture,
                                .message = std::move(message),
                                .hint = std::move(hint),
                                .source = "The wiring finder"}};
}

}  // namespace

FoundWiring find_panel_wiring(const Bus& bus, std::string_view shows) {
  std::vector<Shown> shown;
  if (std::string fault = read_shown(shows, shown); !fault.empty())
    return no_wiring(std::move(fault),
                     "Give the digits, letters and points that the panel showed, and leave out its icons.");
  const ChipSpec& chip = bus.module().spec();
  const std::vector<Ram> pictures = pictures_in(bus);
  if (pictures.size() == 1 && pictures[0] == Ram{})
    return no_wiring("The traffic lights nothing, so it shows no wiring",
                     "Record while the panel shows something.");

  const std::vector<Output> segments = outputs_of(chip.segments);
  const std::vector<Output> grids = outputs_of(chip.grids);
  Panel panel = fit_panel(pictures, grids, segments, shown);
  if (Panel anode = fit_panel(pictures, segments, grids, shown); anode.merit > panel.merit)
    panel = std::move(anode);
  if (chip.lcd) {
    // An LCD's digit is usually a byte: two segment pins by four commons.
    std::vector<Output> bytes;
    std::vector<Output> bits;
    for (int address = 0; address < chip.ram_size; ++address)
      bytes.push_back({format("{}", {Hex{address}}), 8 * address});
    for (int bit = 0; bit < 8; ++bit) bits.push_back({format("{}", {bit}), bit});
    if (Panel lcd = fit_panel(pictures, bytes, bits, shown); lcd.merit >= panel.merit) panel = std::move(lcd);
  }
  if (panel.merit < 0 && !shown.empty()) {
    return no_wiring(format("No wiring shows {} with what was last written", {quoted(shows)}),
                     "Give what the panel read as the traffic ends. All its digits must have their segments "
                     "on the same pins.");
  }
  if (panel.merit < 0)
    return no_wiring("No order of the segments makes the traffic legible",
                     "Record while the panel shows numbers, the more the better.");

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
  return {text, board.read_text(bus.module().display().ram), !guessed.empty() || order_is_guessed};
}

bool shows_gibberish(const Bus& bus) {
  constexpr std::size_t kBytesLookedAt = 2048;
  const auto is_gibberish = [&](const Ram& ram) {
    return bus.module().board().read_text(ram).find('?') != std::string::npos;
  };
  // The last picture may be legible by chance.
  const std::vector<Ram> pictures = pictures_in(bus, kBytesLookedAt);
  return is_gibberish(pictures.back()) ||
         2 * std::count_if(pictures.begin(), pictures.end(), is_gibberish) > std::ssize(pictures);
}

}  // namespace segscope
