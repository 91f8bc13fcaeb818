#include "rexam/harness/server.hpp"

#include <fmt/format.h>

#include <istream>
#include <limits>
#include <nlohmann/json.hpp>
#include <ostream>
#include <stdexcept>

#include "protocol/lines.hpp"
#include "protocol/messages.hpp"
#include "rexam/cases/json.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::harness {
namespace {

nlohmann::ordered_json greet(const Hello& hello, const nlohmann::ordered_json& request) {
  if (request.contains("protocol") && request["protocol"] != protocol_version) {
    throw std::invalid_argument(fmt::format("\"protocol\" must be {}", protocol_version));
  }
  nlohmann::ordered_json reply{{"name", hello.name}, {"version", hello.version}};
  if (!hello.dialect.empty()) {
    reply["dialect"] = hello.dialect;
  }
  if (!hello.unicode.empty()) {
    reply["unicode"] = hello.unicode;
  }
  for (const cases::Op op : hello.ops) {
    reply["ops"].push_back(to_string(op));
  }
  reply["offsets"] = to_string(hello.offsets);
  if (hello.takes_bytes) {
    reply["bytes"] = "hex";
  }
  return reply;
}

std::vector<std::string> take_subjects(nlohmann::ordered_json& request) {
  const auto list = request.find("subjects");
  if (list == request.end() || !list->is_array()) {
    throw std::invalid_argument("\"subjects\" must be a list of strings");
  }
  std::vector<std::string> subjects;
  subjects.reserve(list->size());
  for (nlohmann::ordered_json& subject : *list) {
    subjects.push_back(
        subject.is_string()
            ? std::move(subject.get_ref<std::string&>())
            : cases::bytes_from_json(subject, fmt::format("\"subjects\"[{}]", subjects.size())));
  }
  return subjects;
}

/// The reply to a request is an error if any of its answers is; the client then asks for each
/// subject alone, where the error may depend on it.
std::optional<nlohmann::ordered_json> error_among(const std::vector<cases::Answer>& answers) {
  for (const cases::Answer& answer : answers) {
    if (const auto* failure = std::get_if<cases::Failure>(&answer)) {
      if (failure->kind > cases::FailureKind::limit) {
        throw std::runtime_error(failure->message);
      }
      return cases::to_json(answer);
    }
  }
  return std::nullopt;
}

nlohmann::ordered_json reply_to(const Engine& engine, std::string_view line) {
  nlohmann::ordered_json request = parse_object(line);
  if (request.contains("op") && request["op"] == "hello") {
    return greet(engine.hello, request);
  }
  const cases::Query query = cases::query_from_json(request);
  std::vector<std::string> subjects = take_subjects(request);
  const std::size_t wanted = subjects.size();
  if (wanted == 0) {
    subjects.emplace_back();  // A bad pattern is an error even with no subject.
  }
  for (const std::string& subject : subjects) {
    if (!engine.hello.takes_bytes && !is_utf8(query, subject)) {
      throw std::invalid_argument("this engine takes only valid UTF-8");
    }
  }
  const std::vector<cases::Answer> answers = engine.ask(query, subjects);
  if (auto error = error_among(answers)) {
    return *std::move(error);
  }
  nlohmann::ordered_json reply;
  nlohmann::ordered_json& results = reply["results"] = nlohmann::ordered_json::array();
  for (std::size_t i = 0; i < wanted; ++i) {
    results.push_back(cases::to_json(answers[i], cases::InvalidText::as_hex));
  }
  return reply;
}

}  // namespace

Engine reference_engine(const Dialect& dialect) {
  using enum cases::Op;
  const auto ask = [dialect](const cases::Query& query, std::span<const std::string> subjects) {
    return cases::ask_reference(dialect, query, subjects);
  };
  Hello hello{"reference",
              REXAM_VERSION,
              std::string(name_or_file(dialect)),
              {find, find_all, replace, split, extract}};
  hello.takes_bytes = dialect.matching.reads_bytes();
  return {hello, ask};
}

void serve(const Engine& engine, std::istream& requests, std::ostream& replies) {
  std::string line;
  const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::line_size);
  for (std::size_t number = 1; replies; ++number) {
    const spec::LineRead read = spec::read_line(requests, line, limit.bytes);
    if (read == spec::LineRead::end) {
      return;
    }
    if (read == spec::LineRead::too_long) {
      const cases::Failure failure{cases::FailureKind::limit,
                                   fmt::format("line {} is {}", number, limit.exceeded())};
      replies << to_line(cases::to_json(failure)) << std::flush;
      requests.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
      continue;
    }
    if (line.find_first_not_of(" \t\r") == std::string::npos) {
      continue;
    }
    nlohmann::ordered_json reply;
    try {
      reply = reply_to(engine, line);
    } catch (const std::invalid_argument& error) {
      // Not `syntax`, which would say that the engine rejects the pattern.
      reply = cases::to_json(
          cases::Failure{cases::FailureKind::unsupported,
                         fmt::format("bad request on line {}: {}", number, error.what())});
    } catch (const std::bad_alloc&) {
      reply = cases::to_json(cases::Failure{cases::FailureKind::limit, "out of memory"});
    }
    replies << to_line(reply) << std::flush;
  }
}

}  // namespace rexam::harness
