#include "render/time_axis.hpp"

namespace segscope {
namespace {

constexpr double kFoldedBytes = 1.25;

Pins scan_changes(const std::vector<Sample>& samples, std::size_t first, std::size_t end) {
  Pins changed = 0;
  for (std::size_t index = std::max<std::size_t>(first, 1); index < end; ++index) {
    changed |= samples[index].level ^ samples[index - 1].level;
  }
  return changed;
}

Nanos duration_of(const ByteRecord& byte) {
  return std::max<Nanos>((byte.end - byte.start) * 8 / byte.bits, 8);
}

}  // namespace

void TimeAxis::fold_if_idle(const Bus& bus, Nanos start, Nanos end) {
  const std::vector<ByteRecord>& bytes = bus.trace().bytes;
  while (byte_ + 1 < bytes.size() && bytes[byte_ + 1].start <= start) ++byte_;
  const auto usual = static_cast<Nanos>(byte_length_);
  // A slower byte sets its own pace, unless it is slow because of this very pause.
  Nanos pace = bytes.empty() ? usual : duration_of(bytes[byte_]);
  if (!bytes.empty() && bytes[byte_].end >= end && (end - start) * 4 > pace * 3) pace = std::min(pace, usual);
  if (end - start > 2 * pace)
    folds_.push_back({start, end, place_of(start), kFoldedBytes * static_cast<double>(pace)});
}

void TimeAxis::update(const Bus& bus, bool folding) {
  const Trace& trace = bus.trace();
  if (trace.samples().empty()) return;
  if (folding != folding_ || bus.forgotten() != forgotten_ || trace.samples().size() < samples_) *this = {};
  folding_ = folding;
  forgotten_ = bus.forgotten();
  start_ = trace.samples()[0].time;
  byte_length_ = static_cast<double>(trace.bytes.empty() ? 8 * bus.module().spec().protocol.default_period
                                                         : duration_of(trace.bytes[0]));
  for (std::size_t index = 1; index < std::min<std::size_t>(trace.bytes.size(), 3); ++index) {
    byte_length_ = std::min(byte_length_, static_cast<double>(duration_of(trace.bytes[index])));
  }

  if (open_fold_) folds_.pop_back();
  for (std::size_t index = std::max<std::size_t>(samples_, 1); folding && index < trace.samples().size();
       ++index) {
    fold_if_idle(bus, trace.samples()[index - 1].time, trace.samples()[index].time);
  }
  samples_ = trace.samples().size();
  const std::size_t closed = folds_.size();
  if (folding) fold_if_idle(bus, trace.samples().back().time, bus.now());
  open_fold_ = folds_.size() > closed;
  length_ = place_of(bus.now()) + (open_fold_ ? 0 : byte_length_ / 4);

  const std::size_t modules = trace.tracks.size();
  for (const Module& module : bus.circuit().modules()) pins_ = std::max(pins_, module.lines.size());
  while (busy_blocks_.size() < modules * pins_) busy_blocks_.push_back(0);
  for (std::size_t next = busy_blocks_.size() / pins_; next / modules * kBlock <= samples_; ++next) {
    const std::size_t end = next / modules * kBlock;
    const Pins changed = scan_changes(trace.tracks[next % modules].samples, end - kBlock, end);
    for (std::size_t line = 0; line < pins_; ++line)
      busy_blocks_.push_back(busy_blocks_[(next - modules) * pins_ + line] + (changed >> line & 1U));
  }
}

double TimeAxis::place_of(Nanos time) const {
  const auto after =
      std::partition_point(folds_.begin(), folds_.end(), [&](const Fold& fold) { return fold.start < time; });
  if (after == folds_.begin()) return static_cast<double>(time - start_);
  const Fold& fold = *(after - 1);
  if (time >= fold.end) return fold.place + fold.width + static_cast<double>(time - fold.end);
  return fold.place +
         fold.width * static_cast<double>(time - fold.start) / static_cast<double>(fold.end - fold.start);
}

Nanos TimeAxis::time_at(double place) const {
  const auto after = std::partition_point(folds_.begin(), folds_.end(),
                                          [&](const Fold& fold) { return fold.place < place; });
  if (after == folds_.begin()) return start_ + static_cast<Nanos>(std::max(place, 0.0));
  const Fold& fold = *(after - 1);
  const double into = place - fold.place;
  if (into >= fold.width) return fold.end + static_cast<Nanos>(into - fold.width);
  return fold.start + static_cast<Nanos>(into / fold.width * static_cast<double>(fold.end - fold.start));
}

const TimeAxis::Fold* TimeAxis::fold_from(double place) const {
  const auto found = std::partition_point(folds_.begin(), folds_.end(),
                                          [&](const Fold& fold) { return fold.place + fold.width <= place; });
  return found == folds_.end() ? nullptr : &*found;
}

Pins TimeAxis::changes(const Trace& trace, int module, std::size_t first, std::size_t end) const {
  const std::vector<Sample>& samples = trace.samples(module);
  const std::size_t modules = trace.tracks.size();
  const std::size_t first_block = (first + kBlock - 1) / kBlock;
  const std::size_t end_block = end / kBlock;
  if (first_block >= end_block) return scan_changes(samples, first, end);
  Pins changed =
      scan_changes(samples, first, first_block * kBlock) | scan_changes(samples, end_block * kBlock, end);
  const std::uint32_t* before = &busy_blocks_[(first_block * modules + module) * pins_];
  const std::uint32_t* after = &busy_blocks_[(end_block * modules + module) * pins_];
  for (std::size_t line = 0; line < pins_; ++line)
    changed |= before[line] != after[line] ? Pins{1} << line : 0;
  return changed;
}

}  // namespace segscope
