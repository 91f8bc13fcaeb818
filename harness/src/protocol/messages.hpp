// The client's requests, and the adapter's replies read with suspicion.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "rexam/harness/engine.hpp"

namespace rexam::harness {

/// The subjects of one request, and where their answers go.
struct Batch {
  const cases::Query* query = nullptr;
  std::span<const std::string> subjects;
  std::span<cases::Answer> answers;

  std::size_t size() const { return subjects.size(); }
  Batch part(std::size_t from, std::size_t count) const {
    return {query, subjects.subspan(from, count), answers.subspan(from, count)};
  }
};

bool is_utf8(const cases::Query& query, std::string_view subject);

std::string hello_request();
std::string request_for(const Batch& batch);

/// These throw `std::invalid_argument`, which says what is wrong with the reply.
Hello read_hello(std::string_view line);
void read_reply(std::string_view line, const Batch& batch, Offsets offsets);

std::string_view to_string(Offsets offsets);

}  // namespace rexam::harness
