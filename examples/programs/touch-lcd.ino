// Show the pads that are touched
// Chips: TM1748
#include <Wire.h>

const byte ADDRESS = 0xA0 >> 1;
const byte DISPLAY_RAM = 0xC0, DISPLAY_CONTROL = 0xBF, PADS = 0xF0;
const byte DIGITS[] = {0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F}, DASH = 0x40;

void writeRegisters(byte first, const byte* values, int count) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(first);
  Wire.write(values, count);
  Wire.endTransmission();
  delay(20);  // The chip needs a pause after each transfer.
}

byte readPads() {
  Wire.beginTransmission(ADDRESS);
  Wire.write(PADS);
  Wire.endTransmission(false);
  Wire.requestFrom(ADDRESS, 1);
  delay(20);
  return Wire.read();
}

void show(byte pads) {
  byte ram[10] = {};
  for (int n = 0; n < 8; n++) ram[n] = bitRead(pads, n) ? DIGITS[n] : DASH;
  writeRegisters(DISPLAY_RAM, ram, sizeof ram);
}

void setup() {
  Wire.begin();
  Wire.setClock(50000);
  const byte on = 0x97;
  show(0);
  writeRegisters(DISPLAY_CONTROL, &on, 1);
}

void loop() { show(readPads()); }
