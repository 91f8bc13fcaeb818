// Mutation keeps to the grammar and to the generator's characters. Changed bytes would mostly be
// refused as bad UTF-8, and the rest would find only that two versions of Unicode differ.
#include "differential.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <stdexcept>

#include "cli/holding.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/fuzz/triage.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/linked.hpp"
#include "rexam/regex.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

constexpr std::size_t subjects_per_input = 4;
/// In bytes. Longer ones slow the search, and shrink to what shorter ones find.
constexpr std::size_t longest_fuzzed_pattern = 100;
constexpr std::size_t longest_repaired_pattern = 400;

std::string encode_job(const harness::Job& job) {
  const cases::Query& query = job.query;
  std::string input =
      join_fields({to_string(query.op), query.flags, query.pattern, query.replacement});
  for (std::string subject : job.subjects) {
    std::ranges::replace(subject, '\xFF', '\xFE');  // The first would end the field.
    input = join_fields({input, subject});
  }
  return input;
}

std::optional<harness::Job> decode_job(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 4 + subjects_per_input);
  const std::optional<cases::Op> op = cases::parse_op(fields[0]);
  if (!op || fields[2].size() > longest_fuzzed_pattern) {
    return std::nullopt;
  }
  return harness::Job{{*op, fields[2], fields[1], fields[3]}, {fields.begin() + 4, fields.end()}};
}

/// A repair that writes out repeats or calls can take Boost minutes to compile.
bool may_hang(std::string_view target, const cases::Query& query) {
  const auto hangs = [](const spec::Defect* defect) {
    return std::ranges::count(defect->signature.symptoms, spec::Symptom::timeout) > 0;
  };
  return query.pattern.size() > longest_repaired_pattern ||
         std::ranges::any_of(spec::defects_fitting(target, query.pattern, query.flags), hangs);
}

/// In this process a hang cannot be cut short, so the engine is not given what may hang it.
harness::Engine spared_hangs(harness::Engine engine, const std::shared_ptr<bool>& was_spared) {
  engine.ask = [name = harness::target_at_release(engine.hello), ask = engine.ask, was_spared](
                   const cases::Query& query, std::span<const std::string> subjects) {
    if (may_hang(name, query)) {
      *was_spared = true;
      return std::vector<cases::Answer>(subjects.size(),
                                        cases::Failure{cases::FailureKind::unsupported});
    }
    return ask(query, subjects);
  };
  return engine;
}

class Differential {
 public:
  explicit Differential(const harness::Engine& engine)
      : hello_(engine.hello),
        generator_(cli::hold_to(*harness::claimed_dialect(engine.hello), engine.hello)),
        referee_(reference_referee(answerer_for(spared_hangs(engine, was_spared_)),
                                   generator_.dialect(),
                                   harness::target_at_release(engine.hello))) {}

  void test(std::string_view input) const {
    const std::optional<harness::Job> job = decode_job(input);
    if (!job || !can_be_asked(*job) || is_too_large(job->query)) {
      return;
    }
    const Answers expected = referee_.oracle({&*job, 1});
    // No verdict could come of it, and left recursion can keep PCRE2's JIT busy for minutes.
    if (std::ranges::count(expected[0], cases::Answer(cases::Failure{cases::FailureKind::limit})) >
        0) {
      return;
    }
    const Answers actual = referee_.engine({&*job, 1});
    for (std::size_t i = 0; i < job->subjects.size(); ++i) {
      if (const auto symptom = referee_.symptom(expected[0][i], actual[0][i])) {
        check({{job->query, job->subjects[i]}, expected[0][i], actual[0][i], *symptom});
        return;
      }
    }
  }

  /// One case of each of the documents' statements, if it has a tree to mutate.
  std::vector<std::string> seeds() const {
    std::vector<std::string> all;
    std::set<std::string_view> statements;
    for (const cases::Case& c : cases::builtin_cases()) {
      if (syntax::parse(c.query.pattern, {generator_.dialect(), c.query.flags}) &&
          statements.insert(c.statement).second) {
        all.push_back(encode_job({c.query, {c.subject}}));
      }
    }
    return all;
  }

  std::string mutate(std::string_view input, Random& random) const {
    const Mix mix = varied_mix(random);
    std::optional<harness::Job> job = decode_job(input);
    const cases::Query fresh = generator_.query(random, mix);
    if (!job || random.percent(5)) {
      job = {fresh};
    } else if (random.percent(10)) {
      job->query = {fresh.op, job->query.pattern, fresh.flags, fresh.replacement};
    } else if (const auto settings = settings_of(generator_.dialect());
               !settings.empty() && random.percent(5)) {
      job->query.pattern.insert(0, random.pick(settings));
    } else if (random.percent(85)) {
      job->query.pattern = generator_.mutated(random, mix, job->query);
    }
    job->subjects = generator_.subjects(random, mix, job->query, subjects_per_input);
    return encode_job(*job);
  }

 private:
  bool can_be_asked(const harness::Job& job) const {
    return std::ranges::none_of(job.subjects, [&](const std::string& subject) {
      return harness::reason_not_to_ask(hello_, job.query, subject).has_value();
    });
  }

  /// Mutation piles count upon count, until one search takes as long as libFuzzer allows.
  bool is_too_large(const cases::Query& query) const {
    const Result<Regex> regex =
        Regex::compile(query.pattern, {generator_.dialect(), query.flags, {.program_size = 5000}});
    return !regex && regex.error().kind == ErrorKind::limit;
  }

  void check(const Finding& finding) const {
    // Mutants of a known defect stay in the corpus, so those that fit as they are go unshrunk.
    if (!is_surely_new(finding)) {
      return;
    }
    const std::optional<Finding> small = triage(referee_, finding);
    if (small && small->known == nullptr && is_surely_new(*small)) {
      throw std::logic_error(describe(*small) +
                             to_json_line(*small, generator_.dialect().name, referee_.detail));
    }
  }

  /// No defect explains it, and none of their repairs was held back.
  bool is_surely_new(const Finding& finding) const {
    *was_spared_ = false;
    return referee_.diagnose(finding) == nullptr && !*was_spared_;
  }

  std::shared_ptr<bool> was_spared_ = std::make_shared<bool>();
  harness::Hello hello_;
  Generator generator_;
  Referee referee_;
};

/// Takes the digit of a set-up, if any, off the input.
std::size_t take_set_up(std::string_view& input, std::size_t count) {
  if (input.empty() || input.front() < '0' || input.front() > '9') {
    return 0;
  }
  const std::size_t index = input.front() - '0';
  input.remove_prefix(1);
  return index % count;
}

}  // namespace

Target differential_target(std::string_view name, std::initializer_list<std::string_view> set_ups) {
  const auto all = std::make_shared<std::vector<Differential>>();
  for (const std::string_view set_up : set_ups) {
    all->emplace_back(harness::linked_engine(set_up).value());
  }
  const auto test = [all](std::string_view input) {
    const std::size_t index = take_set_up(input, all->size());
    all->at(index).test(input);
  };
  const auto mutate = [all](std::string_view input, Random& random) {
    const std::size_t own = take_set_up(input, all->size());
    const std::size_t index = random.percent(10) ? random.below(all->size()) : own;
    return std::to_string(index) + all->at(index).mutate(input, random);
  };
  return {name, test, [all] { return all->front().seeds(); }, mutate,
          [hello = harness::linked_engine(*set_ups.begin()).value().hello]() -> std::string {
            return spec::is_modelled_version(hello.dialect, hello.version)
                       ? ""
                       : "version " + hello.version + " is not one that is modelled";
          }};
}

}  // namespace rexam::fuzz
