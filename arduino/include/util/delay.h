#pragma once

#include "../Arduino.h"

static inline void _delay_us(double us) { segscope_delay_cycles((unsigned long)(us * 16), 16000000); }
static inline void _delay_ms(double ms) { _delay_us(ms * 1000); }
