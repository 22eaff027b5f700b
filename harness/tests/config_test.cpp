#include "harness/study/config.hpp"

#include "harness/study/plan.hpp"
#include "harness/tests/workspace.hpp"
#include "instances/tests/saved_forms.hpp"
#include "instances/text/input_error.hpp"

namespace vlr::tests {
namespace {

const std::string kConfig = R"({
  "instances": ["G1"],
  "runs": 50,
  "budget": {"evaluations": 3e9},
  "variants": [
    {"name": "VLR", "algorithm": "vlr", "d_factor": 2}
  ]
}
)";

std::string resolved(const std::string& bytes) {
  try {
    return config_json(parse_config(decode("c.json", bytes), "/"));
  } catch (const InputError& error) {
    return error.what();
  }
}

Study built_in(const std::string& name) {
  const Config config = load_config(name);
  return describe_study(config, instances_of(config));
}

/// The share of the workers' time that is spent on jobs, if each takes the next when it is free.
double utilisation(const Study& study, std::size_t lanes, std::size_t workers) {
  std::vector<double> loads(workers);
  double total = 0;
  for (const Job& job : plan_jobs(study, planned_runs(study), lanes, workers)) {
    EXPECT_LE(job.runs.size(), lanes);
    *std::min_element(loads.begin(), loads.end()) += job_cost(study, job);
    total += job_cost(study, job);
  }
  return total / static_cast<double>(workers) / *std::max_element(loads.begin(), loads.end());
}

}  // namespace

TEST(Config, IsReadAsPeopleSaveIt) {
  auto forms = saved_forms(kConfig);
  EXPECT_THAT(resolved(forms.extract("title").mapped()), HasSubstr("c.json:1: not valid JSON"));
  forms["other comments"] = replaced(kConfig, "50,", "50, // runs\n /* more */");
  forms["real count"] = replaced(kConfig, "50", "5.0e1");
  forms["quoted count"] = replaced(kConfig, "3e9", "\"3e9\"");
  ASSERT_THAT(resolved(kConfig), HasSubstr("3000000000"));
  for (const auto& [form, bytes] : forms) EXPECT_EQ(resolved(bytes), resolved(kConfig)) << form;
}

TEST(Config, ErrorsNameTheLineTheKeyAndTheCause) {
  const std::vector<std::array<std::string, 4>> cases = {
      {"\"runs\"", "\"rnus\"", "c.json:3:", "'runs'"},
      {"d_factor", "dfactor", "c.json:6: variants[0].dfactor", "'d_factor'"},
      {"algorithm", "algoritm", "c.json:6:", "'algorithm'"},
      {"\"vlr\"", "\"vrl\"", "c.json:6:", "did you mean"},
      {": 2}", ": -1}", "c.json:6:", "d_factor must be"},
      {"50", "0", "c.json:3: runs", "from 1"},
      {"50", "2.5", "c.json:3:", "whole number"},
      {"50,", "50", "c.json:4:", "not valid JSON"},
      {"50,", "50, \"runs\": 5,", "c.json:3:", "twice"},
      {"3e9", "3e9, \"seconds\": 1", "c.json:4:", "exactly one"},
      {"3e9", "1e999", "c.json:4:", "overflow"},
      {"\"G1\"", R"("G1", "G1")", "c.json:2: instances[1]", "twice"},
      {"\"G1\"", "", "c.json:2:", "not empty"},
      {"VLR", "a\\nb", "c.json:6:", "one line"},
      {"\"G1\"", std::string(1'000'000, '['), "c.json:2:", "nested"}};
  for (const auto& [from, to, place, cause] : cases) {
    EXPECT_THAT(resolved(replaced(kConfig, from, to)), AllOf(HasSubstr(place), HasSubstr(cause)));
  }
}

TEST(Config, EveryShippedOneSurvivesBeingWrittenAndRead) {
  std::vector<std::string> names = built_in_studies();
  names.emplace_back(VLR_SOURCE_DIR "/configs/examples/mqlib.json");
  for (const std::string& name : names) {
    const std::string json = config_json(load_config(name));
    EXPECT_EQ(resolved(json), json);
  }
}

TEST(Seeds, DependOnTheCellAndTheRunAndNothingElse) {
  const Study study = built_in("table3");
  Study other = study;
  std::swap(other.config.variants[0], other.config.variants[1]);
  other.facts.erase(other.facts.begin());
  EXPECT_EQ(run_seed(other, {0, 0, 7}), run_seed(study, {1, 1, 7}));
  std::set<std::uint64_t> seeds;
  for (const RunKey& key : planned_runs(study)) seeds.insert(run_seed(study, key));
  EXPECT_EQ(seeds.size(), 500);
  other.config.pair_seeds = true;
  EXPECT_EQ(run_seed(other, {0, 0, 7}), run_seed(other, {0, 1, 7}));
  ++other.config.seed;
  EXPECT_FALSE(seeds.contains(run_seed(other, {0, 0, 7})));
}

TEST(Plan, KeepsManyCoresBusyOnSmallStudies) {
  for (const char* name : {"fig1", "table3"}) {
    const Study study = built_in(name);
    for (const std::size_t lanes : {32, 64}) {
      for (const std::size_t workers : {2, 8, 16}) {
        EXPECT_GT(utilisation(study, lanes, workers), 0.75)
            << name << " " << lanes << " " << workers;
      }
    }
  }
}

TEST(Plan, Table2HasFullBatchesNoTailAndEvenShards) {
  Study study = built_in("table2");
  EXPECT_EQ(plan_jobs(study, planned_runs(study), 64, 2).size(), 54);
  EXPECT_GT(utilisation(study, 64, 2), 0.98);
  std::vector<double> costs;
  for (std::size_t index = 1; index <= 5; ++index) {
    study.shard = Shard{index, 5};
    costs.push_back(0);
    for (const Job& job : plan_jobs(study, planned_runs(study), 64, 1))
      costs.back() += job_cost(study, job);
  }
  const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
  EXPECT_LT(*most / *least, 1.1);
}

}  // namespace vlr::tests
