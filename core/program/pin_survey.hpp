// What a program did with its pins in a trial run, from which find_pins() works out the wiring.
#pragma once

#include "program/pin_wiring.hpp"

namespace segscope {

class PinSurvey {
 public:
  struct Change {
    std::uint32_t order;  ///< Among the changes of all pins.
    int edges;            ///< Of this pin, up to and with this change.
    PinMode mode;
  };
  struct Track {
    std::vector<Change> changes;
    std::vector<std::uint32_t>
        reads;      ///< The order of the change before each, but for repeats with no change between.
    int edges = 0;  ///< As a pulled-up line would show them.
    /// Reads made while a chip that is already wired was sending.
    int reads_of_answers = 0;
    int first_read = 0;  ///< How many other pins had been read before it.
  };

  void note_change(int pin, PinMode mode);
  void note_read(int pin, bool chip_is_sending);
  /// The level to give a pin that is not wired yet: that of a pulled-up line, but changing if the program
  /// polls it, so that a wait for an ACK or a button ends.
  [[nodiscard]] bool stand_in_level(int pin) const;

  [[nodiscard]] const Track& operator[](int pin) const { return tracks_[pin]; }
  /// The order from which a track lacks changes, because it was full.
  [[nodiscard]] std::uint32_t complete_until(int pin) const;

 private:
  std::array<Track, kMcuPins> tracks_;
  std::array<int, kMcuPins> polls_{};
  PinModes modes_ = all_inputs();
  std::uint32_t order_ = 0;
  int pins_read_ = 0;
};

}  // namespace segscope
