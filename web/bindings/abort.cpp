/// Takes the place of libc++abi's, which would bring all of printf into the module for a message nobody sees.
extern "C" [[noreturn]] void abort_message(const char* /*format*/, ...) { __builtin_trap(); }
