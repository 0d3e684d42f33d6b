#include "formats/thresholds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace segscope {
namespace {

constexpr int kBinsPerOctave = 32;
constexpr int kOctaves = 36;
constexpr double kLeastSwing = 200'000;

}  // namespace

void VoltageCounts::add(Microvolts value) {
  constexpr int kMiddle = kBinsPerOctave * (kOctaves + 2);
  constexpr Microvolts kHighest = Microvolts{1} << (kOctaves + 4);
  if (bins_.empty()) bins_.resize(2 * kMiddle + 1);
  value = std::clamp(value, -kHighest, kHighest);
  const auto size = static_cast<std::uint64_t>(std::abs(value));
  const int width = 64 - std::countl_zero(size);
  const int octave = std::max(0, width - 6);
  const int step = octave * kBinsPerOctave + static_cast<int>(size >> octave);
  Bin& bin = bins_[value < 0 ? kMiddle - step : kMiddle + step];
  ++bin.count;
  bin.sum += static_cast<double>(value);
}

// Otsu's method. Splitting the noise on one level is ruled out by asking for a share of the whole range.
VoltageCounts::Split VoltageCounts::split() const {
  std::vector<Bin> used;
  Bin all;
  double squares = 0;
  for (const Bin& bin : bins_) {
    if (bin.count == 0) continue;
    used.push_back(bin);
    all = {all.count + bin.count, all.sum + bin.sum};
    squares += bin.sum * bin.sum / bin.count;
  }
  if (used.empty()) return {};
  const auto mean = [](const Bin& bin) { return bin.sum / bin.count; };
  const double range = mean(used.back()) - mean(used.front());
  Split best{mean(all), mean(all)};
  double most = 0;
  Bin below;
  for (const Bin& bin : std::span(used).first(used.size() - 1)) {
    below = {below.count + bin.count, below.sum + bin.sum};
    const Bin above{all.count - below.count, all.sum - below.sum};
    const double swing = mean(above) - mean(below);
    const double between = below.count * above.count * swing * swing / (all.count * all.count);
    if (between <= most || swing < range / 8) continue;
    most = between;
    best = {mean(below), mean(above),
            std::sqrt(std::max(0.0, squares / all.count - mean(all) * mean(all) - between))};
  }
  return best;
}

std::vector<Threshold> thresholds_of(std::span<const VoltageCounts> channels,
                                     std::optional<double> given_volts) {
  const auto swing = [](const VoltageCounts::Split& split) { return split.high - split.low; };
  std::vector<VoltageCounts::Split> splits;
  VoltageCounts::Split widest{0, kLeastSwing};
  for (const VoltageCounts& channel : channels) {
    splits.push_back(channel.split());
    if (swing(splits.back()) > swing(widest)) widest = splits.back();
  }
  std::vector<Threshold> thresholds;
  for (VoltageCounts::Split split : splits) {
    if (swing(split) < kLeastSwing || (swing(split) < swing(widest) / 4 && swing(split) < 8 * split.noise))
      split = widest;
    const double middle = given_volts ? *given_volts * 1e6 : (split.low + split.high) / 2;
    const double margin = swing(split) / (given_volts ? 50 : 10);
    thresholds.push_back({std::llround(middle - margin), std::llround(middle + margin)});
  }
  return thresholds;
}

}  // namespace segscope
