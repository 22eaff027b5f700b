// What a result folder keeps of a black box: `p blackbox VARIABLES 0 SENSE IDENTITY`. It has the
// black box's digest, so stored runs can be checked and reported, but it cannot be called.
#include "instances/formats/each_format.hpp"
#include "vlr/black_box.hpp"

namespace vlr {

bool is_black_box_stub(const Input& input) {
  return input.document.head().starts_with("p blackbox ");
}

Listing read_black_box_stub(const Input& input) {
  Lines line(input.document);
  if (!line.next() || line.size() != 6 || line[1] != "blackbox" ||
      line.count(2, "the number of variables") > kMaxVariables)
    line.fail("expected `p blackbox VARIABLES 0 SENSE IDENTITY`");
  const auto refuse = [](const Bits& /*solution*/) -> double {
    throw InputError("this file only stands for its function");
  };
  return listing_of(std::make_shared<BlackBox>(
      refuse, line.count(2, ""), line[4] == "maximize" ? Sense::kMaximize : Sense::kMinimize,
      std::string(line[5])));
}

bool write_black_box_stub(const AnyProblem& problem, Output* output) {
  const auto* box = dynamic_cast<const BlackBox*>(&problem);
  if (box == nullptr || output == nullptr) return box != nullptr;
  output->print("p blackbox {} 0 {} {}\n", box->variables(),
                box->sense() == Sense::kMaximize ? "maximize" : "minimize", box->identity());
  return true;
}

}  // namespace vlr
