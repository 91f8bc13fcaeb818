// The two functions that the WebAssembly module exports. The page asks for room, writes a request
// there as JSON, and gets the address of the reply, which ends in NUL.
#include <stdexcept>
#include <string>

#include "model/stored_text.hpp"
#include "requests.hpp"

namespace rexam::playground {
namespace {

/// The request, and then the reply.
std::string& mailbox() {
  static std::string text;
  return text;
}

Json reply_to(const std::string& text) {
  try {
    Json request = Json::parse(text);
    reports::restore_bytes(request);
    const std::string kind = request.at("kind");
    if (kind == "answer") {
      return answer_reply(request);
    }
    if (kind == "compare") {
      return compare_reply(request);
    }
    if (kind == "port") {
      return port_reply(request);
    }
    throw std::invalid_argument("unknown kind of request '" + kind + "'");
  } catch (const std::bad_alloc&) {
    return {{"problem", "the engine ran out of memory"}};
  } catch (const std::exception& exception) {
    return {{"problem", reports::stored_text(exception.what())}};
  }
}

}  // namespace

extern "C" char* playground_room(std::size_t length) {
  mailbox().resize(length);
  return mailbox().data();
}

extern "C" const char* playground_reply() {
  mailbox() = reply_to(mailbox()).dump(-1, ' ', false, Json::error_handler_t::replace);
  return mailbox().c_str();
}

}  // namespace rexam::playground
