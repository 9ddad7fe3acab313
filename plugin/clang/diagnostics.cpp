#include "clang/diagnostics.h"

#include "clang/source.h"

#include "clang/Basic/Diagnostic.h"

#include <fmt/core.h>
#include <utility>

namespace geist::frontend {
namespace {

using Level = clang::DiagnosticsEngine::Level;

/// Clang applies neither -Werror nor -w to a plugin's diagnostics.
Level levelOf(report::Kind kind, const clang::DiagnosticsEngine &diagnostics, bool gate) {
  const report::Severity severity = severityOf(kind);
  if (severity == report::Severity::Malformed ||
      (severity == report::Severity::Proof && (gate || diagnostics.getWarningsAsErrors())))
    return Level::Error;
  return diagnostics.getIgnoreAllWarnings() ? Level::Ignored : Level::Warning;
}

void emit(clang::DiagnosticsEngine &diagnostics, Level level, Range range, llvm::StringRef message,
          llvm::ArrayRef<report::Edit> fix = {}, bool showsSource = true) {
  const clang::SourceLocation first = toClang(range.first);
  const clang::DiagnosticBuilder diagnostic =
      diagnostics.Report(first, diagnostics.getCustomDiagID(level, "%0"));
  diagnostic << message;
  if (first.isValid() && showsSource)
    diagnostic << clang::SourceRange(first, range.last.isValid() ? toClang(range.last) : first);
  for (const auto &[start, length, text] : fix)
    diagnostic << clang::FixItHint::CreateReplacement(
        clang::CharSourceRange::getCharRange(toClang(start), toClang(start.advanced(length))),
        text);
}

} // namespace

void emitFailures(clang::DiagnosticsEngine &diagnostics, llvm::ArrayRef<report::Failure> failures,
                  bool gate) {
  auto sorted = llvm::to_vector(llvm::make_pointer_range(failures));
  llvm::sort(sorted, [&](const report::Failure *a, const report::Failure *b) {
    if (a->range.first == b->range.first)
      return a < b;
    return Source(diagnostics.getSourceManager())
        .isBefore(toClang(a->range.first), toClang(b->range.first));
  });
  for (const report::Failure &failure : llvm::make_pointee_range(sorted)) {
    const Level level = levelOf(failure.kind, diagnostics, gate);
    if (level == Level::Ignored)
      continue;
    const llvm::ArrayRef<report::Edit> fix = failure.fix;
    const size_t onNote = leavesFixToUser(failure) ? fix.size() : 0;
    emit(diagnostics, level, failure.range,
         fmt::format("{} [{}]", failure.message, idOf(failure.kind)), fix.drop_back(onNote));
    // Clang does not repeat the line of source for a note at the same place that marks no range.
    Range shown = failure.range;
    for (const report::Note &note : failure.notes)
      emit(diagnostics, Level::Note, note.range, note.message,
           fix.take_back(&note == &failure.notes.back() ? onNote : 0),
           std::exchange(shown, note.range) != note.range);
  }
}

bool leavesFixToUser(const report::Failure &failure) {
  return !failure.fix.empty() && !failure.notes.empty() &&
         failure.notes.back().range == Range{failure.fix.front().start, {}};
}

void emitRemark(clang::DiagnosticsEngine &diagnostics, llvm::StringRef message) {
  emit(diagnostics, Level::Remark, {}, message);
}

} // namespace geist::frontend
