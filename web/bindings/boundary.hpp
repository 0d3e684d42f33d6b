// The boundary between C++ and TypeScript. Each call is declared once, by naming the C++ function:
//
//   SEGSCOPE_BOUNDARY(ViewerCalls) {
//     boundary::Class<Viewer>("Viewer").constructor<>().method<&Viewer::seek>("seek");
//   }
//
// Compiled as it is, that binds the call with Embind (bind.hpp). Compiled with SEGSCOPE_DESCRIBE, it writes
// the call's TypeScript type instead (describe.hpp), which the page's code is checked against in every build.
//
// On the way across, a 64-bit number becomes a double, an enum its name, and a payload or a list JSON text.
#pragma once

#ifdef SEGSCOPE_DESCRIBE
#include "bindings/describe.hpp"
#else
#include "bindings/bind.hpp"
#endif
