#include <fmt/format.h>
#include <toml++/toml.h>

#include "input/toml/case_file.hpp"

namespace wetmodes {
namespace {

/// By value, since the layout of the text depends on the version of toml++. Its keys are sorted.
void digest_node(const toml::node& node, Digest& digest) {
  if (const auto* table = node.as_table()) {
    digest.add(fmt::format("table {}", table->size()));
    for (const auto& [key, value] : *table) {
      digest.add(key.str());
      digest_node(value, digest);
    }
  } else if (const auto* list = node.as_array()) {
    digest.add(fmt::format("list {}", list->size()));
    for (const auto& item : *list) {
      digest_node(item, digest);
    }
  } else if (const auto* text = node.as_string()) {
    digest.add("text " + text->get());
  } else if (const auto* number = node.as_floating_point()) {
    digest.add(fmt::format("{:.17g}", number->get()));
  } else if (const auto* integer = node.as_integer()) {
    digest.add(std::to_string(integer->get()));
  } else {
    digest.add(node.value_or(false) ? "true" : "false");
  }
}

}  // namespace

std::string fingerprint_of(const CaseFile& file, std::initializer_list<std::string_view> without) {
  toml::table settings = toml::parse(write_settings(file));
  for (const auto key : without) {
    settings.erase(key);
  }
  if (auto* mooring = settings["mooring"].as_table()) {
    mooring->erase("file");  // its bytes count, and not its place
  }
  Digest digest = file.mesh_digest;
  digest_node(settings, digest);
  return digest.hex();
}

}  // namespace wetmodes
