#include "capture/sigrok_reader.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/encoding.hpp"
#include "base/lexer.hpp"
#include "base/numbers.hpp"
#include "capture/text_reader.hpp"
#include "capture/zip.hpp"

namespace segscope {
namespace {

constexpr std::uint64_t kLargestMetadata = 1U << 20U;
constexpr std::int64_t kWidestSample = 64;
constexpr const char* kSaveAgain = "Copy the file again, or save the session again.";

Diagnostic foreign_archive(const std::vector<ZipEntry>& entries) {
  const auto holds = [&](std::string_view name) {
    return std::any_of(entries.begin(), entries.end(),
                       [&](const ZipEntry& entry) { return entry.name == name; });
  };
  if (holds("meta.json"))
    return bad_capture("The file is a Saleae Logic session, whose format is closed",
                       "In Logic, choose Export Raw Data, as CSV.");
  if (holds("header"))
    return bad_capture("The file is a DSView session", "In DSView, export it as CSV or VCD.");
  if (holds("[Content_Types].xml") || holds("mimetype"))
    return bad_capture("The file is a spreadsheet or another office document", "Save the sheet as CSV.");
  return bad_capture("The file is a zip archive, but no sigrok session: it has no `metadata`",
                     "Unpack it, and open the capture inside.");
}

class SigrokReader final : public Reader {
 public:
  explicit SigrokReader(const ReaderInput& input) : Reader(input), zip_(input.size) {
    info_.format = "sigrok session";
  }

  [[nodiscard]] std::uint64_t wanted_offset() const override { return zip_.wanted_offset(); }
  [[nodiscard]] double progress() const override {
    return total_ == 0 ? 0 : static_cast<double>(samples_ * width_) / static_cast<double>(total_);
  }

  void feed(std::string_view bytes) override {
    const std::uint64_t start = zip_.wanted_offset();
    const std::uint64_t enough = samples_ + bytes.size();
    // A session may have thousands of small parts, so go on while the bytes in hand serve.
    while (!stopped() && samples_ <= enough && zip_.wanted_offset() - start < bytes.size()) {
      zip_.feed(bytes.substr(static_cast<std::size_t>(zip_.wanted_offset() - start)));
      if (!zip_.busy() && zip_.fault().empty()) next_step();
      if (!zip_.fault().empty()) fail(bad_capture("The zip archive " + zip_.fault(), kSaveAgain));
    }
  }

 private:
  enum class Step : Byte { Directory, Metadata, Samples };

  struct Probe {
    std::size_t index;  ///< Its bit in a sample.
    Levels bits = 0;
  };

  void next_step() {
    if (step_ == Step::Directory) return unpack_metadata();
    if (step_ == Step::Metadata && !(read_metadata() && list_parts())) return;
    step_ = Step::Samples;
    if (next_part_ == parts_.size()) return end_changes(time_of(samples_));
    zip_.unpack(*parts_[next_part_++].second, [this](std::string_view bytes) { read_bytes(bytes); });
  }

  void unpack_metadata() {
    step_ = Step::Metadata;
    for (const ZipEntry& entry : zip_.entries()) {
      if (entry.name != "metadata") continue;
      if (entry.size <= kLargestMetadata)
        return zip_.unpack(entry, [this](std::string_view text) { metadata_ += text; });
      fail(bad_capture("The session's metadata expands to over 1 MB", kSaveAgain, Code::Limit));
    }
    fail(foreign_archive(zip_.entries()));
  }

  bool read_metadata() {
    int devices = 0;
    for (const std::string& line : split(decode_text(metadata_).text, '\n')) {
      devices += trimmed(line).starts_with("[device") ? 1 : 0;
      const std::size_t equals = line.find('=');
      if (equals != std::string::npos && devices == 1)
        read_setting(trimmed(std::string_view(line).substr(0, equals)), printable(line.substr(equals + 1)));
    }
    if (input_.sample_rate > 0) info_.sample_rate = input_.sample_rate;
    if (probes_.empty() || stem_.empty())
      return fail(bad_capture("The session has no logic channels", "Record the bus with logic channels."));
    if (width_ == 0) return fail(bad_capture("The session's metadata has no usable `unitsize`", kSaveAgain));
    if (info_.sample_rate == 0)
      return fail(bad_capture("The session states no sample rate", "Give the rate, as in `--rate 8MHz`."));
    info_.channels.insert(info_.channels.end(), analog_.begin(), analog_.end());
    const std::vector<Levels> bits = begin_changes();
    for (std::size_t channel = 0; channel < probes_.size(); ++channel) probes_[channel].bits = bits[channel];
    std::erase_if(probes_, [&](const Probe& probe) { return probe.bits == 0 || probe.index >= width_ * 8; });
    return true;
  }

  void read_setting(std::string_view key, const std::string& value) {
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
    for (const ZipEntry& entry : zip_.entries()) {
      const std::optional<std::int64_t> number = entry.name == stem_ ? 1
                                                 : entry.name.starts_with(stem_ + "-")
                                                     ? parse_digits(entry.name.substr(stem_.size() + 1), 10)
                                                     : std::nullopt;
      if (!number) continue;
      parts_.emplace_back(*number, &entry);
      total_ += std::min(entry.size, kMaxExpandedBytes + 1);
    }
    if (total_ > kMaxExpandedBytes) {
      return fail(bad_capture("The session's samples expand to over 4 GB",
                              "Record for less time or at a lower rate, or export it as VCD.", Code::Limit));
    }
    std::sort(parts_.begin(), parts_.end());
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (parts_[index].first == static_cast<std::int64_t>(index + 1)) continue;
      return fail(bad_capture(format("The session lacks part {} of its samples", {index + 1}), kSaveAgain));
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

  [[nodiscard]] Nanos time_of(std::uint64_t sample) const {
    return std::llround(static_cast<double>(sample) * 1e9 / info_.sample_rate);
  }

  Zip zip_;
  Step step_ = Step::Directory;
  std::string metadata_;
  std::string stem_;
  std::vector<Probe> probes_;
  std::vector<Channel> analog_;
  std::size_t width_ = 0;
  std::vector<std::pair<std::int64_t, const ZipEntry*>> parts_;
  std::size_t next_part_ = 0;
  std::uint64_t total_ = 0;
  std::uint64_t samples_ = 0;
  std::string split_sample_;
};

}  // namespace

std::unique_ptr<Reader> make_sigrok_reader(const ReaderInput& input) {
  return std::make_unique<SigrokReader>(input);
}

}  // namespace segscope
