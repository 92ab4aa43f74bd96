#include "method.hpp"

#include "rkproof/error.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof::cli {

Option method_option() {
  return {.name = "METHOD",
          .value_name = "",
          .help = "taylor:8 or just 8, a name from `rkproof list`, a file, or - for standard input",
          .required = true};
}

Tableau load_method(const std::string& method, const Arguments& /*arguments*/) {
  if (std::optional<Tableau> named = find_method(method)) return std::move(*named);
  throw InputError("'" + method + "' is not a built-in method; `rkproof list` shows them");
}

}  // namespace rkproof::cli
