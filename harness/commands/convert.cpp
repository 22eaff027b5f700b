#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/commands/command.hpp"
#include "harness/system/files.hpp"
#include "instances/conversion.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

namespace fs = std::filesystem;

const Format& format_to_write(const Arguments& arguments) {
  std::vector<std::string_view> written;
  for (const Format& format : formats()) {
    if (format.writer.write == nullptr) continue;
    if (format.name == arguments.text("to")) return format;
    written.push_back(format.name);
  }
  throw InputError(fmt::format("--to takes one of {}", fmt::join(written, ", ")));
}

/// A regular file is replaced only once the new one is whole.
void save(const std::string& path, const Draft& draft, const Writer& writer) {
  const auto write_to = [&](const auto& file) {
    Output output([&](std::string_view block) { file.write(block); });
    writer.write(draft, output);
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

int run_convert(const Arguments& arguments) {
  const Format& format = format_to_write(arguments);
  const Source source = arguments.source();
  const std::string& out = arguments.operands[1];
  if (std::error_code ignored; fs::equivalent(out, source.location, ignored)) {
    throw InputError(out, "this is the instance itself");
  }
  const Instance instance = load_instance(source);
  describe_instance(source.location, instance);
  Conversion conversion;
  try {
    conversion = convert(instance.model(), format.writer);
  } catch (const std::invalid_argument& error) {
    throw InputError(source.location, fmt::format("as {}: {}", format.name, error.what()));
  }
  save(out, {conversion.model, instance.labels(), instance.typed_labels()}, format.writer);

  std::FILE* notes = out == "-" ? stderr : stdout;
  fmt::print(notes, "{}: {}\n", out, describe_model(format.name, conversion.model));
  for (const std::string& line : describe_conversion(conversion, format))
    fmt::print(notes, "{}\n", line);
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

}  // namespace vlr
