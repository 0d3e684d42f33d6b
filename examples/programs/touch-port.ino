// Show the pads that are touched
// Chips: TM1649
const int STB = 4, CLK = 6, DIO = 7;
const int TOUCH_CLOCK = 8, TOUCH_DATA = 9;  // To BIN2 and BIN3.
const byte DIGITS[] = {0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F}, DASH = 0x40;

void setup() {
  const int outputs[] = {STB, CLK, DIO, TOUCH_CLOCK};
  for (int pin : outputs) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
}

void loop() {
  word untouched = readTouch();
  byte ram[17] = {0xC0};
  for (int n = 0; n < 8; n++) ram[1 + 2 * n] = bitRead(untouched, n) ? DASH : DIGITS[n];
  const byte write = 0x40, on = 0x8F;
  frame(&write, 1);
  frame(ram, sizeof ram);
  frame(&on, 1);
  delay(50);
}

void frame(const byte* bytes, int count) {
  digitalWrite(STB, LOW);
  digitalWrite(CLK, LOW);
  while (count--) shiftOut(DIO, CLK, LSBFIRST, *bytes++);
  digitalWrite(STB, HIGH);
}

// The touch port has a slow clock of its own.
word readTouch() {
  word bits = 0;
  for (int n = 0; n < 16; n++) {
    digitalWrite(TOUCH_CLOCK, LOW);
    delayMicroseconds(25);
    digitalWrite(TOUCH_CLOCK, HIGH);
    bitWrite(bits, n, digitalRead(TOUCH_DATA));
    delayMicroseconds(25);
  }
  return bits;
}
