#include "api/named_pins.hpp"

#include "diagnostics/wording.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostKnownLines = 64;

}  // namespace

NamedPins::NamedPins(std::string_view script, SetupChoice choice, Nanos run_for, bool with_frames)
    : advice_options_{std::move(choice), run_for},
      source_(read_script(script, advice_options_.choice),
              {with_frames ? Keep::Frames : Keep::Summary, run_for}),
      revision_of_script_(source_.bus().revision()),
      with_frames_(with_frames) {
  usable_ = !was_refused(source_.diagnostics());
  if (!usable_) error_ = message_of(diagnostics()[0]);
}

Diagnostics NamedPins::diagnostics() const {
  if (source_.bus().revision() != revision_of_script_) return source_.diagnostics();
  if (!advised_) advised_ = advised(source_.opening(), advice_options_);
  return *advised_;
}

void NamedPins::refuse_name(const char* what, std::string_view name, const Names& known) {
  error_ = format("Unknown {} {}{}", {what, quoted(name), did_you_mean(known, name)});
}

int NamedPins::find_line(std::string_view name) {
  if (!usable_) return -1;
  for (const auto& [known, line] : known_lines_) {
    if (known == name) return line;
  }
  const Circuit& circuit = source_.bus().circuit();
  const int line = circuit.find_line(name, source_.first_in_use());
  if (line < 0) refuse_name("pin", name, circuit.lines_like(name, source_.first_in_use()));
  if (line >= 0 && known_lines_.size() < kMostKnownLines) known_lines_.emplace_back(name, line);
  return line;
}

bool NamedPins::set_pin(std::string_view name, Drive drive) {
  const int line = find_line(name);
  if (line >= 0) source_.drive(line, drive);
  return line >= 0;
}

int NamedPins::pin(std::string_view name) {
  const int line = find_line(name);
  return line < 0 ? -1 : static_cast<int>(source_.bus().level_with_pulse(line));
}

bool NamedPins::advance(Nanos time) {
  if (!usable_) return false;
  const Nanos now = source_.bus().now();
  if (time < 0 || time > kMaxTime - now) {
    error_ = "Time runs only forwards, and for at most 100 days";
    return false;
  }
  source_.run_until(now + time, INT64_MAX);
  return true;
}

bool NamedPins::set_key(std::string_view name, bool down) {
  if (!usable_) return false;
  const Circuit& circuit = source_.bus().circuit();
  const Key key = circuit.find_key(name, source_.first_in_use());
  key.number < 0 ? refuse_name("key", name, circuit.keys_like(name, source_.first_in_use()))
                 : source_.set_key(key, down);
  return key.number >= 0;
}

RunResult NamedPins::result(std::size_t known_reads, std::size_t known_frames) const {
  RunResult whole = result_of(source_.bus(), diagnostics(), with_frames_);
  whole.reads.first = std::min(known_reads, whole.reads.size());
  if (whole.frames)
    whole.frames->frames = whole.frames->frames.subspan(std::min(known_frames, whole.frames->size()));
  return whole;
}

}  // namespace segscope
