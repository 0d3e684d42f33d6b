#include "export/code.hpp"

namespace segscope {
namespace {

constexpr const char* kHelpers = R"(from machine import Pin
from time import sleep_ms, sleep_us

<pins>

# Half a clock. It also covers each set-up, hold and waiting time of the {0}.
half_clock_us = {4}
high_bit_first = {6}
<reply>reply = b""


def drive(pin: Pin, level: int) -> None:
    pin.init(Pin.OUT, value=level)


def set_open_drain(pin: Pin, level: int) -> None:
    """Pulls a line low, or lets its pull-up raise it, so that the chip can pull it low too."""
    if level:
        pin.init(Pin.IN, Pin.PULL_UP)
    else:
        drive(pin, 0)


def clock_bit(level: int) -> int:
    """One clock pulse. Returns the data line's level, which is the chip's bit when `level` is 1."""
    drive({2}, 0)
    set_open_drain({3}, level)
    sleep_us(half_clock_us)
<no-stretch>    drive({2}, 1)
<stretch>    set_open_drain({2}, 1)
<stretch>    for _ in range(10000):  # The chip holds the clock low while it is busy.
<stretch>        if {2}.value():
<stretch>            break
<stretch>        sleep_us(1)
    sleep_us(half_clock_us)
    return {3}.value()


def begin_frame() -> None:
<by-hand>    sleep_us(half_clock_us)
<by-hand start>    if not ({2}.value() and {3}.value()):
<by-hand start>        clock_bit(1)
<strobe>    drive({1}, 0)
<start>    set_open_drain({3}, 0)  # START
    sleep_us(half_clock_us)
<restart>
<restart>
<restart>def restart_frame() -> None:
<restart>    clock_bit(1)
<restart>    begin_frame()


def end_frame() -> None:
<strobe>    drive({1}, 1)
<strobe>    set_open_drain({3}, 1)
<start>    clock_bit(0)
<start>    set_open_drain({3}, 1)  # STOP
    sleep_us(half_clock_us)
<gap>    sleep_us({5})  # The chip needs this before the next frame.


def write_bits(value: int, count: int) -> None:
    for i in range(count):
        clock_bit((value >> (7 - i if high_bit_first else i)) & 1)
<ack>    if count == 8 and clock_bit(1):
<ack>        print("No ACK")


def write_bytes(values: list) -> None:
    for value in values:
        write_bits(value, 8)


def send_frame(values: list) -> None:
    begin_frame()
    write_bytes(values)
    end_frame()
<read>
<read>
<read>def read_bytes(count: int) -> bytes:
<read>    values = bytearray(count)
<read>    for index in range(count):
<read>        for i in range(8):
<read>            values[index] |= clock_bit(1) << (7 - i if high_bit_first else i)
<read chip-ack>        clock_bit(1)  # The chip acknowledges its own byte.
<read host-ack>        clock_bit(index + 1 == count)  # ACK for all but the last.
<read>    return bytes(values)
<reply>
<reply>
<reply>def print_reply() -> None:
<reply>    print("Read:", " ".join("%02X" % value for value in reply))


def set_up_pins() -> None:
<strobe>    drive({1}, 1)
<no-stretch>    drive({2}, 1)
    sleep_ms(100)  # For the chip's power-on reset.
)";

constexpr const char* kClockedPort = R"(

def read_{0}() -> bytes:
    values = bytearray({3} // 8)
    for i in range({3}):
        set_open_drain({1}, 0)
        sleep_us({4})
        set_open_drain({1}, 1)
        values[i // 8] |= {2}.value() << (i % 8)
        sleep_us({4})
    return bytes(values))";

constexpr const char* kParallelPort = R"(

def read_{0}() -> bytes:
    return bytes([sum(pin.value() << i for i, pin in enumerate([{1}]))]))";

}  // namespace

constexpr Language kMicroPython{.comment = "#",
                                .indent = "    ",
                                // These exist on the Pico, the ESP32 and the ESP8266.
                                .pin_numbers = {4, 5, 13, 14, 12, 2, 0, 15},
                                .snake_case = true,
                                .helpers = kHelpers,
                                .declare_pin = "{} = Pin({}, Pin.IN, Pin.PULL_UP)",
                                .clocked_port = kClockedPort,
                                .parallel_port = kParallelPort,
                                .begin_script = "\n\nset_up_pins()",
                                .script_depth = 0,
                                .begin_loop = "\nwhile True:",
                                .no_loop = "",
                                .send_frame = "send_frame([{0}])",
                                .write_bytes = "write_bytes([{0}])",
                                .write_bits = "write_bits(0x{}, {})",
                                .read_bytes = "reply = read_bytes({})",
                                .read_port = "reply = read_{}()",
                                .print_reply = "print_reply()",
                                .begin_frame = "begin_frame()",
                                .restart = "restart_frame()",
                                .end_frame = "end_frame()",
                                .wait_ms = "sleep_ms({})",
                                .wait_us = "sleep_us({})",
                                .set_half_clock = "half_clock_us = {}",
                                .set_order = "high_bit_first = {}",
                                .drive_pin = "sleep_us(half_clock_us)\ndrive({}, {})",
                                .release_pin = "sleep_us(half_clock_us)\nset_open_drain({}, 1)",
                                .repeat = "for _ in range({}):",
                                .branch = "if {}reply[{}] {} 0x{}:",
                                .guard = "len(reply) > {} and ",
                                .otherwise = "else:",
                                .end_block = "",
                                .empty_block = "pass"};

}  // namespace segscope
