// The plugin's own copy of the one function that it needs from libfmt. Loading another shared
// library would slow down every compile.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace geist::frontend {
namespace {

[[gnu::used]] std::string (*const instantiated)(fmt::string_view, fmt::format_args) = fmt::vformat;

} // namespace
} // namespace geist::frontend
