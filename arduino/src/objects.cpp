// The API's global objects. A library's own global objects may use them, so they are constructed first.
#include <EEPROM.h>
#include <SPI.h>
#include <Wire.h>

#if defined(__GNUC__) && !defined(__APPLE__)
#define SEGSCOPE_EARLY __attribute__((init_priority(200)))
#else
#define SEGSCOPE_EARLY
#endif

SEGSCOPE_EARLY HardwareSerial Serial;
SEGSCOPE_EARLY TwoWire Wire;
SEGSCOPE_EARLY TwoWire Wire1;
SEGSCOPE_EARLY SPIClass SPI;
SEGSCOPE_EARLY EEPROMClass EEPROM;
