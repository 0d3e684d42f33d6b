// Reads a zip archive from pieces that the caller supplies. Zip libraries pull their input, which a page
// cannot serve.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "diagnostics/value.hpp"

struct z_stream_s;

namespace segscope {

struct ZipEntry {
  std::string name;
  std::uint64_t offset = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
  int method = 0;
  bool encrypted = false;
};

class Zip {
 public:
  using Output = std::function<void(std::string_view)>;

  explicit Zip(std::uint64_t size);
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;
  ~Zip();

  /// It wants bytes until it has the directory, and again after unpack() until that entry is out.
  [[nodiscard]] bool busy() const { return step_ != Step::Idle; }
  [[nodiscard]] std::uint64_t wanted_offset() const { return offset_; }
  /// Returns how many of the bytes it used. It stops early where they expand to very many.
  std::size_t feed(std::string_view bytes);
  /// What is wrong with the archive, to follow "The archive"; else empty.
  [[nodiscard]] const Value& fault() const { return fault_; }

  [[nodiscard]] const std::vector<ZipEntry>& entries() const { return entries_; }
  /// `output` never gets more than the entry's stated size.
  void unpack(const ZipEntry& entry, Output output);

 private:
  enum class Step : std::uint8_t { Tail, Directory, EntryHeader, EntryData, Idle };

  void gather(Step step, std::uint64_t offset, std::uint64_t count);
  void read_tail();
  void read_directory();
  void read_entry_header();
  std::size_t inflate_some(std::string_view bytes);
  void put(std::string_view bytes);
  void end_entry();
  void fail(const char* pattern, Values args = {});

  std::uint64_t size_;
  Step step_ = Step::Tail;
  std::uint64_t offset_ = 0;
  std::uint64_t end_ = 0;  ///< Of the bytes that this step wants.
  std::string gathered_;
  std::vector<ZipEntry> entries_;
  ZipEntry entry_;
  Output output_;
  std::uint64_t produced_ = 0;
  std::uint32_t crc_ = 0;
  std::unique_ptr<z_stream_s> stream_;
  std::string inflated_;
  Value fault_;
};

}  // namespace segscope
