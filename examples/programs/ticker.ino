// Scrolling text
// Chips: TM1640
const int SCLK = 2, DIN = 3;
const byte HELLO[16] = {0x76, 0x79, 0x38, 0x38, 0x3F};

int shift = 0;

void start() {
  digitalWrite(DIN, LOW);
  digitalWrite(SCLK, LOW);
}

void stop() {
  digitalWrite(DIN, LOW);
  digitalWrite(SCLK, HIGH);
  digitalWrite(DIN, HIGH);
}

void command(byte value) {
  start();
  shiftOut(DIN, SCLK, LSBFIRST, value);
  stop();
}

void setup() {
  digitalWrite(SCLK, HIGH);
  digitalWrite(DIN, HIGH);
  pinMode(SCLK, OUTPUT);
  pinMode(DIN, OUTPUT);
}

void loop() {
  command(0x40);
  start();
  shiftOut(DIN, SCLK, LSBFIRST, 0xC0);
  for (int n = 0; n < 16; n++) shiftOut(DIN, SCLK, LSBFIRST, HELLO[(n + shift) % 16]);
  stop();
  command(0x8F);
  shift = (shift + 15) % 16;
  delay(300);
}
