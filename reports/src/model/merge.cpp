// Joins results files. A merged run is whole: a report must never pass off some of the shards, or
// shards of different runs, as a run.
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "rexam/reports/results.hpp"
#include "rexam/utf8.hpp"
#include "table/join.hpp"

namespace rexam::reports {
namespace {

struct RunPart {
  const Results* file;
  const Run* run;
};

/// The pieces of one run.
using Pieces = std::vector<RunPart>;

bool ask_the_same(const Run& a, const Run& b) {
  // Older results name no release.
  const bool other_release = a.target.release != b.target.release && !a.target.release.empty() &&
                             !b.target.release.empty() && a.target.version == b.target.version;
  return a.target.name == b.target.name && a.target.dialect == b.target.dialect &&
         a.question == b.question && !other_release;
}

/// Why two runs that ask the same of one target are not parts of one run; empty if they are.
std::string_view mismatch_between(const Run& a, const Run& b) {
  if (a.shard.count != b.shard.count) {
    return "was split into another number of shards";
  }
  if (a.selection != b.selection) {
    return "selected other cases";
  }
  if (a.target.version != b.target.version) {
    return "ran another version of the engine";
  }
  // Shards may run on machines that keep the adapter in different places.
  const bool other_command = a.shard.count == 1 && a.target.arguments != b.target.arguments;
  return other_command ? "ran another command" : "";
}

std::vector<Pieces> group_pieces(const std::vector<Results>& parts) {
  std::vector<Pieces> groups;
  for (const Results& file : parts) {
    for (const Run& run : file.runs) {
      const auto group = std::ranges::find_if(groups, [&](const Pieces& pieces) {
        const Run& first = *pieces.front().run;
        return ask_the_same(first, run) && mismatch_between(first, run).empty();
      });
      (group == groups.end() ? groups.emplace_back() : *group).push_back({&file, &run});
    }
  }
  for (Pieces& pieces : groups) {
    std::ranges::sort(pieces, {}, [](const RunPart& piece) { return piece.run->shard.index; });
  }
  return groups;
}

[[noreturn]] void refuse_missing(const Run& run, std::size_t index,
                                 const std::vector<Pieces>& groups) {
  std::string message = fmt::format("shard {}/{} of {} is missing", index, run.shard.count,
                                    utf8::visible(run.target.name));
  for (const Pieces& pieces : groups) {
    const Run& other = *pieces.front().run;
    if (ask_the_same(run, other) && !mismatch_between(run, other).empty()) {
      message += fmt::format("; shard {}/{} is from a different run, which {}", other.shard.index,
                             other.shard.count, mismatch_between(run, other));
      break;
    }
  }
  throw std::invalid_argument(message);
}

void check_whole(const Pieces& pieces, const std::vector<Pieces>& groups) {
  const Run& run = *pieces.front().run;
  std::size_t next = 1;
  for (const RunPart& piece : pieces) {
    const Shard shard = piece.run->shard;
    if (shard.index < next) {
      const std::string what =
          shard.count == 1 ? "the run" : fmt::format("shard {}/{}", shard.index, shard.count);
      throw std::invalid_argument(
          fmt::format("{} of {} is given twice", what, utf8::visible(run.target.name)));
    }
    if (shard.index > next) {
      break;
    }
    ++next;
  }
  if (next <= run.shard.count) {
    refuse_missing(run, next, groups);
  }
}

/// Keeps one copy of each case. An id is not enough to tell: a derived case has the same id and
/// another answer in another dialect.
class CasePool {
 public:
  std::size_t index_of(const cases::Case& c) {
    const auto [first, last] = by_id_.equal_range(c.id);
    for (auto entry = first; entry != last; ++entry) {
      if (content(cases_[entry->second]) == content(c)) {
        return entry->second;
      }
    }
    by_id_.emplace(c.id, cases_.size());
    cases_.push_back(c);
    return cases_.size() - 1;
  }

  std::vector<cases::Case> take() { return std::move(cases_); }

 private:
  using Content =
      std::tuple<const std::string&, const std::string&, const std::string&, const cases::Query&,
                 const std::string&, const cases::Answer&, const cases::Detail&>;

  static Content content(const cases::Case& c) {
    return {c.statement, c.feature, c.dialect, c.query, c.subject, c.expected, c.detail};
  }

  std::vector<cases::Case> cases_;
  std::unordered_multimap<std::string_view, std::size_t> by_id_;
};

Run join_pieces(const Pieces& pieces, CasePool& pool) {
  const Run& first = *pieces.front().run;
  Run whole{.target = first.target, .question = first.question, .selection = first.selection};
  std::vector<bool> seen;
  for (const auto& [file, run] : pieces) {
    for (CaseResult result : run->results) {
      const cases::Case& c = file->cases.at(result.case_index);
      result.case_index = pool.index_of(c);
      seen.resize(std::max(seen.size(), result.case_index + 1));
      if (seen[result.case_index]) {
        throw std::invalid_argument(utf8::visible(
            fmt::format("case {} is given twice in the run of {}", c.id, first.target.name)));
      }
      seen[result.case_index] = true;
      whole.results.push_back(std::move(result));
    }
    for (const auto& [reason, count] : run->skipped) {
      whole.skipped[reason] += count;
    }
    whole.objections.insert(whole.objections.end(), run->objections.begin(), run->objections.end());
  }
  return whole;
}

}  // namespace

Results merge(const std::vector<Results>& parts) {
  Results merged;
  CasePool pool;
  const std::vector<Pieces> groups = group_pieces(parts);
  for (const Pieces& pieces : groups) {
    check_whole(pieces, groups);
    merged.runs.push_back(join_pieces(pieces, pool));
  }
  merged.cases = pool.take();

  for (const Results& file : parts) {
    if (file.table && !merged.table) {
      merged.table = file.table;
    } else if (file.table) {
      join_tables(*merged.table, *file.table);
    }
    for (const MissingTarget& missing : file.missing) {
      const auto ran = [&](const Run& run) { return run.target.name == missing.name; };
      const auto listed = [&](const MissingTarget& other) { return other.name == missing.name; };
      if (std::ranges::none_of(merged.runs, ran) && std::ranges::none_of(merged.missing, listed)) {
        merged.missing.push_back(missing);
      }
    }
  }
  return merged;
}

}  // namespace rexam::reports
