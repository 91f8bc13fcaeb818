// The input and the answers in a defect's record, as values.
#pragma once

#include <string_view>

#include "rexam/cases/query.hpp"
#include "rexam/spec/defects.hpp"

namespace rexam::cases {

Query query_of(const spec::Defect& defect);

/// `json` is the record's `actual` or its `right`.
Answer recorded_answer(const spec::Defect& defect, std::string_view json);

}  // namespace rexam::cases
