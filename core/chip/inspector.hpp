// What explains a chip to people, and to a careful host. Nothing here changes what the chip does.
#pragma once

#include "signal/recorder.hpp"

namespace segscope {

/// One item of a chip's state, for people and for `expect state`.
struct Fact {
  const char* name;
  std::string value;
  bool published = false;  ///< Part of the result JSON's `state`, so `value` is JSON.
};
using Facts = std::vector<Fact>;

inline const char* json_flag(bool value) { return value ? "true" : "false"; }

struct Insides {
  int address = -1;         ///< The next RAM address to be written, or -1.
  const char* status = "";  ///< A word for a state that the display does not show, such as "asleep".
  Facts facts;
};

/// The wait between a key's change and the chip's seeing it.
struct KeyWait {
  Nanos since = 0;
  Nanos until = 0;
  bool assumed = false;  ///< No datasheet gives this time.
};

/// Keys that are down and go unreported, since the chip reports one at a time.
struct BlockedKeys {
  Keys keys = 0;
  bool assumed = true;  ///< No datasheet says which key wins.
};

enum class Transfer : Byte { Write, Read, SideRead };

class Inspector {
 public:
  [[nodiscard]] virtual Insides insides() const = 0;
  /// The keys that a read would report now.
  [[nodiscard]] virtual Keys keys_seen() const { return 0; }
  /// Empty once the chip has caught up with this key.
  [[nodiscard]] virtual std::optional<KeyWait> key_wait(int /*key*/) const { return std::nullopt; }
  [[nodiscard]] virtual BlockedKeys keys_blocked() const { return {}; }
  /// The earliest start that the datasheet allows a transfer, beyond the limits of the chip's protocol.
  [[nodiscard]] virtual Nanos ready_at(Transfer /*transfer*/) const { return 0; }
  /// Whether a frame with this first byte and length is one that a working driver would send.
  [[nodiscard]] virtual bool makes_sense(Byte command, int length) const = 0;
  /// This chip's own remarks on the run as a whole.
  virtual void review(const History& /*history*/, Recorder& /*remarks*/) const {}

 protected:
  ~Inspector() = default;
};

/// For a read of `keys`: notes one that is blocked, or else the first that the chip has yet to see.
void report_unseen_keys(const Inspector& chip, Recorder& recorder, Keys keys = ~Keys{0});

}  // namespace segscope
