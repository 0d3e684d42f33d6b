// S1 counts up, and S8 goes back to 0.
#include <LedAndKey.h>

LedAndKey panel(4, 6, 7);
unsigned long count = 0;
byte keysBefore = 0;

void setup() { panel.begin(); }

void loop() {
  byte keys = panel.readKeys();
  byte pressed = keys & ~keysBefore;
  keysBefore = keys;
  if (bitRead(pressed, 0)) count++;
  if (bitRead(pressed, 7)) count = 0;
  if (pressed) panel.show(count);
  delay(20);
}
