// Bytes and frames in words.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

/// What one field of a byte says.
std::string field_meaning(const Field& field, Byte value);
/// What one byte says: "display on, 14/16".
std::string byte_summary(const Board& board, const ByteRecord& byte);
/// What a frame does: "3 bytes from 00H", or "read keys → 01 00 00 00 S1".
std::string frame_summary(const Bus& bus, const Frame& frame);
/// The same, after the ids of the frame's chips where the bus has several.
std::string frame_caption(const Bus& bus, const Frame& frame);
/// The name of each bit of a byte, lowest first, where a bit stands for a crossing or a key. Else empty.
Names bit_names(const Board& board, const ByteFormat& format, int arg);

}  // namespace segscope
