#include "wetmodes/core/comm.hpp"

#include <algorithm>
#include <exception>
#include <new>
#include <string>

#include "core/messages.hpp"

namespace wetmodes {
namespace {

/// MPI counts are 32-bit, so long arrays travel in pieces.
template <class T, class Send>
void in_pieces(std::span<T> items, Send send) {
  constexpr std::size_t piece = (std::size_t{1} << 30) / sizeof(T);
  for (std::size_t start = 0; start < items.size(); start += piece) {
    send(items.data() + start, static_cast<int>(std::min(piece, items.size() - start)));
  }
}

template <class T>
T reduced(T value, MPI_Datatype type, MPI_Op operation, MPI_Comm handle) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, type, operation, handle);
  return value;
}

}  // namespace

int Comm::rank() const {
  int rank = 0;
  MPI_Comm_rank(handle_, &rank);
  return rank;
}

int Comm::size() const {
  int size = 0;
  MPI_Comm_size(handle_, &size);
  return size;
}

Slice Comm::slice(Index count, int of_rank) const {
  const auto start = [&](std::int64_t r) { return static_cast<Index>(count * r / size()); };
  return {start(of_rank), start(of_rank + 1)};
}

void Comm::together(const std::function<void()>& work) const {
  std::pair<bool, std::string> failure;
  auto& [bad_input, message] = failure;
  bool failed = true;
  std::exception_ptr own_error;
  try {
    work();
    failed = false;
  } catch (const InputError& error) {
    failure = {true, error.what()};
    own_error = std::current_exception();
  } catch (const std::bad_alloc&) {
    message = fmt::format("rank {} ran out of memory; ask for more, or for more nodes", rank());
  } catch (const std::exception& error) {
    message = error.what();
  }

  const int first = reduced(failed ? rank() : size(), MPI_INT, MPI_MIN, handle_);
  if (first == size()) {
    return;
  }
  wetmodes::broadcast(*this, failure, first);
  if (own_error && first == rank()) {
    std::rethrow_exception(own_error);  // with whatever a derived error carries
  }
  if (bad_input) {
    throw InputError("{}", message);
  }
  throw Error("{}", message);
}

void Comm::on_root(const std::function<void()>& work) const {
  together([&] {
    if (is_root()) {
      work();
    }
  });
}

double Comm::sum(double value) const {
  return reduced(value, MPI_DOUBLE, MPI_SUM, handle_);
}

std::int64_t Comm::sum(std::int64_t value) const {
  return reduced(value, MPI_INT64_T, MPI_SUM, handle_);
}

double Comm::max(double value) const {
  return reduced(value, MPI_DOUBLE, MPI_MAX, handle_);
}

int Comm::max(int value) const {
  return reduced(value, MPI_INT, MPI_MAX, handle_);
}

void Comm::sum_in_place(std::span<double> values) const {
  in_pieces(values, [&](double* start, int count) {
    MPI_Allreduce(MPI_IN_PLACE, start, count, MPI_DOUBLE, MPI_SUM, handle_);
  });
}

void Comm::broadcast(Bytes& bytes, int from) const {
  std::uint64_t length = bytes.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, from, handle_);
  bytes.resize(length);
  in_pieces(std::span(bytes),
            [&](std::byte* start, int count) { MPI_Bcast(start, count, MPI_BYTE, from, handle_); });
}

std::vector<Comm::Bytes> Comm::exchange(std::vector<Bytes> outgoing) const {
  constexpr int tag = 32'001;  // one that a caller's own messages are unlikely to have
  const int ranks = size();
  outgoing.resize(ranks);

  std::vector<std::uint64_t> sent(ranks);
  std::vector<std::uint64_t> received(ranks);
  std::ranges::transform(outgoing, sent.begin(), [](const Bytes& bytes) { return bytes.size(); });
  MPI_Alltoall(sent.data(), 1, MPI_UINT64_T, received.data(), 1, MPI_UINT64_T, handle_);

  std::vector<Bytes> incoming(ranks);
  std::vector<MPI_Request> requests;
  for (int other = 0; other < ranks; ++other) {
    if (other == rank()) {
      incoming[other] = std::move(outgoing[other]);
      continue;
    }
    incoming[other].resize(received[other]);
    in_pieces(std::span(incoming[other]), [&](std::byte* start, int count) {
      MPI_Irecv(start, count, MPI_BYTE, other, tag, handle_, &requests.emplace_back());
    });
    in_pieces(std::span(outgoing[other]), [&](std::byte* start, int count) {
      MPI_Isend(start, count, MPI_BYTE, other, tag, handle_, &requests.emplace_back());
    });
  }
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  return incoming;
}

}  // namespace wetmodes
