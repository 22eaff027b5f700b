// The commands that write an instance and never search: convert and instance.
#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/commands/command.hpp"
#include "harness/system/files.hpp"
#include "instances/builtin/gset.hpp"
#include "instances/builtin/palubeckis.hpp"
#include "instances/builtin/problem_kinds.hpp"
#include "instances/conversion.hpp"
#include "instances/export.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

std::string format_to_write(const Arguments& arguments) {
  const std::vector<std::string_view> written = export_formats();
  std::string name = arguments.text("to").value_or("");
  if (std::ranges::count(written, name) > 0) return name;
  throw InputError(fmt::format("--to takes one of {}", fmt::join(written, ", ")));
}

/// A regular file is replaced only once the new one is whole.
void save(const std::string& path, const std::function<void(Output&)>& write) {
  const auto write_to = [&](const auto& file) {
    Output output([&](std::string_view block) { file.write(block); });
    write(output);
    output.flush();
  };
  struct StandardOutput {
    static void write(std::string_view block) { fmt::print("{}", block); }
  };
  if (path == "-") return write_to(StandardOutput());
  std::optional<Replacement> replacement;
  std::optional<File> special;
  try {
    const fs::file_status status = fs::symlink_status(path);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
      special.emplace(path, O_WRONLY | O_CREAT | O_TRUNC);
    } else {
      replacement.emplace(path);
    }
  } catch (const std::system_error& error) {
    throw InputError(path, "cannot be written: " + error.code().message());
  }
  if (special) return write_to(*special);
  write_to(*replacement);
  replacement->commit();
}

/// The formats of the competitions take problems of other kinds too, with whole weights.
void convert_for_a_competition(const Instance& instance, const std::string& format,
                               const std::string& out, std::FILE* notes) {
  const Export exported = export_as(instance, format);
  save(out, exported.write);
  const Number shift = exported.own_value(0).value_or(0);
  fmt::print(
      notes,
      "{}: {}, minimize\ninput value = {} * (output value) {}\nSolutions stay as they are.\n", out,
      format, to_text(exported.factor), signed_text(shift));
}

int run_convert(const Arguments& arguments) {
  const std::string name = format_to_write(arguments);
  const Source source = arguments.source();
  const std::string& out = arguments.operands[1];
  if (std::error_code ignored; fs::equivalent(out, source.location, ignored)) {
    throw InputError(out, "this is the instance itself");
  }
  const Instance instance = load_instance(source);
  describe_instance(source.location, instance);
  std::FILE* notes = out == "-" ? stderr : stdout;
  const AnyProblem& problem = instance.problem();
  if (name == "opb" || name == "wcnf-2022" || (name == "wcnf" && problem.kind() != "maxsat")) {
    convert_for_a_competition(instance, name, out, notes);
    return 0;
  }
  const Format& format = find_format(name);
  if (format.write_problem != nullptr &&
      (format.writer.write == nullptr || problem.quadratic() == nullptr)) {
    if (!format.write_problem(problem, nullptr)) {
      throw InputError(source.location,
                       fmt::format("the format {} cannot hold a problem of the kind {}",
                                   format.name, problem.kind()));
    }
    save(out, [&](Output& output) { format.write_problem(problem, &output); });
    fmt::print(notes, "{}: {}\nValues and solutions stay as they are.{}\n", out,
               describe_problem(format.name, problem),
               problem.sense() == Sense::kMaximize && !format.writer.has_either_sense
                   ? " Read it with --maximize."
                   : "");
    return 0;
  }
  Conversion conversion;
  try {
    conversion = convert(instance.model(), format.writer);
  } catch (const std::invalid_argument& error) {
    throw InputError(source.location, fmt::format("as {}: {}", format.name, error.what()));
  }
  save(out, [&](Output& output) {
    format.writer.write({conversion.model, instance.labels(), instance.typed_labels()}, output);
  });
  fmt::print(notes, "{}: {}\n", out, describe_problem(format.name, conversion.model));
  for (const std::string& line : describe_conversion(conversion, format))
    fmt::print(notes, "{}\n", line);
  return 0;
}

int print_instance(const Arguments& arguments) {
  if (arguments.has("list") != arguments.operands.empty()) {
    throw InputError("usage: vlr instance NAME, or vlr instance --list");
  }
  if (arguments.has("list")) {
    for (const std::string& name : gset_names()) fmt::print("{}\n", name);
    fmt::print("{}\n", kK2000);
    for (const std::string& name : palubeckis_names()) fmt::print("{}\n", name);
    return 0;
  }
  if (const DenseRecipe* recipe = find_palubeckis(arguments.operands[0])) {
    Output output([](std::string_view block) { fmt::print("{}", block); });
    write_palubeckis(*recipe, output);
    return 0;
  }
  if (is_generated_name(arguments.operands[0])) {
    throw InputError(arguments.operands[0],
                     "write a generated problem with `vlr convert NAME - --to FORMAT`");
  }
  try {
    fmt::print("{}", gset_text(make_gset(arguments.operands[0])));
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
  return 0;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "INSTANCE OUT",
          "Write an instance in another format, and say how values map",
          2,
          2,
          with_source_options({{"to", "F", "the format to write; see below"}}),
          run_convert};
}

Command instance_command() {
  return {"instance",
          "NAME",
          "Print a built-in instance",
          0,
          1,
          {{"list", "", "print the names instead"}},
          print_instance};
}

}  // namespace vlr
