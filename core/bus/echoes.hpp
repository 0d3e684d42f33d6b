// One cause often breaks several rules. This keeps the diagnostic that names the cause, and drops its echoes.
#pragma once

#include "base/diagnostic.hpp"

namespace segscope {

/// A cause takes the place of its first echo, and is a warning if any of them was. What was withdrawn goes
/// too. Diagnostics with one of the `kept` codes stay.
Diagnostics without_echoes(Diagnostics diagnostics, Codes kept);

}  // namespace segscope
