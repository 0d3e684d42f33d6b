#include "replay/replay.hpp"

#include "formats/foreign.hpp"

namespace segscope {
namespace {

constexpr Rule kEmptyFile = capture_rule("The file is empty", "Record or export the capture again.");
constexpr Rule kCaptureTooBig = capture_rule(
    "The capture is over 4 GB", "Export only the bus's channels, or a shorter time.", Code::Limit);
constexpr Rule kReadFailed = capture_rule("The file cannot be read past byte {0} of {1}",
                                          "It may have changed while it was being read. Open it again.");
constexpr Rule kTooManyChanges = capture_rule(
    "The capture has over {0} million changes, which is too many to hold for viewing",
    "Export a shorter time, or replay it with Segscope's command, which holds none.", Code::Limit);

Levels captured_lines(const ChannelMap& map) {
  Levels lines = 0;
  for (std::size_t line = 0; line < map.size(); ++line) lines |= map[line] >= 0 ? Levels{1} << line : 0;
  return lines;
}

}  // namespace

Replay::Replay(std::uint64_t size, std::vector<Board> boards, ReplayOptions options)
    : size_(size), boards_(std::move(boards)), options_(std::move(options)) {
  for (const Board& board : boards_) chips_.push_back(board.chip);
  treatment_.shortest_pulse = options_.ignored_pulses;
  wire(CapturedCircuit::of_one_kind(boards_[0], info_,
                                    {ChannelMap(expand_names(chips_[0]->lines).size(), -1)}));
  bus_.emplace(circuit_.circuit(), options_.keep);
  if (size == 0) refuse(kEmptyFile);
  if (size > kMaxCaptureBytes) refuse(kCaptureTooBig);
}

std::uint64_t Replay::wanted_offset() const { return reader_ ? reader_->wanted_offset() : head_.size(); }

void Replay::feed(std::string_view bytes) {
  if (done()) return;
  if (bytes.empty()) return refuse({kReadFailed, {wanted_offset(), size_}});
  bytes = bytes.substr(0, static_cast<std::size_t>(std::min<std::uint64_t>(kBlock, size_ - wanted_offset())));
  if (stage_ == Stage::Sniffing) {
    head_ += bytes.substr(0, kSniffedBytes - head_.size());
    if (head_.size() < std::min<std::uint64_t>(kSniffedBytes, size_)) return;
    if (std::optional<Diagnostic> refusal = refusal_of_start(head_)) return refuse(*refusal);
    stage_ = Stage::Surveying;
    return read_from_top();
  }
  reader_->feed(bytes);
  if (!done() && reader_->stopped() && !reader_->failure() && conditioner_) pass_on(conditioner_->rest());
  if (done()) return;
  // The survey of a long file is nearly always over at once, but may take all of it.
  const double share = stage_ == Stage::Playing ? 1 - progress_before_pass_ : (1 - progress_before_pass_) / 2;
  progress_ = std::max(progress_, progress_before_pass_ + share * reader_->progress());
  if (reader_->failure()) {
    refuse(*reader_->failure());
  } else if (reader_->wants_new_start()) {
    read_from_top();
  } else if (stage_ == Stage::Surveying && (reader_->stopped() || (finder_ && finder_->settled()))) {
    end_survey();
  } else if (reader_->stopped()) {
    end_pass();
  } else if (stage_ == Stage::Playing && !look_for_late_chips(false) && options_.keep == Keep::Everything) {
    make_room();
  }
}

// A trace that grows by doubling is copied again and again, and needs three times its size at the end.
void Replay::make_room() {
  for (Track& track : bus_->recorder().trace.tracks) {
    std::vector<Sample>& samples = track.samples;
    if (samples.capacity() - samples.size() > Replay::kBlock || reader_->progress() <= 0) return;
    const auto held = static_cast<double>(samples.size());
    const double expected = std::clamp(1.1 * held / reader_->progress(), 1.5 * held, 200 * held);
    const auto most = static_cast<double>(kMaxKeptChanges) / bus_->circuit().size();
    samples.reserve(static_cast<std::size_t>(std::min(expected, most)) + 2 * kBlock);
  }
}

void Replay::read_from_top() {
  reader_ = open_reader(head_, {size_, options_.sample_rate, this, &first_pass_, options_.threshold, chips_});
  changes_ = 0;
  conditioner_.reset();
  undefined_.clear();
  if (late_chips_) late_chips_->restart();
  progress_before_pass_ = progress_;
}

std::vector<int> Replay::watch(const CaptureInfo& info) {
  if (stage_ == Stage::Surveying) {
    info_ = info;
    finder_.emplace(boards_, info_, options_.map, options_.chain);
  }
  const std::vector<int>& watched = stage_ == Stage::Surveying ? finder_->channels()
                                    : late_chips_              ? late_chips_->watched()
                                                               : map_;
  conditioner_.emplace(treatment_, watched);
  return watched;
}

void Replay::wire(CapturedCircuit circuit) {
  circuit_ = std::move(circuit);
  map_ = circuit_.channels();
  ever_low_ = 0;
}

void Replay::take(std::span<const Change> changes) { pass_on(conditioner_->take(changes)); }

void Replay::take_undefined(std::span<const Change> changes) {
  saw_undefined_ = true;
  if (stage_ != Stage::Playing) return;
  for (const Change& change : changes) {
    const Levels lines = change.levels & captured_lines(map_);
    if (undefined_.empty() || undefined_.back().levels != lines) undefined_.push_back({change.time, lines});
  }
}

void Replay::pass_on(std::span<const Change> changes) {
  if (changes.empty()) return;
  if (stage_ == Stage::Surveying && !finder_->settled()) finder_->take(changes);
  if (stage_ == Stage::Playing) play(late_chips_ ? late_chips_->take(changes) : changes);
}

bool Replay::look_for_late_chips(bool at_end) {
  std::vector<ChannelMap> maps = circuit_.head_maps();
  if (!late_chips_ || !late_chips_->look(*finder_->board().chip, finder_->given(), at_end, maps, chains_))
    return false;
  wire(CapturedCircuit::of_one_kind(finder_->board(), info_, std::move(maps), chains_));
  late_chips_->rewire(map_);
  update_assumptions();
  read_from_top();
  return true;
}

void Replay::end_survey() {
  finder_->finish();
  wire(finder_->circuit());
  const Finding& found = finder_->finding();
  if (found.refusal) return refuse(*found.refusal);
  chains_ = found.chains;
  treatment_ = found.treatment;
  treatment_.shortest_pulse = std::max(treatment_.shortest_pulse, options_.ignored_pulses);
  const Survey& survey = finder_->survey();
  const bool is_whole =
      finder_->holds_whole_file(map_) && found.treatment.changes_nothing() && !saw_undefined_;
  if (!is_whole && finder_->may_have_more_chips()) late_chips_.emplace(survey, map_);
  usual_pulse_ = usual_pulse(survey, circuit_.maps[0][circuit_.modules[0].spec().protocol.clock]);
  const std::vector<Change> changes = survey.changes(map_);
  measure(std::span(changes).subspan(1));
  update_assumptions();
  stage_ = Stage::Playing;
  if (!is_whole) return read_from_top();
  play(changes);
  end_pass();
}

// The first row's time is when the recording or the export began, which need not be a sample's.
void Replay::measure(std::span<const Change> changes) {
  if (changes.empty()) return;
  Nanos last = last_time_.value_or(changes[0].time);
  Levels all = ~Levels{0};
  for (const Change& change : changes) {
    grid_.add(change.time - last);
    last = change.time;
    all &= change.levels;
  }
  last_time_ = last;
  ever_low_ |= ~all & captured_lines(map_);
}

bool Replay::update_assumptions() {
  info_.tick = std::max(info_.tick, reader_->info().tick);
  info_.origin = reader_->info().origin;
  const Nanos resolution =
      std::max(info_.tick, info_.sample_rate > 0 ? resolution_at(info_.sample_rate) : grid_.period());
  const bool changed = circuit_.imply_power_on(info_, ever_low_) || resolution != resolution_;
  resolution_ = resolution;
  return changed;
}

void Replay::play(std::span<const Change> changes) {
  if (changes.empty()) return;
  if (changes_ == 0) {
    last_time_.reset();
    ever_low_ |= ~changes[0].levels & captured_lines(map_);
    // No timing fault can be proved from times that were made up.
    bus_.emplace(circuit_.running_circuit(), options_.keep,
                 capture_vantage(info_.decoded ? kMaxTime : resolution_, info_.exported));
    bus_->begin_capture(changes[0].time, captured_lines(map_), changes[0].levels);
    flaws_.emplace(*bus_, changes[0], resolution_, usual_pulse_, finder_->finding().trial.order.clock_first);
    changes = changes.subspan(++changes_);
  }
  measure(changes);
  flaws_->play(changes, grid_.shortest_gap(), undefined_);
  changes_ += std::ssize(changes);
  if (options_.keep == Keep::Everything && changes_ * bus_->circuit().size() > kMaxKeptChanges)
    refuse({kTooManyChanges, {kMaxKeptChanges / 1'000'000 / bus_->circuit().size()}});
}

void Replay::end_pass() {
  if (look_for_late_chips(true)) return;
  // The rest of the file may have shown a finer grid, or a strap, than its start did.
  if (update_assumptions() && !repeated_) {
    repeated_ = true;
    return read_from_top();
  }
  bus_->end_capture(reader_->end_time());
  stage_ = Stage::Done;
}

void Replay::refuse(const Diagnostic& reason) {
  // A file whose header could not be read may be known by its name.
  refusal_ = finder_ || reason.code == Code::Limit || size_ == 0
                 ? reason
                 : foreign_name(options_.file_name).value_or(reason);
  flaws_.reset();
  bus_.emplace(circuit_.circuit(), options_.keep);
  stage_ = Stage::Done;
}

std::string Replay::map_text() const {
  Names pairs;
  for (std::size_t line = 0; line < map_.size(); ++line) {
    if (map_[line] >= 0)
      pairs.push_back(bus_->circuit().lines()[line].name + "=" + info_.channels[map_[line]].name);
  }
  return join(pairs, ",");
}

Diagnostics Replay::diagnostics() const {
  Diagnostics all = refusal_ ? Diagnostics{*refusal_} : flaws_ ? flaws_->diagnostics() : Diagnostics();
  if (!refusal_) all.insert(all.end(), info_.notes.begin(), info_.notes.end());
  for (const Diagnostic& note : finder_ ? finder_->finding().notes : Diagnostics()) {
    const bool is_new =
        std::none_of(all.begin(), all.end(), [&](const Diagnostic& it) { return it.code == note.code; });
    if (is_new && (!refusal_ || note.code == Code::LowSampleRate)) all.push_back(note);
  }
  for (Diagnostic& each : all) each.context = options_.names_flags ? Context::CommandLine : Context::Other;
  if (refusal_) return all;
  for (Diagnostic& reported : bus_->diagnostics()) {
    if (!flaws_ || !flaws_->explains(reported)) all.push_back(std::move(reported));
  }
  std::stable_partition(all.begin(), all.end(),
                        [](const Diagnostic& it) { return it.code != Code::AssumedChip; });
  return all;
}

}  // namespace segscope
