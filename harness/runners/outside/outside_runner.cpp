#include <fmt/format.h>

#include <mutex>

#include "analysis/output/csv.hpp"
#include "harness/runners/file_record.hpp"
#include "harness/runners/outside/outside_output.hpp"
#include "harness/runners/run_recorder.hpp"
#include "harness/system/paths.hpp"
#include "instances/text/digest.hpp"
#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

std::string_view input_format(const OutsideProgram& program, const AnyProblem& problem) {
  if (program.output == "mqlib") return "gset";
  return program.input.empty() ? usual_export_format(problem, program.output == "competition")
                               : program.input;
}

/// Whole numbers have all their digits, since a program may read them as integers.
PlaceValues parameters_as_text(const Variant& variant) {
  PlaceValues values = variant.texts;
  for (const auto& [name, value] : variant.parameters)
    values[name] = to_text(whole_if_it_is(value));
  return values;
}

std::string last_words(const ProcessResult& result) {
  const auto lines =
      analysis::split_lines(trim(result.errors.empty() ? result.output : result.errors));
  return lines.empty() ? "" : "; it last said " + excerpt(without_private_text(lines.back()));
}

/// A solver of the competitions tells its outcome by its exit status, and HiGHS exits with 1 after
/// a mere warning. A program that was asked to end is judged by what it printed, however it ended.
bool has_crashed(const TimedOutput& timed, const OutsideProgram& program,
                 const fs::path& solution) {
  const ProcessResult& result = timed.result;
  if (result.failure.empty()) return false;
  if (timed.signalled_at) return result.failure.starts_with("out of memory");
  if (result.exit_status == 1 && fs::is_regular_file(solution))
    return !read_bytes(solution).starts_with("Model status");
  return program.output != "competition" || (result.exit_status != 10 && result.exit_status != 20 &&
                                             result.exit_status != 30 && result.exit_status != 40);
}

class OutsideRunner final : public Runner {
 public:
  void check(const Config& config, const Variant& variant) const override {
    if (!config.budget.is_timed())
      throw InputError("an outside program needs a budget of core_seconds or seconds");
    if (find_program(variant.program.command[0], variant.files.directory).empty()) {
      throw InputError(fmt::format("cannot find the program {}, or it is not executable",
                                   excerpt(variant.program.command[0])));
    }
  }

  void check_fits(const Variant& variant, const Instance& instance) const override {
    static_cast<void>(export_as(instance, input_format(variant.program, instance.problem())));
  }

  /// Whatever the program does, the run gets a row.
  void run(const JobContext& context, const Job& job) override {
    const Variant& variant = context.study.config.variants[job.variant];
    const OutsideProgram& program = variant.program;
    const Budget& budget = context.study.config.budget_of(job.instance);
    const std::shared_ptr<const Input> input = input_for(context, job);
    const fs::path solution = input->path.parent_path() /
                              (sha256(run_name(context.study, job.key(0))).substr(0, 16) + ".sol");
    PlaceValues values = parameters_as_text(variant);
    values.insert({{"instance", input->path.string()},
                   {"seed", std::to_string(run_seed(context.study, job.key(0)))},
                   {"seconds", to_text(budget.seconds)},
                   {"solution", solution.string()}});
    std::vector<std::string> command;
    bool writes_a_file = false;
    for (const std::string& argument : program.command) {
      const FilledArgument filled = fill_places(argument, values);
      command.push_back(filled.text);
      writes_a_file |= program.output == "plain" && std::ranges::count(filled.used, "solution") > 0;
    }
    fs::remove(solution);
    FileWatch watch(plain_path(variant.files.directory));
    const LimitSignal signal = program.output == "competition" ? LimitSignal::kAtTheLimit
                               : writes_a_file                 ? LimitSignal::kAfterTheMargin
                                                               : LimitSignal::kNone;
    const TimedOutput timed = run_timed(command, context, job, signal, watch);
    if (context.should_stop()) return;
    context.file_record.take(context, variant, {watch.files(), watch.works()});
    ProgramReports reports(context.instance, input->exported, timed, budget);
    try {
      if (has_crashed(timed, program, solution))
        throw InputError(timed.result.failure + last_words(timed.result));
      writes_a_file                     ? read_solution_output(solution, reports)
      : program.output == "mqlib"       ? read_mqlib_output(reports)
      : program.output == "competition" ? read_competition_output(reports)
                                        : read_plain_output(reports);
    } catch (const InputError& error) {
      reports.run.failure = error.what();
    }
    fs::remove(solution);
    RunRecorder recorder(context, job.key(0));
    context.folder.add({recorder.check_and_finish(reports.run, timed.result.transcript.text())},
                       true);
  }

 private:
  struct Input {
    const Instance* instance;
    std::string_view format;
    Export exported;
    fs::path path;
  };

  /// Writes each file once. The runs of a cell follow each other, so only the last input is held.
  std::shared_ptr<const Input> input_for(const JobContext& context, const Job& job) {
    const std::string_view format = input_format(context.study.config.variants[job.variant].program,
                                                 context.instance.problem());
    const std::lock_guard guard(mutex_);
    if (last_ && last_->instance == &context.instance && last_->format == format) return last_;
    Export exported = export_as(context.instance, format);
    const fs::path path = fs::absolute(context.folder.path()) / ".inputs" /
                          fmt::format("{:.16}-{}{}", context.study.facts[job.instance].digest,
                                      format, exported.ending);
    if (written_.insert(path).second) {
      fs::create_directories(path.parent_path());
      Replacement file(path);
      Output output([&](std::string_view bytes) { file.write(bytes); });
      exported.write(output);
      output.flush();
      file.commit();
    }
    return last_ =
               std::make_shared<Input>(Input{&context.instance, format, std::move(exported), path});
  }

  std::mutex mutex_;
  std::shared_ptr<const Input> last_;
  std::set<fs::path> written_;
};

}  // namespace

std::unique_ptr<Runner> make_outside_runner() {
  return std::make_unique<OutsideRunner>();
}

}  // namespace vlr
