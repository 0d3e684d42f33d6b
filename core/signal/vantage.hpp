// What a source can see of the board that it drives or has recorded. It is fixed for a run, and is read only
// when faults are judged: a chip does the same with the same edges, whatever made them.
#pragma once

#include "base/units.hpp"

namespace segscope {

/// The defaults are for a source that drives the whole circuit from power-on, as a script or a program does.
struct Vantage {
  /// Nothing happened before the first edge, so RAM that the run has not written was never written.
  bool saw_power_on = true;
  /// The source knows which keys are down, and when the host looks at a parallel port.
  bool sees_keys = true;
  /// The circuit is all that is on the lines, so no other device can answer.
  bool sees_every_device = true;
  /// A capture's sample period. A measured time may be off by anything less than this.
  Nanos resolution = 0;
};

/// `own_export`: Segscope wrote the file, so every device on its lines is known.
constexpr Vantage capture_vantage(Nanos resolution, bool own_export = false) {
  return {
      .saw_power_on = false, .sees_keys = false, .sees_every_device = own_export, .resolution = resolution};
}

}  // namespace segscope
