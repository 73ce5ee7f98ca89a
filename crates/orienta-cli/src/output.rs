//! Where the results go.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::args::named_file;
use crate::interrupt;

/// Standard output or a file, unbuffered. Its errors name it, and Ctrl-C does not cut a write
/// short.
///
/// A file is written under a name that ends in `.partial`, and takes its own only in
/// [`finish`](Self::finish).
pub(crate) struct Output {
    file: File,
    name: String,
    /// The partial file, which goes when this is dropped, and the path that it is meant for.
    pending: Option<(TempPath, PathBuf)>,
}

impl Output {
    pub(crate) fn open(argument: &Option<PathBuf>) -> io::Result<Self> {
        let (name, opened) = match named_file(argument) {
            Some(path) => (path.display().to_string(), create(path)),
            None => (
                "standard output".to_owned(),
                standard_output().map(|file| (file, None)),
            ),
        };
        let (file, pending) = opened.map_err(|error| named(&name, &error))?;
        Ok(Self {
            file,
            name,
            pending,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// Declares the results complete.
    pub(crate) fn finish(self) -> io::Result<()> {
        let Some((partial, path)) = self.pending else {
            return Ok(());
        };
        // Some file systems report a full disk only now.
        let synced = self.file.sync_all();
        let _whole = interrupt::hold();
        synced
            .and_then(|()| Ok(partial.persist(path)?))
            .map_err(|error| named(&self.name, &error))
    }
}

fn create(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = match OpenOptions::new().append(true).open(path) {
        Ok(file) => {
            let metadata = file.metadata()?;
            // Devices, pipes and files that are open already cannot be replaced.
            let is_open = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
                .iter()
                .any(|start| path.starts_with(start));
            if is_open || !metadata.is_file() {
                return Ok((file, None));
            }
            Some(metadata.permissions())
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // A link stays a link, even if its target is yet to be made.
    let mut path = std::path::absolute(path)?;
    while let Ok(target) = fs::read_link(&path) {
        path = path.with_file_name(target);
    }
    let stem: String = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .chars()
        .take(40)
        .collect();
    let _whole = interrupt::hold();
    let (file, partial) = tempfile::Builder::new()
        .prefix(&format!(".{stem}."))
        .suffix(".partial")
        .make_in(path.parent().unwrap_or(&path), |partial| {
            File::create_new(partial)
        })
        .map_err(|error| io::Error::from(error.kind()))?
        .into_parts();
    existing.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
    interrupt::remove_on_signal(&partial);
    Ok((file, Some((partial, path))))
}

/// Standard output without the line buffer of `io::stdout`, which would search and split every
/// chunk.
fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    let owned = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let owned = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    // A larger pipe lets the reader and the writer run at the same time. Any other file refuses.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 18);
    owned.map(File::from)
}

fn named(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to {name}: {error}"))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _whole = interrupt::hold();
        self.file
            .write_all(bytes)
            .map_err(|error| named(&self.name, &error))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Lets `write` produce small pieces of text, and finishes the output if it succeeds.
pub(crate) fn buffered<E: From<io::Error>>(
    argument: &Option<PathBuf>,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), E>,
) -> Result<(), E> {
    let mut output = Output::open(argument)?;
    if output.is_terminal() {
        return write(&mut output);
    }
    let mut buffer = io::BufWriter::with_capacity(1 << 16, &mut output);
    write(&mut buffer)?;
    buffer.flush()?;
    drop(buffer);
    Ok(output.finish()?)
}
