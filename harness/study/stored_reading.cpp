#include "harness/study/stored_reading.hpp"

#include "harness/study/read_options.hpp"
#include "instances/reading/ambiguity.hpp"

namespace vlr {

StoredReading read_as_stored(Source& source, const std::string& digest) {
  try {
    return {load_instance(source)};
  } catch (const Ambiguity& ambiguity) {
    for (const Choice& choice : ambiguity.choices()) {
      const ReadOption& option = read_option_named(choice.flag);
      if (!option.get(source.options).empty()) continue;
      Source tried = source;
      option.set(tried.options, choice.value);
      try {
        StoredReading reading = read_as_stored(tried, digest);
        if (reading.instance.digest() != digest) continue;
        source = std::move(tried);
        reading.added_flags += (reading.added_flags.empty() ? "" : " ") + flag_text(choice);
        return reading;
      } catch (const InputError&) {
        continue;
      }
    }
    throw;
  }
}

}  // namespace vlr
