#pragma once

#include <functional>

#include "run/script_source.hpp"

namespace segscope {

using TextSink = std::function<void(std::string_view)>;

class VcdWriter;

/// Writes a bus's lines while they are being driven, in constant memory. The bus must keep everything.
class VcdStream {
 public:
  VcdStream(Bus& bus, TextSink sink);
  ~VcdStream();

  /// To be called at least every few thousand edges.
  void catch_up();
  void finish();

 private:
  TextSink sink_;
  std::unique_ptr<VcdWriter> writer_;
};

/// Runs a session that has not yet started, and writes its lines as a VCD in constant memory.
/// The session must keep everything.
void write_vcd(ScriptSource& source, const TextSink& sink);
/// Writes what a bus's trace still holds.
void write_vcd(const Bus& bus, const TextSink& sink);

}  // namespace segscope
