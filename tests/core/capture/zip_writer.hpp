#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <vector>

namespace segscope {

struct Member {
  std::string name;
  std::string data;
  std::uint32_t stated_size = 0;  ///< In place of the true one.
};

inline std::string zip_of(const std::vector<Member>& members) {
  const auto number = [](std::uint64_t value, int size) {
    std::string bytes;
    for (int at = 0; at < size; ++at) bytes += static_cast<char>(value >> 8 * at);
    return bytes;
  };
  std::string file;
  std::string directory;
  for (const Member& member : members) {
    const auto* data = reinterpret_cast<const Bytef*>(member.data.data());
    uLongf size = compressBound(member.data.size());
    std::string packed(size, 0);
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, data, member.data.size());
    packed = packed.substr(2, size - 6);  // Without zlib's header and checksum.
    const std::string fields = number(20, 4) + number(Z_DEFLATED, 6) +
                               number(crc32(0, data, member.data.size()), 4) + number(packed.size(), 4) +
                               number(member.stated_size != 0 ? member.stated_size : member.data.size(), 4) +
                               number(member.name.size(), 4);
    directory.append("PK\1\2").append(number(20, 2)).append(fields).append(10, 0);
    directory.append(number(file.size(), 4)).append(member.name);
    file.append("PK\3\4").append(fields).append(member.name).append(packed);
  }
  return file + directory + "PK\5\6" + number(0, 4) + number(members.size(), 2) + number(members.size(), 2) +
         number(directory.size(), 4) + number(file.size(), 4) + number(0, 2);
}

}  // namespace segscope
