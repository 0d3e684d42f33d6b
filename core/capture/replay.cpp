#include "capture/replay.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kFirstChoiceAfter = 4096;

Levels captured_lines(const ChannelMap& map) {
  Levels lines = 0;
  for (std::size_t line = 0; line < map.size(); ++line) lines |= map[line] >= 0 ? Levels{1} << line : 0;
  return lines;
}

}  // namespace

Replay::Replay(std::uint64_t size, Board board, ReplayOptions options)
    : size_(size), board_(std::move(board)), options_(std::move(options)), next_choice_(kFirstChoiceAfter) {
  wire(
      CapturedCircuit::of_one_kind(board_, info_, {ChannelMap(expand_names(board_.chip->lines).size(), -1)}));
  bus_.emplace(circuit_.circuit(), options_.keep);
  if (size == 0) refuse(bad_capture("The file is empty", "Record or export the capture again."));
  if (size > kMaxCaptureBytes)
    refuse(bad_capture("The capture is over 4 GB", "Export only the bus's channels, or a shorter time.",
                       Code::Limit));
}

std::uint64_t Replay::wanted_offset() const { return reader_ ? reader_->wanted_offset() : head_.size(); }

void Replay::feed(std::string_view bytes) {
  if (done()) return;
  if (bytes.empty()) {
    return refuse(bad_capture(format("The file cannot be read past byte {} of {}", {wanted_offset(), size_}),
                              "It may have changed while it was being read. Open it again."));
  }
  bytes = bytes.substr(0, static_cast<std::size_t>(std::min<std::uint64_t>(kBlock, size_ - wanted_offset())));
  if (stage_ == Stage::Sniffing) {
    head_ += bytes.substr(0, kSniffedBytes - head_.size());
    if (head_.size() < std::min<std::uint64_t>(kSniffedBytes, size_)) return;
    stage_ = Stage::Surveying;
    return read_from_top();
  }
  reader_->feed(bytes);
  if (done()) return;
  // The survey of a long file is nearly always over at once, but may take all of it.
  const double share = stage_ == Stage::Playing ? 1 - progress_before_pass_ : 0.5;
  progress_ = std::max(progress_, progress_before_pass_ + share * reader_->progress());
  if (reader_->failure()) {
    refuse(*reader_->failure());
  } else if (stage_ == Stage::Surveyed || (stage_ == Stage::Surveying && reader_->stopped())) {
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
  Diagnostic refusal;
  reader_ = open_reader(head_, {size_, options_.sample_rate, this}, refusal);
  changes_ = 0;
  if (late_chips_) late_chips_->restart();
  progress_before_pass_ = progress_;
  if (!reader_) refuse(std::move(refusal));
}

std::vector<int> Replay::watch(const CaptureInfo& info) {
  if (stage_ != Stage::Surveying) return late_chips_ ? late_chips_->watched() : map_;
  info_ = info;
  for (const auto& [id, text] : split_map_by_chip(options_.map)) {
    if (!id.empty()) given_ids_.push_back(id);
    std::optional<Diagnostic> fault = parse_map(text, *board_.chip, info_, given_.emplace_back());
    if (given_.size() > kMaxModules)
      fault = bad_capture(format("The channel map names over {} chips", {kMaxModules}), "Name fewer.",
                          Code::Limit);
    if (!fault) continue;
    fault->message += (fault->message.ends_with('?') ? " " : ". ") + channel_list(info_);
    refuse(std::move(*fault));
    return {};
  }
  std::vector<int> channels = channels_to_survey(*board_.chip, info_, given_[0]);
  if (std::optional<CapturedCircuit> stated =
          options_.map.empty() ? CapturedCircuit::of_export(board_, info_) : std::nullopt) {
    wire(std::move(*stated));
    circuit_is_stated_ = true;
    channels = map_;
  }
  survey_.emplace(channels);
  return channels;
}

void Replay::wire(CapturedCircuit circuit) {
  circuit_ = std::move(circuit);
  map_ = circuit_.channels();
  ever_low_ = 0;
}

void Replay::take(std::span<const Change> changes) {
  if (stage_ == Stage::Surveying) survey(changes);
  if (stage_ == Stage::Playing) play(late_chips_ ? late_chips_->take(changes) : changes);
}

bool Replay::choose_channels() {
  if (circuit_is_stated_) return true;
  std::vector<ChannelMap> maps;
  bool settled = true;
  refusal_.reset();
  for (const ChannelMap& given : given_) {
    Mapping mapping = choose_mapping(*board_.chip, info_, *survey_, given);
    maps.push_back(std::move(mapping.map));
    settled = settled && mapping.settled;
    note_ = std::move(mapping.note);
    if (!refusal_) refusal_ = std::move(mapping.refusal);
  }
  if (!refusal_ && given_ids_.empty()) add_more_chips(*board_.chip, *survey_, given_[0], maps);
  wire(CapturedCircuit::of_one_kind(board_, info_, std::move(maps), given_ids_));
  return settled;
}

bool Replay::look_for_late_chips(bool at_end) {
  std::vector<ChannelMap> maps = circuit_.maps;
  if (!late_chips_ || !late_chips_->look(*board_.chip, given_[0], at_end, maps)) return false;
  wire(CapturedCircuit::of_one_kind(board_, info_, std::move(maps)));
  late_chips_->rewire(map_);
  update_assumptions();
  read_from_top();
  return true;
}

void Replay::survey(std::span<const Change> changes) {
  survey_grew_ = survey_->add(changes) || survey_grew_;
  changes_ += std::ssize(changes);
  if (changes_ < next_choice_ || !survey_grew_) return;
  next_choice_ = 4 * changes_;
  survey_grew_ = false;
  if (choose_channels()) stage_ = Stage::Surveyed;
}

void Replay::end_survey() {
  const bool surveyed_all = stage_ == Stage::Surveying;
  if (surveyed_all) choose_channels();
  if (refusal_) {
    refusal_->message += ". " + channel_list(info_);
    return refuse(*refusal_);
  }
  const std::vector<Change> changes = survey_->changes(map_);
  const bool is_whole = surveyed_all && survey_->holds_all(map_);
  if (!is_whole && !circuit_is_stated_ && given_ids_.empty() && framing_channel(*board_.chip, given_[0]) < 0)
    late_chips_.emplace(*survey_, map_);
  survey_.reset();
  last_time_ = changes[0].time;
  measure(changes);
  update_assumptions();
  stage_ = Stage::Playing;
  if (!is_whole) return read_from_top();
  changes_ = 0;
  play(changes);
  end_pass();
}

void Replay::measure(std::span<const Change> changes) {
  Nanos last = last_time_;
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
    last_time_ = changes[0].time;
    bus_.emplace(circuit_.circuit(), options_.keep);
    bus_->begin_capture(last_time_, captured_lines(map_), changes[0].levels, resolution_);
  }
  measure(changes);
  for (const Change& change : changes.subspan(changes_ == 0 ? 1 : 0))
    bus_->observe(change.time, change.levels);
  changes_ += std::ssize(changes);
  if (options_.keep == Keep::Everything && changes_ * bus_->circuit().size() > kMaxKeptChanges) {
    refuse(
        bad_capture(format("The capture has over {} million changes, which is too many to hold for viewing",
                           {kMaxKeptChanges / 1'000'000 / bus_->circuit().size()}),
                    "Export a shorter time, or use `segscope replay`, which holds none.", Code::Limit));
  }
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

void Replay::refuse(Diagnostic reason) {
  refusal_ = std::move(reason);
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
  if (refusal_) return {*refusal_};
  Diagnostics all = bus_->diagnostics();
  if (note_) all.push_back(*note_);
  return all;
}

}  // namespace segscope
