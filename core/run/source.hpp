// Whatever drives a bus: a script, a capture, or a caller that sets pins. A new kind of source is one class
// derived from this one. The viewer and the reports see only this interface.
#pragma once

#include "bus/bus.hpp"
#include "script/script.hpp"

namespace segscope {

/// What a source does once work() is done.
struct Activity {
  bool live = false;     ///< Time runs on, and keys can be pressed.
  bool looping = false;  ///< It makes traffic by itself, without end.
  int line = 0;          ///< The line that it is carrying out; 0 for none.
  /// When something will next happen by itself.
  Nanos next_event = kNever;
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Does a millisecond or so of getting ready. Returns true once it is; the rest is called only then.
  virtual bool work() = 0;
  [[nodiscard]] virtual const Bus& bus() const = 0;
  /// If was_refused() holds for these, the bus has nothing worth showing.
  [[nodiscard]] virtual Diagnostics diagnostics() const { return bus().diagnostics(); }
  [[nodiscard]] virtual Activity activity() const { return {}; }
  /// The file and place behind a ByteRecord's `op`.
  [[nodiscard]] virtual Origin origin_of(int /*op*/) const { return {}; }
  /// The script whose text spells the bytes, so that views can edit them; or null.
  [[nodiscard]] virtual const Script* script() const { return nullptr; }

  // For a live source.
  /// Lets time run on, for at most this many steps of about a byte each.
  virtual void run_until(Nanos /*time*/, std::int64_t /*steps*/) {}
  virtual void set_key(Key /*key*/, bool /*down*/) {}
  /// Runs script lines now. Returns why it cannot, or nothing.
  virtual std::string send(std::string_view /*lines*/) {
    return "Only a script takes more frames. Turn this into one first.";
  }
};

}  // namespace segscope
