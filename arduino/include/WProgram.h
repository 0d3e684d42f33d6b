// Arduino.h's name before version 1.0.
#pragma once

#include "Arduino.h"
