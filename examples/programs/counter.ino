// A counter, decoded by the chip
// Chips: MAX7219 MAX7221
#include <SPI.h>

const int LOAD = 10;  // CLK goes to SCK, and DIN to MOSI.
const byte DECODE = 0x09, INTENSITY = 0x0A, SCAN_LIMIT = 0x0B, SHUTDOWN = 0x0C, TEST = 0x0F;
const byte BLANK = 0x0F, POINT = 0x80;  // In Code B.

void setRegister(byte address, byte value) {
  digitalWrite(LOAD, LOW);
  SPI.transfer(address);
  SPI.transfer(value);
  digitalWrite(LOAD, HIGH);
}

// Register 1 is the rightmost digit.
void showTenths(unsigned long tenths) {
  for (byte digit = 1; digit <= 8; digit++, tenths /= 10) {
    byte value = tenths > 0 || digit <= 2 ? tenths % 10 : BLANK;
    setRegister(digit, digit == 2 ? value | POINT : value);
  }
}

void setup() {
  digitalWrite(LOAD, HIGH);
  pinMode(LOAD, OUTPUT);
  SPI.begin();
  SPI.beginTransaction(SPISettings(1000000, MSBFIRST, SPI_MODE0));
  setRegister(TEST, 0);
  setRegister(DECODE, 0xFF);
  setRegister(SCAN_LIMIT, 7);
  setRegister(INTENSITY, 8);
  showTenths(0);
  setRegister(SHUTDOWN, 1);
}

void loop() {
  showTenths(millis() / 100);
  delay(20);
}
