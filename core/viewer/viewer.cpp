#include "viewer/viewer.hpp"

#include <utility>

#include "run/script_source.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kStepsAtOnce = 1000;
/// What is added after a script's end is kept only this share as long, so that a loop's memory stays small.
constexpr std::size_t kLiveShare = 5;
/// A key that the chip sees within this time is answered at once, so that no click is too quick.
constexpr Nanos kPrompt = 50 * kMilli;

std::shared_ptr<Source> run_to_end(Script script) {
  auto source = std::make_shared<ScriptSource>(std::move(script), RunOptions{Keep::Everything});
  source->run();
  return source;
}

/// An exercise opens on the student's traffic, not on the teacher's set-up.
std::optional<TimeSpan> first_frame_of_answer(const Source& source) {
  if (source.script() == nullptr || source.script()->exercise.answer_line == 0) return std::nullopt;
  const Exercise& exercise = source.script()->exercise;
  for (const Frame& frame : source.bus().trace().frames) {
    if (frame.line > exercise.answer_line && frame.line < exercise.end_line)
      return TimeSpan{frame.start, frame.end};
  }
  return std::nullopt;
}

}  // namespace

Viewer::Viewer(std::size_t samples_kept) : samples_kept_(samples_kept), shown_(run_to_end(read_script(""))) {}

void Viewer::open_script(std::string_view text, SetupChoice choice) {
  open(std::make_shared<ScriptSource>(text, std::move(choice),
                                      RunOptions{.keep = Keep::Everything,
                                                 .held_keys = held_,
                                                 .samples_kept = samples_kept_,
                                                 .live_samples_kept = samples_kept_ / kLiveShare}));
}

bool Viewer::work() {
  if (!next_) return true;
  if (!next_->work()) return false;
  failed_ = nullptr;
  if (was_refused(next_->diagnostics())) {
    failed_ = std::move(next_);
    if (has_good_picture_) return true;
    // With no good picture to keep, the source's own boards are shown dark.
    next_ = run_to_end({.circuit = failed_->bus().circuit()});
  }
  const bool opens = !std::exchange(has_good_picture_, !failed_);
  seek_present();
  shown_ = std::move(next_);
  ++showings_;
  for (const std::string& name : held_) {
    if (const Key key = bus().circuit().find_key(name); key.number >= 0) shown_->set_key(key, true);
  }
  wave_.restart();
  wave_.update(bus(), wave_width_);
  if (opens) to_reveal_ = first_frame_of_answer(*shown_);
  focus_ = {};
  point_at(pointed_);
  return true;
}

void Viewer::reset_view() {
  const bool folding = wave_.folding;
  wave_ = {};
  wave_.folding = folding;
  has_good_picture_ = false;
  to_reveal_.reset();
  pointed_ = 0;
}

void Viewer::follow_traffic(std::int64_t frames_before) {
  if (bus().recorder().frame_count() == frames_before || bus().trace().frames.empty()) return;
  const Frame& frame = bus().trace().frames.back();
  to_reveal_ = TimeSpan{frame.start, frame.end};
}

void Viewer::run_until(Nanos time) {
  if (in_past()) return;
  const std::int64_t frames = bus().recorder().frame_count();
  shown_->run_until(time, kStepsAtOnce);
  follow_traffic(frames);
}

std::string Viewer::set_key(const std::string& name, bool down) {
  if (!shown_->activity().live) return "The keys of a recording cannot be pressed";
  const Circuit& circuit = bus().circuit();
  const Key key = circuit.find_key(name);
  std::erase_if(held_, [&](const std::string& held) {
    return same_name(held, name) || (key.number >= 0 && circuit.find_key(held) == key);
  });
  if (key.number < 0)
    return format("Unknown key {}{}", {quoted(name), did_you_mean(circuit.keys_like(name), name)});
  if (down) held_.push_back(name);
  seek_present();
  pointed_ = key.module;
  const std::int64_t frames = bus().recorder().frame_count();
  shown_->set_key(key, down);
  const std::optional<KeyWait> wait = pointed().inspector().key_wait(key.number);
  if (wait && wait->until - bus().now() <= kPrompt) shown_->run_until(wait->until, 4 * kStepsAtOnce);
  follow_traffic(frames);
  return {};
}

std::string Viewer::send(std::string_view lines) {
  seek_present();
  const std::int64_t frames = bus().recorder().frame_count();
  std::string fault = shown_->send(lines);
  follow_traffic(frames);
  return fault;
}

void Viewer::seek(Nanos time) {
  time = std::clamp(time, bus().trace().samples()[0].time, bus().now());
  past_ = bus().at(time);
  wave_.playhead = time;
  to_reveal_ = TimeSpan{time, time};
}

void Viewer::seek_present() {
  past_.clear();
  wave_.playhead.reset();
}

bool Viewer::step(Stride stride, bool forwards) {
  // Forwards from the present, there is only the run from its start.
  const Nanos from = forwards && !in_past() ? kLongAgo : time();
  const std::optional<Nanos> next = step_from(bus(), from, stride, forwards);
  if (next) {
    seek(*next);
  } else if (stride != Stride::Problem) {
    forwards ? seek_present() : seek(0);
  }
  return next.has_value();
}

void Viewer::show(TimeSpan span) {
  seek(span.end);
  to_reveal_.reset();
  wave_.show(span);
}

void Viewer::scrub(double share) {
  wave_.update(bus(), wave_width_);
  share >= 1 ? seek_present() : seek(wave_.time_at_share(share));
}

// A focus that stays where it is does not take the choice back from a board that was pointed at since.
void Viewer::move_focus(const Focus& focus) {
  focus_ = focus;
  if (focus.module < 0 || focus.module == last_focused_module_) return;
  pointed_ = last_focused_module_ = focus.module;
}

void Viewer::focus_source(int file, int line, int column) {
  move_focus(focus_on_source(*shown_, file, line, column, time()));
}

void Viewer::focus_time(Nanos time) { move_focus(focus_on_time(*shown_, time)); }

void Viewer::focus_bit(int bit) {
  const int module = bit / kBitsPerModule;
  focus_ = module < bus().circuit().size() ? focus_on_ram_bit(*shown_, module, bit % kBitsPerModule, time())
                                           : Focus{};
}

Focus Viewer::inspected() const {
  const Trace& trace = bus().trace();
  if (focus_.byte || trace.bytes.empty()) return focus_;
  const std::size_t sent = in_past() ? first_ending_from(trace.bytes, time() + 1) : 0;
  return focus_on_time(*shown_, trace.bytes[sent == 0 ? 0 : sent - 1].end);
}

BoardPicture Viewer::draw_boards() const {
  BoardPicture picture =
      segscope::draw_boards(modules(), time(), {pointed_, focused_bits(), scanned_}, stacked_);
  if (in_past()) picture.buzzing = picture.animating = false;
  return picture;
}

ScanPicture Viewer::draw_scan(double phase, double width, bool dark) {
  ScanPicture picture = segscope::draw_scan(*pointed().chip, std::max(phase, 0.0), width, dark);
  scanned_ = phase < 0 ? std::nullopt : std::optional(picture.scanned);
  return picture;
}

Drawing Viewer::draw_waveform(double width, bool dark) {
  wave_.dark = dark;
  wave_.highlight = focus_.span;
  wave_.update(bus(), wave_width_ = width);
  if (to_reveal_) wave_.reveal(*to_reveal_);
  to_reveal_.reset();
  return wave_.draw(bus());
}

}  // namespace segscope
