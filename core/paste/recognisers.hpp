// The kinds of paste. Each of the first four looks for one that starts at line `first`.
#pragma once

#include "paste/pasted_text.hpp"

namespace segscope {

std::optional<Paste> pasted_listing(PastedLines lines, std::size_t first, const Module& module);
std::optional<Paste> pasted_yaml(PastedLines lines, std::size_t first);
std::optional<Paste> pasted_words(PastedLines lines, std::size_t first, const Module& module);
std::optional<Paste> pasted_code(PastedLines lines, std::size_t first, const Module& module);

/// The bytes on these lines as a font, if they are one.
std::optional<Paste> pasted_font(PastedLines lines, std::size_t first, std::size_t last, const Bytes& bytes,
                                 bool is_table, const Module& module);

/// The same as patterns for all of a chip's digit registers, on a chip that takes an address before each
/// byte.
std::optional<Paste> pasted_bitmap(PastedLines lines, std::size_t first, std::size_t last, const Bytes& bytes,
                                   const Module& module);

/// The name of a chip on such a bus that makes sense of the frames, if the module's does not; else empty.
std::string better_chip(const std::vector<Bytes>& frames, Decoder decoder, const Module& module);

void note_commented_bytes(PastedLines lines, std::size_t index, const Module& module, Diagnostics& notes);

}  // namespace segscope
