//! How much memory this process can have. Only Linux tells; elsewhere no limit is known.

use std::fs;
use std::path::Path;

/// What tables may take unless the user or the system says otherwise.
const USUAL: u64 = 4 << 30;

/// The bytes that are left to this process.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    /// Before the machine swaps or the kernel kills the process.
    resident: u64,
    /// Before an allocation fails.
    addresses: u64,
}

impl Memory {
    /// Asks the system.
    pub fn of_process() -> Self {
        Self::from_files(|path| fs::read_to_string(path).unwrap_or_default())
    }

    fn from_files(read: impl Fn(&Path) -> String) -> Self {
        let status = read(Path::new("/proc/self/status"));
        let limits = read(Path::new("/proc/self/limits"));
        let left = |limit: Option<u64>, used: &str| {
            let used = number_after(&status, used).unwrap_or(0) << 10;
            limit.map_or(u64::MAX, |limit| limit.saturating_sub(used))
        };
        let machine = number_after(&read(Path::new("/proc/meminfo")), "MemTotal:");
        let machine = machine.map(|kibibytes| kibibytes << 10);
        Self {
            resident: left(machine, "VmRSS:").min(left(cgroup_limit(&read), "VmRSS:")),
            addresses: left(number_after(&limits, "Max address space"), "VmSize:")
                .min(left(number_after(&limits, "Max data size"), "VmData:")),
        }
    }

    /// What one job may take, and leave room for the rest.
    pub fn fitting(self) -> u64 {
        (self.resident / 4 * 3).min(self.safe_addresses())
    }

    /// The limit for the tables of a count, if the user has asked for this one or for none.
    pub fn for_tables(self, asked: Option<u64>) -> u64 {
        asked.map_or(USUAL.min(self.fitting()), |asked| {
            asked.min(self.safe_addresses())
        })
    }

    /// The allocator reserves far more addresses for each thread than it uses.
    fn safe_addresses(self) -> u64 {
        if self.addresses == u64::MAX {
            u64::MAX
        } else {
            self.addresses / 2
        }
    }
}

/// The number that follows a key at the start of a line. None if it is a word, such as `unlimited`.
fn number_after(text: &str, key: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The least limit of this process's control group and those above it, in either version.
fn cgroup_limit(read: impl Fn(&Path) -> String) -> Option<u64> {
    let mut limits = Vec::new();
    for line in read(Path::new("/proc/self/cgroup")).lines() {
        let fields: Vec<&str> = line.splitn(3, ':').collect();
        let (root, file, group) = match fields[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            limits.extend(number_after(
                &read(&Path::new(root).join(group).join(file)),
                "",
            ));
        }
    }
    limits.into_iter().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_files(files: &[(&str, &str)]) -> Memory {
        Memory::from_files(|path| {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            file.map_or(String::new(), |(_, text)| (*text).to_owned())
        })
    }

    #[test]
    fn the_default_fits_the_machine_and_each_cgroup_above_the_process() {
        assert_eq!(with_files(&[]).for_tables(None), USUAL);
        let machine = ("/proc/meminfo", "MemTotal:  4000 kB\n");
        assert_eq!(with_files(&[machine]).for_tables(None), 3000 << 10);
        for (cgroup, own, above) in [
            ("0::/job/step\n", "job/step/memory.max", "job/memory.max"),
            (
                "5:cpu:/\n4:memory:/job\n",
                "memory/job/memory.limit_in_bytes",
                "memory/memory.limit_in_bytes",
            ),
        ] {
            let memory = with_files(&[
                machine,
                ("/proc/self/cgroup", cgroup),
                (&format!("/sys/fs/cgroup/{own}"), "max\n"),
                (&format!("/sys/fs/cgroup/{above}"), "400\n"),
            ]);
            assert_eq!(
                (memory.for_tables(None), memory.for_tables(Some(999))),
                (300, 999)
            );
        }
    }
}
