// libc++abi and Embind format a message before they fail, which would bring all of printf into the `player`
// module. These take the place of the two functions that they use, and fail at once. The core uses neither.
extern "C" {
[[noreturn]] void abort_message(const char* /*format*/, ...) { __builtin_trap(); }
int sprintf(char* /*text*/, const char* /*format*/, ...) { __builtin_trap(); }
}
