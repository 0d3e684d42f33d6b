// Writes frames that were seen on a wire as script lines. A chip listens, and so tells which bytes were its
// own answer, and which keys give that answer.
#pragma once

#include "run/host.hpp"

namespace segscope {

/// The bytes between one START and the next.
using SeenFrame = std::vector<Bytes>;

class Speller {
 public:
  explicit Speller(const Module& module);

  struct Spelling {
    std::string before;  ///< Whole lines that press keys.
    std::string frame;   ///< With no line end.
    std::string after;   ///< Lines that release the keys, each after a line end.
    Bytes answer;
    Names keys;              ///< Those that it reports as down.
    bool reproduced = true;  ///< The lines read `answer`.
  };
  Spelling spell(const SeenFrame& frame);

 private:
  /// Sends the frame, reading wherever the chip sends. Returns its line.
  std::string send(const SeenFrame& frame, Bytes& answer, Keys& keys);
  /// Changes the keys, and waits until the chip has seen that. Returns the `wait` line.
  std::string set_keys(Keys keys, bool down);
  std::string switch_on();
  /// A chip may keep a key's code, less one bit, after the key is let go.
  [[nodiscard]] Keys released_key(const Bytes& answer) const;

  Bus bus_;
  Host host_;
};

}  // namespace segscope
