#include "segscope/segscope.hpp"

#include "api/named_pins.hpp"
#include "diagnostics/wording.hpp"

namespace segscope {
inline namespace v1 {
namespace {

/// Fills the fields that Result and ChipResult have in common.
template <typename Public>
void copy_chip(const ChipEntry& from, Public& to) {
  to.chip = from.chip;
  to.board = from.board;
  to.ram.assign(from.ram.begin(), from.ram.end());
  to.display_on = from.display.on;
  if (from.display.duty.value != 0) to.duty = from.display.duty.value;
  to.text = from.text;
  to.leds = from.leds;
}

Drive drive_of(Level level) {
  return level == Level::Low ? Drive::Low : level == Level::High ? Drive::High : Drive::Released;
}

}  // namespace

struct Device::State : NamedPins {
  using NamedPins::NamedPins;
};

Device::Device(const Options& options, std::string_view script)
    : state_(std::make_unique<State>(
          script, SetupChoice{options.chip, options.board, options.board_description, true},
          options.run_for_ns, options.frames)) {}
Device::Device(Device&& other) noexcept = default;
Device& Device::operator=(Device&& other) noexcept = default;
Device::~Device() = default;

bool Device::set_pin(std::string_view name, Level level) { return state_->set_pin(name, drive_of(level)); }

std::optional<bool> Device::pin(std::string_view name) {
  const int level = state_->pin(name);
  return level < 0 ? std::nullopt : std::optional(level == 1);
}

bool Device::advance(std::int64_t nanoseconds) { return state_->advance(nanoseconds); }
bool Device::press(std::string_view key) { return state_->set_key(key, true); }
bool Device::release(std::string_view key) { return state_->set_key(key, false); }
const std::string& Device::error() const { return state_->error(); }

std::vector<std::uint8_t> Device::latest_read() const {
  const std::span<const Byte> read = state_->latest_read();
  return {read.begin(), read.end()};
}

Result Device::result() const {
  const RunResult whole = state_->result(0, 0);
  Result result{.ok = !has_severity(whole.diagnostics.all, Severity::Error),
                .time_ns = whole.time_ns,
                .json = to_json(whole)};
  copy_chip(whole, result);
  for (const ChipEntry& chip : whole.chips.omissible) {
    result.chips.push_back({.id = std::string(chip.id)});
    copy_chip(chip, result.chips.back());
  }
  for (std::size_t index = 0; index < whole.reads.size(); ++index)
    result.reads.emplace_back(whole.reads[index].begin(), whole.reads[index].end());
  for (const Diagnostic& found : whole.diagnostics.all) {
    result.diagnostics.push_back({name_of(found.code), name_of(found.severity()), found.place.line,
                                  found.place.column, found.time, found.count, message_of(found),
                                  hint_of(found), source_of(found), found.chip_id});
    for (const Fix& fix : found.fixes) {
      Problem::Fix& copy =
          result.diagnostics.back().fixes.emplace_back(Problem::Fix{fix.title, {}, fix.is_a_choice});
      for (const Edit& edit : fix.edits)
        copy.edits.push_back({edit.place.line, edit.place.column, edit.place.length, edit.text});
    }
  }
  return result;
}

Result run(std::string_view script, const Options& options) { return Device(options, script).result(); }

}  // namespace v1
}  // namespace segscope
