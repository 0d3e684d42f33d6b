// Where AVR code looks for PROGMEM.
#pragma once

#include "../pgmspace.h"
