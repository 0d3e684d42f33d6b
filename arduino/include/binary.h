// B0 to B11111111, with one to eight digits.
#pragma once

// SEGSCOPE_Bn names every way to add up to n digits to `name`, whose digits so far make `value`.
#define SEGSCOPE_B1(name, value) name##0 = 2 * (value), name##1 = 2 * (value) + 1,
#define SEGSCOPE_B2(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B1(name##0, 2 * (value)) SEGSCOPE_B1(name##1, 2 * (value) + 1)
#define SEGSCOPE_B3(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B2(name##0, 2 * (value)) SEGSCOPE_B2(name##1, 2 * (value) + 1)
#define SEGSCOPE_B4(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B3(name##0, 2 * (value)) SEGSCOPE_B3(name##1, 2 * (value) + 1)
#define SEGSCOPE_B5(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B4(name##0, 2 * (value)) SEGSCOPE_B4(name##1, 2 * (value) + 1)
#define SEGSCOPE_B6(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B5(name##0, 2 * (value)) SEGSCOPE_B5(name##1, 2 * (value) + 1)
#define SEGSCOPE_B7(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B6(name##0, 2 * (value)) SEGSCOPE_B6(name##1, 2 * (value) + 1)
#define SEGSCOPE_B8(name, value) \
  SEGSCOPE_B1(name, value) SEGSCOPE_B7(name##0, 2 * (value)) SEGSCOPE_B7(name##1, 2 * (value) + 1)

enum { SEGSCOPE_B8(B, 0) };
