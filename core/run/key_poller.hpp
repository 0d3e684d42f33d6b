// When a person presses a key after a script has ended, the host reads it, unless the script's loop does.
#pragma once

#include "bus/bus.hpp"
#include "script/script.hpp"

namespace segscope {

class KeyPoller {
 public:
  struct Read {
    int module;
    std::string line;  ///< As a script would write it.
    Place place;       ///< The script's last read of that kind, which this one counts as.
  };

  /// Call it when the script has ended.
  void start(const Script& script, const Bus& bus);
  void key_changed(Key key);
  /// The reads that are due now, because a chip has caught up with a key.
  std::vector<Read> take_due(const Bus& bus);
  /// Takes the keys that the chips report now as already read.
  void catch_up(const Bus& bus);

 private:
  struct Watch {
    bool read_by_loop = false;
    Keys awaited = 0;  ///< Changed by hand, and not yet answered.
    Keys handled = 0;  ///< Ever changed by hand. The script reads its own keys when it wants to.
    Keys last_seen = 0;
    Place bus_read;
    Place side_read;
  };

  std::array<Watch, kMaxModules> watches_;
};

}  // namespace segscope
