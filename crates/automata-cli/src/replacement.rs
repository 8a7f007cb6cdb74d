//! A file that takes the place of another once it is whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// The name of the temporary file is a little longer than the target's, and a name has at most 255 bytes.
const LONG_NAME: usize = 200;

pub(crate) enum Replacement {
    /// On Linux it has no name until it is committed, so a kill leaves nothing behind. For a
    /// long name it goes by a short one first, and the move is from that to the target.
    Atomic { file: AtomicWriteFile, last_move: Option<(PathBuf, PathBuf)> },
    /// The folder takes no new file, so the result waits elsewhere and is then copied.
    InPlace { spool: File, target: File },
}

impl Replacement {
    /// `path` is no link, and is in `folder`.
    pub(crate) fn open(path: &Path, folder: &Path) -> io::Result<Replacement> {
        // A rename would not ask whether the file may be written.
        let old = match File::options().write(true).open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        let is_long = path.file_name().is_some_and(|name| name.len() > LONG_NAME);
        let last_move =
            is_long.then(|| (folder.join(format!(".automata-{}", std::process::id())), path.to_owned()));
        match (AtomicWriteFile::open(last_move.as_ref().map_or(path, |(short, _)| short)), old) {
            (Ok(file), old) => {
                old.map_or(Ok(()), |old| copy_access(&old, file.as_file()))?;
                Ok(Replacement::Atomic { file, last_move })
            }
            (Err(error), Some(target)) if error.kind() == ErrorKind::PermissionDenied => {
                Ok(Replacement::InPlace { spool: tempfile::tempfile()?, target })
            }
            (Err(error), _) => Err(error),
        }
    }

    pub(crate) fn file(&mut self) -> &mut File {
        match self {
            Replacement::Atomic { file, .. } => file.as_file_mut(),
            Replacement::InPlace { spool, .. } => spool,
        }
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        match self {
            Replacement::Atomic { file, last_move } => {
                file.commit()?;
                let Some((short, target)) = last_move else { return Ok(()) };
                fs::rename(&short, target).inspect_err(|_| _ = fs::remove_file(&short))
            }
            Replacement::InPlace { mut spool, mut target } => {
                spool.rewind()?;
                let length = io::copy(&mut spool, &mut target)?;
                target.set_len(length)?;
                target.sync_all()
            }
        }
    }
}

/// Gives `new` the mode and the ACL of `old`, and its owner where the user may.
fn copy_access(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    _ = fchown(new, Some(metadata.uid()), Some(metadata.gid()))
        .or_else(|_| fchown(new, None, Some(metadata.gid())));
    // Some file systems have no modes, and refuse any change.
    if new.metadata()?.mode() != metadata.mode() {
        new.set_permissions(metadata.permissions())?;
    }
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{XattrFlags, fgetxattr, fremovexattr, fsetxattr};
        const ACL: &str = "system.posix_acl_access";
        let mut acl = vec![0; 64 << 10];
        match fgetxattr(old, ACL, &mut acl[..]) {
            Ok(length) => fsetxattr(new, ACL, &acl[..length], XattrFlags::empty())?,
            // The folder may have handed down one that the old file did not have.
            Err(_) => _ = fremovexattr(new, ACL),
        }
    }
    Ok(())
}
