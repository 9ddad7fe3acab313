#include "ghost-erasure/erase.h"

#include "ghost-erasure/error.h"
#include "ghost-erasure/project.h"
#include "ghost-erasure/same_program.h"
#include "ghost-erasure/shim/collect.h"
#include "ghost-erasure/strip.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MemoryBuffer.h"

namespace geist::erasure {
namespace {

/// The project's copy of one of Geist's files, wherever its include path found it.
const ProjectFile *findCopy(const Project &project, const Path &original) {
  auto buffer = llvm::MemoryBuffer::getFile(original.string());
  for (const ProjectFile &file : project.files())
    if (buffer && file.text == (*buffer)->getBuffer())
      return &file;
  return nullptr;
}

using FileList = std::vector<const ProjectFile *>;

/// The project's copies of the headers that come with Geist.
FileList findOwnHeaders(const Project &project, const Path &folder) {
  FileList copies;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error))
    if (const ProjectFile *copy = findCopy(project, entry->path()))
      copies.push_back(copy);
  return copies;
}

llvm::Error addSources(Project &project, const Request &request, const Flags &flags, Copy &copy) {
  for (const std::string &source : request.sources) {
    if (llvm::Error error = project.addSource(source))
      return error;
    auto trace = traceIncludes(request.clang, flags.forPreprocessor, source);
    if (!trace)
      return trace.takeError();
    project.addTrace(*trace);
  }
  for (const auto &[option, name] : llvm::zip(flags.forcingOptions, flags.forcedHeaders)) {
    llvm::Expected<const ProjectFile *> header = project.addForcedHeader(name);
    if (!header)
      return header.takeError();
    copy.forcedHeaders.push_back(
        {option, *header ? (*header)->place : Path(name), *header != nullptr});
  }
  return project.addHeaders();
}

llvm::Error addRuntimeSource(Project &project, const Path &source, const ProjectFile &header) {
  if (findCopy(project, source))
    return llvm::Error::success();
  Path name = source.filename();
  if (project.fileAt(name))
    name = "geist-" + name.string();
  return project.addImplementation(source, name, header);
}

/// What the compiler finds for `name` in `folder` of the output.
const ProjectFile *lookUp(const Project &project, const Path &folder, const Path &name) {
  // `a/../b.h` needs a folder `a`, which the output may lack.
  auto firstFolder = llvm::find_if(name, [](const Path &p) { return p != "." && p != ".."; });
  if (std::find(firstFolder, name.end(), "..") != name.end())
    return nullptr;
  return project.fileAt((folder / name).lexically_normal());
}

/// New names for the headers that `file` would not find in the output. Geist's own must be
/// found with no flag, and the others with the output folder as the include path.
llvm::Expected<std::vector<Replacement>> redirect(const Project &project, const ProjectFile &file,
                                                  const FileList &ownHeaders,
                                                  bool &needsIncludePath) {
  std::vector<Replacement> replacements;
  Path folder = file.place.parent_path();
  for (const auto &[header, span, wanted] : file.inclusions) {
    const ProjectFile *found = header.isAngled ? nullptr : lookUp(project, folder, header.name);
    if (!found && wanted && (!llvm::is_contained(ownHeaders, wanted) || !span)) {
      found = lookUp(project, "", header.name);
      needsIncludePath = needsIncludePath || found == wanted;
    }
    if (found == wanted)
      continue;
    std::string where = span ? locate(file, span->begin) : file.source.string();
    if (!wanted)
      return failure(
          "{}: in the output, '{}' would mean '{}'; erase the files into separate folders", where,
          header.name, found->source.string());
    if (!span)
      return failure("{}: a macro names the header '{}', which the output has as '{}'; name it so, "
                     "and give its folder with -I",
                     where, header.name, wanted->place.string());
    Path name = wanted->place.lexically_relative(folder);
    replacements.push_back({*span, '"' + name.string() + '"'});
  }
  return replacements;
}

llvm::Error addShim(const Project &project, const Request &request, const Flags &flags,
                    std::vector<OutputFile> &outputs) {
  const Path name = "geist-shim.c";
  auto definitions = shim::collect(request, flags.forPreprocessor);
  if (!definitions || definitions->empty())
    return definitions.takeError();
  if (const ProjectFile *other = project.fileAt(name))
    return failure("'{}' and the shim would both be written to '{}'; rename it, or use --no-shim",
                   other->source.string(), name.string());
  outputs.push_back({request.outputFolder / name, shim::print(*definitions)});
  return llvm::Error::success();
}

} // namespace

llvm::Error erase(const Request &request) {
  std::vector<std::string> words = request.compilerFlags;
  words.push_back("-I" + request.runtimeHeaders);
  Flags flags = Flags::parse(words);
  Project project(flags);
  Copy copy;
  if (llvm::Error error = addSources(project, request, flags, copy))
    return error;

  const ProjectFile *runtimeHeader =
      findCopy(project, Path(request.runtimeHeaders) / "threading.h");
  if (runtimeHeader)
    if (llvm::Error error = addRuntimeSource(project, request.runtimeSource, *runtimeHeader))
      return error;

  const FileList ownHeaders = findOwnHeaders(project, request.runtimeHeaders);
  std::vector<OutputFile> outputs;
  std::vector<Path> inputs;
  for (const ProjectFile &file : project.files()) {
    auto replacements = redirect(project, file, ownHeaders, copy.needsIncludePath);
    if (!replacements)
      return replacements.takeError();
    copy.files.push_back({file.place, strip(file.text, file.outline.comments, *replacements)});
    outputs.push_back({request.outputFolder / file.place, copy.files.back().text});
    inputs.push_back(file.source);
  }
  if (llvm::Error error = checkSameProgram(request, flags, copy))
    return error;
  const auto mayNeedShim = [&](const ProjectFile &file) {
    return !llvm::is_contained(ownHeaders, &file) && shim::mayDeclarePrimitive(file.text);
  };
  if (request.wantsShim && llvm::any_of(project.files(), mayNeedShim))
    if (llvm::Error error = addShim(project, request, flags, outputs))
      return error;
  return writeAll(outputs, inputs);
}

} // namespace geist::erasure
