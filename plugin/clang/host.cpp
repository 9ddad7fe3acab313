#include "clang/host.h"

#include "clang/source.h"

#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <dlfcn.h>

namespace geist::frontend {
namespace {

namespace path = llvm::sys::path;

std::string realPath(llvm::StringRef name) {
  llvm::SmallString<256> resolved;
  return llvm::sys::fs::real_path(name, resolved) ? name.str() : resolved.str().str();
}

std::string pathIn(llvm::StringRef folder, llvm::StringRef name) {
  llvm::SmallString<256> joined(path::is_absolute(name) ? "" : folder);
  path::append(joined, name);
  return joined.str().str();
}

std::string folderBesidePlugin() {
  Dl_info plugin{};
  if (dladdr(reinterpret_cast<const void *>(&folderBesidePlugin), &plugin) == 0)
    return "geist";
  return realPath(pathIn(path::parent_path(realPath(plugin.dli_fname)), "geist"));
}

/// One listing costs less than asking about each of the many headers that a system header includes.
llvm::StringSet<> headersIn(const std::string &folder) {
  llvm::StringSet<> headers;
  std::error_code error;
  for (llvm::sys::fs::recursive_directory_iterator entry(folder, error), end;
       entry != end && !error; entry.increment(error))
    if (llvm::StringRef name = entry->path(); name.consume_back(".gh"))
      headers.insert(name.drop_front(folder.size() + 1));
  return headers;
}

} // namespace

ClangHost::ClangHost(clang::Preprocessor &preprocessor)
    : preprocessor(preprocessor), sources(preprocessor.getSourceManager()),
      library(folderBesidePlugin()), headers(headersIn(pathIn(library, "contracts"))) {
  const llvm::StringRef text = sources.getBufferOrFake(sources.getMainFileID()).getBuffer();
  isRewritten = formOf(text) == InputForm::Rewritten;
  if (isRewritten)
    carried = carriedIn(text);
}

llvm::StringRef ClangHost::fileOf(clang::SourceLocation location) const {
  const clang::PresumedLoc place = sources.getPresumedLoc(location, isRewritten);
  return place.isValid() ? place.getFilename() : "";
}

std::optional<syntax::RealMacro> ClangHost::macro(llvm::StringRef name) {
  const clang::MacroInfo *info = preprocessor.getMacroInfo(preprocessor.getIdentifierInfo(name));
  // Clang computes these, and to expand __COUNTER__ would change the program.
  if (!info || info->isBuiltinMacro())
    return std::nullopt;
  syntax::RealMacro macro;
  macro.isFunctionLike = info->isFunctionLike();
  macro.isVariadic = info->isVariadic();
  macro.isPredefined = sources.isWrittenInBuiltinFile(info->getDefinitionLoc());
  for (const clang::IdentifierInfo *parameter : info->params())
    macro.parameters.push_back(parameter->getName().str());
  for (const clang::Token &token : info->tokens()) {
    if (token.hasLeadingSpace() && !macro.body.empty())
      macro.body += ' ';
    macro.body += preprocessor.getSpelling(token);
  }
  return macro;
}

/// The library is trusted, so what counts is where the file is and not how it was named.
bool ClangHost::isInLibrary(llvm::StringRef file) const {
  // The folder's own path is resolved already, which takes a system call for each part.
  if (path::parent_path(file) == library && !llvm::sys::fs::is_symlink_file(file))
    return true;
  return realPath(file).starts_with(library + "/");
}

std::vector<ClangHost::Folder> ClangHost::searchPath(bool isAngled,
                                                     clang::SourceLocation from) const {
  std::vector<Folder> folders{{library, clang::SrcMgr::C_User}};
  if (from.isInvalid())
    return folders;
  if (!isAngled) {
    // A system directory may hold another tool's files with the names of the library's.
    const auto kind = sources.getFileCharacteristic(from);
    folders.insert(isSystem(kind) ? folders.end() : folders.begin(),
                   {path::parent_path(fileOf(from)), kind});
  }
  const clang::HeaderSearch &search = preprocessor.getHeaderSearchInfo();
  for (auto entry = isAngled ? search.angled_dir_begin() : search.search_dir_begin();
       entry != search.search_dir_end(); ++entry)
    if (entry->isNormalDir())
      folders.push_back({entry->getName(), entry->getDirCharacteristic()});
  return folders;
}

std::optional<syntax::SourceFile> ClangHost::include(llvm::StringRef name, bool isAngled,
                                                     Location from) {
  // Clang can order the locations of a file only if something includes it.
  const clang::SourceLocation includer =
      from.isValid() ? toClang(from) : sources.getLocForStartOfFile(sources.getMainFileID());
  const std::string request =
      from.isValid() ? (fileOf(includer) + (isAngled ? "<" : "\"") + name).str() : "";
  if (const auto file = carried.find(request); from.isValid() && file != carried.end())
    return loadCarried(file->second, includer);
  for (const Folder &folder : searchPath(isAngled, toClang(from))) {
    const std::string file = pathIn(folder.path, name);
    if (!llvm::sys::fs::is_regular_file(file))
      continue;
    const std::optional<syntax::SourceFile> found = load(file, includer, folder.kind);
    if (found && !found->isLibrary && from.isValid())
      toCarry[request] = {sources.getBufferName(toClang(found->start)).str(), found->text.str()};
    return found;
  }
  return std::nullopt;
}

syntax::SourceFile ClangHost::loadCarried(const CarriedFile &file, clang::SourceLocation from) {
  const auto [entry, isNew] = loadedCarried.try_emplace(file.path);
  if (isNew) {
    const clang::FileID id = sources.createFileID(llvm::MemoryBufferRef(file.text, file.path),
                                                  clang::SrcMgr::C_User, 0, 0, from);
    entry->second = {file.text, fromClang(sources.getLocForStartOfFile(id)), &file};
  }
  return entry->second;
}

std::optional<syntax::SourceFile> ClangHost::load(llvm::StringRef path, clang::SourceLocation from,
                                                  clang::SrcMgr::CharacteristicKind kind) {
  const auto entry = sources.getFileManager().getOptionalFileRef(path, /*OpenFile=*/true);
  if (!entry)
    return std::nullopt;
  const clang::FileEntry *identity = &entry->getFileEntry();
  if (const auto known = loaded.find(identity); known != loaded.end())
    return known->second;
  const clang::FileID id = sources.createFileID(*entry, from, kind);
  const auto text = id.isValid() ? sources.getBufferDataOrNone(id) : std::nullopt;
  if (!text)
    return std::nullopt;
  const bool isLibrary = isInLibrary(path);
  origins.push_back({path.str(), isLibrary || isSystem(kind)});
  // As after `__has_include`, Clang lists the file for -MD and changes nothing else.
  if (clang::PPCallbacks *listeners = preprocessor.getPPCallbacks())
    listeners->HasInclude(from, path, /*IsAngled=*/false, entry,
                          isLibrary ? clang::SrcMgr::C_System : kind);
  return loaded[identity] = {*text, fromClang(sources.getLocForStartOfFile(id)), identity,
                             isLibrary};
}

} // namespace geist::frontend
