// Libraries include this for _BV. The registers exist only for compiled firmware.
#pragma once

#include "../Arduino.h"
