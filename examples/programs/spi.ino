// On the SPI hardware
// Chips: TM1638 TT1638X
#include <SPI.h>

const int STB = 10;  // CLK goes to SCK, and DIO to MOSI.
const byte HELLO[] = {0x76, 0x79, 0x38, 0x38, 0x3F, 0, 0, 0};

void frame(const byte* bytes, int count) {
  digitalWrite(STB, LOW);
  for (int n = 0; n < count; n++) SPI.transfer(bytes[n]);
  digitalWrite(STB, HIGH);
}

void command(byte value) { frame(&value, 1); }

void setup() {
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  SPI.begin();
  SPI.beginTransaction(SPISettings(500000, LSBFIRST, SPI_MODE3));
}

void loop() {
  byte bytes[17] = {0xC0};
  for (int n = 0; n < 8; n++) {
    bytes[1 + 2 * n] = HELLO[n];
    bytes[2 + 2 * n] = n == millis() / 125 % 8;
  }
  command(0x40);
  frame(bytes, sizeof bytes);
  command(0x8F);
  delay(125);
}
