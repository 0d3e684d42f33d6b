// Key codes, on Wire
// Chips: TM1650 FD650 AiP650
#include <Wire.h>

// The chip is no true I²C device: each of its commands goes where an address would.
const byte CONTROL = 0x48 >> 1, FIRST_DIGIT = 0x68 >> 1;
const byte HEX_DIGITS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07,
                           0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71};
const byte DASH = 0x40, KEY_DOWN = 0x40;

void send(byte address, byte value) {
  Wire.beginTransmission(address);
  Wire.write(value);
  Wire.endTransmission();
}

void setup() {
  Wire.begin();
  for (int n = 0; n < 4; n++) send(FIRST_DIGIT + n, DASH);
  send(CONTROL, 0x01);  // Display on, at full brightness.
}

void loop() {
  Wire.requestFrom(CONTROL, 1);
  byte code = Wire.read();
  if (code & KEY_DOWN) {
    send(FIRST_DIGIT + 1, HEX_DIGITS[code >> 4]);
    send(FIRST_DIGIT + 2, HEX_DIGITS[code & 15]);
  }
  delay(50);
}
