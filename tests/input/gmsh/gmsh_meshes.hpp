#pragma once

#include <algorithm>
#include <bit>

#include "input/reading.hpp"
#include "input/text/words.hpp"

namespace wetmodes {

/// A square and a triangle, a curved edge, a tie and a point. The square is in two groups, and
/// node 9 in none. In these templates a line that starts with letters and a colon holds numbers
/// that a binary file stores as int (i), size_t (s) or double (d); the last letter repeats.
inline const std::string msh_names =
    "$PhysicalNames\n5\n0 1 \"tip\"\n1 1 \"edge\"\n1 2 \"tie\"\n2 1 \"deck\"\n2 2 \"wet side\"\n"
    "$EndPhysicalNames\n$Comments\nany $Nodes\n$EndComments\n";

inline const std::string msh_2 =
    "$MeshFormat\n2.2 @\n$EndMeshFormat\n" + msh_names +
    "$Nodes\n7\nid:1 0 0 0\nid:2 1 0 0\nid:3 1 1 0\nid:4 0 1 0\nid:5 2 0 0\nid:6 0 0.5 0\n"
    "id:9 7 7 7\n$EndNodes\n"
    "$Elements\n6\ne:1 15 2 1 1 5\ne:2 8 2 1 1 1 4 6\ne:3 1 2 2 2 4 5\ne:4 3 2 1 1 1 2 3 4\n"
    "e:40 3 2 2 1 1 2 3 4\ne:5 2 2 3 2 2 5 3\n$EndElements\n";

inline const std::string msh_4 =
    "$MeshFormat\n4.1 @\n$EndMeshFormat\n" + msh_names +
    "$Entities\ns:1 2 2 0\nidddsi:1 2 0 0 1 1\n"
    "iddddddsis:1 0 0 0 0 1 0 1 1 0\niddddddsisi:2 0 0 0 2 1 0 1 2 1 -1\n"
    "iddddddsiis:1 0 0 0 1 1 0 2 1 2 0\niddddddsis:2 1 0 0 2 1 0 1 -3 0\n$EndEntities\n"
    "$Nodes\ns:2 7 1 9\niiis:2 1 0 5\ns:1 2 3 4 5\nd:0 0 0 1 0 0 1 1 0 0 1 0 2 0 0\n"
    "iiis:1 1 1 2\ns:6 9\nd:0 0.5 0 0.25 7 7 7 0.75\n$EndNodes\n"
    "$Elements\ns:5 5 1 5\niiis:0 1 15 1 1 5\niiis:1 1 8 1 2 1 4 6\niiis:1 2 1 1 3 4 5\n"
    "iiis:2 1 3 1 4 1 2 3 4\niiis:2 2 2 1 5 2 3 5\n$EndElements\n";

enum class MshForm { text, little_endian, big_endian };

inline std::string msh_number(char kind, std::string_view word, MshForm form) {
  const double value = std::stod(std::string(word));
  const auto bits = kind == 'd' ? std::bit_cast<std::int64_t>(value) : static_cast<Id>(value);
  std::string bytes;
  for (int byte = 0; byte < (kind == 'i' ? 4 : 8); ++byte) {
    bytes += static_cast<char>(bits >> 8 * byte);
  }
  if (form == MshForm::big_endian) {
    std::ranges::reverse(bytes);
  }
  return bytes;
}

/// Fills in a template. The letter e marks an element of version 2, which gets a block of its own.
inline std::string msh_bytes(const std::string& source, MshForm form = MshForm::text) {
  std::string bytes;
  for (const auto line : split_words(source, "\n")) {
    const auto colon = line.find(':');
    if (line.ends_with('@')) {
      bytes += line.substr(0, 4);
      bytes += form == MshForm::text ? "0 8\n" : "1 8\n" + msh_number('i', "1", form) + "\n";
    } else if (colon == line.npos || form == MshForm::text) {
      const bool after_data = form != MshForm::text && line.starts_with("$End");
      bytes += fmt::format("{}{}\n", after_data ? "\n" : "", line.substr(colon + 1));
    } else {
      auto words = split_words(line.substr(colon + 1));
      if (line[0] == 'e') {
        std::rotate(words.begin(), words.begin() + 1, words.begin() + 3);
        words.insert(words.begin() + 1, "1");
      }
      for (std::size_t word = 0; word < words.size(); ++word) {
        const char kind = line[std::min(word, colon - 1)];
        bytes += msh_number(kind == 'e' ? 'i' : kind, words[word], form);
      }
    }
  }
  return bytes;
}

class GmshReading : public Reading {
 protected:
  Case read_msh(const std::string& bytes, const std::string& keys) const {
    take_remarks();
    folder.write("mesh.msh", bytes);
    return read_case(folder.write("case.toml", "mesh = 'mesh.msh'\n" + keys), {}, Purpose::statics);
  }

  std::string msh_error_of(const std::string& bytes, const std::string& keys) const {
    return message_of([&] { read_msh(bytes, keys); });
  }
};

}  // namespace wetmodes
