// Works on an Uno, too fast on an ESP32
// Chips: TM1638 TT1638X
// Microcontroller: esp32
// Choose the Uno, and the warnings go.
const int STB = 4, CLK = 5, DIO = 13;

void command(byte value) {
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, value);
  digitalWrite(STB, HIGH);
}

void setup() {
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIO, OUTPUT);

  const byte ram[16] = {0x71, 0, 0x77, 0, 0x6D, 0, 0x78};
  command(0x40);
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, 0xC0);
  for (byte value : ram) shiftOut(DIO, CLK, LSBFIRST, value);
  digitalWrite(STB, HIGH);
  command(0x8F);
}

void loop() {}
