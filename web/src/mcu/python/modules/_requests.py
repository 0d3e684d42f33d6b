"""What `_host(request, a, b)` can be asked. They are answered in firmware.ts, which has the same list."""
(
    DRIVE, READ, GLANCE, SLEEP, SLEEP_UNTIL, MICROS, ALARM, TYPED,
    I2C_USE, I2C_START, I2C_STOP, I2C_WRITE, I2C_READ, SPI_USE, SPI_TRANSFER, ADOPT, FAIL,
) = range(17)
