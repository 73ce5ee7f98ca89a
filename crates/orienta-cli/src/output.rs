//! Where the results go.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

/// Standard output or a file, unbuffered. Its errors name it.
pub(crate) struct Output {
    file: File,
    name: String,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let (name, file) = match path.filter(|path| path.as_os_str() != "-") {
            Some(path) => (path.display().to_string(), File::create(path)),
            None => ("standard output".to_owned(), standard_output()),
        };
        Ok(Self { file: file.map_err(|error| named(&name, &error))?, name })
    }
}

/// Standard output without the line buffer of `io::stdout`, which would search and split every chunk.
fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    let owned = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let owned = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    owned.map(File::from)
}

fn named(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to {name}: {error}"))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|error| named(&self.name, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
