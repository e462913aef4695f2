#include "output/export/op2_stream.hpp"

#include <bit>
#include <chrono>
#include <ostream>

namespace wetmodes {
namespace {

/// A longer record is split, as Nastran splits it at the size of its buffer.
constexpr std::size_t op2_block_words = 16'384;

}  // namespace

Op2Stream::Op2Stream(std::ostream& file) : file_(file) {
  add_date();
  flush_block();
  add_text("NASTRAN FORT TAPE ID CODE - ", 7);
  flush_block();
  add_text("XXXXXXXX", 2);
  flush_block();
  write_marker(-1);
  write_marker(0);
}

void Op2Stream::begin_table(std::string_view name, const Trailer& trailer, bool dated) {
  add_text(name, 2);
  flush_block();
  record_ = 1;
  write_marker(-record_);
  block_.assign(trailer.begin(), trailer.end());
  end_record();

  add_text(name, 2);
  if (dated) {
    add_date();
    add(0, 1);
  }
  end_record();
}

void Op2Stream::end_record() {
  flush_block();
  for (const std::int32_t marker : {-++record_, 1, 0}) {
    write_marker(marker);
  }
}

void Op2Stream::add_zeros(std::size_t count) {
  for (std::size_t word = 0; word < count; ++word) {
    push(0);
  }
}

void Op2Stream::add_text(std::string_view text, std::size_t words) {
  for (std::size_t word = 0; word < words; ++word) {
    std::array letters{' ', ' ', ' ', ' '};
    text.remove_prefix(text.copy(letters.data(), letters.size()));
    push(std::bit_cast<std::int32_t>(letters));
  }
}

void Op2Stream::add_word(double value) {
  push(std::bit_cast<std::int32_t>(static_cast<float>(value + 0.0)));
}

void Op2Stream::add_date() {
  const std::chrono::year_month_day today{
      std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now())};
  add(static_cast<unsigned>(today.month()), static_cast<unsigned>(today.day()),
      static_cast<int>(today.year()) % 100);
}

void Op2Stream::push(std::int32_t word) {
  if (block_.size() == op2_block_words) {
    flush_block();
  }
  block_.push_back(word);
}

void Op2Stream::flush_block() {
  write_marker(static_cast<std::int32_t>(block_.size()));
  write_block(block_.data(), block_.size());
  block_.clear();
}

void Op2Stream::write_marker(std::int32_t marker) {
  write_block(&marker, 1);
}

void Op2Stream::write_block(const std::int32_t* words, std::size_t count) {
  const auto bytes = static_cast<std::int32_t>(count * sizeof(*words));
  file_.write(reinterpret_cast<const char*>(&bytes), sizeof(bytes));
  file_.write(reinterpret_cast<const char*>(words), bytes);
  file_.write(reinterpret_cast<const char*>(&bytes), sizeof(bytes));
}

}  // namespace wetmodes
