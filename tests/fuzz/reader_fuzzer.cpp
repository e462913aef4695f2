// libFuzzer's target for all readers. An input is the ending of a file's name, a line break, and
// the file. Anything but a model or an InputError is a fault.
#include <cstdint>
#include <fstream>
#include <map>
#include <string_view>

#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/input/case.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using wetmodes::Purpose;
  static const std::map<std::string_view, Purpose> purposes{
      {"bdf", Purpose::check},      {"toml", Purpose::check},     {"txt", Purpose::mooring},
      {"dat", Purpose::added_mass}, {"gdf", Purpose::added_mass}, {"msh", Purpose::added_mass},
      {"stl", Purpose::added_mass}, {"fem", Purpose::check}};

  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const auto ending = bytes.substr(0, bytes.find('\n'));
  const auto purpose = purposes.find(ending);
  if (purpose == purposes.end() || ending.size() == size) {
    return -1;
  }

  const std::string name = "input." + std::string(ending);
  std::filesystem::remove(name);  // writing over it would wait for the disk
  std::ofstream(name, std::ios::binary) << bytes.substr(ending.size() + 1);
  try {
    wetmodes::read_case(name, {}, purpose->second);
  } catch (const wetmodes::InputError&) {  // NOLINT(bugprone-empty-catch): the right answer
  }
  wetmodes::take_remarks();
  return 0;
}
