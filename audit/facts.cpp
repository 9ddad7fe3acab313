#include "audit/facts.h"

#include "llvm/Support/JSON.h"
#include "llvm/Support/raw_ostream.h"

#include <type_traits>

namespace geist::audit {
namespace {

namespace json = llvm::json;

constexpr const char *format = "geist-facts-1";

template <class T> void write(json::OStream &out, T &value) {
  if constexpr (std::is_same_v<T, std::string>) {
    out.value(json::isUTF8(value) ? value : json::fixUTF8(value));
  } else if constexpr (std::is_scalar_v<T>) {
    out.value(static_cast<int64_t>(value));
  } else {
    out.arrayBegin();
    if constexpr (requires { value.fields(); })
      std::apply([&](auto &...fields) { (write(out, fields), ...); }, value.fields());
    else
      for (auto &element : value)
        write(out, element);
    out.arrayEnd();
  }
}

template <class T> bool read(const json::Value &in, T &value) {
  if constexpr (std::is_same_v<T, std::string>) {
    value = in.getAsString().value_or("").str();
    return in.kind() == json::Value::String;
  } else if constexpr (std::is_scalar_v<T>) {
    value = static_cast<T>(in.getAsInteger().value_or(0));
    return in.kind() == json::Value::Number;
  } else {
    const json::Array *array = in.getAsArray();
    if (!array)
      return false;
    if constexpr (requires { value.fields(); }) {
      auto next = array->begin();
      return std::apply(
          [&](auto &...fields) {
            return array->size() == sizeof...(fields) && (read(*next++, fields) && ...);
          },
          value.fields());
    } else {
      for (const json::Value &element : *array)
        if (!read(element, value.emplace_back()))
          return false;
      return true;
    }
  }
}

} // namespace

std::string toJson(Unit unit) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  json::OStream out(stream);
  out.object([&] {
    out.attributeBegin(format);
    write(out, unit);
    out.attributeEnd();
  });
  return text;
}

std::optional<Unit> fromJson(std::string_view text) {
  llvm::Expected<json::Value> parsed = json::parse(text);
  if (!parsed) {
    llvm::consumeError(parsed.takeError());
    return std::nullopt;
  }
  const json::Object *object = parsed->getAsObject();
  const json::Value *content = object ? object->get(format) : nullptr;
  Unit unit;
  return content && read(*content, unit) ? std::optional(std::move(unit)) : std::nullopt;
}

} // namespace geist::audit
