#include "stage/stage.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "edit/rewrite.hpp"
#include "view/result.hpp"
#include "view/stepping.hpp"

namespace segscope {
namespace {

constexpr std::size_t kBytesPerWork = 4096;
constexpr std::int64_t kStepsPerWork = 200;
constexpr std::int64_t kStepsPerAdvance = 1000;
constexpr std::size_t kSamplesKept = 500'000;
constexpr std::size_t kLiveSamplesKept = 100'000;
/// A key that the chip sees within this time is answered at once, so that no click is too quick.
constexpr Nanos kPrompt = 50 * kMilli;

}  // namespace

Stage::Stage() : session_(std::make_unique<Session>(read_script(""), RunOptions{Keep::Everything})) {
  session_->run();
}

void Stage::load(const std::string& source, const std::string& chip, const std::string& board,
                 const std::string& board_text) {
  next_ = nullptr;
  next_source_ = source;
  reader_ = std::make_unique<ScriptReader>(source, Bench{chip, board, board_text});
}

void Stage::hold_keys(Session& session) const {
  Machine& machine = session.machine();
  for (const std::string& name : held_) {
    const int key = machine.board().find_key(name);
    if (key < 0) continue;
    if (session.ended()) {
      session.set_key(key, true);
      continue;
    }
    // The finger was there before the script began, so the chip has seen it.
    machine.set_key(key, true);
    if (const std::optional<KeyWait> wait = machine.chip().key_wait(key)) machine.advance_to(wait->until);
  }
}

bool Stage::work() {
  if (reader_) {
    if (!reader_->read(kBytesPerWork)) return false;
    next_ = std::make_unique<Session>(reader_->take(), RunOptions{Keep::Everything});
    reader_ = nullptr;
    next_->machine().limit_trace(kSamplesKept);
    if (!next_->ended()) hold_keys(*next_);
  }
  if (!next_) return true;
  if (!next_->run(kStepsPerWork)) return false;
  if (was_refused(next_->diagnostics())) {
    failed_ = std::move(next_);
    if (has_run_) return true;
    // With no good picture to keep, the script's own board is shown dark.
    next_ = std::make_unique<Session>(Program{failed_->program().board}, RunOptions{Keep::Everything});
    next_->run();
  } else {
    failed_ = nullptr;
    has_run_ = true;
  }
  session_ = std::move(next_);
  source_ = decode_text(std::exchange(next_source_, {})).text;
  capture_ = nullptr;
  session_->machine().limit_trace(std::max(kLiveSamplesKept, machine().trace().samples.size()));
  hold_keys(*session_);
  begin_showing();
  return true;
}

void Stage::show_capture(std::shared_ptr<const Machine> machine, Diagnostics diagnostics) {
  reader_ = nullptr;
  next_ = nullptr;
  failed_ = nullptr;
  capture_ = std::move(machine);
  capture_diagnostics_ = std::move(diagnostics);
  reset_view();
  begin_showing();
}

void Stage::reset_view() {
  const bool folding = wave_.folding;
  wave_ = {};
  wave_.folding = folding;
  has_run_ = false;
  seek(-1);
}

void Stage::begin_showing() {
  wave_.restart();
  wave_.update(machine(), wave_width_);
  focus_ = {};
  seek(-1);
}

void Stage::follow_traffic(std::int64_t frames_before) {
  if (machine().recorder().frame_count() == frames_before || machine().trace().frames.empty()) return;
  const Frame& frame = machine().trace().frames.back();
  to_reveal_ = TimeSpan{frame.start, frame.end};
}

void Stage::advance(double until) {
  if (capture_ || past_) return;
  const std::int64_t frames = machine().recorder().frame_count();
  session_->advance(static_cast<Nanos>(std::min(until, static_cast<double>(kMaxTime))), kStepsPerAdvance);
  follow_traffic(frames);
}

std::string Stage::set_key(const std::string& name, bool down) {
  if (capture_) return "A capture's keys cannot be pressed";
  const Board& board = machine().board();
  const int key = board.find_key(name);
  std::erase_if(held_, [&](const std::string& held) {
    return same_name(held, name) || (key >= 0 && board.find_key(held) == key);
  });
  if (key < 0) return format("Unknown key {}{}", {quoted(name), did_you_mean(board.key_names(), name)});
  if (down) held_.push_back(name);
  seek(-1);
  const std::int64_t frames = machine().recorder().frame_count();
  session_->set_key(key, down);
  const std::optional<KeyWait> wait = machine().chip().key_wait(key);
  if (wait && wait->until - machine().now() <= kPrompt) session_->advance(wait->until, 4 * kStepsPerAdvance);
  follow_traffic(frames);
  return {};
}

std::string Stage::send(const std::string& lines) {
  if (capture_) return "A capture takes no more frames. Turn it into a script first.";
  seek(-1);
  const std::int64_t frames = machine().recorder().frame_count();
  const Diagnostics errors = session_->send(lines);
  follow_traffic(frames);
  return errors.empty() ? "" : format("{}. {}", {errors[0].message, errors[0].hint});
}

void Stage::seek(double time) {
  if (time < 0) {
    past_.reset();
    wave_.playhead.reset();
    return;
  }
  const Nanos at = std::clamp(static_cast<Nanos>(std::min(time, static_cast<double>(kMaxTime))),
                              machine().trace().samples[0].time, machine().now());
  past_ = machine().at(at);
  wave_.playhead = at;
  to_reveal_ = TimeSpan{at, at};
}

bool Stage::step(const std::string& stride, bool forwards) {
  const auto kind = static_cast<Stride>(std::max(find_name(split(kStrideNames, ' '), stride), 0));
  // Forwards from the present, there is only the run from its start.
  const Nanos from = past_ ? shown_time() : forwards ? kLongAgo : machine().now();
  const std::optional<Nanos> time = step_from(machine(), from, kind, forwards);
  if (time || kind != Stride::Problem) seek(time ? static_cast<double>(*time) : forwards ? -1 : 0);
  return time.has_value();
}

void Stage::scrub(double share) {
  wave_.update(machine(), wave_width_);
  seek(share >= 1 ? -1 : static_cast<double>(wave_.time_at_share(share)));
}

std::string Stage::flip_focused_bit(int bit) const {
  return with_bit_flipped(source_, program(), inspected(), bit);
}
std::string Stage::flip_segment(int bit) const {
  return with_segment_flipped(source_, program(), machine(), bit);
}

Focus Stage::inspected() const {
  const Trace& trace = machine().trace();
  return focus_.byte || trace.bytes.empty() ? focus_ : focus_on_time(program(), trace, trace.bytes[0].end);
}

Diagnostics Stage::diagnostics() const {
  return failed_ ? failed_->diagnostics() : capture_ ? capture_diagnostics_ : session_->diagnostics();
}

}  // namespace segscope
