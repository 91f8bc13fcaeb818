#include "rexam/cases/recorded.hpp"

#include <nlohmann/json.hpp>

#include "rexam/cases/json.hpp"

namespace rexam::cases {

Query query_of(const spec::Defect& defect) {
  return {parse_op(defect.op).value(), defect.pattern, defect.flags, defect.replacement};
}

Answer recorded_answer(const spec::Defect& defect, std::string_view json) {
  return answer_from_json(query_of(defect).op, nlohmann::ordered_json::parse(json));
}

}  // namespace rexam::cases
