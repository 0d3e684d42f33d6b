// Two functions that take the place of the C and C++ libraries' own. Those would bring all of printf into a
// module, for messages that nobody sees.

/// libc++abi calls this as it aborts.
extern "C" [[noreturn]] void abort_message(const char* /*format*/, ...) { __builtin_trap(); }

/// Embind calls this to name a type that was never bound, which the build's check of the boundary rules out.
extern "C" int siprintf(char* out, const char* /*format*/, ...) {
  *out = 0;
  return 0;
}
