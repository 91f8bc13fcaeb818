// The patterns of JSON Schema (drafts 3 to 2020-12), and of the OpenAPI and AsyncAPI documents that
// hold such schemas.
//
// The word `pattern` is a keyword only in a schema. It may also be a property's name, or part of an
// example. So the walk gives each value a role, by the key that it stands under. Many schemas do
// not say that they are one, and many are parts of other files, as in a Kubernetes CRD. Outside a
// known schema, a mapping is therefore taken for one if it has keywords such as `type: string`.
#pragma once

#include <vector>

#include "cli/sources/document.hpp"

namespace rexam::cli {

/// Whether the document is a schema or the description of an API as a whole.
bool is_schema_or_api(const Node& root);

/// In no particular order. One that aliases lead to is given once, at its anchor.
std::vector<ListedPattern> schema_patterns(const Document& document);

}  // namespace rexam::cli
