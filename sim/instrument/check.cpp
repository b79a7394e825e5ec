#include "sim/instrument/check.hpp"

#include "common/process.hpp"
#include "sim/instrument/display/plots.hpp"
#include "sim/instrument/display/television.hpp"
#include "sim/instrument/report/page.hpp"
#include "sim/instrument/rf/sound.hpp"

namespace colorburst::instrument {
namespace {

void write_results(const Analysis& analysis, const CheckOptions& options, const fs::path& folder) {
  std::vector<Exhibit> exhibits;
  const auto add = [&](const char* name, const char* title, const Picture& picture) {
    exhibits.push_back(
        {name, title, picture.pixels.empty() ? "" : to_png(picture), picture.caption});
  };
  add("picture", "Picture", decode_picture(analysis.fields, analysis.identity));
  add("vectorscope", "Colour", plot_vectors(analysis, options));
  if (analysis.rf) add("spectrum", "Spectrum", plot_spectrum(analysis));
  add("line", "Line", plot_line(analysis));
  add("vertical", "Vertical interval", plot_vertical_interval(analysis));

  for (const auto& names : {result_names(analysis.rf != nullptr), earlier_results(folder)}) {
    for (const std::string& name : names) refuse_to_replace(options.capture, folder / name);
  }
  const HeldInterrupts held;
  make_folder(folder);
  remove_results(folder);
  for (const Exhibit& exhibit : exhibits) {
    if (!exhibit.png.empty()) write_file(folder / (exhibit.name + ".png"), exhibit.png);
  }
  if (analysis.rf) write_sound(*analysis.rf, folder / "sound.wav");
  write_file(folder / "report.json", to_json(analysis.report));
  write_file(folder / "report.html",
             to_html(analysis.report, options.capture.filename().string(), exhibits));
}

}  // namespace

std::vector<std::string> result_names(bool rf) {
  std::vector<std::string> names{"report.html", "picture.png", "vectorscope.png", "line.png",
                                 "vertical.png"};
  if (rf) names.insert(names.end(), {"spectrum.png", "sound.wav"});
  names.emplace_back("report.json");  // the last to be removed, as it vouches for the rest
  return names;
}

std::vector<std::string> earlier_results(const fs::path& folder) {
  const fs::path report = folder / "report.json";
  const auto signal = signal_in_report(fs::is_regular_file(report) ? read_file(report) : "");
  return signal ? result_names(*signal == "rf") : std::vector<std::string>();
}

void remove_results(const fs::path& folder) {
  for (const std::string& name : earlier_results(folder)) fs::remove(folder / name);
}

Report check(const CheckOptions& options) {
  const Analysis analysis = analyse(options);
  if (options.folder) write_results(analysis, options, *options.folder);
  return analysis.report;
}

}  // namespace colorburst::instrument
