#include "gen/emit/plan_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace colorburst {
namespace {

using Json = nlohmann::ordered_json;

double rounded(double value) { return std::round(value * 1000) / 1000; }

Json exact(Rational value) { return {{"value", value.value()}, {"exact", value.text()}}; }

Json clock_json(const ClockPlan& clock) {
  Json json{{"hz", exact(clock.frequency)}, {"pll", nullptr}};
  if (clock.pll) {
    json["pll"] = {{"input_divider", clock.pll->input_divider},
                   {"feedback_divider", clock.pll->feedback_divider},
                   {"output_divider", clock.pll->output_divider},
                   {"vco_hz", clock.pll->vco.value()}};
  }
  return json;
}

Json raster_json(const Raster& raster, Frequency clock) {
  return {{"line_rate_hz", rounded(clock.value() / raster.line.value())},
          {"lines_per_field", raster.field / 2.0},
          {"line_clocks", exact(raster.line)},
          {"sync_clocks", raster.sync},
          {"burst_start_clocks", raster.burst_start},
          {"burst_end_clocks", raster.burst_end},
          {"active_start_clocks", raster.active_start},
          {"active_clocks", raster.active_clocks()}};
}

Json wire_json(const Wire& wire) {
  Json pins = Json::array();
  for (std::size_t bit = 0; bit < wire.network.branches.size(); ++bit) {
    const Branch& branch = wire.network.branches[bit];
    pins.push_back({{"role", branch.role},
                    {"resistor_ohms", rounded(branch.resistor_ohms)},
                    {"inside_ohms", branch.inside_ohms},
                    {"millivolts", rounded(1000 * wire.network.volts(bit))}});
  }
  return {{"name", wire.name},
          {"port", wire.port},
          {"pins", pins},
          {"shunt_ohms", rounded(wire.network.shunt_ohms)},
          {"shunt_picofarads", rounded(wire.network.farads * 1e12)},
          {"source_ohms", rounded(1 / wire.network.source_siemens())}};
}

}  // namespace

std::string emit_plan_json(const Plan& plan, const std::vector<std::string>& files) {
  const Design& design = plan.design;
  const Rational ratio = plan.colorizer.subcarrier.cycles_per_clock;
  Json wires = Json::array();
  for (const Wire& wire : plan.wires) wires.push_back(wire_json(wire));
  const Json json{
      {"format", 1},
      {"top", plan.top_name()},
      {"standard", design.standard.name},
      {"profile", name_of(design.profile, profile_names)},
      {"scan", name_of(design.scan, scan_names)},
      {"board", design.board ? Json(design.board->name) : Json()},
      {"clock", clock_json(plan.clock)},
      {"subcarrier",
       {{"hz", rounded(ratio.value() * plan.clock.frequency.value())},
        {"cycles_per_clock", exact(ratio)}}},
      {"raster", raster_json(plan.raster, plan.clock.frequency)},
      {"source",
       {{"kind", name_of(design.source.kind, source_names)},
        {"width", plan.grid.width},
        {"height", plan.grid.height},
        {"clocks_per_pixel", exact(plan.grid.clocks_per_pixel)}}},
      {"encoder",
       {{"kind", name_of(design.encoder.kind, encoder_names)},
        {"delay_line", std::holds_alternative<Taps>(plan.colorizer.line) ? "taps" : "offsets"},
        {"hue_lags_degrees", design.encoder.hues},
        {"predicted_hue_error_degrees", rounded(plan.colorizer.hue_error)}}},
      {"outputs", wires},
      {"files", files}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::vector<std::string> files_in_plan_json(const std::string& text) {
  try {
    return Json::parse(text).at("files").get<std::vector<std::string>>();
  } catch (const Json::exception&) {
    return {};
  }
}

}  // namespace colorburst
