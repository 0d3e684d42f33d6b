#include "workspace.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "capture/to_script.hpp"
#include "examples/examples.hpp"
#include "script/reader.hpp"
#include "view/insides.hpp"
#include "view/result.hpp"

namespace segscope::ui {
namespace {

constexpr std::int64_t kStepsPerUpdate = 4000;
constexpr std::size_t kSamplesKept = 4'000'000;
/// A key that the chip sees within this time is answered at once, so that no click is too quick.
constexpr Nanos kPrompt = 50 * kMilli;

}  // namespace

Workspace::Workspace() : session_(std::make_unique<Session>(read_script(""), RunOptions{Keep::Everything})) {
  session_->run();
  for (const Example& example : all_examples()) {
    if (!same_name(example.folder(), all_chips()[0]->name)) continue;
    open_script(std::string(example.id), example.script);
    break;
  }
}

void Workspace::run_script() {
  if (wanted_offset()) cancel_capture();
  next_ = std::make_unique<Session>(read_script(script), RunOptions{Keep::Everything});
  next_->machine().limit_trace(kSamplesKept);
  update(0);
}

void Workspace::open_script(std::string name, std::string_view text) {
  if (edited()) set_aside_ = script;
  script_name = std::move(name);
  opened_ = script = decode_text(text).text;
  wave = {};
  run_script();
}

void Workspace::restore_script() {
  open_script("script", std::exchange(set_aside_, {}));
  opened_.clear();
}

bool Workspace::unsaved() const {
  return (edited() && !script.empty()) || (can_restore_script() && set_aside_ != saved_);
}

void Workspace::script_from_capture() {
  open_script("script", script_of(machine(), capture.bench.board_text));
}

void Workspace::replay_capture() {
  const Program bench = read_script("", capture.bench);
  errors_ = bench.errors;
  next_ = nullptr;
  replay_ = nullptr;
  if (!capture.rate.empty() && parse_rate(capture.rate) == 0)
    errors_.push_back(bad_capture(format("The sample rate {} is no frequency", {quoted(capture.rate)}),
                                  "Write it like 8MHz."));
  if (stale()) return;
  replay_ = std::make_shared<Replay>(capture.size, bench.board,
                                     ReplayOptions{Keep::Everything, capture.map, parse_rate(capture.rate)});
  if (replay_->done()) errors_ = replay_->diagnostics();
}

void Workspace::cancel_capture() { replay_ = nullptr; }

std::optional<std::uint64_t> Workspace::wanted_offset() const {
  return replay_ && !replay_->done() ? std::optional(replay_->wanted_offset()) : std::nullopt;
}

void Workspace::feed(std::string_view bytes) {
  if (!wanted_offset()) return;
  replay_->feed(bytes);
  if (!replay_->done()) return;
  if (replay_->refused()) {
    errors_ = replay_->diagnostics();
    return;
  }
  shown_replay_ = replay_;
  wave = {};
  begin_showing();
}

void Workspace::begin_showing() {
  ++runs_;
  errors_.clear();
  wave.restart();
  to_reveal.reset();
  seek(std::nullopt);
}

bool Workspace::update(Nanos elapsed) {
  if (next_) {
    if (!next_->run(kStepsPerUpdate)) return true;
    std::unique_ptr<Session> ran = std::move(next_);
    if (was_refused(ran->diagnostics())) {
      errors_ = ran->diagnostics();
      return true;
    }
    session_ = std::move(ran);
    shown_replay_ = nullptr;
    begin_showing();
    return true;
  }
  // With nothing due, time stands still, so that an idle window draws nothing.
  if (shows_capture() || past_ || session_->next_event() == kNever || speed == 0) return false;
  const std::int64_t revision = machine().revision();
  const std::int64_t frames = machine().recorder().frame_count();
  session_->advance(machine().now() + static_cast<Nanos>(static_cast<double>(elapsed) * speed),
                    kStepsPerUpdate);
  if (!session_->looping()) follow_traffic(frames);
  return machine().revision() != revision;
}

void Workspace::follow_traffic(std::int64_t frames_before) {
  if (machine().recorder().frame_count() == frames_before || machine().trace().frames.empty()) return;
  const Frame& frame = machine().trace().frames.back();
  to_reveal = TimeSpan{frame.start, frame.end};
}

void Workspace::set_key(int key, bool down) {
  if (shows_capture()) return;
  seek(std::nullopt);
  const std::int64_t frames = machine().recorder().frame_count();
  session_->set_key(key, down);
  const std::optional<KeyWait> wait = machine().chip().key_wait(key);
  if (wait && wait->until - machine().now() <= kPrompt) session_->advance(wait->until, kStepsPerUpdate);
  follow_traffic(frames);
}

void Workspace::seek(std::optional<Nanos> time) {
  past_.reset();
  wave.playhead.reset();
  if (!time) return;
  const Nanos at = std::clamp(*time, machine().trace().samples[0].time, machine().now());
  past_ = machine().at(at);
  wave.playhead = at;
}

void Workspace::step(Stride stride, bool forwards) {
  // Forwards from the latest instant, there is only the run from its start.
  const Nanos from = past_ ? time() : forwards ? kLongAgo : machine().now() + 1;
  const std::optional<Nanos> next = step_from(machine(), from, stride, forwards);
  if (!next) return;
  if (stride == Stride::Problem) return show({*next, *next});
  seek(next);
  to_reveal = TimeSpan{*next, *next};
}

void Workspace::show(TimeSpan span) {
  seek(span.end);
  wave.show(span);
}

Diagnostics Workspace::diagnostics() const {
  return stale() ? errors_ : shown_replay_ ? shown_replay_->diagnostics() : session_->diagnostics();
}

std::string Workspace::status() const {
  if (wanted_offset()) return format("Reading {}", {capture.name});
  if (stale()) return format("Error: {}", {errors_[0].message});
  const Recorder& recorder = machine().recorder();
  Names parts{format("{} on a {}", {shows_capture() ? capture.name : script_name, machine().spec().name}),
              describe_board(machine().board(), chip(), wires().keys),
              format("{}, {}", {counted(recorder.frame_count(), "frame"),
                                counted(std::ssize(diagnostics()), "problem")})};
  if (past_) {
    parts.push_back(format("at {}", {Time{time()}}));
  } else if (recorder.reads.size() > 0) {
    parts.push_back("last read " + hex_bytes(recorder.reads.latest().first(
                                       std::min<std::size_t>(recorder.reads.latest().size(), 8))));
  }
  if (!wave.measurement().empty()) parts.push_back(wave.measurement());
  return join(parts, "  ·  ");
}

}  // namespace segscope::ui
