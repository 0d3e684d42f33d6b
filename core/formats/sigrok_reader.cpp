// sigrok sessions (.sr): a `metadata` file, and samples in `logic-1-1`, `logic-1-2` and so on.
#include <algorithm>
#include <cstring>

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "formats/session_reader.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kWidestSample = 64;

constexpr Rule kNoLogicChannels =
    capture_rule("The session has no logic channels", "Record the bus with logic channels.");
constexpr Rule kNoUnitSize = capture_rule("The session's metadata has no usable `unitsize`", kSaveAgain);
constexpr Rule kMissingPart = capture_rule("The session lacks part {0} of its samples", kSaveAgain);

class SigrokReader final : public SessionReader {
 public:
  explicit SigrokReader(const ReaderInput& input) : SessionReader(input, "metadata") {
    info_.format = "sigrok session";
  }

 private:
  struct Probe {
    std::size_t index;  ///< Its bit in a sample.
    Levels bits = 0;
  };

  void next_part() override {
    if (next_part_ == parts_.size()) return end_changes(time_of(samples_));
    unpack(*parts_[next_part_++].second, [this](std::string_view bytes) { read_bytes(bytes); });
  }

  bool begin_samples() override {
    if (probes_.empty() || stem_.empty()) return fail(kNoLogicChannels);
    if (width_ == 0) return fail(kNoUnitSize);
    if (!has_sample_rate()) return false;
    info_.channels.insert(info_.channels.end(), analog_.begin(), analog_.end());
    const std::vector<Levels> bits = begin_changes();
    for (std::size_t channel = 0; channel < probes_.size(); ++channel) probes_[channel].bits = bits[channel];
    std::erase_if(probes_, [&](const Probe& probe) { return probe.bits == 0 || probe.index >= width_ * 8; });
    return list_parts();
  }

  void read_setting(std::string_view section, std::string_view key, const std::string& value) override {
    if (device_.empty() && section.starts_with("[device")) device_ = section;
    if (device_.empty() || section != device_) return;
    const auto numbered = [&](std::string_view stem) {
      return key.starts_with(stem) ? parse_digits(key.substr(stem.size()), 10).value_or(0) : 0;
    };
    if (key == "capturefile") stem_ = value;
    if (key == "samplerate") info_.sample_rate = parse_rate(value);
    if (key == "unitsize") {
      const std::int64_t width = parse_digits(value, 10).value_or(0);
      width_ = width <= kWidestSample ? static_cast<std::size_t>(width) : 0;
    }
    if (numbered("analog") > 0) analog_.push_back({.name = value, .analog = true});
    if (const std::int64_t probe = numbered("probe"); probe > 0 && probe <= kWidestSample * 8) {
      probes_.push_back({static_cast<std::size_t>(probe - 1)});
      info_.channels.push_back({.name = value});
    }
  }

  bool list_parts() {
    for (const ZipEntry& entry : entries()) {
      std::int64_t number = entry.name == stem_ ? 1 : -1;
      if (entry.name.starts_with(stem_ + "-"))
        number = parse_digits(entry.name.substr(stem_.size() + 1), 10).value_or(-1);
      if (number < 0) continue;
      parts_.emplace_back(number, &entry);
      if (!count_part(entry)) return false;
    }
    std::sort(parts_.begin(), parts_.end());
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (parts_[index].first == static_cast<std::int64_t>(index + 1)) continue;
      return fail({kMissingPart, {index + 1}});
    }
    return true;
  }

  void read_bytes(std::string_view bytes) {
    if (!split_sample_.empty()) {
      const std::size_t taken = std::min(bytes.size(), width_ - split_sample_.size());
      split_sample_ += bytes.substr(0, taken);
      bytes.remove_prefix(taken);
      if (split_sample_.size() < width_) return;
      read_samples(split_sample_);
    }
    const std::size_t whole = bytes.size() / width_ * width_;
    read_samples(bytes.substr(0, whole));
    split_sample_ = bytes.substr(whole);
  }

  void read_samples(std::string_view bytes) {
    constexpr std::size_t kStride = 8;
    const char* const data = bytes.data();
    for (std::size_t at = 0; at < bytes.size();) {
      Levels levels = 0;
      for (const Probe& probe : probes_) {
        if (bit_of(static_cast<Byte>(data[at + probe.index / 8]), probe.index % 8)) levels |= probe.bits;
      }
      emit(time_of(samples_ + at / width_), levels);
      // On to the first byte that differs from the one a sample earlier.
      at += width_;
      while (at + kStride <= bytes.size() && std::memcmp(data + at, data + at - width_, kStride) == 0)
        at += kStride;
      while (at < bytes.size() && data[at] == data[at - width_]) ++at;
      at -= at % width_;
    }
    samples_ += bytes.size() / width_;
  }

  std::string device_;  ///< The section of the first.
  std::string stem_;
  std::vector<Probe> probes_;
  std::vector<Channel> analog_;
  std::size_t width_ = 0;
  std::vector<std::pair<std::int64_t, const ZipEntry*>> parts_;
  std::size_t next_part_ = 0;
  std::uint64_t samples_ = 0;
  std::string split_sample_;
};

}  // namespace

std::unique_ptr<Reader> make_sigrok_reader(const ReaderInput& input) {
  return std::make_unique<SigrokReader>(input);
}

}  // namespace segscope
