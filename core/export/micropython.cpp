#include "export/code.hpp"

namespace segscope {
namespace {

constexpr const char* kHelpers = R"(<several>from collections import namedtuple
from machine import Pin
from time import sleep_ms, sleep_us

<pins>
<several>
<none-listen>Chip = namedtuple("Chip", "strobe clock data high_bit_first ack acks_reads stretches_clock pause_us")
<some-listen>Chip = namedtuple(
<some-listen>    "Chip", "strobe clock data high_bit_first ack acks_reads stretches_clock pause_us only_listens"
<some-listen>)
<several>chips = [
<several><chips>
<several>]
<several>in_use = [chips[0]]

# Half a clock. It also covers each set-up, hold and waiting time of the {0}.
half_clock_us = {4}
<one>high_bit_first = {6}
<several>high_bit_first = -1  # -1 for the order that the chip takes.
<reply>reply = b""


def drive(pin: Pin, level: int) -> None:
    pin.init(Pin.OUT, value=level)


def set_open_drain(pin: Pin, level: int) -> None:
    """Pulls a line low, or lets its pull-up raise it, so that the chip can pull it low too."""
    if level:
        pin.init(Pin.IN, Pin.PULL_UP)
    else:
        drive(pin, 0)
<several>
<several>
<several>def use_chips(indexes: list) -> None:
<several>    """Frames go to these chips from now on. Reads come from the first."""
<several>    in_use[:] = [chips[index] for index in indexes]
<several>
<several>
<several>def set_data(level: int) -> None:
<several>    for chip in in_use:
<none-listen>        set_open_drain(chip.data, level)
<some-listen>        (drive if chip.only_listens else set_open_drain)(chip.data, level)
<several>
<several>
<several>def set_strobes(level: int) -> None:
<several>    for chip in in_use:
<several>        drive(chip.strobe, level)
<several>
<several>
<several>def set_clock(chip: Chip, level: int) -> None:
<several>    (set_open_drain if chip.stretches_clock else drive)(chip.clock, level)
<several>
<several>
<several>def bit_sent(i: int) -> int:
<several>    high_first = in_use[0].high_bit_first if high_bit_first < 0 else high_bit_first
<several>    return 7 - i if high_first else i


def clock_bit(level: int) -> int:
    """One clock pulse. Returns the data line's level, which is the chip's bit when `level` is 1."""
<one>    drive({2}, 0)
<one open-drain>    set_open_drain({3}, level)
<mode-0>    drive({3}, level)
<several>    set_clock(in_use[0], 0)
<several>    set_data(level)
    sleep_us(half_clock_us)
<several>    set_clock(in_use[0], 1)
<several>    for _ in range(10000):  # A chip may hold the clock low while it is busy.
<several>        if not in_use[0].stretches_clock or in_use[0].clock.value():
<several>            break
<several>        sleep_us(1)
<no-stretch>    drive({2}, 1)
<stretch>    set_open_drain({2}, 1)
<stretch>    for _ in range(10000):  # The chip holds the clock low while it is busy.
<stretch>        if {2}.value():
<stretch>            break
<stretch>        sleep_us(1)
    sleep_us(half_clock_us)
<one>    return {3}.value()
<several>    return in_use[0].data.value()


def begin_frame() -> None:
<by-hand>    sleep_us(half_clock_us)
<by-hand start>    if not ({2}.value() and {3}.value()):
<by-hand start>        clock_bit(1)
<by-hand several>    if in_use[0].strobe is None and not (in_use[0].clock.value() and in_use[0].data.value()):
<by-hand several>        clock_bit(1)
<several>    if in_use[0].strobe is None:
<several>        set_data(0)  # START
<several>    else:
<several>        set_strobes(0)
<strobe>    drive({1}, 0)
<start>    set_open_drain({3}, 0)  # START
    sleep_us(half_clock_us)
<restart>
<restart>
<restart>def restart_frame() -> None:
<restart>    clock_bit(1)
<restart gap>    sleep_us({5})
<restart several>    sleep_us(in_use[0].pause_us)
<restart>    begin_frame()


def end_frame() -> None:
<several>    if in_use[0].strobe is None:
<several>        clock_bit(0)
<several>    else:
<several>        set_strobes(1)
<several>    set_data(1)  # With no strobe, this is STOP.
<several>    sleep_us(in_use[0].pause_us)
<mode-0>    drive({2}, 0)
<strobe>    drive({1}, 1)
<strobe open-drain>    set_open_drain({3}, 1)
<start>    clock_bit(0)
<start>    set_open_drain({3}, 1)  # STOP
    sleep_us(half_clock_us)
<gap>    sleep_us({5})  # The chip needs this before the next frame.


def write_bits(value: int, count: int) -> None:
    for i in range(count):
<one>        clock_bit((value >> (7 - i if high_bit_first else i)) & 1)
<several>        clock_bit((value >> bit_sent(i)) & 1)
<several>    if count == 8 and in_use[0].ack and clock_bit(1):
<several>        print("No ACK")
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
<read one>            values[index] |= clock_bit(1) << (7 - i if high_bit_first else i)
<read several>            values[index] |= clock_bit(1) << bit_sent(i)
<read several>        if in_use[0].ack:
<read several>            clock_bit(in_use[0].acks_reads or index + 1 == count)
<read chip-ack>        clock_bit(1)  # The chip acknowledges its own byte.
<read host-ack>        clock_bit(index + 1 == count)  # ACK for all but the last.
<read>    return bytes(values)
<reply>
<reply>
<reply>def print_reply() -> None:
<reply>    print("Read:", " ".join("%02X" % value for value in reply))


def set_up_pins() -> None:
<several>    for chip in chips:
<several>        if chip.strobe is not None:
<several>            drive(chip.strobe, 1)
<several>        set_clock(chip, 1)
<strobe>    drive({1}, 1)
<no-stretch open-drain>    drive({2}, 1)
<mode-0>    drive({2}, 0)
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
                                .more_pins = 16,
                                .snake_case = true,
                                .helpers = kHelpers,
                                .declare_pin = "{} = Pin({}, Pin.IN, Pin.PULL_UP)",
                                .declare_chip = "    Chip({}, {}, {}, {}, {}, {}, {}, {}),  # {}",
                                .no_pin = "None",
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
                                .use_chips = "use_chips([{0}])",
                                .drive_pin = "sleep_us(half_clock_us)\ndrive({}, {})",
                                .release_pin = "sleep_us(half_clock_us)\nset_open_drain({}, 1)",
                                .repeat = "for _ in range({}):",
                                .branch = "if {}reply[{}] {} 0x{}:",
                                .guard = "len(reply) > {} and ",
                                .otherwise = "else:",
                                .end_block = "",
                                .empty_block = "pass"};

}  // namespace segscope
