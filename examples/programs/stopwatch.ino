// A stopwatch
// Chips: TM1637
const int CLK = 2, DIO = 3;
const byte DIGITS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
const byte COLON = 0x80;

void setup() { Serial.begin(115200); }

void loop() {
  unsigned long seconds = millis() / 1000;
  byte colon = millis() % 1000 < 500 ? COLON : 0;
  const byte ram[] = {
    0xC0,
    DIGITS[seconds / 600 % 10],
    byte(DIGITS[seconds / 60 % 10] | colon),
    DIGITS[seconds % 60 / 10],
    DIGITS[seconds % 10],
  };
  command(0x40);
  frame(ram, sizeof ram);
  command(0x8F);
  delay(500 - millis() % 500);
}

// Pulls a line low, or lets it rise. The pause suits modules with 10 nF on each line.
void set(int pin, bool high) {
  pinMode(pin, high ? INPUT : OUTPUT);
  delayMicroseconds(100);
}

bool clockBit(bool high) {
  set(CLK, LOW);
  set(DIO, high);
  set(CLK, HIGH);
  return digitalRead(DIO);
}

void frame(const byte* bytes, int count) {
  set(DIO, LOW);  // START
  for (int n = 0; n < count; n++) {
    for (int i = 0; i < 8; i++) clockBit(bitRead(bytes[n], i));
    if (clockBit(HIGH)) Serial.println("No ACK");
  }
  clockBit(LOW);
  set(DIO, HIGH);  // STOP
}

void command(byte value) { frame(&value, 1); }
