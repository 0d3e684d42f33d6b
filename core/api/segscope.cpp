#include "segscope/segscope.hpp"

#include "run/session.hpp"
#include "script/reader.hpp"
#include "view/result.hpp"

namespace segscope {
inline namespace v1 {

struct Device::State {
  State(const Options& options, std::string_view script)
      : session(read_script(script, {options.chip, options.board, options.board_description, true}),
                {options.frames ? Keep::Frames : Keep::Summary, options.run_for_ns}) {
    session.run();
    const Diagnostics diagnostics = session.diagnostics();
    usable = !was_refused(diagnostics);
    if (!usable) error = diagnostics[0].message;
    session.machine().recorder().hostless = true;
    session.machine().recorder().origin = {};
  }

  int find_pin(std::string_view name) {
    const ChipSpec& chip = session.machine().spec();
    return checked(find_line(chip, name), "pin", name, [&] { return expand_names(chip.lines); });
  }

  bool set_key(std::string_view name, bool down) {
    const Board& board = session.machine().board();
    const int key = checked(board.find_key(name), "key", name, [&] { return board.key_names(); });
    if (key >= 0) session.machine().set_key(key, down);
    return key >= 0;
  }

  template <typename Known>
  int checked(int found, const char* what, std::string_view name, const Known& known) {
    if (usable && found < 0)
      error = format("Unknown {} {}{}", {what, quoted(name), did_you_mean(known(), name)});
    return usable ? found : -1;
  }

  Session session;
  std::string error;
  bool usable;
};

Device::Device(const Options& options, std::string_view script)
    : state_(std::make_unique<State>(options, script)) {}
Device::Device(Device&& other) noexcept = default;
Device& Device::operator=(Device&& other) noexcept = default;
Device::~Device() = default;

bool Device::set_pin(std::string_view name, Level level) {
  const int line = state_->find_pin(name);
  if (line >= 0) state_->session.machine().drive(line, static_cast<Drive>(level));
  return line >= 0;
}

std::optional<bool> Device::pin(std::string_view name) {
  const int line = state_->find_pin(name);
  return line < 0 ? std::nullopt : std::optional(state_->session.machine().level_with_pulse(line));
}

bool Device::advance(std::int64_t nanoseconds) {
  Machine& machine = state_->session.machine();
  if (!state_->usable) return false;
  if (nanoseconds < 0 || nanoseconds > kMaxTime - machine.now()) {
    state_->error = "Time runs only forwards, and for at most 100 days";
    return false;
  }
  machine.advance_to(machine.now() + nanoseconds);
  return true;
}

bool Device::press(std::string_view key) { return state_->set_key(key, true); }
bool Device::release(std::string_view key) { return state_->set_key(key, false); }
const std::string& Device::error() const { return state_->error; }

Result Device::result() const {
  const Machine& machine = state_->session.machine();
  const Display& display = machine.chip().display();
  const Diagnostics diagnostics = state_->session.diagnostics();
  Result result{.ok = !has_severity(diagnostics, Severity::Error),
                .chip = machine.spec().name,
                .board = machine.board().name,
                .time_ns = machine.now(),
                .ram = {display.ram.begin(), display.ram.begin() + machine.spec().ram_size},
                .display_on = display.on,
                .duty = display.duty == 0 ? std::nullopt : std::optional(display.duty),
                .text = machine.board().read_text(machine.glowing()),
                .leds = machine.board().lit_leds(machine.glowing()),
                .json = result_json(machine, diagnostics, machine.recorder().keep() == Keep::Frames)};
  const Reads& reads = machine.recorder().reads;
  for (std::size_t index = 0; index < reads.size(); ++index)
    result.reads.emplace_back(reads[index].begin(), reads[index].end());
  for (const Diagnostic& found : diagnostics) {
    result.diagnostics.push_back({name_of(found.code), name_of(severity_of(found.code)), found.place.line,
                                  found.place.column, found.time, found.count, found.message, found.hint,
                                  found.source});
  }
  return result;
}

Result run(std::string_view script, const Options& options) { return Device(options, script).result(); }

}  // namespace v1
}  // namespace segscope
