// Constants "in flash" are in ordinary memory here.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char*
#define PGM_VOID_P const void*
#define PSTR(text) (text)

typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;
typedef uint16_t prog_uint16_t;

#define pgm_read_byte(address) (*(const uint8_t*)(address))
#define pgm_read_dword(address) (*(const uint32_t*)(address))
#define pgm_read_float(address) (*(const float*)(address))
#define pgm_read_ptr(address) (*(void* const*)(address))

#ifdef __cplusplus
extern "C++" {
// On an AVR a word also holds a pointer or an int, so tables of those are read with pgm_read_word.
template <typename Address>
inline uint16_t segscope_read_word(Address address) {
  uint16_t value = 0;
  memcpy(&value, (const void*)address, sizeof value);  // NOLINT(performance-no-int-to-ptr)
  return value;
}
template <typename Item>
inline uintptr_t segscope_read_word(Item* const* address) {
  return reinterpret_cast<uintptr_t>(*address);
}
template <typename Item>
inline uintptr_t segscope_read_word(Item** address) {
  return reinterpret_cast<uintptr_t>(*address);
}
inline int segscope_read_word(const int* address) { return *address; }
}
#define pgm_read_word(address) segscope_read_word(address)
#else
#define pgm_read_word(address) (*(const uint16_t*)(address))
#endif

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_dword_far pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_float_far pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_ptr_far pgm_read_ptr

#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strnlen_P strnlen
#define strstr_P strstr
#define vsnprintf_P vsnprintf
