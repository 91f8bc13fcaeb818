// A greedy search over the values of the traits.
//
// It takes the smallest input that is not yet explained, and tries on it every move that may bear
// on it. The few moves that explain it are tested on their traits' own examples. Those that pass
// are weighed on all the evidence, and the best is made.
#include "rexam/harness/fit.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "causes/evidence.hpp"
#include "causes/moves.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/harness/diagnosis.hpp"
#include "rexam/harness/likeness.hpp"
#include "rexam/schema.hpp"

namespace rexam::harness {
namespace {

/// How long the search goes on. They count tries and not time, so that its result is repeatable.
struct Bounds {
  /// How many queries a move must mend for each that it breaks.
  int margin;
  int sweeps;
  /// In one sweep: inputs that nothing explains, in all and of one likeness.
  std::size_t misses;
  std::size_t misses_alike;
  /// Inputs for which several traits are tried together.
  std::size_t joint_tries;
};
constexpr Bounds cautious{3, 2, 120, 2, 0};
constexpr Bounds thorough{1, 6, 200, 6, 12};

/// The margin for an escape with a meaning that it has in no built-in dialect, such as `\8` for a
/// hex code. Among so many meanings, one often fits a few inputs by chance.
constexpr int odd_margin = 20;

bool is_heard_of(const Setting& setting) {
  const std::string_view key = std::string_view(setting.name).substr(setting.name.find('.') + 1);
  if (!setting.name.starts_with("escapes.") ||
      (key.size() > 1 && key.find('\\') == std::string::npos)) {
    return true;
  }
  const std::string name = key.size() == 1 ? "escapes.\\" + std::string(key) : setting.name;
  return std::ranges::any_of(
      dialects(), [&](const Dialect& d) { return trait_value(d, name) == setting.value; });
}

/// Nothing if the dialect has no room for the settings.
std::optional<Dialect> changed(const Dialect& dialect, std::span<const Setting> settings) {
  try {
    return with_settings(dialect, settings);
  } catch (const std::length_error&) {
    return std::nullopt;
  }
}

/// Two refusals for different reasons are different answers here.
std::string answer_in(const Dialect& dialect, const Job& job) {
  return cases::describe(cases::ask_reference(dialect, job.query, job.subjects[0]),
                         job.subjects[0]);
}

std::string text_of(const Move& move) {
  std::string text;
  for (const Setting& setting : move.settings) {
    text += setting.text() + '\n';
  }
  return text;
}

class Search {
 public:
  Search(const Dialect& base, std::vector<Setting> settings, std::vector<Observation> observations,
         const AskAll& ask, Effort effort)
      : base_(base),
        ask_(ask),
        bounds_(effort == Effort::thorough ? thorough : cautious),
        settings_(std::move(settings)),
        evidence_(base, std::move(observations), ask) {}

  std::vector<Setting> run() && {
    std::vector<Job> shown;
    shown.reserve(settings_.size());
    for (const Setting& setting : settings_) {
      shown.push_back({setting.query, {setting.subject}});
    }
    evidence_.question(shown);
    evidence_.adopt(with_settings(base_, settings_), settings_);
    drop_needless();
    const std::vector<Setting> start = settings_;
    for (int i = 0; i < bounds_.sweeps && (sweep() || sweep_jointly()); ++i) {
    }
    if (settings_ != start) {
      drop_needless();
    }
    return std::move(settings_);
  }

 private:
  std::vector<Setting> after(const Move& move) const {
    std::vector<Setting> next = settings_;
    for (const Setting& setting : move.settings) {
      std::erase_if(next, [&](const Setting& old) { return old.name == setting.name; });
      next.push_back(setting);
    }
    return next;
  }

  /// Also gives each setting that stays an input that still shows it.
  void drop_needless() {
    for (std::size_t i = settings_.size(); i-- > 0;) {
      Setting& setting = settings_[i];
      std::vector<Setting> others = settings_;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      const Dialect without = with_settings(base_, others);
      Evidence::Exhibits exhibits = evidence_.bearing({&setting, 1});
      const auto own = std::ranges::find(exhibits, setting.query, [](const auto* exhibit) {
        return exhibit->observation.job.query;
      });
      std::rotate(exhibits.begin(), own, own == exhibits.end() ? own : own + 1);
      if (const std::optional<Job> broken = evidence_.first_broken_by(without, exhibits)) {
        setting.query = broken->query;
        setting.subject = broken->subjects[0];
      } else {
        evidence_.adopt(without, {&setting, 1});
        settings_ = std::move(others);
      }
    }
  }

  /// Whether any move was made.
  bool sweep() {
    bool moved = false;
    std::map<std::pair<Likeness, std::string>, std::size_t> missed_alike;
    missed_.clear();
    turned_down_.clear();
    for (Evidence::Exhibit* exhibit : evidence_.unexplained()) {
      Observation wrong = evidence_.wrong_part(*exhibit);
      if (wrong.answers.empty() || missed_.size() >= bounds_.misses) {
        continue;
      }
      const auto& [query, subjects] = wrong.job;
      const auto* refusal = std::get_if<cases::Failure>(wrong.answers.data());
      const cases::Answer expected = cases::ask_reference(evidence_.dialect(), query, subjects[0]);
      std::size_t& alike =
          missed_alike[{likeness_of(evidence_.dialect(), query, subjects[0], expected,
                                    symptom_of(expected, wrong.answers[0], wrong.detail)),
                        refusal != nullptr ? refusal->message : ""}];
      if (alike >= bounds_.misses_alike) {
        continue;
      }
      // If no move explained it before, none will until its answer in the dialect has changed.
      const std::string answer = cases::describe(expected, subjects[0]);
      std::vector<Move> moves;
      if (hopeless_[exhibit] != answer) {
        moves = measured_moves(evidence_.dialect(), wrong, ask_);
        std::ranges::move(explaining(evidence_.dialect(), wrong), std::back_inserter(moves));
      }
      hopeless_[exhibit] = moves.empty() ? answer : "";
      if (make_best(std::move(moves), wrong)) {
        moved = true;
      } else {
        missed_.emplace_back(alike++, exhibit);
      }
    }
    return moved;
  }

  /// The same with two or three traits at once, for what the last sweep missed.
  bool sweep_jointly() {
    bool moved = false;
    for (std::size_t rank = 0; rank < bounds_.misses_alike; ++rank) {
      for (const auto& [alike, exhibit] : missed_) {
        const Observation wrong = evidence_.wrong_part(*exhibit);
        if (alike == rank && !wrong.answers.empty() &&
            tried_jointly_.size() < bounds_.joint_tries && tried_jointly_.insert(exhibit).second) {
          moved |= make_best(borrowed_moves(evidence_.dialect(), wrong), wrong) ||
                   make_best(pairs_for(wrong), wrong);
        }
      }
    }
    return moved;
  }

  std::vector<Move> explaining(const Dialect& dialect, const Observation& wrong) const {
    std::vector<Move> moves = moves_for(dialect, wrong.job.query);
    std::erase_if(moves, [&](const Move& move) {
      const std::optional<Dialect> other = changed(dialect, move.settings);
      return !other || std::ranges::max(grades_of(*other, base_, wrong)) == Grade::wrong;
    });
    return moves;
  }

  /// The first of a pair must change the answer, and must not fail its own examples.
  std::vector<Move> pairs_for(const Observation& wrong) {
    constexpr std::size_t most_firsts = 12;
    const std::string now = answer_in(evidence_.dialect(), wrong.job);
    std::vector<Move> firsts = moves_for(evidence_.dialect(), wrong.job.query);
    std::erase_if(firsts, [&](const Move& move) {
      const std::optional<Dialect> other = changed(evidence_.dialect(), move.settings);
      return !other || answer_in(*other, wrong.job) == now;
    });
    firsts = promising(std::move(firsts));
    firsts.resize(std::min(firsts.size(), most_firsts));
    std::vector<Move> pairs;
    for (const Move& first : firsts) {
      for (Move& second : explaining(with_settings(base_, after(first)), wrong)) {
        second.settings.insert(second.settings.begin(), first.settings.begin(),
                               first.settings.end());
        pairs.push_back(std::move(second));
      }
    }
    return pairs;
  }

  Effect on_own_examples(const Move& move) {
    const std::optional<Dialect> other = changed(base_, after(move));
    return other ? evidence_.effect_of(*other, evidence_.examples_of(move.tested_by))
                 : Effect{0, 1};
  }

  /// `unsupported` fits any answer to a pattern, so it must beat the other values on the trait's
  /// examples even if none of them explains that pattern. For any other move this is 0.
  int best_known_meaning(Move move) {
    int best = 0;
    Setting& setting = move.settings.back();
    if (setting.value == "unsupported") {
      setting.name = move.tested_by;
      const Trait trait = trait_named(setting.name);
      for (const std::string& value : trait.values) {
        setting.value = value;
        const Effect effect = on_own_examples(move);
        best = std::max(best, effect.mended - effect.broken);
      }
    }
    return best;
  }

  /// For each name, the few values that do best on its examples, if they do no harm there.
  std::vector<Move> promising(std::vector<Move> moves) {
    constexpr std::size_t most_values = 3;
    std::vector<int> scores;
    std::map<std::string, int> best;
    const auto key = [](const Move& move) {
      return move.settings.front().name + std::to_string(move.settings.size()) + move.tested_by;
    };
    for (const Move& move : moves) {
      const Effect effect = on_own_examples(move);
      scores.push_back(effect.mended - effect.broken);
      best[key(move)] = std::max({best[key(move)], scores.back(), best_known_meaning(move)});
    }
    std::vector<Move> kept;
    std::map<std::string, std::size_t> counts;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (scores[i] == best[key(moves[i])] && counts[key(moves[i])]++ < most_values) {
        kept.push_back(std::move(moves[i]));
      }
    }
    return kept;
  }

  /// Whether one of the moves was good enough.
  bool make_best(std::vector<Move> moves, const Observation& wrong) {
    // As `Effect` counts three queries. So many stand in for examples that show nothing here.
    constexpr int convincing = 6;
    std::optional<Move> best;
    std::pair best_score(0, 0);
    std::erase_if(moves, [&](const Move& move) { return turned_down_.contains(text_of(move)); });
    for (Move& move : promising(std::move(moves))) {
      for (Setting& setting : move.settings) {
        setting.query = wrong.job.query;
        setting.subject = wrong.job.subjects[0];
      }
      const int margin =
          std::ranges::all_of(move.settings, is_heard_of) ? bounds_.margin : odd_margin;
      const Effect effect = evidence_.effect_of(with_settings(base_, after(move)),
                                                evidence_.bearing(move.settings), margin);
      const bool confirmed = bounds_.margin == 1 || move.measured || effect.mended >= convincing ||
                             on_own_examples(move).mended > 0;
      const std::pair score(effect.mended - margin * effect.broken, effect.finely);
      if (!confirmed || effect.finely <= 0 || score.first < 0) {
        turned_down_.insert(text_of(move));
      } else if (score > best_score) {
        best = std::move(move);
        best_score = score;
      }
    }
    if (!best) {
      return false;
    }
    settings_ = after(*best);
    evidence_.adopt(with_settings(base_, settings_), best->settings);
    return true;
  }

  const Dialect& base_;
  const AskAll& ask_;
  Bounds bounds_;
  std::vector<Setting> settings_;
  Evidence evidence_;
  /// What the last sweep could not explain, each after how many of its likeness.
  std::vector<std::pair<std::size_t, Evidence::Exhibit*>> missed_;
  std::map<const Evidence::Exhibit*, std::string> hopeless_;
  /// The moves that did more harm than good in this sweep. Many inputs suggest the same ones.
  std::set<std::string> turned_down_;
  std::set<const Evidence::Exhibit*> tried_jointly_;
};

}  // namespace

std::vector<Setting> fit(const Dialect& base, std::vector<Setting> settings,
                         std::vector<Observation> observations, const AskAll& ask, Effort effort) {
  return Search(base, std::move(settings), std::move(observations), ask, effort).run();
}

}  // namespace rexam::harness
