//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes `contents` to `path`, making its folder if need be. Whatever happens, the file afterwards
/// holds either all of the new contents or all of the old.
///
/// A symbolic link is written through, even if its target does not exist yet. A device, a pipe or
/// an open descriptor, such as `/dev/stdout`, is written to in place.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let write = || match Destination::of(path)? {
        Destination::File(path) => replace(&path, contents.as_ref()),
        Destination::Standard(mut stream) => stream.write_all(contents.as_ref()),
        Destination::Stream(path) => append(&path)?.write_all(contents.as_ref()),
    };
    write().map_err(|error| Error::Write(error).in_file(path))
}

/// Fails where [`write_file`] would, as far as that shows beforehand. It leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<()> {
    let check = || match Destination::of(path)? {
        Destination::File(path) => {
            let nearest =
                path.ancestors().skip(1).find(|folder| folder.is_symlink() || folder.exists());
            match nearest.ok_or(io::ErrorKind::NotFound)? {
                folder if folder.is_dir() => draft_in(folder).map(drop),
                other => Err(not_a_folder(other)),
            }
        }
        Destination::Standard(_) => Ok(()),
        // Opening a pipe would wait for its reader, and closing it would send that reader away.
        Destination::Stream(path) => fs::metadata(path).map(drop),
    };
    check().map_err(|error| Error::Write(error).in_file(path))
}

enum Destination {
    /// A plain file, or nothing yet. Never a link.
    File(PathBuf),
    /// Our own standard output or error.
    Standard(File),
    /// Something that others hold open too, so that replacing or truncating it would lose data.
    Stream(PathBuf),
}

impl Destination {
    /// Follows links one by one, because a descriptor also passes for a link to its file.
    fn of(path: &Path) -> io::Result<Self> {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("it names a folder, not a file"));
        }
        if let Some(file) = path.ancestors().skip(1).find(|it| it.exists() && !it.is_dir()) {
            return Err(not_a_folder(file));
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder = folder_of(&path)?;
            if let Some(table) = folder.canonicalize().ok().filter(|f| lists_descriptors(f)) {
                let standard = standard_stream(&table, &path).transpose()?;
                return Ok(standard.map_or(Self::Stream(path), Self::Standard));
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream(path)),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links run in a circle"))
    }
}

fn not_a_folder(path: &Path) -> io::Error {
    io::Error::new(io::ErrorKind::NotADirectory, format!("`{}` is not a folder", path.display()))
}

fn folder_of(path: &Path) -> io::Result<&Path> {
    Ok(path.parent().ok_or(io::ErrorKind::InvalidFilename)?)
}

fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Our own standard output or error, if `path` names it. A copy of the descriptor shares its
/// position, so that what is printed afterwards comes after.
#[cfg(unix)]
fn standard_stream(table: &Path, path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;

    let is_ours =
        |own: &&str| Path::new(own).canonicalize().is_ok_and(|own| table.starts_with(own));
    ["/proc/self", "/dev/fd"].into_iter().find(is_ours)?;
    let copy = match path.file_name()?.to_str()? {
        "1" => io::stdout().as_fd().try_clone_to_owned(),
        "2" => io::stderr().as_fd().try_clone_to_owned(),
        _ => return None,
    };
    Some(copy.map(File::from))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path, _: &Path) -> Option<io::Result<File>> {
    None
}

fn append(path: &Path) -> io::Result<File> {
    File::options().append(true).open(path)
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".opt-").make_in(folder, |path| File::create_new(path))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = folder_of(path)?;
    fs::create_dir_all(folder)?;
    let mut draft = draft_in(folder)?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
