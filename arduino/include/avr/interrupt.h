// For cli() and sei().
#pragma once

#include "../Arduino.h"
