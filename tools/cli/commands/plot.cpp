#include <fmt/format.h>

#include <cctype>

#include "command.hpp"
#include "method.hpp"
#include "rkproof/error.hpp"
#include "rkproof/io/svg.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/big_float.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

Window parse_plot_window(const std::string& text) {
  std::vector<double> edges;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string word = text.substr(start, text.find(',', start) - start);
    start += word.size() + 1;
    try {
      edges.push_back(static_cast<double>(estimate(parse_number(word).value())));
    } catch (const InputError& error) {
      throw InputError(fmt::format("--window: cannot read '{}': {}", word, error.what()));
    }
  }
  if (edges.size() != 4 || edges[0] >= edges[1] || edges[2] >= edges[3]) {
    throw InputError(
        "--window needs LEFT,RIGHT,BOTTOM,TOP with LEFT < RIGHT and BOTTOM < TOP, "
        "as in --window=-5,1,-4,4");
  }
  const Window window{edges[0], edges[1], edges[2], edges[3]};
  const double shorter = std::min(window.width(), window.height());
  if (window.reach() > limits::plot_reach || shorter < limits::plot_least_side ||
      window.size() > limits::plot_aspect * shorter) {
    throw LimitError(fmt::format(
        "--window is past a limit: edges within {:g} of 0, sides of at least {:g}, and one side at "
        "most {:g} times the other",
        limits::plot_reach, limits::plot_least_side, limits::plot_aspect));
  }
  return window;
}

/// Whether a word is meant as "1..8" or "2,4,8", and not as a path such as "../1.json".
bool is_order_list(std::string word) {
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (std::size_t at = 0; (at = word.find("taylor:")) != std::string::npos;) word.erase(at, 7);
  return word.find_first_not_of("0123456789., ") == std::string::npos &&
         (word.find("..") != std::string::npos || word.find(',') != std::string::npos);
}

std::vector<std::string> plotted_methods(const Arguments& arguments) {
  std::vector<std::string> methods;
  const auto add = [&](const std::string& method) {
    if (std::ranges::find(methods, method) == methods.end()) methods.push_back(method);
  };
  for (const std::string& word : arguments.list("METHOD")) {
    if (is_order_list(word) || parse_taylor_name(word)) {
      for (const int order : parse_taylor_orders(word)) add(taylor_origin(order));
    } else {
      add(word);
    }
  }
  if (methods.size() > limits::plot_methods) {
    throw LimitError(fmt::format("{} methods are past the limit of {} in one picture",
                                 methods.size(), limits::plot_methods));
  }
  return methods;
}

PlottedRegion region_of(const std::string& method, const Arguments& arguments,
                        const Progress& progress) {
  if (progress) progress("stability function");
  if (const auto order = parse_taylor_name(method)) {
    return {taylor_title(*order), trace_region(factored_taylor_stability(*order))};
  }
  const Tableau tableau = load_method(method, arguments);
  const std::string unnamed =
      method == "-" ? "standard input" : method.substr(method.rfind('/') + 1);
  try {
    return {tableau.name.empty() ? unnamed : tableau.name,
            trace_region(factored_stability(tableau, progress))};
  } catch (const LimitError& error) {
    throw LimitError(method + ": " + error.what());
  }
}

Status run_plot(const Arguments& arguments, std::ostream& out) {
  std::optional<Window> window;
  if (arguments.has("--window")) window = parse_plot_window(arguments.text("--window"));
  std::vector<PlottedRegion> plots;
  std::vector<StabilityRegion> regions;
  for (const std::string& method : plotted_methods(arguments)) {
    ProgressLine progress;
    plots.push_back(region_of(method, arguments, progress.reporter(method + ": ")));
    regions.push_back(plots.back().region);
  }
  if (!window) window = automatic_window(regions);
  for (auto& [name, region] : plots) {
    region = trace_region(region.function, window);
    const std::size_t outside = parts_outside(region, *window);
    if (outside == 0 || arguments.has("--window")) continue;
    print_message(fmt::format("{}: {} distant {} outside the picture; --window widens it", name,
                              outside,
                              outside > 1 ? "islands or holes lie" : "island or hole lies"));
  }
  out << stability_svg(plots, *window);
  return Status::ok;
}

}  // namespace

Command plot_command() {
  Option methods = method_option();
  methods.help += "; also 1..8 or 2,4,8";
  methods.repeated = true;
  return {"plot",
          "Draw stability regions as SVG",
          {methods,
           {"--window", "LEFT,RIGHT,BOTTOM,TOP", "The part of the plane to show"},
           layout_option(),
           kind_option(),
           names_option()},
          "rkproof plot rk4 dopri5 gauss4 -o regions.svg",
          run_plot};
}

}  // namespace rkproof::cli
