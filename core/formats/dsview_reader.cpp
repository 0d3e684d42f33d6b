// DSView sessions (.dsl): a `header`, and for each channel its bits in blocks `L-<channel>/<block>`, low bit
// first.
#include <cstring>
#include <map>

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "formats/session_reader.hpp"

namespace segscope {
namespace {

/// DSView writes 2 MiB. One block of each channel is held at a time.
constexpr std::uint64_t kLargestBlock = 4U << 20U;
constexpr const char* kExportFromDsView = "In DSView, export it as CSV or VCD.";

constexpr Rule kScopeSession = capture_rule("The DSView session is of an oscilloscope, not a logic analyser",
                                            "In DSView, export it as CSV.");
constexpr Rule kNoLogicSamples =
    capture_rule("The DSView session has no logic samples, or is in its oldest format", kExportFromDsView);
constexpr Rule kBlockTooBig =
    capture_rule("A block of the session's samples expands to over 4 MB", kExportFromDsView, Code::Limit);
constexpr Rule kMissingBlock = capture_rule("The session lacks a block of channel {0}", kSaveAgain);
constexpr Rule kUnevenChannels = capture_rule("The session's channels differ in length", kSaveAgain);

class DsViewReader final : public SessionReader {
 public:
  explicit DsViewReader(const ReaderInput& input) : SessionReader(input, "header") {
    info_.format = "DSView session";
  }

 private:
  struct Probe {
    std::string name;
    std::map<std::int64_t, const ZipEntry*> blocks;
    Levels bits = 0;
    std::string block;
  };

  void read_setting(std::string_view section, std::string_view key, const std::string& value) override {
    if (section != "[header]") return;
    if (key == "samplerate") info_.sample_rate = parse_rate(value);
    if (key == "device mode") is_logic_ = value == "0";
    if (key == "total samples")
      stated_samples_ = static_cast<std::uint64_t>(parse_digits(value, 10).value_or(kHuge));
    if (const auto number = key.starts_with("probe") ? parse_digits(key.substr(5), 10) : std::nullopt)
      names_[*number] = value;
  }

  bool begin_samples() override {
    if (!is_logic_) return fail(kScopeSession);
    if (!list_blocks()) return false;
    if (probes_.empty()) return fail(kNoLogicSamples);
    if (!has_sample_rate()) return false;
    for (const Probe& probe : probes_) info_.channels.push_back({.name = probe.name});
    const std::vector<Levels> bits = begin_changes();
    blocks_ = std::ssize(probes_[0].blocks);
    for (std::size_t channel = 0; channel < probes_.size(); ++channel) probes_[channel].bits = bits[channel];
    std::erase_if(probes_, [](const Probe& probe) { return probe.bits == 0; });
    return true;
  }

  bool list_blocks() {
    std::map<std::int64_t, Probe> found;
    for (const ZipEntry& entry : entries()) {
      const std::size_t slash = entry.name.find('/');
      if (!entry.name.starts_with("L-") || slash == std::string::npos) continue;
      const std::optional<std::int64_t> channel = parse_digits(entry.name.substr(2, slash - 2), 10);
      const std::optional<std::int64_t> block = parse_digits(entry.name.substr(slash + 1), 10);
      if (!channel || !block) continue;
      if (entry.size > kLargestBlock) return fail(kBlockTooBig);
      if (!count_part(entry)) return false;
      found[*channel].blocks[*block] = &entry;
    }
    std::int64_t most = 0;
    for (const auto& [channel, probe] : found) most = std::max(most, probe.blocks.rbegin()->first + 1);
    for (auto& [channel, probe] : found) {
      probe.name = names_[channel].empty() ? format("{}", {channel}) : names_[channel];
      if (std::ssize(probe.blocks) != most) return fail({kMissingBlock, {probe.name}});
      probes_.push_back(std::move(probe));
    }
    return true;
  }

  void next_part() override {
    if (next_probe_ == probes_.size() && !probes_.empty()) {
      if (!read_block()) return;
      next_probe_ = 0;
      ++block_;
    }
    if (block_ == blocks_ || probes_.empty()) return end_changes(time_of(samples_));
    Probe& probe = probes_[next_probe_++];
    probe.block.clear();
    unpack(*probe.blocks[block_], [&probe](std::string_view bytes) { probe.block += bytes; });
  }

  bool read_block() {
    const std::size_t size = probes_[0].block.size();
    for (Probe& probe : probes_) {
      if (probe.block.size() != size) return fail(kUnevenChannels);
      probe.block.resize(size + sizeof(std::uint64_t));
    }
    const std::uint64_t count = std::min<std::uint64_t>(size * 8, stated_samples_ - samples_);
    for (std::uint64_t at = 0; at < count; at += 64) read_word(at, std::min<std::uint64_t>(64, count - at));
    samples_ += count;
    return true;
  }

  /// Up to 64 samples of every channel, from sample `at` of the block.
  void read_word(std::uint64_t at, std::uint64_t count) {
    std::uint64_t changed = samples_ + at == 0 ? 1 : 0;
    for (std::size_t index = 0; index < probes_.size(); ++index) {
      std::uint64_t& word = words_[index];
      const std::uint64_t before = (levels_ & probes_[index].bits) != 0 ? 1 : 0;
      std::memcpy(&word, &probes_[index].block[static_cast<std::size_t>(at / 8)], sizeof word);
      changed |= word ^ (word << 1U | before);
    }
    for (changed &= ~std::uint64_t{0} >> (64 - count); changed != 0; changed &= changed - 1) {
      const int sample = std::countr_zero(changed);
      levels_ = 0;
      for (std::size_t index = 0; index < probes_.size(); ++index)
        levels_ |= (words_[index] >> sample & 1U) != 0 ? probes_[index].bits : 0;
      emit(time_of(samples_ + at + static_cast<std::uint64_t>(sample)), levels_);
    }
  }

  std::map<std::int64_t, std::string> names_;
  std::vector<Probe> probes_;
  std::array<std::uint64_t, kMaxWatched> words_{};
  bool is_logic_ = true;
  std::uint64_t stated_samples_ = kHuge;
  std::uint64_t samples_ = 0;
  std::int64_t blocks_ = 0;
  std::int64_t block_ = 0;
  std::size_t next_probe_ = 0;
  Levels levels_ = 0;
};

}  // namespace

std::unique_ptr<Reader> make_dsview_reader(const ReaderInput& input) {
  return std::make_unique<DsViewReader>(input);
}

}  // namespace segscope
