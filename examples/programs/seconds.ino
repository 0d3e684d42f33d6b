// Count seconds, and print the keys
// Chips: TM1628 TM1668 PT6964 FD628 AiP1628 TTR38OA1F
const int STB = 4, CLK = 6, DIO = 7;
const byte DIGITS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

byte keysBefore = 0;

void setup() {
  Serial.begin(115200);
  digitalWrite(STB, HIGH);
  pinMode(STB, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(DIO, OUTPUT);
  command(0x03);  // The display mode with the most digits.
}

void loop() {
  show(millis() / 1000);
  byte keys = firstKeyByte();
  if (keys != keysBefore) Serial.println(keys, BIN);
  keysBefore = keys;
  delay(50);
}

void command(byte value) {
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, value);
  digitalWrite(STB, HIGH);
}

// Each digit has two addresses.
void show(unsigned long number) {
  byte ram[14] = {};
  for (int digit = 2; digit >= 0; digit--, number /= 10) ram[2 * digit] = DIGITS[number % 10];
  command(0x40);
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, 0xC0);
  for (byte value : ram) shiftOut(DIO, CLK, LSBFIRST, value);
  digitalWrite(STB, HIGH);
  command(0x8F);
}

byte firstKeyByte() {
  digitalWrite(STB, LOW);
  shiftOut(DIO, CLK, LSBFIRST, 0x42);
  pinMode(DIO, INPUT);
  byte keys = shiftIn(DIO, CLK, LSBFIRST);
  digitalWrite(STB, HIGH);
  pinMode(DIO, OUTPUT);
  return keys;
}
