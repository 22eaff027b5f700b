// The harness as a library, without the command line.
#include <tbb/task_arena.h>

#include <atomic>
#include <future>
#include <thread>

#include "harness/report/study_report.hpp"
#include "harness/runners/run_study.hpp"
#include "harness/system/interrupted.hpp"
#include "harness/tests/workspace.hpp"
#include "instances/reading/solution_file.hpp"
#include "instances/text/input_error.hpp"
#include "solver/tests/toy_problem.hpp"

namespace vlr::tests {

class Library : public Workspace {
 protected:
  Library() { write_study(); }

  [[nodiscard]] Config config() const { return load_config(root_ / "study.json"); }
  StoredStudy run(const Config& config, const std::vector<Instance>& instances,
                  const std::string& folder, RunSettings settings = {}) const {
    settings.kernel = fastest_kernel();
    settings.threads = 3;
    return run_study(describe_study(config, instances), instances, root_ / folder, settings);
  }
  StoredStudy run(const std::string& folder, const RunSettings& settings = {}) const {
    return run(config(), instances_of(config()), folder, settings);
  }

  const std::vector<Instance> cubic_ = {
      {std::make_shared<OddTriples>(12, Sense::kMaximize, 1), "toy"},
      {std::make_shared<OddTriples>(9, Sense::kMinimize, 2), "toy"}};
};

TEST_F(Library, GivesTheCommandsResultsAndTablesAndPrintsNothing) {
  ok("vlr run study.json --out command; vlr report command --no-export");
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  double share = 0;
  const analysis::Report report = report_of(
      {run("library", {.on_progress = [&](const StudyProgress& now) { share = now.share; }})});
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_NEAR(share, 1, 1e-9);
  EXPECT_EQ(results("library"), results("command"));
  EXPECT_FALSE(fs::exists(root_ / "library/report.html"));
  for (const std::string name : {"summary", "ranks", "comparisons"}) {
    std::vector<std::string> first_column;
    const analysis::Table table = report.table(name).value_or(analysis::Table());
    for (const auto& row : table.rows) first_column.push_back(row[0].text);
    EXPECT_EQ(first_column, column("command/" + name + ".csv", table.columns.at(0).name)) << name;
  }
  EXPECT_FALSE(report.table("no such table"));
}

TEST_F(Library, ThePapersStudiesSearchOnEveryThreadOfATbbArena) {
  for (const std::string name : {"fig1", "table2"}) {
    Config paper = load_config(name);
    paper.instances.resize(1);
    paper.runs = 6;
    paper.budget.evaluations = 1000;
    // A search asks whether to stop on the thread that runs it. Each waits there for the others.
    std::atomic<unsigned> slots = 0;
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    const auto note_slot = [&] {
      const int slot = tbb::this_task_arena::current_thread_index();
      if (slot < 0) return false;
      slots |= 1U << slot;
      while (slots != 0b111 && std::chrono::steady_clock::now() < end) std::this_thread::yield();
      return false;
    };
    run(paper, instances_of(paper), name, {.should_stop = note_slot});
    EXPECT_EQ(slots, 0b111) << name;
  }
}

TEST_F(Library, StoppingOneStudyLeavesAnotherAloneAndLosesNothing) {
  auto other = std::async(std::launch::async, [&] { return run("other").rows.size(); });
  std::atomic<bool> has_begun = false;
  const RunSettings stopping = {.checkpoint_seconds = 0,
                                .should_stop = [&] { return has_begun.load(); },
                                .on_progress =
                                    [&](const StudyProgress& now) {
                                      if (now.share > 0.2) has_begun = true;
                                    }};
  EXPECT_THROW(run("stopped", stopping), Interrupted);
  EXPECT_EQ(other.get(), 20);
  run("stopped");
  EXPECT_EQ(results("stopped"), results("other"));
}

TEST_F(Library, RunsIslandsAndOutsideProgramsOnSeveralThreads) {
  write(
      "timed.json",
      R"({"instances": ["G11", "ring.txt"], "runs": 2, "budget": {"seconds": 0.05}, "variants": [{"name": "auto", "algorithm": "auto"}, {"name": "mute", "command": ["true", "{instance}"]}]})");
  const Config timed = load_config(root_ / "timed.json");
  const StoredStudy stored = run(timed, instances_of(timed), "timed");
  ASSERT_EQ(stored.rows.size(), 8);
  for (const auto& [key, row] : stored.rows)
    EXPECT_EQ(row.status == RunRow::kFailed, row.variant == "mute");
}

TEST_F(Library, StudiesAProblemThatIsNotQuadratic) {
  write_study("", "1500");
  const StoredStudy stored = run(config(), cubic_, "cubic");
  ASSERT_EQ(stored.rows.size(), 20);
  for (const auto& [key, row] : stored.rows) {
    const AnyProblem& problem = cubic_[key.instance].problem();
    EXPECT_EQ(
        row.best,
        to_text(problem.value(read_solution({"", row.solution}, problem.variables()).solution)));
    EXPECT_EQ(row.evaluations, 1500);
  }
  const StoredStudy reopened = read_folder(root_ / "cubic");
  EXPECT_FALSE(reopened.study().facts[0].is_quadratic);
  EXPECT_NE(reopened.study().facts[0].digest, reopened.study().facts[1].digest);
  EXPECT_EQ(report_of({reopened}).table("summary").value_or(analysis::Table()).rows.size(), 4);
}

TEST_F(Library, RefusesAMismatchBeforeItMakesAFolder) {
  ok("sed -i s/vlh/population/ study.json");
  EXPECT_THAT([&] { run(config(), cubic_, "none"); },
              testing::ThrowsMessage<InputError>(AllOf(
                  HasSubstr("'B' on 'G11'"), HasSubstr("population needs a quadratic problem"))));
  EXPECT_FALSE(fs::exists(root_ / "none"));
}

}  // namespace vlr::tests
