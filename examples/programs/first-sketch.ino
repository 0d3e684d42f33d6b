// From a script to a sketch
// Chips: TM1638 TT1638X
const int STB = 4, CLK = 6, DIO = 7;

void send(byte value) { shiftOut(DIO, CLK, LSBFIRST, value); }

void setup() {
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIO, OUTPUT);

  // 40
  digitalWrite(STB, LOW);
  send(0x40);
  digitalWrite(STB, HIGH);

  // C0 3F 00:15
  digitalWrite(STB, LOW);
  send(0xC0);
  send(0x3F);
  for (int n = 0; n < 15; n++) send(0x00);
  digitalWrite(STB, HIGH);

  // 8F
  digitalWrite(STB, LOW);
  send(0x8F);
  digitalWrite(STB, HIGH);
}

void loop() {}
