#include "panels/panels.hpp"
#include "render/scan_view.hpp"

namespace segscope::ui {
namespace {

constexpr double kPitch = 15;
constexpr double kFont = 11.5;
constexpr double kBody = 74;
constexpr double kLeg = 16;
constexpr double kLabel = 88;

enum class Level : Byte { Unknown, Low, High, Driven };

/// The outputs that are lighting something at this point of the scan.
Names driven_outputs(const Chip& chip, Nanos time) {
  const ChipSpec& spec = chip.spec();
  const Nanos cycle = std::max<Nanos>(spec.scan_cycle, 1);
  const Ram scanned =
      draw_scan(chip, static_cast<double>(time % cycle) / static_cast<double>(cycle), 0, false).scanned;
  const Ram lit = chip.display().lit();
  Names names;
  const std::vector<Output> segments = outputs_of(spec.segments);
  for (const Output& grid : outputs_of(spec.grids)) {
    for (const Output& segment : segments) {
      if (ram_bit(scanned, grid.bit + segment.bit) && ram_bit(lit, grid.bit + segment.bit))
        names.insert(names.end(), {grid.name, segment.name});
    }
  }
  return names;
}

Level level_of(const Viewer& viewer, const std::string& pin_name, const Names& driven) {
  const ChipSpec& spec = viewer.pointed().spec();
  for (const std::string& name : split(pin_name, '/')) {
    if (find_name(driven, name) >= 0) return Level::Driven;
    if (const int pin = find_line(spec, name); pin >= 0)
      return viewer.pointed().is_high(pin, viewer.time()) ? Level::High : Level::Low;
    if (const int strap = find_name(expand_names(spec.straps), name); strap >= 0)
      return bit_of(viewer.pointed().module->power_on.grounded_straps, strap) ? Level::Low : Level::High;
    if (const int key = find_name(key_names(spec), name); key >= 0 && bit_of(viewer.pointed().keys, key))
      return Level::Driven;
  }
  return Level::Unknown;
}

Drawing draw_package(const Viewer& viewer, const Palette& ink) {
  const ChipSpec& spec = viewer.pointed().spec();
  const Names pins = expand_names(spec.pinout);
  const Names driven = driven_outputs(*viewer.pointed().chip, viewer.time());
  const int rows = static_cast<int>(pins.size() + 1) / 2;
  Drawing out{2 * (kLabel + kLeg) + kBody, (rows + 1) * kPitch};
  const double middle = out.width / 2;
  out.rect(middle - kBody / 2, 1, middle + kBody / 2, out.height - 1, ink.stripe, 5).outlined(ink.rule, 1);
  out.circle({middle, 8}, 3.5, ink.rule);
  for (int number = 0; number < std::ssize(pins); ++number) {
    const bool left = number < rows;
    const double y = (left ? number + 1 : 2 * rows - number) * kPitch;
    const auto x = [&](double from_middle) { return left ? middle - from_middle : middle + from_middle; };
    const Level level = level_of(viewer, pins[number], driven);
    const Rgba colour = std::array{ink.rule, ink.quiet, ink.host, ink.chip}[static_cast<std::size_t>(level)];
    const double leg = x(kBody / 2 + kLeg / 2);
    out.rect(leg - kLeg / 2, y - 6, leg + kLeg / 2, y + 6, colour, 2);
    if (level == Level::Low || level == Level::High)
      out.text({leg, y}, level == Level::High ? "1" : "0", kFont, ink.paper);
    out.text({x(kBody / 2 + kLeg + 4), y}, pins[number], kFont,
             level == Level::Unknown ? ink.quiet : ink.text, left ? Anchor::End : Anchor::Start);
    if (spec.pins_numbered)
      out.text({x(kBody / 2 - 4), y}, format("{}", {number + 1}), kFont - 2, ink.quiet,
               left ? Anchor::Start : Anchor::End);
  }
  return out;
}

}  // namespace

void package_panel(const Viewer& viewer, const Palette& ink) {
  const ChipSpec& spec = viewer.pointed().spec();
  text(format("{} {}{}", {spec.name, spec.package, spec.pins_numbered ? "" : ", by function"}), ink.quiet);
  const Drawing drawing = draw_package(viewer, ink);
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const ImVec2 size(static_cast<float>(drawing.width), static_cast<float>(drawing.height));
  // Below this the names cannot be read, and the panel scrolls.
  const float scale = std::clamp(std::min(room.x / size.x, room.y / size.y), 0.8F, 1.13F);
  const ImVec2 start = ImGui::GetCursorScreenPos();
  paint(drawing, {start.x + std::max(room.x - size.x * scale, 0.0F) / 2, start.y}, scale);
  ImGui::Dummy({room.x, size.y * scale - 1});
  tip("0 and 1 are the levels at this instant. Orange is a touched pad, or an output\nthat is lighting "
      "something now; equal turns in the scan are assumed.");
}

}  // namespace segscope::ui
