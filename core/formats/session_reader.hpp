// Analysers' sessions: a zip of one file of settings, and of samples in parts.
#pragma once

#include <cmath>

#include "formats/reader.hpp"
#include "formats/zip.hpp"

namespace segscope {

inline constexpr std::uint64_t kMaxExpandedBytes = std::uint64_t{4} << 30U;
inline constexpr const char* kSaveAgain = "Copy the file again, or save the session again.";

class SessionReader : public Reader {
 public:
  SessionReader(const ReaderInput& input, const char* settings_name)
      : Reader(input), zip_(input.size), settings_name_(settings_name) {}

  [[nodiscard]] std::uint64_t wanted_offset() const final { return zip_.wanted_offset(); }
  [[nodiscard]] double progress() const final {
    return total_ == 0 ? 0 : std::min(1.0, static_cast<double>(unpacked_) / static_cast<double>(total_));
  }
  void feed(std::string_view bytes) final;

 protected:
  virtual void read_setting(std::string_view section, std::string_view key, const std::string& value) = 0;
  /// The settings have been read. Returns false after a failure.
  virtual bool begin_samples() = 0;
  /// Calls unpack() or end_changes().
  virtual void next_part() = 0;

  void unpack(const ZipEntry& entry, Zip::Output output);
  /// Counts a part towards the limit, and fails past it.
  bool count_part(const ZipEntry& entry);
  bool has_sample_rate();
  [[nodiscard]] Nanos time_of(std::uint64_t sample) const {
    return std::llround(static_cast<double>(sample) * 1e9 / info_.sample_rate);
  }
  [[nodiscard]] const std::vector<ZipEntry>& entries() const { return zip_.entries(); }

 private:
  enum class Step : Byte { Directory, Settings, Samples };

  void next_step();
  void unpack_settings();
  void read_settings();

  Zip zip_;
  const char* settings_name_;
  Step step_ = Step::Directory;
  std::string settings_;
  std::uint64_t total_ = 0;
  std::uint64_t unpacked_ = 0;
};

std::unique_ptr<Reader> make_sigrok_reader(const ReaderInput& input);
std::unique_ptr<Reader> make_dsview_reader(const ReaderInput& input);

}  // namespace segscope
