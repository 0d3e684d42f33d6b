#include "formats/session_reader.hpp"

#include "base/encoding.hpp"
#include "base/format.hpp"
#include "formats/foreign.hpp"
#include "formats/table/cells.hpp"

namespace segscope {
namespace {

constexpr std::uint64_t kLargestSettings = 1U << 20U;

constexpr Rule kBadArchive = capture_rule("The zip archive {0}", kSaveAgain);
constexpr Rule kMetadataTooBig =
    capture_rule("The session's metadata expands to over 1 MB", kSaveAgain, Code::Limit);
constexpr Rule kSamplesTooBig =
    capture_rule("The session's samples expand to over 4 GB",
                 "Record for less time or at a lower rate, or export it as VCD.", Code::Limit);

}  // namespace

void SessionReader::feed(std::string_view bytes) {
  const std::uint64_t start = zip_.wanted_offset();
  const std::uint64_t enough = unpacked_ + bytes.size();
  // A session may have thousands of small parts, so go on while the bytes in hand serve.
  while (!stopped() && unpacked_ <= enough && zip_.wanted_offset() - start < bytes.size()) {
    zip_.feed(bytes.substr(static_cast<std::size_t>(zip_.wanted_offset() - start)));
    if (!zip_.busy() && zip_.fault().empty()) next_step();
    if (!zip_.fault().empty()) fail({kBadArchive, {zip_.fault()}});
  }
}

void SessionReader::next_step() {
  if (step_ == Step::Directory) return unpack_settings();
  if (step_ == Step::Settings) {
    read_settings();
    if (!begin_samples()) return;
  }
  step_ = Step::Samples;
  next_part();
}

void SessionReader::unpack_settings() {
  step_ = Step::Settings;
  for (const ZipEntry& entry : zip_.entries()) {
    if (entry.name != settings_name_) continue;
    if (entry.size <= kLargestSettings)
      return zip_.unpack(entry, [this](std::string_view text) { settings_ += text; });
    fail(kMetadataTooBig);
  }
  fail(foreign_archive(names_in(zip_.entries())));
}

void SessionReader::read_settings() {
  std::string section;
  for (const std::string& line : split(decode_text(settings_).text, '\n')) {
    if (trimmed(line).starts_with('[')) section = trimmed(line);
    const std::size_t equals = line.find('=');
    if (equals != std::string::npos)
      read_setting(section, trimmed(std::string_view(line).substr(0, equals)),
                   printable(line.substr(equals + 1)));
  }
}

void SessionReader::unpack(const ZipEntry& entry, Zip::Output output) {
  zip_.unpack(entry, [this, output = std::move(output)](std::string_view bytes) {
    unpacked_ += bytes.size();
    output(bytes);
  });
}

bool SessionReader::count_part(const ZipEntry& entry) {
  total_ += std::min(entry.size, kMaxExpandedBytes + 1);
  return total_ <= kMaxExpandedBytes || fail(kSamplesTooBig);
}

bool SessionReader::has_sample_rate() {
  if (input_.sample_rate > 0) info_.sample_rate = input_.sample_rate;
  return info_.sample_rate > 0 || fail(kSessionWithoutRate);
}

}  // namespace segscope
