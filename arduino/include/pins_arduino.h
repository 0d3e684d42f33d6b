// The pins that a board names. Without a board's macro, they are the Uno's.
#pragma once

#if defined(ARDUINO_AVR_MEGA2560)
enum { LED_BUILTIN = 13, SDA = 20, SCL = 21, SS = 53, MOSI = 51, MISO = 50, SCK = 52 };
enum { A0 = 54, A1, A2, A3, A4, A5, A6, A7, A8, A9, A10, A11, A12, A13, A14, A15 };
#elif defined(ARDUINO_ARCH_ESP32)
enum { LED_BUILTIN = 2, SDA = 21, SCL = 22, SS = 5, MOSI = 23, MISO = 19, SCK = 18 };
enum { A0 = 36, A3 = 39, A4 = 32, A5, A6, A7 };
#elif defined(ARDUINO_ARCH_ESP8266)
enum { LED_BUILTIN = 2, SDA = 4, SCL = 5, SS = 15, MOSI = 13, MISO = 12, SCK = 14 };
enum { A0 = 17, D0 = 16, D1 = 5, D2 = 4, D3 = 0, D4 = 2, D5 = 14, D6 = 12, D7 = 13, D8 = 15 };
#elif defined(ARDUINO_ARCH_RP2040)
enum { LED_BUILTIN = 25, SDA = 4, SCL = 5, SS = 17, MOSI = 19, MISO = 16, SCK = 18 };
enum { A0 = 26, A1, A2, A3 };
#else
enum { LED_BUILTIN = 13, SDA = 18, SCL = 19, SS = 10, MOSI = 11, MISO = 12, SCK = 13 };
enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };
#endif
