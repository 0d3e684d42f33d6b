#include "formats/zip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>

#include "formats/text_reader.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

constexpr std::size_t kEndSize = 22;
constexpr std::size_t kEnd64Size = 56;
constexpr std::size_t kLocatorSize = 20;
constexpr std::size_t kLongestTail = kEnd64Size + kLocatorSize + kEndSize + 0xFFFF;
constexpr std::size_t kDirectoryRowSize = 46;
constexpr std::size_t kEntryHeaderSize = 30;
constexpr std::uint64_t kLargestDirectory = 16U << 20U;
constexpr std::uint64_t kSeeZip64 = 0xFFFFFFFF;
constexpr std::size_t kInflatedBlock = 1U << 17U;
constexpr std::uint64_t kMostPerFeed = 8U << 20U;
constexpr int kStored = 0;

/// A little-endian number; bytes past the end count as zeros.
std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t index = 0; index < size && at + index < bytes.size(); ++index)
    value |= std::uint64_t{static_cast<Byte>(bytes[at + index])} << 8 * index;
  return value;
}

void read_zip64_fields(std::string_view extra, ZipEntry& entry) {
  for (std::size_t at = 0; at + 4 <= extra.size(); at += 4 + number_at(extra, at + 2, 2)) {
    if (number_at(extra, at, 2) != 1) continue;
    std::size_t next = at + 4;
    for (std::uint64_t* field : {&entry.size, &entry.packed_size, &entry.offset}) {
      if (*field != kSeeZip64) continue;
      *field = number_at(extra, next, 8);
      next += 8;
    }
  }
}

}  // namespace

Zip::Zip(std::uint64_t size)
    : size_(size), stream_(std::make_unique<z_stream>()), inflated_(kInflatedBlock, 0) {
  const std::uint64_t tail = std::min<std::uint64_t>(size, kLongestTail);
  gather(Step::Tail, size - tail, tail);
  if (inflateInit2(stream_.get(), -MAX_WBITS) != Z_OK) fail("cannot be unpacked, for lack of memory");
}

Zip::~Zip() { inflateEnd(stream_.get()); }

void Zip::fail(const char* pattern, Values args) {
  if (fault_.empty()) fault_ = phrase(pattern, args);
  step_ = Step::Idle;
}

void Zip::gather(Step step, std::uint64_t offset, std::uint64_t count) {
  if (offset > size_ || count > size_ - offset)
    return fail("is cut short or damaged: it points past its own end");
  step_ = step;
  offset_ = offset;
  end_ = offset + count;
  gathered_.clear();
}

std::size_t Zip::feed(std::string_view bytes) {
  bytes = bytes.substr(0, static_cast<std::size_t>(std::min<std::uint64_t>(bytes.size(), end_ - offset_)));
  std::size_t used = bytes.size();
  if (step_ != Step::EntryData) {
    gathered_ += bytes;
  } else if (entry_.method == kStored) {
    put(bytes);
  } else {
    used = inflate_some(bytes);
  }
  offset_ += used;
  if (offset_ < end_) return used;
  switch (step_) {
    case Step::Tail: read_tail(); break;
    case Step::Directory: read_directory(); break;
    case Step::EntryHeader: read_entry_header(); break;
    case Step::EntryData: end_entry(); break;
    case Step::Idle: break;
  }
  return used;
}

void Zip::read_tail() {
  const std::string_view tail = gathered_;
  const std::size_t end =
      tail.size() < kEndSize ? std::string_view::npos : tail.rfind("PK\x05\x06", tail.size() - kEndSize);
  if (end == std::string_view::npos) return fail("is cut short: the directory at its end is missing");
  std::uint64_t size = number_at(tail, end + 12, 4);
  std::uint64_t offset = number_at(tail, end + 16, 4);
  if (end >= kEnd64Size + kLocatorSize) {
    const std::string_view wide = tail.substr(end - kLocatorSize - kEnd64Size);
    if (wide.starts_with("PK\x06\x06")) {
      size = number_at(wide, 40, 8);
      offset = number_at(wide, 48, 8);
    }
  }
  if (size == 0) return fail("is empty");
  if (size > kLargestDirectory) return fail("has a directory of over 16 MB");
  gather(Step::Directory, offset, size);
}

void Zip::read_directory() {
  step_ = Step::Idle;
  for (std::string_view rest = gathered_; !rest.empty();) {
    const std::size_t name_size = number_at(rest, 28, 2);
    const std::size_t extra_size = number_at(rest, 30, 2);
    const std::size_t row_size = kDirectoryRowSize + name_size + extra_size + number_at(rest, 32, 2);
    if (!rest.starts_with("PK\x01\x02") || row_size > rest.size()) return fail("has a damaged directory");
    ZipEntry entry{.name = printable(rest.substr(kDirectoryRowSize, name_size)),
                   .offset = number_at(rest, 42, 4),
                   .packed_size = number_at(rest, 20, 4),
                   .size = number_at(rest, 24, 4),
                   .crc = static_cast<std::uint32_t>(number_at(rest, 16, 4)),
                   .method = static_cast<int>(number_at(rest, 10, 2)),
                   .encrypted = (number_at(rest, 8, 2) & 1U) != 0};
    read_zip64_fields(rest.substr(kDirectoryRowSize + name_size, extra_size), entry);
    entries_.push_back(std::move(entry));
    rest.remove_prefix(row_size);
  }
}

void Zip::unpack(const ZipEntry& entry, Output output) {
  if (entry.encrypted) return fail("is encrypted");
  if (entry.method != kStored && entry.method != Z_DEFLATED)
    return fail("is packed by a method other than deflate");
  entry_ = entry;
  output_ = std::move(output);
  produced_ = crc_ = 0;
  inflateReset(stream_.get());
  gather(Step::EntryHeader, entry.offset, kEntryHeaderSize);
}

void Zip::read_entry_header() {
  if (!gathered_.starts_with("PK\x03\x04")) return fail("is damaged at {0}", {Quoted{entry_.name}});
  gather(Step::EntryData, offset_ + number_at(gathered_, 26, 2) + number_at(gathered_, 28, 2),
         entry_.packed_size);
  if (busy() && entry_.packed_size == 0) end_entry();
}

std::size_t Zip::inflate_some(std::string_view bytes) {
  z_stream& stream = *stream_;
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  const std::uint64_t enough = produced_ + kMostPerFeed;
  do {
    stream.next_out = reinterpret_cast<Bytef*>(inflated_.data());
    stream.avail_out = kInflatedBlock;
    const int status = inflate(&stream, Z_NO_FLUSH);
    put(std::string_view(inflated_).substr(0, kInflatedBlock - stream.avail_out));
    if (status == Z_STREAM_END) return bytes.size();
    if (status != Z_OK && status != Z_BUF_ERROR) fail("is damaged inside {0}", {Quoted{entry_.name}});
  } while (busy() && stream.avail_out == 0 && (produced_ < enough || stream.avail_in == 0));
  return bytes.size() - stream.avail_in;
}

void Zip::put(std::string_view bytes) {
  produced_ += bytes.size();
  if (produced_ > entry_.size)
    return fail("is damaged: {0} expands past its stated size", {Quoted{entry_.name}});
  if (bytes.empty()) return;
  crc_ = crc32(crc_, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
  output_(bytes);
}

void Zip::end_entry() {
  step_ = Step::Idle;
  if (produced_ != entry_.size || crc_ != entry_.crc)
    fail("is damaged: {0} fails its checksum", {Quoted{entry_.name}});
}

}  // namespace segscope
