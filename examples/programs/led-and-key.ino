// LED&KEY: count key presses
// Chips: TM1638 TT1638X
const int STB = 4, CLK = 6, DIO = 7;
const byte DIGITS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

unsigned long presses = 0;
byte keysBefore = 0;

void setup() {
  Serial.begin(115200);
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIO, OUTPUT);
  show(presses, 0);
  command(0x8F);  // Display on, at full brightness.
  Serial.println("Press a key.");
}

void loop() {
  byte keys = readKeys();
  if (keys & ~keysBefore) {
    presses++;
    Serial.println(String("Presses: ") + presses);
  }
  if (keys != keysBefore) show(presses, keys);
  keysBefore = keys;
  delay(20);
}

void command(byte value) {
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, value);
  digitalWrite(STB, HIGH);
}

// A number on the digits, and a bit for each LED.
void show(unsigned long number, byte leds) {
  char text[9];
  snprintf(text, sizeof text, "%8lu", number);
  command(0x40);
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, 0xC0);
  for (int n = 0; n < 8; n++) {
    shiftOut(DIO, CLK, LSBFIRST, isDigit(text[n]) ? DIGITS[text[n] - '0'] : 0);
    shiftOut(DIO, CLK, LSBFIRST, bitRead(leds, n));
  }
  digitalWrite(STB, HIGH);
}

// A bit for each key, with S1 lowest.
byte readKeys() {
  byte keys = 0;
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, 0x42);
  pinMode(DIO, INPUT);
  for (int n = 0; n < 4; n++) keys |= (shiftIn(DIO, CLK, LSBFIRST) & 0x11) << n;
  digitalWrite(STB, HIGH);
  pinMode(DIO, OUTPUT);
  return keys;
}
