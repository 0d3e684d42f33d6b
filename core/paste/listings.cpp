// Analysers' listings, and ESPHome's configuration.
#include "formats/table/interpretation.hpp"
#include "paste/recognisers.hpp"
#include "paste/speller.hpp"

namespace segscope {
namespace {

constexpr const char* kListingMessage = "These are decoded {0?I²C|SPI} bytes in {1}, not a script";
constexpr Rule kDamagedListing = script_rule(kListingMessage, "{2}. Mend that, and it can be converted.");
constexpr Rule kListingWithoutFrames =
    script_rule(kListingMessage, "{2?It does not say where each frame ends. }{3}");
constexpr Rule kListingOfOtherBus = script_rule(
    kListingMessage, "The {2} has no such bus. Choose the chip first{3?: the frames suit a {3}}.");
constexpr Rule kListingOfOtherChip =
    script_rule(kListingMessage, "The frames suit a {3}, not a {2}. Choose the chip first.");
constexpr Rule kListingOfStrangeWords = script_rule(kListingMessage, kStrangeWords);
constexpr Rule kPastedListing =
    script_rule(kListingMessage,
                "{2?{2} as it is converted|In a script a frame is one line{0?, "
                "which starts with the 8-bit address| of bytes}}.{3? Each line is taken for a whole frame. "
                "If chips are chained, it is not. {3}}");
constexpr Rule kPastedYaml = script_rule("This is an ESPHome configuration in YAML, not a script",
                                         "It holds none of the bytes that ESPHome sends. Record the pins and "
                                         "open that capture, or write the frames.{0? It is for a {0}.}");

/// Returns the last line of the listing.
std::size_t read_listing(PastedLines lines, std::size_t first, Listing& listing, bool& damaged) {
  const bool is_table = !has(lines[first].code, ": ") || has(lines[first].code, ",");
  std::size_t last = first;
  for (std::size_t index = first; index < lines.size(); ++index) {
    const PastedLine& line = lines[index];
    if (trimmed(line.code).empty()) continue;
    const bool belongs =
        is_table ? line.text.find_first_of(",;\t|") != std::string_view::npos && !has(line.code, ");")
                 : Listing::begins(line.text);
    if (!belongs) break;
    // In a table, a # may be a byte in ASCII.
    damaged = damaged || !listing.read(is_table || line.comment.empty() ? line.text : line.code);
    last = index;
  }
  listing.finish();
  return last;
}

SeenFrame seen_frame(const ListedFrame& frame, const Interpretation& as) {
  SeenFrame seen;
  for (const ListedByte& byte : frame.bytes) {
    if (seen.empty() || (byte.is_address && as.chip->protocol.ack)) seen.emplace_back();
    seen.back().push_back(as.value_of(byte));
  }
  return seen;
}

std::string script_of_listing(const Listing& listing, const Interpretation& as, const Module& module) {
  const std::unique_ptr<Chip> judge = as.chip->create(*as.chip, {});
  Speller speller(module);
  Names script;
  for (const ListedFrame& frame : listing.frames) {
    const SeenFrame seen = seen_frame(frame, as);
    if (listing.is_i2c() && as.chip->protocol.msb_first && as.sensible > 0 && frame.bytes[0].acked &&
        !judge->inspector().makes_sense(seen[0][0], 2)) {
      script.push_back("# To another device: " + hex_bytes(seen[0]));
      continue;
    }
    const Speller::Spelling spelling = speller.spell(seen);
    script.push_back(spelling.reproduced ? spelling.before + spelling.frame + spelling.after
                                         : format("{}  # The listing has {}, which no key gives here.",
                                                  {spelling.frame, hex_bytes(spelling.answer)}));
  }
  return join(script, "\n");
}

bool is_yaml_entry(std::string_view code) {
  code = trimmed(code);
  if (code.starts_with("- ")) code = trimmed(code.substr(2));
  const std::size_t colon = code.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_");
  return colon > 1 && colon != std::string_view::npos && is_letter(code[0]) && code[colon] == ':' &&
         (colon + 1 == code.size() || code[colon + 1] == ' ');
}

}  // namespace

std::string better_chip(const std::vector<Bytes>& frames, Decoder decoder, const Module& module) {
  const auto sensible = [&](const ChipSpec& spec) {
    const std::unique_ptr<Chip> chip = spec.create(spec, {});
    return std::count_if(frames.begin(), frames.end(), [&](const Bytes& frame) {
      return chip->inspector().makes_sense(frame[0], static_cast<int>(frame.size()));
    });
  };
  if (frames.empty() || sensible(module.spec()) == std::ssize(frames)) return {};
  for (const ChipSpec* chip : all_chips()) {
    if (chip->protocol.msb_first && chip->protocol.family->traits.decoder == decoder &&
        sensible(*chip) == std::ssize(frames))
      return chip->name;
  }
  return {};
}

std::optional<Paste> pasted_listing(PastedLines lines, std::size_t first, const Module& module) {
  if (trimmed(lines[first].code).empty() || !Listing::begins(lines[first].text)) return std::nullopt;
  Listing listing;
  bool damaged = false;
  Paste paste{first, read_listing(lines, first, listing, damaged)};
  Notation notation;
  while (listing.better_notation()) {
    notation = *listing.better_notation();
    listing = Listing(notation);
    damaged = false;
    read_listing(lines, first, listing, damaged);
  }
  const bool i2c = listing.is_i2c();
  const Value kind = phrase(listing.kind());
  if (damaged || listing.frames.empty()) {
    paste.found = damaged ? Diagnostic(kDamagedListing, {i2c, kind, listing.fault()})
                          : Diagnostic(kListingWithoutFrames, {i2c, kind, false, listing.boundaries_hint()});
    return paste;
  }
  const ChipSpec* chip = &module.spec();
  InterpretationVote own({&chip, 1});
  InterpretationVote any(all_chips());
  for (const ListedFrame& frame : listing.frames) {
    own.add(frame);
    any.add(frame);
  }
  const Interpretation as = own.best();
  const Interpretation best = any.best();
  const bool all_commands = as.sensible == std::ssize(listing.frames) && listing.frames[0].bytes.size() == 1;
  if (!listing.has_boundaries() && !all_commands) {
    paste.found = Diagnostic(kListingWithoutFrames, {i2c, kind, true, listing.boundaries_hint()});
  } else if (i2c && !chip->protocol.ack) {
    paste.found =
        Diagnostic(kListingOfOtherBus, {i2c, kind, chip->name, best.sensible > 0 ? best.chip->name : ""});
  } else if (notation.words && best.sensible * 2 <= std::ssize(listing.frames)) {
    paste.found = Diagnostic(kListingOfStrangeWords, {i2c, kind});
  } else if (!i2c && best.chip->protocol.word_bits != chip->protocol.word_bits &&
             as.sensible * 2 < best.sensible) {
    paste.found = Diagnostic(kListingOfOtherChip, {i2c, kind, chip->name, best.chip->name});
  } else {
    paste.found = Diagnostic(
        kPastedListing, {i2c, kind, as.reverses ? phrase(kReversedListing.message, {as.chip->name}) : Value(),
                         listing.assumes_boundaries() ? listing.boundaries_hint() : Value()});
    paste.title = "Convert the listing to frames";
    for (const PastedLine& line : lines.subspan(first, paste.last - first + 1)) {
      if (!line.comment.empty()) paste.script += line.comment + "\n";
    }
    paste.script += script_of_listing(listing, as, module);
  }
  return paste;
}

std::optional<Paste> pasted_yaml(PastedLines lines, std::size_t first) {
  if (!is_yaml_entry(lines[first].code)) return std::nullopt;
  Paste paste{first, first};
  bool esphome = false;
  const char* chip = "";
  const std::size_t margin = lines[first].code.find_first_not_of(' ');
  for (std::size_t index = first; index < lines.size(); ++index) {
    const std::string code = lower(trimmed(lines[index].code));
    if (code.empty()) continue;
    if (!is_yaml_entry(code) && lines[index].code.find_first_not_of(' ') <= margin) break;
    paste.last = index;
    esphome = esphome || has(code, "platform:") || has(code, "_pin:") || code == "esphome:";
    const ChipSpec* named =
        has(code, "platform:") ? find_chip(trimmed(code.substr(code.find(':') + 1))) : nullptr;
    if (named != nullptr) chip = named->name;
  }
  if (esphome) paste.found = Diagnostic(kPastedYaml, {chip});
  return paste;
}

}  // namespace segscope
