#include "capture/replay.hpp"

#include "script/reader.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kFirstChoiceAfter = 4096;

/// The strap that selects a parallel port, if a line that only that port drives was ever low.
Names implied_straps(const ChipSpec& chip, Levels ever_low) {
  for (const SidePort& port : chip.side_ports) {
    if (port.clock >= 0) ever_low &= ~Levels{pin(port.clock)} & ~Levels{pin(port.data)};
  }
  Names lines;
  for (const SidePort& port : chip.side_ports) {
    if (port.clock < 0 && (ever_low >> port.data & ((1U << port.bits) - 1)) != 0)
      lines.push_back(format("strap {}", {port.strap}));
  }
  return lines;
}

PowerOn power_on_of(const ChipSpec& chip, const Names& setup) {
  Names lines;
  for (const std::string& line : setup) {
    if (line.starts_with("strap ") || line.starts_with("power-on random ")) lines.push_back(line);
  }
  return lines.empty() ? PowerOn{} : read_script(join(lines, "\n"), {.chip = chip.name}).power_on;
}

}  // namespace

Replay::Replay(std::uint64_t size, Board board, ReplayOptions options)
    : size_(size), board_(std::move(board)), options_(std::move(options)), next_choice_(kFirstChoiceAfter) {
  mapping_.map.assign(expand_names(board_.chip->lines).size(), -1);
  machine_.emplace(board_, PowerOn{}, options_.keep);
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
  } else if (stage_ == Stage::Playing && options_.keep == Keep::Everything) {
    make_room();
  }
}

// A trace that grows by doubling is copied again and again, and needs three times its size at the end.
void Replay::make_room() {
  std::vector<Sample>& samples = machine_->recorder().trace.samples;
  if (samples.capacity() - samples.size() > Replay::kBlock || reader_->progress() <= 0) return;
  const auto held = static_cast<double>(samples.size());
  const double expected = std::clamp(1.1 * held / reader_->progress(), 1.5 * held, 200 * held);
  samples.reserve(static_cast<std::size_t>(std::min<double>(expected, kMaxKeptChanges)) + 2 * kBlock);
}

void Replay::read_from_top() {
  Diagnostic refusal;
  reader_ = open_reader(head_, {size_, options_.sample_rate, this}, refusal);
  changes_ = 0;
  progress_before_pass_ = progress_;
  if (!reader_) refuse(std::move(refusal));
}

std::vector<int> Replay::watch(const CaptureInfo& info) {
  if (stage_ != Stage::Surveying) return mapping_.map;
  info_ = info;
  if (std::optional<Diagnostic> fault = parse_map(options_.map, *board_.chip, info_, given_)) {
    fault->message += (fault->message.ends_with('?') ? " " : ". ") + channel_list(info_);
    refuse(std::move(*fault));
    return {};
  }
  std::vector<int> channels = channels_to_survey(*board_.chip, info_, given_);
  survey_.emplace(channels);
  return channels;
}

void Replay::take(std::span<const Change> changes) {
  if (stage_ == Stage::Surveying) survey(changes);
  if (stage_ == Stage::Playing) play(changes);
}

void Replay::survey(std::span<const Change> changes) {
  survey_grew_ = survey_->add(changes) || survey_grew_;
  changes_ += std::ssize(changes);
  if (changes_ < next_choice_ || !survey_grew_) return;
  next_choice_ = 4 * changes_;
  survey_grew_ = false;
  Mapping mapping = choose_mapping(*board_.chip, info_, *survey_, given_);
  if (!mapping.settled) return;
  mapping_ = std::move(mapping);
  stage_ = Stage::Surveyed;
}

void Replay::end_survey() {
  const bool surveyed_all = stage_ == Stage::Surveying;
  if (surveyed_all) mapping_ = choose_mapping(*board_.chip, info_, *survey_, given_);
  if (mapping_.refusal) {
    mapping_.refusal->message += ". " + channel_list(info_);
    return refuse(*mapping_.refusal);
  }
  const std::vector<Change> changes = survey_->changes(mapping_.map);
  const bool is_whole = surveyed_all && survey_->holds_all(mapping_.map);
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
  for (int line = 0; line < std::ssize(mapping_.map); ++line) {
    if (mapping_.map[line] >= 0) ever_low_ |= ~all & pin(line);
  }
}

bool Replay::update_assumptions() {
  info_.tick = std::max(info_.tick, reader_->info().tick);
  info_.origin = reader_->info().origin;
  const Nanos resolution =
      std::max(info_.tick, info_.sample_rate > 0 ? resolution_at(info_.sample_rate) : grid_.period());
  const PowerOn power_on =
      power_on_of(*board_.chip, info_.exported ? info_.setup : implied_straps(*board_.chip, ever_low_));
  const bool changed = resolution != resolution_ || power_on.grounded_straps != power_on_.grounded_straps;
  resolution_ = resolution;
  power_on_ = power_on;
  return changed;
}

void Replay::play(std::span<const Change> changes) {
  if (changes_ == 0) {
    Pins captured = 0;
    for (int line = 0; line < std::ssize(mapping_.map); ++line)
      set_bits(captured, pin(line), mapping_.map[line] >= 0);
    last_time_ = changes[0].time;
    machine_.emplace(board_, power_on_, options_.keep);
    machine_->begin_capture(last_time_, captured, static_cast<Pins>(changes[0].levels), resolution_);
  }
  measure(changes);
  for (const Change& change : changes.subspan(changes_ == 0 ? 1 : 0))
    machine_->observe(change.time, static_cast<Pins>(change.levels));
  changes_ += std::ssize(changes);
  if (options_.keep == Keep::Everything && changes_ > kMaxKeptChanges) {
    refuse(bad_capture("The capture has over 16 million changes, which is too many to hold for viewing",
                       "Export a shorter time, or use `segscope replay`, which holds none.", Code::Limit));
  }
}

void Replay::end_pass() {
  // The rest of the file may have shown a finer grid, or a strap, than its start did.
  if (update_assumptions() && !repeated_) {
    repeated_ = true;
    return read_from_top();
  }
  machine_->end_capture(reader_->end_time());
  stage_ = Stage::Done;
}

void Replay::refuse(Diagnostic reason) {
  mapping_.refusal = std::move(reason);
  machine_.emplace(board_, PowerOn{}, options_.keep);
  stage_ = Stage::Done;
}

Diagnostics Replay::diagnostics() const {
  if (mapping_.refusal) return {*mapping_.refusal};
  Diagnostics all = machine_->diagnostics();
  if (mapping_.note) all.push_back(*mapping_.note);
  return all;
}

}  // namespace segscope
